using System.Text.RegularExpressions;
using Leadweave.Core;
using Leadweave.Core.Recordings;
using Leadweave.Formats.Channels;
using Leadweave.Formats.Files;
using Leadweave.Formats.Text;

namespace Leadweave.Formats.Wfdb;

/// <summary>
/// Writes a header, one signal file and, where there are any, the annotations. Gaps are missing samples.
/// </summary>
internal static partial class WfdbWriter
{
    private static readonly string[] Extensions = ["dat", WfdbAnnotations.DefaultAnnotator, WfdbHeader.Extension];

    /// <summary>The signal file, the annotation file and the header of the record that a path names.</summary>
    public static string[] FilesOf(string path)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        return RecordName().IsMatch(name)
            ? [.. Extensions.Select(extension => Path.ChangeExtension(path, extension))]
            : throw new LeadweaveException(
                $"\"{name}\" cannot name a WFDB record.", "Use only letters, digits, underscores and hyphens.");
    }

    public static void Write(Recording recording, string path, OutputFiles files, ICollection<string> warnings)
    {
        (string name, string[] paths) = (Path.GetFileNameWithoutExtension(path), FilesOf(path));
        var timeline = new Timeline(recording.Segments, warnings);
        int bits = timeline.Tracks.All(track => Quantizer.FitsSixteenBits(track, sparesLowest: true)) ? 16 : 32;
        var leads = timeline.Tracks.Select(track => (Track: track, Quantizer: Quantizer.For(track, bits, true)))
            .ToList();
        Quantizer.Report(leads, warnings);
        if (leads.Any(lead => Math.Abs(lead.Quantizer.Zero - Math.Round(lead.Quantizer.Zero)) > 1e-6))
        {
            warnings.Add("WFDB's baseline is a whole count, so the signals are offset by up to half a count.");
        }

        var samples = new Interleaver(
            [.. leads.Select(lead => (lead.Track, lead.Quantizer, lead.Track.SamplesPerFrame))], bits / 8,
            -1 << bits - 1);
        samples.Write(files.Create(paths[0]), 0, timeline.Frames);
        WriteAnnotations(recording, timeline, paths[1], files, warnings);

        // The header comes last, so that it never appears before the files that it names.
        using var header = new StreamWriter(files.Create(paths[2]));
        header.NewLine = "\n";
        header.WriteLine(Invariant(
            $"{name} {leads.Count} {timeline.FrameRateHz} {timeline.Frames}")
            + Invariant($"{recording.StartedAt: HH:mm:ss.fff dd/MM/yyyy}"));
        foreach (var (lead, sum) in leads.Zip(samples.Sums))
        {
            header.WriteLine($"{name}.dat {Describe(lead.Track, lead.Quantizer, bits, (short)sum)}");
        }

        foreach (string comment in MetadataComments.Describe(recording))
        {
            header.WriteLine($"# {comment}");
        }
    }

    private static string Describe(Track track, Quantizer quantizer, int bits, short checksum)
    {
        Span<double> first = [0];
        track.Read(0, first);
        long firstCount = double.IsNaN(first[0]) ? -(1L << bits - 1) : quantizer.ToCount(first[0]);
        string format = track.SamplesPerFrame > 1 ? Invariant($"{bits}x{track.SamplesPerFrame}") : Invariant($"{bits}");
        string unit = Blanks().Replace(track.First.Calibration.Unit ?? "NU", "_");
        string gain = Invariant($"{1 / quantizer.Step:G15}({Math.Round(quantizer.Zero) + 0:F0})/{unit}");
        string label = Blanks().Replace(track.First.Label, " ");
        return Invariant($"{format} {gain} {bits} 0 {firstCount} {checksum} 0 {label}");
    }

    private static void WriteAnnotations(
        Recording recording, Timeline timeline, string path, OutputFiles files, ICollection<string> warnings)
    {
        if (recording.Annotations.Count == 0)
        {
            if (File.Exists(path))
            {
                warnings.Add($"{Path.GetFileName(path)} belonged to the record that was replaced, and was removed.");
            }

            files.Remove(path);
            return;
        }

        if (recording.Annotations.Any(annotation => annotation.DurationS > 0))
        {
            warnings.Add("WFDB annotations have no duration, so only their starts were written.");
        }

        var leads = timeline.Tracks.Select(track => track.First.Lead).ToList();
        WfdbAnnotations.Write(files.Create(path), recording.Annotations, timeline.Tracks.Max(timeline.RateOf), leads);
    }

    [GeneratedRegex(@"^[A-Za-z0-9_-]+\z")]
    private static partial Regex RecordName();

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Blanks();
}
