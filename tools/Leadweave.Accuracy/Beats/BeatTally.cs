using Leadweave.Core.Beats;
using Leadweave.Core.Recordings;

namespace Leadweave.Accuracy.Beats;

/// <summary>
/// Found beats against labelled ones, matched one to one within 150 ms. Ventricular flutter is left out.
/// </summary>
internal readonly record struct BeatTally(int Matched, int Labelled, int Found)
{
    private const double MatchS = 0.150;

    /// <summary>The WFDB mnemonics that mark a beat.</summary>
    private const string BeatLabels = "NLRBAaJSVrFejnE/fQ?";

    public int Missed => Labelled - Matched;

    public int Extra => Found - Matched;

    public double SensitivityPercent => 100.0 * Matched / Labelled;

    public double PredictivityPercent => 100.0 * Matched / Math.Max(1, Found);

    public static BeatTally Sum(IEnumerable<BeatTally> tallies) => tallies.Aggregate((a, b) =>
        new(a.Matched + b.Matched, a.Labelled + b.Labelled, a.Found + b.Found));

    public static IEnumerable<Annotation> BeatsOf(Recording record) =>
        record.Annotations.Where(mark => mark.Label is [var letter] && BeatLabels.Contains(letter));

    /// <summary>Counts up to <paramref name="endS"/>.</summary>
    public static BeatTally Of(Recording record, IEnumerable<Beat> beats, double endS = double.MaxValue)
    {
        IEnumerable<double> TimesOf(string label) =>
            record.Annotations.Where(a => a.Label == label).Select(a => a.TimeS);
        (double OnS, double OffS)[] flutter = [.. TimesOf("[").Zip(TimesOf("]"))];
        bool Counts(double timeS) => timeS < endS && !flutter.Any(span => timeS >= span.OnS && timeS <= span.OffS);
        double[] labelled = [.. BeatsOf(record).Select(mark => mark.TimeS).Where(Counts)];
        double[] found = [.. beats.Select(beat => beat.TimeS).Where(Counts)];
        int matched = 0;
        for (int i = 0, j = 0; i < labelled.Length && j < found.Length;)
        {
            double lagS = found[j] - labelled[i];
            matched += Math.Abs(lagS) <= MatchS ? 1 : 0;
            (i, j) = (lagS >= -MatchS ? i + 1 : i, lagS <= MatchS ? j + 1 : j);
        }

        return new(matched, labelled.Length, found.Length);
    }
}
