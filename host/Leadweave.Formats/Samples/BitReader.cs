namespace Leadweave.Formats.Samples;

/// <summary>Reads bits, the highest of each byte first. Past the end it reads ones and says so afterwards.</summary>
internal ref struct BitReader(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> bytes = bytes;
    private long position;

    public readonly bool IsPastEnd => position > 8L * bytes.Length;

    /// <summary>The bytes that have been read from, in whole or in part.</summary>
    public readonly int BytesUsed => (int)((position + 7) / 8);

    /// <param name="count">From 0 to 56.</param>
    public long Unsigned(int count)
    {
        long value = count == 0 ? 0 : (long)(Peek() >> 64 - count);
        position += count;
        return value;
    }

    /// <inheritdoc cref="Unsigned"/>
    public long Signed(int count) => count == 0 ? 0 : Unsigned(count) << 64 - count >> 64 - count;

    /// <summary>Counts the zeros before the next one, and moves past that.</summary>
    public long Unary()
    {
        const int Sure = 56;
        long start = position;
        int zeros;
        while ((zeros = (int)ulong.LeadingZeroCount(Peek())) >= Sure)
        {
            position += Sure;
        }

        position += zeros + 1;
        return position - start - 1;
    }

    /// <summary>At least the next 57 bits, at the top.</summary>
    private readonly ulong Peek()
    {
        long at = position >> 3;
        ulong word = 0;
        if (at + 8 <= bytes.Length)
        {
            word = System.Buffers.Binary.BinaryPrimitives.ReadUInt64BigEndian(bytes[(int)at..]);
        }
        else
        {
            for (long i = at; i < at + 8; i++)
            {
                word = word << 8 | (i < bytes.Length ? bytes[(int)i] : byte.MaxValue);
            }
        }

        return word << (int)(position & 7);
    }
}
