using System.Runtime.CompilerServices;
using Leadweave.Core.Signal;

namespace Leadweave.Core.Weaving;

/// <summary>
/// Catmull-Rom interpolation. An ECG at 500 S/s is oversampled enough for four taps, and the weave asks for millions
/// of values, and for slopes.
/// </summary>
internal static class CubicSpline
{
    /// <summary>NaN outside the samples.</summary>
    public static double At(double[] samples, double position) =>
        position < 0 || position > samples.Length - 1 ? double.NaN : WithSlope(samples, position).Value;

    /// <summary>As <see cref="Fill"/>, but NaN outside the samples.</summary>
    public static void FillKnown(double[] samples, double first, Span<double> values)
    {
        Fill(samples, first, values);
        values[..(int)Math.Clamp(Math.Ceiling(-first), 0, values.Length)].Fill(double.NaN);
        values[(int)Math.Clamp(Math.Floor(samples.Length - first), 0, values.Length)..].Fill(double.NaN);
    }

    /// <summary>The values at first, first + 1, and so on, which all have the same four weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(double[] samples, double first, Span<double> values)
    {
        int whole = (int)Math.Floor(first);
        double x = first - whole;
        (double w0, double w1) = (((2 - x) * x - 1) * x / 2, (1.5 * x - 2.5) * x * x + 1);
        (double w2, double w3) = (((2 - 1.5 * x) * x + 0.5) * x, (x - 1) * x * x / 2);
        for (int i = 0; i < values.Length;)
        {
            int at = whole + i;
            if (at >= 1 && at + Simd.Doubles + 2 <= samples.Length && i + Simd.Doubles <= values.Length)
            {
                values.Store(i, w0 * samples.Load(at - 1) + w1 * samples.Load(at)
                    + w2 * samples.Load(at + 1) + w3 * samples.Load(at + 2));
                i += Simd.Doubles;
            }
            else
            {
                values[i++] = WithSlope(samples, at + x).Value;
            }
        }
    }

    /// <summary>The slope is per sample. Outside the samples the nearest one holds.</summary>
    public static (double Value, double Slope) WithSlope(double[] samples, double position)
    {
        int last = samples.Length - 1, i = (int)Math.Floor(position);
        double x = position - i;
        double p0 = samples[Math.Clamp(i - 1, 0, last)], p1 = samples[Math.Clamp(i, 0, last)];
        double p2 = samples[Math.Clamp(i + 1, 0, last)], p3 = samples[Math.Clamp(i + 2, 0, last)];
        double a = (3 * (p1 - p2) + p3 - p0) / 2, b = p0 - 2.5 * p1 + 2 * p2 - p3 / 2, c = (p2 - p0) / 2;
        return (((a * x + b) * x + c) * x + p1, (3 * a * x + 2 * b) * x + c);
    }
}
