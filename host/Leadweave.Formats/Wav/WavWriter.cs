using Leadweave.Core.Recordings;
using Leadweave.Core.Sound;
using Leadweave.Formats.Channels;
using Leadweave.Formats.Text;

namespace Leadweave.Formats.Wav;

/// <summary>Writes PCM audio with a channel per lead, unmodulated and at the recording's own rate.</summary>
internal static class WavWriter
{
    public static void Write(Recording recording, Stream stream, ICollection<string> warnings)
    {
        var timeline = new Timeline(AtOneRate(recording, warnings), warnings);
        int bytes = timeline.Tracks.All(track => Quantizer.FitsSixteenBits(track, sparesLowest: false)) ? 2 : 3;
        var quantizers = timeline.Tracks.Select(track => Quantizer.For(track, 8 * bytes, sparesLowest: false)).ToList();
        int rateHz = (int)Math.Max(1, Math.Round(timeline.FrameRateHz));
        Quantizer.Report(timeline.Tracks.Zip(quantizers), warnings);
        Warn(recording, timeline, rateHz, warnings);

        string text =
            string.Join('\n', MetadataComments.Describe(recording).Concat(WavLegend.Describe(timeline, quantizers)));
        var header = new WavHeader(rateHz, quantizers.Count, bytes, timeline.Frames) { Comment = text };
        using var writer = new BinaryWriter(stream);
        header.Write(writer, "Write a .hea, .edf or .lws file.");
        new Interleaver([.. timeline.Tracks.Zip(quantizers, (track, quantizer) => (track, quantizer, 1))], bytes, 0)
            .Write(stream, 0, timeline.Frames);
        writer.Write(new byte[header.DataBytes % 2]);
    }

    /// <summary>Writes sound that is meant to be played, in 16 bits.</summary>
    public static void Write(Playable sound, Stream stream, CancellationToken cancellation)
    {
        using var writer = new BinaryWriter(stream);
        new WavHeader(sound.RateHz, 1, sizeof(short), sound.Length).Write(writer, "Make it shorter.");
        for (long i = 0; i < sound.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            writer.Write((short)Math.Round(short.MaxValue * sound.At(i)));
        }
    }

    private static List<Segment> AtOneRate(Recording recording, ICollection<string> warnings)
    {
        double rateHz = (recording.EcgSegments.FirstOrDefault() ?? recording.Segments[0]).RateHz;
        var leads = recording.Segments.GroupBy(segment => segment.Lead)
            .ToLookup(lead => Math.Abs(lead.First().RateHz / rateHz - 1) < 1e-4);
        if (leads[false].Any())
        {
            string names = string.Join(", ", leads[false].Select(lead => lead.Key));
            warnings.Add($"WAV has one sampling rate, so these signals at another were left out: {names}.");
        }

        return [.. leads[true].SelectMany(lead => lead)];
    }

    private static void Warn(Recording recording, Timeline timeline, int rateHz, ICollection<string> warnings)
    {
        string gaps = timeline.HasHoles ? " Where a lead has no signal, its channel is silent." : "";
        string rate = rateHz != timeline.FrameRateHz ? Invariant($" Other programs see a rate of {rateHz} Hz.") : "";
        string annotations = recording.Annotations.Count > 0 ? " The annotations were left out." : "";
        warnings.Add($"WAV holds bare samples; lead names and scale stand in its comment.{gaps}{rate}{annotations}");
    }
}
