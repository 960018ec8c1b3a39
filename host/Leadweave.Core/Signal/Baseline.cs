using System.Numerics.Tensors;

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
            levels[cell] = TensorPrimitives.Sum<double>(samples.Slice(cell * cellLength, cellLength)) / cellLength;
        }

        double[] curve = Fit(levels, Math.Pow(rateHz / cellLength / (Math.Tau * CornerHz), 4));

        // Straight lines join the centres of the cells, and the outer two run on to the ends.
        for (int cell = 0, n = 0; n < samples.Length; cell++)
        {
            double slope = (curve[Math.Min(cell + 1, curve.Length - 1)] - curve[cell]) / cellLength;
            double centre = (cell + 0.5) * cellLength - 0.5, level = curve[cell];
            for (int end = cell >= curve.Length - 2 ? samples.Length : (int)centre + cellLength + 1; n < end; n++)
            {
                samples[n] -= level + (n - centre) * slope;
            }
        }
    }

    /// <summary>Iteratively reweighted smoothing: cells far from the curve lose their weight.</summary>
    private static double[] Fit(double[] levels, double stiffness)
    {
        double[] weights = new double[levels.Length], misfits = new double[levels.Length];
        Array.Fill(weights, 1);
        var smoother = new WhittakerSmoother(levels.Length);
        double[] curve = new double[levels.Length];
        smoother.Smooth(levels, weights, stiffness, curve);
        for (int refit = 0; refit < Refits; refit++)
        {
            TensorPrimitives.Subtract<double>(levels, curve, misfits);
            TensorPrimitives.Abs<double>(misfits, misfits);
            double scale = Robust.Median(misfits) + 1e-3 * TensorPrimitives.Average<double>(misfits) + 1e-300;
            for (int i = 0; i < levels.Length; i++)
            {
                double ratio = misfits[i] / scale;
                weights[i] = 1 / (1 + ratio * ratio);
            }

            smoother.Smooth(levels, weights, stiffness * TensorPrimitives.Average<double>(weights), curve);
        }

        return curve;
    }
}
