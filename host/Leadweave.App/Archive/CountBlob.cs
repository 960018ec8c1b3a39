using System.Buffers.Binary;

namespace Leadweave.App.Archive;

/// <summary>Counts as the archive stores them: 16-bit signed, little-endian on every machine.</summary>
internal static class CountBlob
{
    public static byte[] Encode(ReadOnlySpan<short> counts)
    {
        byte[] blob = new byte[2 * counts.Length];
        for (int i = 0; i < counts.Length; i++)
        {
            BinaryPrimitives.WriteInt16LittleEndian(blob.AsSpan(2 * i), counts[i]);
        }

        return blob;
    }

    public static short[] Decode(ReadOnlySpan<byte> blob)
    {
        short[] counts = new short[blob.Length / 2];
        for (int i = 0; i < counts.Length; i++)
        {
            counts[i] = BinaryPrimitives.ReadInt16LittleEndian(blob[(2 * i)..]);
        }

        return counts;
    }
}
