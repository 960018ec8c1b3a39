using System.Numerics.Tensors;

namespace Leadweave.Core.Waves;

/// <summary>Finds a template's P or T wave in single beats, by least squares that ignore level and slope.</summary>
internal sealed class WaveMatcher
{
    // A wave is taken with this many samples of its surroundings on each side.
    private const int Surround = 4;

    // The misfit of a wave is mostly slow noise, so it is worth only a few independent samples.
    private const double IndependentSamples = 4;

    private readonly int start, reach;
    private readonly double usualShiftS;
    private readonly float energy;
    private readonly float[] level, slope;
    private readonly float[][] waves;

    private WaveMatcher(float[][] templates, int start, int length, int reach, double usualShiftS)
    {
        (this.start, this.reach, this.usualShiftS) = (start, reach, usualShiftS);
        level = Unit([.. Enumerable.Repeat(1f, length)]);
        slope = Unit([.. Enumerable.Range(0, length).Select(i => i - (length - 1) / 2f)]);
        waves = [.. templates.Select(template => template[start..(start + length)])];
        foreach (float[] wave in waves)
        {
            TensorPrimitives.MultiplyAdd(level, -TensorPrimitives.Dot(wave, level), wave, wave);
            TensorPrimitives.MultiplyAdd(slope, -TensorPrimitives.Dot(wave, slope), wave, wave);
            energy += TensorPrimitives.SumOfSquares(wave);
        }
    }

    /// <summary>Null where the wave is absent, or leaves no room to search.</summary>
    public static WaveMatcher? For(float[][] templates, Measurement onS, Measurement offS, Search search)
    {
        if (onS.Value is not { } on || offS.Value is not { } off)
        {
            return null;
        }

        int reach = (int)(search.ReachS * BeatWindow.RateHz);
        int start = Math.Max(reach, (int)BeatWindow.IndexOf(on) - Surround);
        int end = Math.Min(BeatWindow.Length - reach, (int)BeatWindow.IndexOf(off) + Surround);
        return end - start > 2 * Surround ? new(templates, start, end - start, reach, search.UsualShiftS) : null;
    }

    /// <summary>
    /// How much later the wave is in this beat, and how large it is there as a share of the template's.
    /// </summary>
    public (double ShiftS, double Gain) Match(float[][] leads)
    {
        Span<float> misfits = stackalloc float[2 * reach + 1], overlaps = stackalloc float[2 * reach + 1];
        misfits.Fill(energy);
        for (int lead = 0; lead < leads.Length; lead++)
        {
            for (int lag = 0; lag < misfits.Length; lag++)
            {
                var piece = leads[lead].AsSpan(start - reach + lag, level.Length);
                (float mean, float tilt) = (TensorPrimitives.Dot(piece, level), TensorPrimitives.Dot(piece, slope));
                float overlap = TensorPrimitives.Dot(piece, waves[lead]);
                misfits[lag] += TensorPrimitives.SumOfSquares(piece) - mean * mean - tilt * tilt - 2 * overlap;
                overlaps[lag] += overlap;
            }
        }

        // The posterior mean: a clear wave goes where it fits best, and one lost in noise stays where it usually is.
        double least = TensorPrimitives.Min(misfits);
        double noise = Math.Max(least, 1e-3 * energy) / IndependentSamples + double.Epsilon;
        double total = 0, shiftS = 0, gain = 0;
        for (int lag = 0; lag < misfits.Length; lag++)
        {
            double lagS = (lag - reach) / BeatWindow.RateHz;
            double weight = Math.Exp((least - misfits[lag]) / (2 * noise) - Math.Abs(lagS) / usualShiftS);
            (total, shiftS, gain) = (total + weight, shiftS + weight * lagS, gain + weight * overlaps[lag]);
        }

        return (shiftS / total, gain / total / energy);
    }

    /// <summary>
    /// How large the wave is in this beat exactly where the template has it, as a share of the template's.
    /// </summary>
    public double GainInPlace(float[][] leads) =>
        leads.Zip(waves, (lead, wave) => TensorPrimitives.Dot(lead.AsSpan(start, wave.Length), wave)).Sum() / energy;

    private static float[] Unit(float[] vector)
    {
        TensorPrimitives.Divide(vector, TensorPrimitives.Norm(vector), vector);
        return vector;
    }

    public sealed record Search(double ReachS, double UsualShiftS);
}
