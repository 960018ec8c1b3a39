using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Leadweave.Core.Signal;

/// <summary>Vectorised finite filters in single precision, for the loops that see every sample of a day.</summary>
internal static class Fir
{
    /// <summary>output[i] = Σ taps[k] · input[i + k]. The input must be long enough for the last output.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(ReadOnlySpan<float> input, ReadOnlySpan<float> taps, Span<float> output)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(input.Length, output.Length + taps.Length - 1);
        int lanes = Vector<float>.Count, i = 0;
        ref float source = ref MemoryMarshal.GetReference(input);

        // Four sums at once hide the latency of each multiply-add.
        for (; i + 4 * lanes <= output.Length; i += 4 * lanes)
        {
            Vector<float> a = default, b = default, c = default, d = default;
            for (int k = 0; k < taps.Length; k++)
            {
                var tap = new Vector<float>(taps[k]);
                ref float at = ref Unsafe.Add(ref source, i + k);
                a += tap * Vector.LoadUnsafe(ref at);
                b += tap * Vector.LoadUnsafe(ref at, (nuint)lanes);
                c += tap * Vector.LoadUnsafe(ref at, (nuint)(2 * lanes));
                d += tap * Vector.LoadUnsafe(ref at, (nuint)(3 * lanes));
            }

            a.CopyTo(output[i..]);
            b.CopyTo(output[(i + lanes)..]);
            c.CopyTo(output[(i + 2 * lanes)..]);
            d.CopyTo(output[(i + 3 * lanes)..]);
        }

        for (; i < output.Length; i++)
        {
            float sum = 0;
            for (int k = 0; k < taps.Length; k++)
            {
                sum += taps[k] * input[i + k];
            }

            output[i] = sum;
        }
    }

    /// <summary>Filters with an odd number of taps and no delay. Beyond its ends the input holds its value.</summary>
    public static float[] Centred(ReadOnlySpan<float> input, ReadOnlySpan<float> taps)
    {
        float[] output = GC.AllocateUninitializedArray<float>(input.Length);
        Centred(input, taps, output);
        return output;
    }

    /// <inheritdoc cref="Centred(ReadOnlySpan{float}, ReadOnlySpan{float})"/>
    public static void Centred(ReadOnlySpan<float> input, ReadOnlySpan<float> taps, Span<float> output)
    {
        int reach = taps.Length / 2, inner = input.Length - 2 * reach;
        if (inner > 0)
        {
            Apply(input, taps, output.Slice(reach, inner));
        }

        for (int i = 0; i < input.Length; i += i == reach - 1 && inner > 0 ? inner + 1 : 1)
        {
            output[i] = 0;
            for (int k = 0; k < taps.Length; k++)
            {
                output[i] += taps[k] * input[Math.Clamp(i + k - reach, 0, input.Length - 1)];
            }
        }
    }

    /// <summary>The taps of two filters run one after the other.</summary>
    public static float[] Cascade(float[] first, float[] second)
    {
        float[] taps = new float[first.Length + second.Length - 1];
        for (int i = 0; i < first.Length; i++)
        {
            for (int k = 0; k < second.Length; k++)
            {
                taps[i + k] += first[i] * second[k];
            }
        }

        return taps;
    }

    /// <summary>
    /// To run before keeping one sample in <paramref name="factor"/>. Three running means put a triple null on every
    /// frequency that would fold to zero; a fourth makes the length odd, so that the delay is whole.
    /// </summary>
    public static float[] AntiAlias(int factor) =>
        Cascade(Cascade(Mean(factor), Mean(factor)), Cascade(Mean(factor), Mean(2 - factor % 2)));

    public static float[] Mean(int length) => [.. Enumerable.Repeat(1f / length, length)];
}
