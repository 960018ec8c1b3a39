using Leadweave.Core.Vectors;

namespace Leadweave.Core.Weaving;

/// <summary>Finds the shift of each group of leads that makes them one heartbeat.</summary>
internal static class AlignmentSearch
{
    /// <summary>Blurred enough to have few false minima, and to be scanned quickly.</summary>
    private static AlignmentScale Coarse => new([1], SmoothingS: 0.006, WindowS: 0.020, PriorWeight: 0.1);

    /// <summary>Sharp enough to see the corners and notches that all leads share.</summary>
    private static AlignmentScale Fine => new([1, 2], SmoothingS: 0.0032, WindowS: 0.012, PriorWeight: 0.04);

    private static (double, double) QrsSpan => (-0.09, 0.09);

    /// <summary>A lead's own centre lies about this far from the common one. It holds a lead that says little.</summary>
    private static double CentreSpreadS => 0.012;

    private const double ScanReachS = 0.048, ScanStepS = 0.008;
    private const int MostScans = 3;

    /// <summary>The middle of a group's QRS in samples from the grid's centre: halfway through its steep part.</summary>
    public static double OwnCentre(IEnumerable<double[]> leads, BeatGrid grid)
    {
        int reach = grid.Samples(0.13);
        double[] activity = new double[2 * reach + 1];
        foreach (double[] lead in leads)
        {
            double[] slope = Series.Derivative(lead, 1, 0.004 * grid.RateHz);
            for (int i = 0; i < activity.Length; i++)
            {
                activity[i] += Math.Pow(slope[grid.Before - reach + i], 2);
            }
        }

        // Slopes below this share of the steepest belong to noise, P or T; those well above it count alike.
        double half = Math.Pow(0.2, 2) * activity.Max() + double.Epsilon;
        double[] weights = Array.ConvertAll(activity, power => power * power / (power * power + half * half));
        double total = weights.Sum();
        return total > 0 ? weights.Select((weight, i) => weight * (i - reach)).Sum() / total : 0;
    }

    /// <summary>The shifts in samples, with mean zero. Each group must be at its <see cref="OwnCentre"/>.</summary>
    public static double[] Find(IReadOnlyList<GroupedLead> leads, BeatGrid grid, LeadPrior prior)
    {
        double[] shifts = new double[leads.Max(lead => lead.Group) + 1];
        var coarse = Anchored(new(leads, grid, prior, Coarse, QrsSpan), grid);
        var fine = Anchored(new(leads, grid, prior, Fine, QrsSpan), grid);
        double sampleS = 1 / grid.RateHz;
        var blocks = Blocks(leads, shifts.Length);

        double cost = QuasiNewton.Descend(coarse, shifts, Coarse.SmoothingS / sampleS, 0.0002 / sampleS);
        for (int scan = 0; scan < MostScans && Scan(coarse, shifts, cost, blocks, grid); scan++)
        {
            cost = QuasiNewton.Descend(coarse, shifts, Coarse.SmoothingS / sampleS, 0.0002 / sampleS);
        }

        QuasiNewton.Descend(fine, shifts, Fine.SmoothingS / sampleS, 0.00004 / sampleS);
        return Series.Centred(shifts);
    }

    private static Func<double[], double[]?, double> Anchored(AlignmentCost cost, BeatGrid grid) => (shifts, gradient) =>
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

    /// <summary>Tries each block at every distance, keeps what lowers the cost, and tells whether anything moved.</summary>
    private static bool Scan(
        Func<double[], double[]?, double> cost, double[] shifts, double lowest, List<int[]> blocks, BeatGrid grid)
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
