namespace Leadweave.Core.Weaving;

/// <summary>
/// Brings the T waves of leads that were taken at different heart rates to the mean rate. QT follows a lasting change
/// of rate but hardly follows breathing, so how far it followed is fitted to each study.
/// </summary>
internal static class RateCorrection
{
    private static readonly AlignmentScale Scale = new([1], SmoothingS: 0.014, WindowS: 0.06, PriorWeight: 0.1);

    /// <summary>
    /// The largest power of RR that is tried. Bazett's square root is about 0.7 for the part after QRS.
    /// </summary>
    private const double LargestExponent = 1, ExponentStep = 0.05;

    /// <summary>Where QT has not followed the rate, chance lowers the cost by a tenth of this.</summary>
    private const double LeastGain = 0.3;

    /// <summary>
    /// At 60 bpm, the steep parts of T lie this long after its stretching starts, and its end this long.
    /// </summary>
    private const double TWaveAfterS = 0.23, TEndAfterS = 0.4;

    /// <summary>Even a wide QRS has ended by then. It does not follow the rate and must not be looked at.</summary>
    private const double AfterQrsS = 0.15;

    /// <summary>For each group, how much longer its repolarisation lasts than at the mean rate.</summary>
    /// <param name="leads">Aligned on QRS.</param>
    /// <param name="rrS">For each group, where known.</param>
    public static double[] Stretches(
        IReadOnlyList<GroupedLead> leads, IReadOnlyList<double?> rrS, double meanRrS, BeatGrid grid, LeadPrior prior)
    {
        double root = Math.Sqrt(meanRrS), lever = TWaveAfterS * root * grid.RateHz;
        var cost = new AlignmentCost(
            leads, grid, prior, Scale, (AfterQrsS, BeatStack.RepolarisationFromS + TEndAfterS * root));
        double[] At(int step) => [.. rrS.Select(own => Math.Pow(own / meanRrS ?? 1, step * ExponentStep))];

        // Over the T wave, a stretch is nearly a shift.
        return At(Enumerable.Range(0, (int)Math.Round(LargestExponent / ExponentStep) + 1).MinBy(step =>
            cost.Evaluate(Array.ConvertAll(At(step), stretch => (stretch - 1) * lever)) + (step > 0 ? LeastGain : 0)));
    }
}
