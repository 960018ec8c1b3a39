using Leadweave.Core.Beats;

namespace Leadweave.Core.Variability;

internal static class VariabilityAnalyzer
{
    /// <summary>From the beats of an ECG or a pulse wave, those of all strips joined in order of time.</summary>
    public static HeartRateVariability Analyze(IReadOnlyList<Beat> beats) =>
        Analyze(IntervalSeries.Of(beats), beat => !beats[beat].IsTypical);

    public static HeartRateVariability Analyze(IReadOnlyList<double> rrIntervalsMs)
    {
        if (rrIntervalsMs.Any(intervalMs => !double.IsFinite(intervalMs) || intervalMs <= 0))
        {
            throw new LeadweaveException(
                "An RR interval is not a positive number.", "Give the time from each beat to the next, in ms.");
        }

        return Analyze(IntervalSeries.Of(rrIntervalsMs), _ => false);
    }

    private static HeartRateVariability Analyze(IntervalSeries all, Func<int, bool> isAbnormalBeat)
    {
        (bool[] isNormal, int correctedBeats) = IntervalCorrection.Judge(all, isAbnormalBeat);
        var normal = all.Where(i => isNormal[i]);
        var runs = EvenRun.Of(normal);
        var (welch, autoregressive) = (IntervalSpectrum.Welch(runs), IntervalSpectrum.Autoregressive(runs));
        var fluctuation = DetrendedFluctuation.Of(runs);
        var (sd1Ms, sd2Ms) = TimeDomain.Poincare(normal);
        return new()
        {
            IntervalCount = all.Count,
            NormalIntervalCount = normal.Count,
            CorrectedBeats = correctedBeats,
            Statistics = TimeDomain.Statistics(normal),
            Uncorrected = TimeDomain.Statistics(all),
            Sd1Ms = sd1Ms,
            Sd2Ms = sd2Ms,
            Welch = welch.Powers,
            Autoregressive = autoregressive.Powers,
            DfaAlpha1 = fluctuation.Alpha1,
            DfaAlpha2 = fluctuation.Alpha2,
            Plots = new(normal, all.Where(i => !isNormal[i]), runs)
            {
                WelchSpectrum = welch.Density,
                AutoregressiveSpectrum = autoregressive.Density,
                Fluctuation = fluctuation.Curve,
            },
        };
    }
}
