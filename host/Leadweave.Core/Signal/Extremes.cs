using System.Numerics;
using System.Runtime.CompilerServices;

namespace Leadweave.Core.Signal;

/// <summary>
/// Minima and maxima of finite values. The library's are several times slower for their care over NaN.
/// </summary>
internal static class Extremes
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (T Least, T Most) Of<T>(ReadOnlySpan<T> values)
        where T : struct, INumber<T>
    {
        (T least, T most) = (values[0], values[0]);
        int lanes = Vector<T>.Count;
        if (values.Length < lanes)
        {
            foreach (var value in values)
            {
                (least, most) = (T.MinNative(least, value), T.MaxNative(most, value));
            }

            return (least, most);
        }

        Vector<T> lows = new(values[^lanes..]), highs = lows;
        for (int i = 0; i + lanes < values.Length; i += lanes)
        {
            var next = new Vector<T>(values[i..]);
            (lows, highs) = (Vector.MinNative(lows, next), Vector.MaxNative(highs, next));
        }

        for (int lane = 0; lane < lanes; lane++)
        {
            (least, most) = (T.MinNative(least, lows[lane]), T.MaxNative(most, highs[lane]));
        }

        return (least, most);
    }

    public static float Range(ReadOnlySpan<float> values)
    {
        (float least, float most) = Of(values);
        return most - least;
    }

    /// <summary>The least of the values within <paramref name="reach"/> places of each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float[] SlidingLeast(ReadOnlySpan<float> values, int reach)
    {
        int lanes = Vector<float>.Count;
        float[] padded = new float[values.Length + 2 * reach + lanes];
        Array.Fill(padded, float.MaxValue);
        values.CopyTo(padded.AsSpan(reach));
        for (int i = 0; i < values.Length; i += lanes)
        {
            var least = new Vector<float>(padded, i);
            for (int lag = 1; lag <= 2 * reach; lag++)
            {
                least = Vector.MinNative(least, new Vector<float>(padded, i + lag));
            }

            least.CopyTo(padded, i);
        }

        return padded[..values.Length];
    }
}
