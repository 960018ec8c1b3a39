using System.Numerics.Tensors;
using Leadweave.Core.Recordings;
using Leadweave.Formats.Channels;
using Leadweave.Formats.Tables.Layout;

namespace Leadweave.Formats.Tables;

/// <summary>Gives the signals of a table their unit, and holds a stated one against the size that an ECG has.</summary>
internal static class TableScale
{
    /// <summary>No ECG swings this much at the skin, beat after beat; an amplifier's output does.</summary>
    private const double LargestSwingMv = 50;

    /// <summary>An ECG of this size would be absurd in volts, microvolts or counts.</summary>
    private const double SmallestUsualMv = 0.1, LargestUsualMv = 20;

    /// <param name="signals">Each signal's heading and its uncalibrated segments.</param>
    public static IEnumerable<Segment> Apply(
        List<(Heading Heading, List<Segment> Segments)> signals, TableLayout layout, ReadOptions options, ICollection<string> warnings)
    {
        string? UnitOf(Heading heading) => heading.Unit ?? (Units.Seconds(layout.Preamble.Unit) is null ? layout.Preamble.Unit : null);
        var kinds = SignalKinds.Assign([.. signals.Select(signal => signal.Segments[0] with { Calibration = Units.Calibrate(1, 0, UnitOf(signal.Heading)) })], options.Kind);
        var ecg = signals.Where((signal, index) => kinds[index].Kind == SignalKind.Ecg && signal.Heading.Calibration is null).ToList();
        bool userKnows = options.Unit is not null || options.CountsPerMillivolt is not null;
        string? implied = userKnows ? null : layout.ImpliesMillivolts ? Calibration.MillivoltUnit : Infer([.. ecg.Where(signal => UnitOf(signal.Heading) is null)], warnings);

        double swingMv = layout.Preamble.IsOwn ? 0 : ecg.Select(signal => Swing(signal.Segments).Size * Units.Millivolts(UnitOf(signal.Heading) ?? implied) ?? 0)
            .Order().ElementAtOrDefault(ecg.Count / 2);
        if (swingMv > LargestSwingMv && !userKnows)
        {
            warnings.Add(Invariant(
                $"The signal would swing by {swingMv:0} mV, so it is amplified or in another unit, and gives times but no millivolts; --unit or --gain supplies its scale."));
        }

        return signals.SelectMany(signal =>
        {
            bool isEcg = ecg.Contains(signal);
            string? unit = isEcg && swingMv > LargestSwingMv ? null : UnitOf(signal.Heading) ?? (isEcg || layout.Preamble.IsOwn ? implied : null);
            var calibration = signal.Heading.Calibration ?? Units.Calibrate(1, 0, unit);
            return signal.Segments.Select(segment => segment with { Calibration = calibration });
        });
    }

    private static string? Infer(List<(Heading Heading, List<Segment> Segments)> signals, ICollection<string> warnings)
    {
        // An amplifier's volts have the same size, but rest on half its supply.
        var (size, level) = signals.Select(signal => Swing(signal.Segments)).DefaultIfEmpty().Max();
        if (size is < SmallestUsualMv or > LargestUsualMv || Math.Abs(level) > 0.6 * size
            || signals.Any(signal => SignalKinds.OfName(signal.Heading.Name) is null) || signals.All(signal => signal.Segments[0].Counts.HoldsIntegers))
        {
            return null;
        }

        warnings.Add("The file states no unit. Its values have the size of millivolts and were taken as such; --unit gives another.");
        return Calibration.MillivoltUnit;
    }

    /// <summary>The median range and the mean of two-second stretches, which an artefact does not move.</summary>
    private static (double Size, double Level) Swing(List<Segment> segments)
    {
        const int Stretches = 9;
        var longest = segments.MaxBy(segment => segment.Length)!;
        double[] values = new double[Math.Clamp((long)(2 * longest.RateHz), 1, longest.Length)];
        return Enumerable.Range(0, Stretches).Select(stretch =>
        {
            longest.Read((longest.Length - values.Length) * stretch / (Stretches - 1), values);
            return (TensorPrimitives.Max<double>(values) - TensorPrimitives.Min<double>(values), values.Average());
        }).Order().ElementAt(Stretches / 2);
    }
}
