using System.Buffers;
using System.Numerics;

namespace Leadweave.Core.Signal;

/// <summary>Order statistics, which a few wild values do not move.</summary>
internal static class Robust
{
    public static double Median(ReadOnlySpan<double> values) => Quantile(values, 0.5);

    /// <summary>The median of the values within <paramref name="reach"/> places of one.</summary>
    public static double MedianAround(ReadOnlySpan<double> values, int index, int reach) =>
        Median(values[Math.Max(0, index - reach)..Math.Min(values.Length, index + reach + 1)]);

    /// <summary>Interpolates between the two nearest ranks. The values must not be empty.</summary>
    public static T Quantile<T>(ReadOnlySpan<T> values, double share)
        where T : struct, IFloatingPoint<T>
    {
        var copy = ArrayPool<T>.Shared.Rent(values.Length);
        values.CopyTo(copy);
        var result = QuantileInPlace(copy.AsSpan(0, values.Length), share);
        ArrayPool<T>.Shared.Return(copy);
        return result;
    }

    /// <summary>As <see cref="Quantile"/>, but reorders the values in place of copying them.</summary>
    public static T QuantileInPlace<T>(Span<T> values, double share)
        where T : struct, IFloatingPoint<T>
    {
        double position = share * (values.Length - 1);
        int rank = (int)position;
        Select(values, rank);
        if (position == rank)
        {
            return values[rank];
        }

        var above = values[rank + 1];
        foreach (var value in values[(rank + 1)..])
        {
            above = value < above ? value : above;
        }

        return values[rank] + T.CreateTruncating(position - rank) * (above - values[rank]);
    }

    /// <summary>
    /// Replaces each value by a quantile of those within <paramref name="reach"/> places. At the ends the window
    /// keeps its size and stops moving.
    /// </summary>
    public static void SlidingQuantile(Span<float> values, int reach, double share)
    {
        float[] input = [.. values], window = input[..Math.Min(2 * reach + 1, input.Length)];
        Array.Sort(window);
        double position = share * (window.Length - 1);
        for (int i = 0; i < input.Length; i++)
        {
            if (i > reach && i + reach < input.Length)
            {
                Replace(window, input[i - reach - 1], input[i + reach]);
            }

            values[i] = float.Lerp(
                window[(int)position], window[(int)Math.Ceiling(position)], (float)(position - (int)position));
        }
    }

    private static void Replace(Span<float> sorted, float leaving, float entering)
    {
        int place = sorted.IndexOf(leaving);
        for (; place > 0 && sorted[place - 1] > entering; place--)
        {
            sorted[place] = sorted[place - 1];
        }

        for (; place < sorted.Length - 1 && sorted[place + 1] < entering; place++)
        {
            sorted[place] = sorted[place + 1];
        }

        sorted[place] = entering;
    }

    /// <summary>
    /// Hoare's selection: afterwards nothing before the rank is larger, and nothing after it smaller.
    /// </summary>
    private static void Select<T>(Span<T> values, int rank)
        where T : struct, IFloatingPoint<T>
    {
        for (int low = 0, high = values.Length - 1; low < high;)
        {
            var pivot = values[rank];
            int i = low, j = high;
            while (i <= j)
            {
                while (values[i] < pivot)
                {
                    i++;
                }

                while (values[j] > pivot)
                {
                    j--;
                }

                if (i <= j)
                {
                    (values[i], values[j]) = (values[j], values[i]);
                    (i, j) = (i + 1, j - 1);
                }
            }

            (low, high) = (j < rank ? i : low, rank < i ? j : high);
        }
    }
}
