using System.Text;
using Leadweave.Core;
using Leadweave.Core.Recordings;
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
        int rateHz = (int)Math.Max(1, Math.Round(timeline.FrameRateHz)), frameBytes = bytes * quantizers.Count;
        Quantizer.Report(timeline.Tracks.Zip(quantizers), warnings);
        Warn(recording, timeline, rateHz, warnings);

        string text =
            string.Join('\n', MetadataComments.Describe(recording).Concat(WavLegend.Describe(timeline, quantizers)));
        byte[] comment = Encoding.UTF8.GetBytes(text + (Encoding.UTF8.GetByteCount(text) % 2 == 0 ? "\0\0" : "\0"));
        long dataBytes = timeline.Frames * frameBytes, riffBytes = 56 + comment.Length + dataBytes + dataBytes % 2;
        if (riffBytes > uint.MaxValue)
        {
            throw new LeadweaveException("A WAV file ends at 4 GB.", "Write a .hea, .edf or .lws file.");
        }

        using var writer = new BinaryWriter(stream);
        void Chunk(ReadOnlySpan<byte> id, long length, ReadOnlySpan<byte> start = default)
        {
            writer.Write(id);
            writer.Write((uint)length);
            writer.Write(start);
        }

        Chunk("RIFF"u8, riffBytes, "WAVE"u8);
        Chunk("fmt "u8, 16, [1, 0]);
        writer.Write((short)quantizers.Count);
        writer.Write(rateHz);
        writer.Write(rateHz * frameBytes);
        writer.Write((short)frameBytes);
        writer.Write((short)(8 * bytes));
        Chunk("LIST"u8, 12 + comment.Length, "INFO"u8);
        Chunk("ICMT"u8, comment.Length, comment);
        Chunk("data"u8, dataBytes);
        new Interleaver([.. timeline.Tracks.Zip(quantizers, (track, quantizer) => (track, quantizer, 1))], bytes, 0)
            .Write(stream, 0, timeline.Frames);
        writer.Write(new byte[dataBytes % 2]);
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
