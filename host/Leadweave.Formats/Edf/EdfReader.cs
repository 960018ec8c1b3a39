using Leadweave.Core.Recordings;
using Leadweave.Formats.Channels;
using Leadweave.Formats.Files;
using Leadweave.Formats.Samples;
using Leadweave.Formats.Text;

namespace Leadweave.Formats.Edf;

/// <summary>Reads EDF, BDF and their "+" forms, whose data records may have gaps between them.</summary>
internal sealed class EdfReader
{
    private readonly InputFile file;
    private readonly EdfHeader header;
    private readonly int recordSamples;
    private readonly double recordS;
    private readonly long records;
    private readonly List<string> warnings = [];
    private readonly List<Annotation> annotations = [];

    private EdfReader(InputFile file)
    {
        (this.file, header) = (file, EdfHeader.Read(file));
        recordSamples = (int)Limits.Check(
            header.Signals.Sum(signal => (long)signal.Run), Limits.SamplesPerFrame, "samples a record");
        recordS = EdfSignal.Number(header.RecordS)
            ?? throw BadFile.Damaged($"a record lasts {BadFile.Quote(header.RecordS)}");
        foreach (var signal in header.Signals)
        {
            Limits.Check(Math.Max(0, header.Records) * signal.Run, Limits.SamplesPerSignal, "samples a signal");
        }

        long stored = recordSamples == 0 ? 0 : (file.Length - header.Bytes) / RecordBytes;

        // A recorder that was interrupted leaves the count at −1 or 0.
        records = header.Records > 0 ? Math.Min(header.Records, stored) : stored;
        if (records < header.Records)
        {
            warnings.Add(BadFile.CutOff(records * recordS));
        }
        else if (records < stored)
        {
            warnings.Add(
                Invariant($"The file holds {stored} records, of which the {records} that it announces were read."));
        }
    }

    private int RecordBytes => recordSamples * header.BytesPerSample;

    public static Recording Read(InputFile file) => new EdfReader(file).Read();

    private Recording Read()
    {
        var stretches = ReadStretches();
        double originS = stretches.FirstOrDefault().StartS;
        var labels = annotations.Select(annotation => annotation with { TimeS = annotation.TimeS - originS })
            .ToLookup(annotation => annotation is { Label: EdfAnnotations.NoSignal, DurationS: > 0 });
        var holes = labels[true].ToLookup(hole => hole.Lead);

        List<Segment> segments = [];
        int[] signals = [.. Enumerable.Range(0, header.Signals.Count)
            .Where(i => header.Signals[i] is { HoldsAnnotations: false, Run: > 0 })];
        Limits.Check((long)signals.Length * stretches.Count, Limits.Segments, "segments");
        foreach (var (index, name) in signals.Zip(SignalNames.Distinct(signals.Select(i => header.Signals[i].Label))))
        {
            var whole = SegmentOf(index, name);
            int run = header.Signals[index].Run;
            var parts = stretches.Select(stretch =>
                whole.Slice(stretch.First * run, stretch.Count * run) with { StartS = stretch.StartS - originS });
            long SampleAt(double timeS) => (long)Math.Round(timeS * whole.RateHz);
            segments.AddRange(stretches.Count != 1
                ? parts
                : whole.Without(holes[null].Concat(holes[whole.Lead])
                    .Select(hole => (SampleAt(hole.TimeS), SampleAt(hole.TimeS + hole.DurationS!.Value)))));
            Limits.Check(segments.Count, Limits.Segments, "segments");
        }

        var recording = EdfIdentity.Apply(
            new(segments)
            {
                Annotations = [.. labels[false].Where(label =>
                    label.Label != MetadataComments.SimulatedMark && EdfIdentity.RemainderIn(label) is null)],
                IsSimulated = labels[false].Any(label => label.Label == MetadataComments.SimulatedMark),
                Warnings = warnings,
            },
            header);
        recording = MetadataComments.Apply(recording, labels[false].Select(EdfIdentity.RemainderIn).OfType<string>());
        return recording with { StartedAt = recording.StartedAt?.AddSeconds(originS) };
    }

    private int PositionOf(int index) => header.Signals.Take(index).Sum(signal => signal.Run);

    private Segment SegmentOf(int index, string name)
    {
        var signal = header.Signals[index];
        var coding = header.IsBdf ? SampleCoding.Int24 : SampleCoding.Int16;
        var counts =
            new FramedSamples(file, header.Bytes, coding, recordSamples, PositionOf(index), signal.Run, records);
        var calibration = signal.Scale is var (step, zero)
            ? Units.Calibrate(step, zero, signal.Unit)
            : Calibration.Unknown;
        (double? low, double? high) = (EdfSignal.Number(signal.DigitalLow), EdfSignal.Number(signal.DigitalHigh));
        return new(
            name,
            0,
            Limits.CheckRate(Math.Round(signal.Run / recordS, 9)),
            counts,
            low < high ? calibration with { ClipLowCount = low, ClipHighCount = high } : calibration);
    }

    /// <summary>Collects the annotations, and the runs of records that follow each other without a gap.</summary>
    private List<(long First, long Count, double StartS)> ReadStretches()
    {
        var lists = header.Signals.Index().Where(signal => signal.Item.HoldsAnnotations)
            .Select(signal => (
                Start: PositionOf(signal.Index) * header.BytesPerSample,
                Length: signal.Item.Run * header.BytesPerSample))
            .ToList();
        if (lists.Count == 0 || records == 0)
        {
            return [(0, records, 0)];
        }

        bool mayHaveGaps = header.Variant is [_, _, _, '+', 'D', ..];
        double slackS = 0.5 * recordS / header.Signals.Max(signal => signal.HoldsAnnotations ? 1 : signal.Run);
        List<(long First, long Count, double StartS)> stretches = [];
        int blockRecords = Math.Max(1, InputFile.BlockBytes / RecordBytes);
        for (long record = 0; record < records; record++)
        {
            (long block, long inBlock) = Math.DivRem(record, blockRecords);
            int blockBytes = blockRecords * RecordBytes;
            var bytes = file.View(header.Bytes + block * blockBytes, blockBytes)[((int)inBlock * RecordBytes)..];
            double? startS = null;
            foreach (var (start, length) in lists)
            {
                double? listS = EdfAnnotations.Parse(bytes.Slice(start, length), annotations);
                startS ??= listS;
            }

            if (mayHaveGaps && startS is null)
            {
                throw BadFile.Damaged($"data record {record + 1} does not say when it starts");
            }

            double? lateS = stretches is [.., var last] ? startS - (last.StartS + last.Count * recordS) : null;
            if (stretches.Count == 0 || mayHaveGaps && lateS > slackS)
            {
                stretches.Add((record, 1, startS ?? 0));
                Limits.Check(stretches.Count, Limits.Segments, "gaps");
            }
            else
            {
                // Record times that are merely rounded may run a little early.
                stretches[^1] = !mayHaveGaps || lateS > -recordS / 2
                    ? stretches[^1] with { Count = stretches[^1].Count + 1 }
                    : throw BadFile.Damaged($"data record {record + 1} starts before the one before it has ended");
            }
        }

        return stretches;
    }
}
