using Leadweave.Formats.Files;
using Leadweave.Formats.Samples;

namespace Leadweave.Formats.Flac;

/// <summary>Decodes one FLAC frame: per channel a predictor and its Rice-coded errors, under one checksum.</summary>
internal static class FlacFrame
{
    private const int Sync = 0x7FFC, LeftSide = 8, SideRight = 9, MidSide = 10;
    private const int Constant = 0, Verbatim = 1, FirstFixed = 8, FirstLinear = 32;

    private static readonly long[][] FixedPredictors = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];

    /// <summary>The samples by channel and the frame's length in bytes, or null if it is cut off or damaged.</summary>
    public static (int[][] Samples, int Length)? TryDecode(ReadOnlySpan<byte> bytes, int channels, int bits)
    {
        var reader = new BitReader(bytes);
        if (ReadHeader(ref reader) is not var (size, assignment)
            || (assignment < LeftSide ? assignment + 1 : assignment <= MidSide ? 2 : 0) != channels)
        {
            return null;
        }

        long[][] samples = new long[channels][];
        for (int channel = 0; channel < channels; channel++)
        {
            bool isSide = assignment >= LeftSide && channel == (assignment == SideRight ? 0 : 1);
            if (!ReadSubframe(ref reader, isSide ? bits + 1 : bits, samples[channel] = new long[size]))
            {
                return null;
            }
        }

        // A message that ends in its own checksum has the checksum 0.
        int length = reader.BytesUsed + 2;
        if (length > bytes.Length || Crc16.Flac.Of(bytes[..length]) != 0)
        {
            return null;
        }

        for (int i = 0; assignment >= LeftSide && i < size; i++)
        {
            (long first, long second) = (samples[0][i], samples[1][i]);
            long sum = first << 1 | second & 1;
            (samples[0][i], samples[1][i]) = assignment switch
            {
                LeftSide => (first, first - second),
                SideRight => (first + second, second),
                _ => (sum + second >> 1, sum - second >> 1),
            };
        }

        return ([.. samples.Select(channel => Array.ConvertAll(channel, sample => (int)sample))], length);
    }

    private static (int Size, int Assignment)? ReadHeader(ref BitReader reader)
    {
        bool isFrame = reader.Unsigned(16) >> 1 == Sync;
        (int sizeCode, long rateCode) = ((int)reader.Unsigned(4), reader.Unsigned(4));
        int assignment = (int)reader.Unsigned(8) >> 4;

        // The frame's number is coded like a UTF-8 character; its leading ones count its bytes.
        int numberBytes = byte.LeadingZeroCount((byte)~reader.Unsigned(8));
        reader.Unsigned(8 * Math.Clamp(numberBytes - 1, 0, 6));
        int size = sizeCode switch
        {
            0 => 0,
            1 => 192,
            <= 5 => 144 << sizeCode,
            <= 7 => (int)reader.Unsigned(sizeCode == 6 ? 8 : 16) + 1,
            _ => 1 << sizeCode,
        };

        // An uncommon audio rate, and the header's own checksum, which the frame's covers.
        reader.Unsigned((rateCode == 12 ? 8 : rateCode is 13 or 14 ? 16 : 0) + 8);
        return isFrame && size > 0 ? (size, assignment) : null;
    }

    private static bool ReadSubframe(ref BitReader reader, int bits, long[] samples)
    {
        int type = (int)reader.Unsigned(7);
        long wastedBits = reader.Unsigned(1) == 1 ? reader.Unary() + 1 : 0;
        int order = type switch
        {
            Constant => 1,
            Verbatim => samples.Length,
            >= FirstFixed and <= FirstFixed + 4 => type - FirstFixed,
            >= FirstLinear and < 2 * FirstLinear => type - FirstLinear + 1,
            _ => int.MaxValue,
        };
        if (wastedBits >= bits || order > samples.Length)
        {
            return false;
        }

        for (int i = 0; i < order; i++)
        {
            samples[i] = reader.Signed(bits - (int)wastedBits);
        }

        if (type == Constant)
        {
            Array.Fill(samples, samples[0]);
        }
        else if (type != Verbatim && !ReadPredicted(ref reader, order, type >= FirstLinear, samples))
        {
            return false;
        }

        for (int i = 0; wastedBits > 0 && i < samples.Length; i++)
        {
            samples[i] <<= (int)wastedBits;
        }

        return true;
    }

    private static bool ReadPredicted(ref BitReader reader, int order, bool isLinear, long[] samples)
    {
        long[] weights = isLinear ? new long[order] : FixedPredictors[order];
        (int precision, int shift) = isLinear ? ((int)reader.Unsigned(4) + 1, (int)reader.Signed(5)) : (0, 0);
        for (int i = 0; isLinear && i < order; i++)
        {
            weights[i] = reader.Signed(precision);
        }

        if (!ReadErrors(ref reader, order, samples))
        {
            return false;
        }

        for (int i = order; i < samples.Length; i++)
        {
            long prediction = 0;
            for (int back = 0; back < weights.Length; back++)
            {
                prediction += weights[back] * samples[i - 1 - back];
            }

            samples[i] += prediction >> shift;
        }

        return true;
    }

    private static bool ReadErrors(ref BitReader reader, int order, long[] samples)
    {
        int parameterBits = 4 + (int)reader.Unsigned(2), partitionOrder = (int)reader.Unsigned(4);
        int partitionSize = samples.Length >> partitionOrder;
        if (parameterBits > 5 || partitionSize << partitionOrder != samples.Length || partitionSize < order)
        {
            return false;
        }

        for (int i = order, end = partitionSize; end <= samples.Length; end += partitionSize)
        {
            int parameter = (int)reader.Unsigned(parameterBits);
            int plainBits = parameter == (1 << parameterBits) - 1 ? (int)reader.Unsigned(5) : -1;
            for (; i < end && plainBits >= 0; i++)
            {
                samples[i] = reader.Signed(plainBits);
            }

            for (; i < end; i++)
            {
                long folded = reader.Unary() << parameter | reader.Unsigned(parameter);
                samples[i] = folded >> 1 ^ -(folded & 1);
            }
        }

        return true;
    }
}
