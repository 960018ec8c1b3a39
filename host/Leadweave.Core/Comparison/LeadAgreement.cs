using Leadweave.Core.Analysis;
using Leadweave.Core.Recordings;
using Leadweave.Core.Signal;
using Leadweave.Core.Waves;

namespace Leadweave.Core.Comparison;

/// <summary>How two instruments agree in one lead.</summary>
internal sealed record LeadAgreement
{
    private const double BlockS = 300, ShownS = 6;

    public required string Lead { get; init; }

    public required TraceAgreement Trace { get; init; }

    /// <summary>One for each of <see cref="PaperMeasure.All"/>.</summary>
    public required IReadOnlyList<MeasurePair> Measures { get; init; }

    public bool AreMillivolts { get; init; }

    /// <summary>R over the depth of S in the test.</summary>
    public Measurement RsRatio { get; init; }

    /// <summary>The time that both instruments took; 0 where they took different heartbeats.</summary>
    public double OverlapS { get; init; }

    /// <summary>The first seconds of the overlap, on the reference's clock.</summary>
    public Overlay? Signals { get; init; }

    public Overlay? MedianBeats { get; init; }

    /// <summary>Both sides are measured on the overlap alone, so that the heart's own changes are no difference.</summary>
    public static LeadAgreement OfSameBeats(Recording test, Recording reference, string lead, ClockMap clock)
    {
        Overlap[] overlaps = [.. Overlap.Of(test, reference, lead, clock)];
        if (overlaps.Length == 0)
        {
            return OfMedianBeats(test, reference, lead);
        }

        (test, reference) = (new(overlaps.Select(pair => pair.Test)), new(overlaps.Select(pair => pair.Reference)));
        var (testHum, referenceHum) = (MainsHum.Find(Strip.Of(test)), MainsHum.Find(Strip.Of(reference)));
        (double[] Test, double[] Reference) Read(Overlap overlap, long start, double lengthS)
        {
            int length = (int)Math.Min(lengthS * overlap.Test.RateHz, overlap.Test.Length - start);
            return (Conditioner.Read(overlap.Test, testHum, start, length),
                Conditioner.Read(overlap.Reference, referenceHum, start, length));
        }

        var blocks =
            from overlap in overlaps
            from block in Enumerable.Range(0, (int)Math.Ceiling(overlap.Test.DurationS / BlockS))
            select Read(overlap, (long)(block * BlockS * overlap.Test.RateHz), BlockS);
        var shown = Read(overlaps[0], 0, ShownS);
        var ofBeats = OfMedianBeats(test, reference, lead);
        return ofBeats with
        {
            Trace = TraceAgreement.Of(blocks, ofBeats.AreMillivolts),
            OverlapS = overlaps.Sum(overlap => overlap.Test.DurationS),
            Signals = new(shown.Test, shown.Reference, overlaps[0].Test.StartS, overlaps[0].Test.RateHz),
        };
    }

    /// <summary>For leads taken at different times, of which only the typical beats can be laid over each other.</summary>
    public static LeadAgreement OfMedianBeats(Recording test, Recording reference, string lead)
    {
        var options = new AnalysisOptions { Lead = lead };
        var (ours, theirs) = (Analyzer.Analyze(test, options), Analyzer.Analyze(reference, options));
        var beats = Beat(ours) is { } a && Beat(theirs) is { } b ? Overlay.OfBeats(a, b) : null;
        bool areMillivolts = ours.IsCalibrated && theirs.IsCalibrated;
        return new()
        {
            Lead = lead,
            AreMillivolts = areMillivolts,
            Trace = beats is null
                ? TraceAgreement.Absent("no usable beat")
                : TraceAgreement.Of([([.. beats.Test], [.. beats.Reference])], areMillivolts),
            Measures = [.. PaperMeasure.All.Select(measure => new MeasurePair(
                measure, lead, measure.Read(ours.Intervals, Amplitudes(ours)),
                measure.Read(theirs.Intervals, Amplitudes(theirs))))],
            RsRatio = Amplitudes(ours).RsRatio,
            MedianBeats = beats,
        };
    }

    public MeasurePair Of(PaperMeasure measure) => Measures.First(pair => pair.Measure == measure);

    private static LeadMeasurements Amplitudes(EcgAnalysis analysis) => analysis.Leads[0].Amplitudes;

    private static (double[], double, double)? Beat(EcgAnalysis analysis) =>
        analysis is { MedianBeat: { Waves.QrsOnS.Value: { } onS } beat, Leads: [{ MedianBeat: [_, ..] values }] }
            ? ([.. values], beat.SampleRateHz, onS)
            : null;
}
