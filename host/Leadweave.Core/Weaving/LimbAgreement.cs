using Leadweave.Core.Vectors;

namespace Leadweave.Core.Weaving;

/// <summary>Holds woven limb leads to the laws of Einthoven and Goldberger.</summary>
internal static class LimbAgreement
{
    /// <summary>
    /// Breathing and noise leave a misfit of about a tenth of the leads' RMS; a fault leaves far more.
    /// </summary>
    private const double LargestMisfitShare = 0.25;

    /// <summary>With fewer, those left after one is taken out cannot confirm each other.</summary>
    private const int LeastToOutvote = 5;

    /// <summary>Whether the limb leads obey the laws within <paramref name="range"/>. Two always do.</summary>
    public static bool Holds(IReadOnlyDictionary<string, double[]> leads, SampleRange range) =>
        MisfitShare(leads, range) <= LargestMisfitShare;

    /// <summary>The one limb lead without which the others agree, or null.</summary>
    public static string? Outlier(IReadOnlyDictionary<string, double[]> leads, SampleRange range)
    {
        string[] limb = [.. LimbLeads.Names.Where(leads.ContainsKey)];
        if (limb.Length < LeastToOutvote || Holds(leads, range))
        {
            return null;
        }

        double Without(string lead) => MisfitShare(leads.Where(other => other.Key != lead).ToDictionary(), range);
        string worst = limb.MinBy(Without)!;
        return Without(worst) < MisfitShare(leads, range) / 2 ? worst : null;
    }

    private static double MisfitShare(IReadOnlyDictionary<string, double[]> leads, SampleRange range)
    {
        if (LimbLeads.Fit(leads) is not { } pair)
        {
            return 0;
        }

        string[] limb = [.. LimbLeads.Names.Where(leads.ContainsKey)];
        double misfit = limb.Sum(lead => Series.Misfit(range.Of(leads[lead]), range.Of(LimbLeads.Derive(lead, pair))));
        return Math.Sqrt(misfit / limb.Sum(lead => Series.MeanSquare(Series.Centred(range.Of(leads[lead])))));
    }
}
