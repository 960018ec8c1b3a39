using System.CommandLine;
using Leadweave.Core;
using Leadweave.Core.Analysis;
using Leadweave.Core.Waves;
using MathNet.Numerics.Statistics;

namespace Leadweave.Accuracy.Waves;

/// <summary>The intervals over all twelve leads, against the median of the marked beats.</summary>
internal static class IntervalScore
{
    private const double KeptShare = 0.92;
    private const int LeastMarkedBeats = 3;

    private static readonly Interval[] All =
    [
        new("P", found => found.PMs, Wave.P, Wave.P, mark => mark.OffS),
        new("PR", found => found.PrMs, Wave.P, Wave.Qrs, mark => mark.OnS),
        new("QRS", found => found.QrsMs, Wave.Qrs, Wave.Qrs, mark => mark.OffS),
        new("QT", found => found.QtMs, Wave.Qrs, Wave.T, mark => mark.OffS),
    ];

    public static Command Command => Folds.Command("intervals", "P, PR, QRS and QT on ludb, cross-validated.", Print);

    private static void Print(IReadOnlyList<(LudbRecord Record, AnalysisOptions Options)> heldOut)
    {
        var records = heldOut
            .Select(one => (one.Record, Analyzer.Analyze(one.Record.Recording, one.Options).Intervals)).ToList();
        Console.WriteLine("| Interval | Records | Not measured | Best 92 %: mean / SD, ms | All: mean / SD, ms "
            + "| Given where unmarked |\n|---|---|---|---|---|---|");
        foreach (var interval in All)
        {
            var pairs = records.ConvertAll(
                one => (Marked: interval.MarkedMs(one.Record), Found: interval.Found(one.Intervals).Value));
            int marked = pairs.Count(pair => pair.Marked is not null);
            double[] errorsMs = [.. pairs.Select(pair => pair.Found - pair.Marked).OfType<double>()];

            // A missing value counts among the worst.
            (int kept, double median) = ((int)Math.Round(KeptShare * marked), errorsMs.Median());
            string best = kept > errorsMs.Length
                ? "too many missing"
                : Spread([.. errorsMs.OrderBy(error => Math.Abs(error - median)).Take(kept)]);
            int unmarked = pairs.Count(pair => pair is (null, not null));
            Console.WriteLine($"| {interval.Name} | {marked} | {marked - errorsMs.Length} | {best} "
                + $"| {Spread(errorsMs)} | {unmarked} of {pairs.Count - marked} |");
        }
    }

    private static string Spread(double[] errorsMs) =>
        $"{errorsMs.Mean():F1} / {errorsMs.PopulationStandardDeviation():F1}";

    /// <summary>From the onset of one wave to a point of another.</summary>
    private sealed record Interval(
        string Name, Func<Intervals, Measurement> Found, Wave From, Wave To, Func<MarkedWave, double> EndS)
    {
        public double? MarkedMs(LudbRecord record)
        {
            double[] beatsS = [.. Enumerable.Range(0, record.BeatsS.Count)
                .Select(beat => record.Global(To, beat) is { } to ? EndS(to) - record.Global(From, beat)?.OnS : null)
                .OfType<double>()];
            return beatsS.Length < LeastMarkedBeats ? null : 1000 * beatsS.Median();
        }
    }
}
