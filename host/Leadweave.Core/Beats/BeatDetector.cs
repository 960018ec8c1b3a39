using Leadweave.Core.Signal;

namespace Leadweave.Core.Beats;

/// <summary>Finds the QRS complexes of a strip from all of its leads.</summary>
internal static class BeatDetector
{
    /// <summary>The beats in order of time. The strip is raw: hum and wander need not be removed first.</summary>
    public static IReadOnlyList<Beat> Detect(Strip strip)
    {
        double[] energy = new double[strip.Length];
        foreach (var lead in strip.Segments)
        {
            double[] samples = lead.ToArray();
            IirFilter.BandPass(8, 22, strip.RateHz, 4).ApplyZeroPhase(samples);
            for (int i = 0; i < samples.Length; i++)
            {
                energy[i] += samples[i] * samples[i];
            }
        }

        IirFilter.LowPass(5, strip.RateHz).ApplyZeroPhase(energy);
        double threshold = Math.Max(Robust.Quantile<double>(energy, 0.98) / 6, 5 * Robust.Quantile<double>(energy, 0.3));
        int reach = (int)(0.25 * strip.RateHz);
        List<Beat> beats = [];
        for (int i = 0; i < energy.Length; i++)
        {
            if (energy[i] > threshold + 1e-12
                && energy[Math.Max(0, i - reach)..Math.Min(energy.Length, i + reach)].Max() == energy[i])
            {
                beats.Add(new Beat { TimeS = strip.TimeOf(i), FollowsBreak = beats.Count == 0 });
                i += reach;
            }
        }

        return beats;
    }
}
