namespace Leadweave.Core.Weaving;

/// <summary>
/// Brings the T waves of leads that were taken at different heart rates to the mean rate. QT follows a lasting change
/// of rate but hardly follows breathing, so how far it followed is fitted to each study.
/// </summary>
internal static class RateCorrection
{
    private static readonly AlignmentScale Scale = new([1], SmoothingS: 0.014, WindowS: 0.06, PriorWeight: 0.1);

    /// <summary>Bazett's square root for QT is about this power for the part of QT that follows QRS.</summary>
    private const double LargestExponent = 0.7;

    private const double ExponentStep = 0.05;

    /// <summary>The steep parts of T lie about this long after <see cref="BeatStack.RepolarisationFromS"/> at 60 bpm.</summary>
    private const double TWaveAfterS = 0.24;

    /// <summary>For each group, how much longer its repolarisation lasts than at the mean rate.</summary>
    /// <param name="leads">Aligned on QRS.</param>
    /// <param name="rrS">For each group, where known.</param>
    public static double[] Stretches(
        IReadOnlyList<GroupedLead> leads, IReadOnlyList<double?> rrS, double meanRrS, BeatGrid grid, LeadPrior prior)
    {
        double[] ratios = [.. rrS.Select(own => own / meanRrS ?? 1)];
        double leverS = TWaveAfterS * Math.Sqrt(meanRrS), middleS = BeatStack.RepolarisationFromS + leverS;
        var cost = new AlignmentCost(leads, grid, prior, Scale, (middleS - leverS / 2, middleS + leverS / 4));
        return Enumerable.Range(0, (int)Math.Round(LargestExponent / ExponentStep) + 1)
            .Select(step => Array.ConvertAll(ratios, ratio => Math.Pow(ratio, step * ExponentStep)))
            .MinBy(stretches => cost.Evaluate(Array.ConvertAll(stretches, s => (s - 1) * leverS * grid.RateHz)))!;
    }
}
