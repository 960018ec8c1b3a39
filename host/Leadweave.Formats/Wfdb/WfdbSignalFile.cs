using Leadweave.Core.Recordings;
using Leadweave.Formats.Files;
using Leadweave.Formats.Flac;
using Leadweave.Formats.Samples;

namespace Leadweave.Formats.Wfdb;

/// <summary>The signals that share one file, and what one pass over that file shows about each.</summary>
internal sealed record WfdbSignalFile(
    long Frames, int Bits, IReadOnlyList<(SampleSource Counts, SignalSurvey Survey)> Signals)
{
    private const int DifferenceFormat = 8;

    /// <param name="wantedFrames">The length that the header states, if it does.</param>
    public static WfdbSignalFile Open(InputFile file, IReadOnlyList<WfdbSignal> signals, long? wantedFrames)
    {
        var first = signals[0];
        if (signals.Any(signal => signal.Format != first.Format))
        {
            throw BadFile.Damaged($"the signals of {BadFile.Quote(first.FileName)} differ in format");
        }

        return first.Format is 508 or 516 or 524
            ? OpenFlac(file, signals, wantedFrames)
            : OpenFrames(file, signals, wantedFrames);
    }

    /// <summary>Each signal is a channel of the stream, and the "byte offset" counts samples.</summary>
    private static WfdbSignalFile OpenFlac(InputFile file, IReadOnlyList<WfdbSignal> signals, long? wantedFrames)
    {
        (int run, long skipped) = (signals[0].SamplesPerFrame, signals[0].ByteOffset);
        var stream = new FlacStream(file);
        if (stream.Channels.Count != signals.Count || signals.Any(signal => signal.SamplesPerFrame != run))
        {
            throw BadFile.Damaged($"the channels of {BadFile.Quote(signals[0].FileName)} are not those of the header");
        }

        skipped = Math.Min(skipped, stream.Length);
        long frames = Math.Min((stream.Length - skipped) / run, wantedFrames ?? long.MaxValue);
        var counts = stream.Channels.Select(channel => channel.Slice(skipped, frames * run));
        return new(frames, signals[0].Format - 500, [.. counts.Select(Surveyed)]);
    }

    private static WfdbSignalFile OpenFrames(InputFile file, IReadOnlyList<WfdbSignal> signals, long? wantedFrames)
    {
        (var coding, long offset) = (CodingOf(signals[0].Format), signals[0].ByteOffset);
        int[] runs = [.. signals.Select(signal => signal.SamplesPerFrame)];
        int frameSamples = (int)Limits.Check(runs.Sum(run => (long)run), Limits.SamplesPerFrame, "samples a frame");
        long stored = coding.SamplesIn(Math.Max(0, file.Length - offset)) / frameSamples;
        long frames = Math.Min(stored, wantedFrames ?? stored);
        SampleSource[] counts = [.. runs.Select((run, index) =>
            new FramedSamples(file, offset, coding, frameSamples, runs[..index].Sum(), run, frames))];

        if (signals[0].Format == DifferenceFormat)
        {
            var sums = counts.Select((steps, index) => new SummedSamples(steps, signals[index].FirstValue));
            return new(frames, 32, [.. sums.Select(Surveyed)]);
        }

        var surveys = SignalSurvey.Of(FramedSamples.Flat(file, offset, coding, frames * frameSamples), runs);
        return new(frames, coding.Bits, [.. counts.Zip(surveys)]);
    }

    private static (SampleSource, SignalSurvey) Surveyed(SampleSource counts) =>
        (counts, SignalSurvey.Of(counts, [1])[0]);

    private static SampleCoding CodingOf(int format) => format switch
    {
        DifferenceFormat => SampleCoding.Int8,
        16 => SampleCoding.Int16,
        24 => SampleCoding.Int24,
        32 => SampleCoding.Int32,
        61 => SampleCoding.Int16BigEndian,
        80 => SampleCoding.Offset8,
        160 => SampleCoding.Offset16,
        212 => SampleCoding.Wfdb212,
        310 => SampleCoding.Wfdb310,
        311 => SampleCoding.Wfdb311,
        _ => throw BadFile.Unsupported($"the WFDB sample format {format}"),
    };
}
