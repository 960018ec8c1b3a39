using System.Text;
using Leadweave.Core;

namespace Leadweave.Formats.Wav;

/// <summary>All of a PCM WAV file that precedes its samples.</summary>
internal sealed record WavHeader(int RateHz, int Channels, int SampleBytes, long Frames)
{
    public string? Comment { get; init; }

    public long DataBytes => Frames * Channels * SampleBytes;

    /// <param name="remedy">What to do where the samples are too many for the format.</param>
    public void Write(BinaryWriter writer, string remedy)
    {
        byte[] comment = Comment is null
            ? []
            : Encoding.UTF8.GetBytes(Comment + (Encoding.UTF8.GetByteCount(Comment) % 2 == 0 ? "\0\0" : "\0"));
        long riffBytes = 36 + (Comment is null ? 0 : 20 + comment.Length) + DataBytes + DataBytes % 2;
        if (riffBytes > uint.MaxValue)
        {
            throw new LeadweaveException("A WAV file ends at 4 GB.", remedy);
        }

        void Chunk(ReadOnlySpan<byte> id, long length, ReadOnlySpan<byte> start = default)
        {
            writer.Write(id);
            writer.Write((uint)length);
            writer.Write(start);
        }

        Chunk("RIFF"u8, riffBytes, "WAVE"u8);
        Chunk("fmt "u8, 16, [1, 0]);
        writer.Write((short)Channels);
        writer.Write(RateHz);
        writer.Write(RateHz * Channels * SampleBytes);
        writer.Write((short)(Channels * SampleBytes));
        writer.Write((short)(8 * SampleBytes));
        if (Comment is not null)
        {
            Chunk("LIST"u8, 12 + comment.Length, "INFO"u8);
            Chunk("ICMT"u8, comment.Length, comment);
        }

        Chunk("data"u8, DataBytes);
    }
}
