using Leadweave.Core.Recordings;

namespace Leadweave.Core.Sound;

/// <summary>
/// Makes a recording of a demodulated signal, cut into leads at the keys that were pressed during it.
/// </summary>
internal sealed class KeyedStudy(ReadOnlyMemory<BasebandSample> samples, int rateHz)
{
    /// <summary>The lead of a signal for which no key was heard.</summary>
    private const string UnknownLead = "ECG";

    /// <summary>Kept clear of a tone, since a decoder may switch at any time during it.</summary>
    private const double MarginS = 0.05;

    /// <summary>The filters lose this much at either end of the audio, which is no fault.</summary>
    private const double EdgeS = 0.1;

    /// <summary>A lead that was left sooner than this was a slip of the finger.</summary>
    private const double ShortestLeadS = 1;

    /// <summary>Keeps the resolution that demodulation gains over 16 bits.</summary>
    private const double StepsPerCount = 256;

    private readonly List<string> warnings = [];

    public Recording Cut(IEnumerable<KeyPress> presses)
    {
        // A key that is pressed again, or heard on both channels, changes nothing.
        List<KeyPress> keys = [];
        foreach (var press in presses.OrderBy(press => press.StartS))
        {
            if (keys.LastOrDefault()?.Address != press.Address)
            {
                keys.Add(press);
            }
        }

        var parts = keys
            .Select((key, i) => (
                Lead: LeadTones.LeadAt(key.Address),
                From: IndexAt(key.EndS + MarginS),
                To: i + 1 < keys.Count ? IndexAt(keys[i + 1].StartS - MarginS) : samples.Length))
            .Where(part => part.Lead is not null && part.To - part.From >= ShortestLeadS * rateHz)
            .ToList();
        if (parts.Count == 0)
        {
            return new Recording(Segments(UnknownLead, 0, samples.Length, isKept: true)) { Warnings = warnings };
        }

        if (keys[0].StartS > ShortestLeadS)
        {
            warnings.Add(FormattableString.Invariant(
                $"The {keys[0].StartS:0.#} s before the first key are of no known lead, and were left out"));
        }

        List<Segment> segments = [];
        foreach (var lead in parts.GroupBy(part => part.Lead!))
        {
            var takes = lead.Select(part => (part.From, part.To, Settled: SettledFrom(part.From, part.To))).ToList();
            var kept = takes.LastOrDefault(take => take.Settled is not null, takes[^1]);
            segments.AddRange(
                takes.SelectMany(take => Segments(lead.Key, take.Settled ?? take.From, take.To, take == kept)));
            if (kept.Settled is null)
            {
                warnings.Add($"{lead.Key}: the baseline had not settled; wait longer before the next key");
            }
        }

        return new Recording(segments) { Warnings = warnings };
    }

    private int IndexAt(double timeS) => (int)Math.Clamp(timeS * rateHz, 0, samples.Length);

    private int? SettledFrom(int from, int to)
    {
        int length = Math.Min((int)(Settling.WindowS * rateHz), to - from), step = (int)(Settling.IntervalS * rateHz);
        for (int start = from; start + length <= to; start += step)
        {
            if (Settling.IsSettled(samples.Span.Slice(start, length)))
            {
                // The window is judged by its medians, so its very start may still hold the end of the step.
                return start + step;
            }
        }

        return null;
    }

    private List<Segment> Segments(string lead, int from, int to, bool isKept)
    {
        var all = samples.Span;
        if (isKept)
        {
            int first = Math.Max(from, IndexAt(EdgeS)), end = Math.Min(to, all.Length - IndexAt(EdgeS));
            var monitor = new SoundMonitor(rateHz, isModulated: true);
            monitor.Add(all[first..Math.Max(first, end)]);
            warnings.AddRange(monitor.Warnings(lead));
        }

        const double Scale = Baseband.FullScaleCounts * StepsPerCount;
        double level = Settling.Extent(all[from..to])?.Level ?? 0;
        var calibration = new Calibration(1 / StepsPerCount, Math.Round(level * Scale), null);
        List<Segment> segments = [];
        foreach ((int start, int length) in Baseband.HeldRuns(all[from..to]))
        {
            int[] counts = new int[length];
            for (int i = 0; i < length; i++)
            {
                counts[i] = (int)Math.Round(all[from + start + i].Value * Scale);
            }

            double startS = (double)(from + start) / rateHz;
            segments.Add(new(lead, startS, rateHz, SampleSource.From(counts), calibration) { IsSuperseded = !isKept });
        }

        return segments;
    }
}
