using System.Numerics;
using System.Runtime.CompilerServices;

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
        using var copy = new Scratch<T>(values.Length);
        values.CopyTo(copy.Span);
        return QuantileInPlace(copy.Span, share);
    }

    /// <summary>As <see cref="Quantile"/>, but reorders the values in place of copying them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
            above = T.MinNative(value, above);
        }

        return values[rank] + T.CreateTruncating(position - rank) * (above - values[rank]);
    }

    /// <summary>
    /// Turns misfits, which fill whole vectors, into Cauchy's weights: nearly equal up to the scale, and falling with
    /// the square beyond.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Weigh(Span<double> misfits, double scale)
    {
        for (int i = 0; i < misfits.Length; i += Simd.Doubles)
        {
            var ratio = misfits.Load(i) / scale;
            misfits.Store(i, Vector<double>.One / (Vector<double>.One + ratio * ratio));
        }
    }

    /// <summary>
    /// Replaces each value by a quantile of those within <paramref name="reach"/> places. At the ends the window
    /// keeps its size and stops moving.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SlidingQuantile(Span<float> values, int reach, double share)
    {
        // The window is kept in order, with one spare place. It starts full of infinities, which the values push out.
        int size = Math.Min(2 * reach + 1, values.Length);
        using var room = new Scratch<float>(values.Length + size + 1);
        Span<float> input = room.Span[..values.Length], window = room.Span[values.Length..];
        values.CopyTo(input);
        window.Fill(float.PositiveInfinity);
        foreach (float value in input[..size])
        {
            Replace(window, float.PositiveInfinity, value);
        }

        double position = share * (size - 1);
        (int below, int above) = ((int)position, (int)Math.Ceiling(position));
        for (int i = 0; i < input.Length; i++)
        {
            if (i > reach && i + reach < input.Length)
            {
                Replace(window, input[i - reach - 1], input[i + reach]);
            }

            values[i] = float.Lerp(window[below], window[above], (float)(position - below));
        }
    }

    /// <summary>Rewrites every place, because where the two values belong cannot be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Replace(Span<float> sorted, float leaving, float entering)
    {
        float before = float.NegativeInfinity;
        for (int i = 0; i < sorted.Length - 1; i++)
        {
            float staying = sorted[i + (sorted[i] < leaving ? 0 : 1)];
            sorted[i] = float.MinNative(float.MaxNative(before, entering), staying);
            before = staying;
        }
    }

    /// <summary>Quickselect: afterwards nothing before the rank is larger, and nothing after it smaller.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Select<T>(Span<T> values, int rank)
        where T : struct, IFloatingPoint<T>
    {
        while (values.Length > 1)
        {
            (T a, T b, T c) = (values[values.Length / 4], values[values.Length / 2], values[3 * values.Length / 4]);
            var pivot = T.MaxNative(T.MinNative(a, b), T.MinNative(T.MaxNative(a, b), c));
            int front = MoveToFront(values, pivot, alsoEqual: false);
            if (front == 0)
            {
                // The pivot is the least value, and may be there many times. NaN equals nothing and has no rank.
                front = MoveToFront(values, pivot, alsoEqual: true);
                if (rank < front || front == 0)
                {
                    return;
                }
            }

            values = rank < front ? values[..front] : values[front..];
            rank -= rank < front ? 0 : front;
        }
    }

    /// <summary>Swaps every value and only counts by the comparison, as no branch on it can be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MoveToFront<T>(Span<T> values, T pivot, bool alsoEqual)
        where T : struct, IFloatingPoint<T>
    {
        int front = 0;
        for (int i = 0; i < values.Length; i++)
        {
            var value = values[i];
            values[i] = values[front];
            values[front] = value;
            front += alsoEqual ? value <= pivot ? 1 : 0 : value < pivot ? 1 : 0;
        }

        return front;
    }
}
