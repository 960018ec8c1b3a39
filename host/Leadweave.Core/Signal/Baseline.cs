namespace Leadweave.Core.Signal;

/// <summary>
/// Removes offset and wander with zero phase. A high-pass filter subtracts the mean of the beat, and so bends ST; this
/// fits a stiff curve to the flat stretches between the waves, and the waves themselves have almost no pull on it.
/// </summary>
internal static class Baseline
{
    /// <summary>A block of a longer signal wants this much margin at each end.</summary>
    public const double MarginS = 3;

    private const double CellS = 0.04;

    /// <summary>The curve follows breathing, and stays below the 0.67 Hz of a heart at 40 bpm.</summary>
    private const double CornerHz = 0.45;

    private const int Refits = 5;

    public static void Remove(Span<double> samples, double rateHz)
    {
        if (samples.IsEmpty)
        {
            return;
        }

        int cellLength = Math.Clamp((int)Math.Round(CellS * rateHz), 1, samples.Length);
        double[] levels = new double[samples.Length / cellLength];
        for (int cell = 0; cell < levels.Length; cell++)
        {
            foreach (double sample in samples.Slice(cell * cellLength, cellLength))
            {
                levels[cell] += sample;
            }

            levels[cell] /= cellLength;
        }

        double[] curve = Fit(levels, Math.Pow(rateHz / cellLength / (Math.Tau * CornerHz), 4));
        for (int n = 0; n < samples.Length; n++)
        {
            double position = (n + 0.5) / cellLength - 0.5;
            int cell = Math.Max(0, Math.Min((int)position, curve.Length - 2));
            samples[n] -= curve[cell] + (position - cell) * (curve[Math.Min(cell + 1, curve.Length - 1)] - curve[cell]);
        }
    }

    /// <summary>Iteratively reweighted smoothing: cells far from the curve lose their weight.</summary>
    private static double[] Fit(double[] levels, double stiffness)
    {
        double[] weights = [.. levels.Select(_ => 1.0)];
        double[] curve = WhittakerSmoother.Smooth(levels, weights, stiffness);
        double[] misfits = new double[levels.Length];
        for (int refit = 0; refit < Refits; refit++)
        {
            for (int i = 0; i < levels.Length; i++)
            {
                misfits[i] = Math.Abs(levels[i] - curve[i]);
            }

            double scale = Robust.Median(misfits) + 1e-3 * misfits.Average() + double.Epsilon;
            for (int i = 0; i < levels.Length; i++)
            {
                weights[i] = 1 / (1 + misfits[i] / scale * (misfits[i] / scale));
            }

            curve = WhittakerSmoother.Smooth(levels, weights, stiffness * weights.Average());
        }

        return curve;
    }
}
