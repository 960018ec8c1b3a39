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
