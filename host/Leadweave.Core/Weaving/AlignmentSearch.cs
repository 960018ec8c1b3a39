using Leadweave.Core.Vectors;

namespace Leadweave.Core.Weaving;

/// <summary>Finds the shift of each group of leads that makes them one heartbeat, from coarse to fine.</summary>
internal static class AlignmentSearch
{
    /// <summary>Blurred enough to have a wide valley.</summary>
    private static readonly AlignmentScale Coarse = new([1], SmoothingS: 0.006, WindowS: 0.020, PriorWeight: 0.1);

    /// <summary>Sharp enough to tell a false valley from the true one, and cheap enough to be scanned.</summary>
    private static readonly AlignmentScale Middle = new([1], SmoothingS: 0.003, WindowS: 0.014, PriorWeight: 0.1);

    /// <summary>Sees the corners and notches that all leads share.</summary>
    private static readonly AlignmentScale Fine = new([1, 2], SmoothingS: 0.0025, WindowS: 0.012, PriorWeight: 0.025);

    private static readonly (double FromS, double ToS) QrsSpan = (-0.09, 0.09);

    /// <summary>A weak pull towards a lead's own centre, which holds a lead that says nothing else.</summary>
    private const double CentreSpreadS = 0.06;

    private const double ScanReachS = 0.024, ScanStepS = 0.004;
    private const int MostScans = 3;

    /// <summary>A descent ends when its steps fall below this share of the smoothing.</summary>
    private const double ToleranceShare = 0.02;

    /// <summary>The detector's time for a beat is at most this far from either end of QRS.</summary>
    private const double CentreReachS = 0.13;

    /// <summary>
    /// Slopes below this share of the steepest belong to noise, P or T; those well above it count alike.
    /// </summary>
    private const double SteepShare = 0.2;

    private delegate double Cost(double[] shifts, double[]? gradient);

    /// <summary>
    /// The middle of a group's QRS in samples from the grid's centre: halfway through its steep part.
    /// </summary>
    public static double OwnCentre(IEnumerable<double[]> leads, BeatGrid grid)
    {
        int reach = grid.Samples(CentreReachS);
        double[] activity = new double[2 * reach + 1];
        foreach (double[] lead in leads)
        {
            double[] slope = Series.Derivative(lead, 1, Middle.SmoothingS * grid.RateHz);
            for (int i = 0; i < activity.Length; i++)
            {
                activity[i] += Math.Pow(slope[grid.Before - reach + i], 2);
            }
        }

        double half = SteepShare * SteepShare * activity.Max();
        double[] weights = Array.ConvertAll(activity, power => power * power / (power * power + half * half));
        return half > 0 ? weights.Select((weight, i) => weight * (i - reach)).Sum() / weights.Sum() : 0;
    }

    /// <summary>The shifts in samples, with mean zero. Each group must be at its <see cref="OwnCentre"/>.</summary>
    public static double[] Find(IReadOnlyList<GroupedLead> leads, BeatGrid grid, LeadPrior prior)
    {
        double[] shifts = new double[leads.Max(lead => lead.Group) + 1];
        Descend(CostAt(Coarse), Coarse);

        var middle = CostAt(Middle);
        var blocks = Blocks(leads, shifts.Length);
        double lowest = Descend(middle, Middle);
        for (int scan = 0; scan < MostScans && Scan(middle, shifts, lowest, blocks, grid); scan++)
        {
            lowest = Descend(middle, Middle);
        }

        Descend(CostAt(Fine), Fine);
        return Series.Centred(shifts);

        Cost CostAt(AlignmentScale scale) => Anchored(new(leads, grid, prior, scale, QrsSpan), grid);

        double Descend(Cost cost, AlignmentScale scale) => QuasiNewton.Descend(
            cost.Invoke, shifts, scale.SmoothingS * grid.RateHz, ToleranceShare * scale.SmoothingS * grid.RateHz);
    }

    private static Cost Anchored(AlignmentCost cost, BeatGrid grid) => (shifts, gradient) =>
    {
        // Only differences matter, so the leads are not let drift out of the windows together.
        double[] centred = Series.Centred(shifts);
        double value = cost.Evaluate(centred, gradient), spread = CentreSpreadS * grid.RateHz;
        for (int group = 0; group < centred.Length; group++)
        {
            // The tails are heavy: in a bundle-branch block a lead can be flat for half of QRS.
            double z = centred[group] / spread, root = Math.Sqrt(1 + z * z);
            value += root;
            gradient?[group] += z / root / spread;
        }

        if (gradient is not null)
        {
            Series.Centred(gradient).CopyTo(gradient, 0);
        }

        return value;
    };

    /// <summary>
    /// Sets of groups that may be wrong together: each alone, the limb leads, and the chest leads to one side of any
    /// cut. Neighbours hold each other so firmly that none of them could leave a false minimum alone.
    /// </summary>
    private static List<int[]> Blocks(IReadOnlyList<GroupedLead> leads, int groups)
    {
        int[] chest = [.. leads.Where(lead => OrthogonalLeads.Chest.Contains(lead.Name))
            .OrderBy(lead => lead.Name, StringComparer.Ordinal).Select(lead => lead.Group).Distinct()];
        List<int[]> blocks = [.. Enumerable.Range(0, groups).Select(group => new[] { group })];
        for (int cut = 2; cut <= chest.Length; cut++)
        {
            blocks.Add(chest[..cut]);
            if (cut < chest.Length)
            {
                blocks.Add(chest[^cut..]);
            }
        }

        return blocks;
    }

    /// <summary>
    /// Tries each block at every distance, keeps what lowers the cost, and tells whether anything moved.
    /// </summary>
    private static bool Scan(Cost cost, double[] shifts, double lowest, List<int[]> blocks, BeatGrid grid)
    {
        bool moved = false;
        int steps = (int)Math.Round(ScanReachS / ScanStepS);
        foreach (int[] block in blocks)
        {
            double[] from = [.. shifts];
            for (int step = -steps; step <= steps; step++)
            {
                double[] trial = [.. from];
                Array.ForEach(block, group => trial[group] += step * ScanStepS * grid.RateHz);
                if (step != 0 && cost(trial, null) is var value && value < lowest)
                {
                    (lowest, moved) = (value, true);
                    trial.CopyTo(shifts, 0);
                }
            }
        }

        return moved;
    }
}
