using System.Text.RegularExpressions;
using Leadweave.Core.Recordings;
using Leadweave.Formats.Channels;
using Leadweave.Formats.Files;
using Leadweave.Formats.Samples;
using Leadweave.Formats.Text;

namespace Leadweave.Formats.Wfdb;

/// <summary>Reads a WFDB record: a header, its signal files and an annotation file.</summary>
internal static partial class WfdbReader
{
    private const string Nothing = "~";

    public static Recording Read(InputFile file, ReadOptions options)
    {
        var header = WfdbHeader.Read(file);
        List<string> warnings = [];
        if (header.StatedFrameRateHz is null)
        {
            header = header with { StatedFrameRateHz = options.RateHz };
            if (options.RateHz is null)
            {
                warnings.Add(
                    "The header states no rate, so WFDB's default of 250 Hz was taken; give --rate for another.");
            }
        }

        var segments = header.Segments.Count > 0 ? ReadSegments(header, warnings) : ReadSignals(header, warnings);
        string record = Path.GetFileNameWithoutExtension(file.Path);
        string annotationName = $"{record}.{options.Annotator ?? WfdbAnnotations.DefaultAnnotator}";
        var annotations = options.Annotator is not null || File.Exists(Path.Combine(header.Folder, annotationName))
            ? WfdbAnnotations.Read(new(header.PathOf(annotationName)), header.FrameRateHz, LeadsOf(header), warnings)
            : [];

        var recording = new Recording(segments)
        {
            StartedAt = header.StartedAt,
            Subject =
                Subjects.Of(null, null, null, SexComment().Match(string.Join('\n', header.Comments)).Groups[1].Value),
            Notes =
                string.Join('\n', header.Comments.Where(line => !MetadataComments.Knows(line))) is { Length: > 0 } notes
                ? notes
                : null,
            Annotations = annotations,
            Warnings = [.. warnings.Distinct()],
        };
        return MetadataComments.Apply(recording, header.Comments);
    }

    private static string[] NamesOf(WfdbHeader header) => SignalNames.Distinct(header.Signals.Select(s => s.Name));

    private static string[] LeadsOf(WfdbHeader header) => [.. NamesOf(header).Select(LeadNames.Canonical)];

    private static List<Segment> ReadSegments(WfdbHeader header, List<string> warnings)
    {
        List<Segment> all = [];
        Dictionary<(string, long), List<Segment>> known = [];
        long frame = 0;

        // A segment of no length only lists the signals of a record whose layout varies.
        foreach (var (record, frames) in header.Segments.Where(segment => segment.Frames > 0))
        {
            if (record != Nothing)
            {
                if (!known.TryGetValue((record, frames), out var segments))
                {
                    var part = WfdbHeader.Read(new(header.PathOf(record + WfdbHeader.Extension)));
                    known[(record, frames)] = segments = part.Segments.Count == 0
                        ? ReadSignals(part with { Frames = frames, StatedFrameRateHz = header.FrameRateHz }, warnings)
                        : throw BadFile.Damaged($"its segment {BadFile.Quote(record)} has segments itself");
                }

                double startS = frame / header.FrameRateHz;
                all.AddRange(segments.Select(segment => segment with { StartS = startS + segment.StartS }));
                Limits.Check(all.Count, Limits.Segments, "segments");
            }

            frame = Limits.Check(frame + frames, Limits.SamplesPerSignal, "samples a signal");
        }

        return JoinedSamples.JoinAdjacent(all);
    }

    private static List<Segment> ReadSignals(WfdbHeader header, List<string> warnings)
    {
        List<Segment> segments = [];
        var stored = header.Signals.Zip(NamesOf(header), (signal, name) => signal with { Name = name })
            .Where(signal => signal.Format != 0 && signal.FileName != Nothing);
        foreach (var group in stored.GroupBy(signal => signal.FileName))
        {
            var file = WfdbSignalFile.Open(new(header.PathOf(group.Key)), [.. group], header.Frames);
            if (file.Frames < header.Frames)
            {
                warnings.Add(BadFile.CutOff(file.Frames / header.FrameRateHz));
            }

            foreach (var (signal, (counts, survey)) in group.Zip(file.Signals))
            {
                // Many writers leave the checksum at 0, and skewed signals are summed in more than one way.
                if (file.Frames == header.Frames && signal is { Checksum: { } sum and not 0, Skew: 0 }
                    && (ushort)sum != survey.Checksum)
                {
                    warnings.Add($"{signal.Name}: the samples do not match the header's checksum and may be damaged.");
                }

                long skipped = Math.Min(signal.Skew * signal.SamplesPerFrame, counts.Length);
                double missing = -Math.Pow(2, file.Bits - 1);
                var whole = new Segment(
                    signal.Name!,
                    0,
                    header.FrameRateHz * signal.SamplesPerFrame,
                    counts.Slice(skipped, counts.Length - skipped),
                    WithClipping(signal, survey, file.Bits));
                segments.AddRange(survey.Lowest == missing ? whole.SplitWhere(count => count == missing) : [whole]);
            }
        }

        return segments;
    }

    /// <summary>The converter's range, unless the samples belie it; the format's own range clips in any case.</summary>
    private static Calibration WithClipping(WfdbSignal signal, SignalSurvey survey, int formatBits)
    {
        double formatHalf = Math.Pow(2, formatBits - 1), half = Math.Pow(2, signal.ConverterBits - 1);
        (double low, double high) = (signal.ConverterZero - half, signal.ConverterZero + half - 1);
        bool holds = signal.ConverterBits > 0
            && survey.Highest <= high
            && (survey.Lowest >= low || survey.Lowest == -formatHalf);
        return signal.Calibration with
        {
            ClipLowCount = Math.Max(holds ? low : double.MinValue, 1 - formatHalf),
            ClipHighCount = Math.Min(holds ? high : double.MaxValue, formatHalf - 1),
        };
    }

    [GeneratedRegex(@"<sex>:\s*([MFmf])")]
    private static partial Regex SexComment();
}
