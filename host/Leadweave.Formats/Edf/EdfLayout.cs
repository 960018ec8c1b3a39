using System.Globalization;
using Leadweave.Core;
using Leadweave.Core.Recordings;
using Leadweave.Formats.Channels;

namespace Leadweave.Formats.Edf;

/// <summary>Fits the rates, scales and names of a recording into the short fields of an EDF header.</summary>
internal sealed class EdfLayout
{
    /// <summary>The size that the standard recommends as a data record's most, less room for annotations.</summary>
    private const int LargestRecordBytes = 60000;

    /// <summary>
    /// The physical ends of the whole 24-bit range would need more than their eight characters to give the scale
    /// exactly, so BDF gets the first of these ranges that holds the signals.
    /// </summary>
    private static readonly int[] RoundCounts = [100_000, 1_000_000, 8_000_000];

    public EdfLayout(Timeline timeline, bool isBdf, ICollection<string> warnings)
    {
        BytesPerSample = isBdf ? 3 : 2;
        (RecordFrames, RecordS) = ChooseRecord(timeline, warnings);
        Records = (timeline.Frames + RecordFrames - 1) / RecordFrames;

        int bits = 8 * BytesPerSample;
        var leads = timeline.Tracks.Select(track => (track, Quantizer.For(track, bits, sparesLowest: false))).ToList();
        Quantizer.Report(leads, warnings);
        long largest = leads.Max(LargestCount);
        Range = isBdf && Array.Find(RoundCounts, counts => counts > largest) is > 0 and var round
            ? (-round, round)
            : (-1 << bits - 1, (1 << bits - 1) - 1);
        Signals = [.. leads.Zip(LabelsOf(timeline, warnings), Describe)];
    }

    public int BytesPerSample { get; }

    public int RecordFrames { get; }

    public decimal RecordS { get; }

    public long Records { get; }

    /// <summary>The lowest and highest count.</summary>
    public (int Low, int High) Range { get; }

    public IReadOnlyList<EdfSignal> Signals { get; }

    public static string Text(decimal value) => value.ToString("0.#######", CultureInfo.InvariantCulture);

    private static long LargestCount((Track Track, Quantizer Quantizer) lead) => Math.Max(
        Math.Abs((long)lead.Quantizer.ToCount(lead.Track.Extremes.Lowest)),
        Math.Abs((long)lead.Quantizer.ToCount(lead.Track.Extremes.Highest)));

    private static string[] LabelsOf(Timeline timeline, ICollection<string> warnings)
    {
        static string Wanted(Segment first) =>
            first.Kind == SignalKind.Ecg && LeadNames.Standard(first.Lead) is { } lead ? $"ECG {lead}" : first.Lead;
        static string Shortened(string label) =>
            EdfIdentity.Ascii(label[..Math.Min(label.Length, EdfHeader.LabelWidth)]).Trim();

        string[] wanted = [.. timeline.Tracks.Select(track => Wanted(track.First))];
        string[] labels = [.. wanted.Select(Shortened)];
        if (labels.Distinct().Except(["", "EDF Annotations", "BDF Annotations"]).Count() < labels.Length)
        {
            labels = [.. labels.Select((label, i) => Shortened(Invariant($"{i + 1} {label}")))];
        }

        if (!labels.SequenceEqual(wanted))
        {
            warnings.Add($"EDF's labels are 16 ASCII characters, so the signals are {string.Join(", ", labels)}.");
        }

        return labels;
    }

    /// <summary>The value with as many decimals as a number field has room for.</summary>
    private static decimal Fit(double value, MidpointRounding rounding)
    {
        if (value is < -9999999 or > 99999999)
        {
            throw new LeadweaveException(
                "The values are too large for the eight characters of EDF's header.",
                "Write a .hea, .csv or .lws file.");
        }

        // Without this, a value such as 16.3835 would be rounded outwards for its binary dust.
        decimal clean = Math.Round((decimal)value, 12);
        return Enumerable.Range(0, EdfHeader.NumberWidth).Reverse()
            .Select(decimals => Math.Round(clean, decimals, rounding))
            .First(rounded => Text(rounded).Length <= EdfHeader.NumberWidth);
    }

    /// <summary>
    /// A record whose duration, in eight characters, gives the rate most exactly; then one that needs no filler at the
    /// end; then one near a second.
    /// </summary>
    private (int Frames, decimal DurationS) ChooseRecord(Timeline timeline, ICollection<string> warnings)
    {
        decimal DurationS(int frames) => Fit(frames / timeline.FrameRateHz, MidpointRounding.ToEven);
        double Error(int frames) => Math.Abs((double)DurationS(frames) * timeline.FrameRateHz / frames - 1);

        int fitting = LargestRecordBytes / BytesPerSample / timeline.Tracks.Sum(track => track.SamplesPerFrame);
        int longest = (int)Math.Clamp(2 * timeline.FrameRateHz, 1, Math.Max(1, fitting));
        int best = Enumerable.Range(longest / 10 + 1, longest - longest / 10).MinBy(frames =>
            (Math.Round(Error(frames), 12), timeline.Frames % frames != 0, Math.Abs(DurationS(frames) - 1)));
        double driftMs = 1000 * Error(best) * timeline.Frames / timeline.FrameRateHz;
        if (driftMs >= 0.1)
        {
            warnings.Add(Invariant($"EDF cannot state this rate exactly; the end is off by {driftMs:0.#} ms."));
        }

        return (best, DurationS(best));
    }

    private EdfSignal Describe((Track Track, Quantizer Quantizer) lead, string label)
    {
        // Rounded outwards, so that every sample stays within the range.
        var (step, zero, _) = lead.Quantizer;
        string End(int count) => Text(Fit(
            (count - zero) * step,
            count * step < 0 ? MidpointRounding.ToNegativeInfinity : MidpointRounding.ToPositiveInfinity));

        string unit = EdfIdentity.Ascii(lead.Track.First.Calibration.Unit ?? Units.Counts);
        int run = lead.Track.SamplesPerFrame * RecordFrames;
        return new(label, unit, End(Range.Low), End(Range.High), Text(Range.Low), Text(Range.High), run);
    }
}
