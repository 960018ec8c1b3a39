using Leadweave.Core.Recordings;
using Leadweave.Core.Vectors;

namespace Leadweave.Emulator.Hearts;

/// <summary>
/// What the instrument's inputs connect to: nine electrodes, and the three outputs of the Frank network.
/// </summary>
internal enum Site
{
    RA,
    LA,
    LL,
    C1,
    C2,
    C3,
    C4,
    C5,
    C6,
    X,
    Y,
    Z,
}

/// <summary>Works back from a heart's leads to the potentials that would give them.</summary>
internal static class BodySurface
{
    public const int Sites = (int)Site.Z + 1;

    // Dower's lead vectors: how I, II and V1 to V6 see the dipole's X, Y and Z.
    private static readonly double[][] LeadVectors =
    [
        [0.632, -0.235, 0.059],
        [0.235, 1.066, -0.132],
        [-0.515, 0.157, -0.917],
        [0.044, 0.164, -1.387],
        [0.882, 0.098, -1.277],
        [1.213, 0.127, -0.601],
        [1.125, 0.127, -0.086],
        [0.831, 0.076, 0.230],
    ];

    /// <summary>The potential of every <see cref="Site"/> in mV, against Wilson's terminal.</summary>
    public static double[][] Potentials(IReadOnlyDictionary<string, double[]> leads)
    {
        double[] silent = new double[leads.First().Value.Length];
        double[][]? measuredXyz = OrthogonalLeads.Of(leads, VcgMethod.Frank);
        double[][] eight = OrthogonalLeads.IndependentOf(leads)
            ?? (measuredXyz is null
                ? Partial(leads, silent)
                : [.. LeadVectors.Select(v => OrthogonalLeads.Combine(v, measuredXyz))]);
        double[][] limbs = eight[..2];
        return
        [
            OrthogonalLeads.Combine([-1 / 3.0, -1 / 3.0], limbs),
            OrthogonalLeads.Combine([2 / 3.0, -1 / 3.0], limbs),
            OrthogonalLeads.Combine([-1 / 3.0, 2 / 3.0], limbs),
            .. eight[2..],
            .. measuredXyz ?? OrthogonalLeads.Of(leads, VcgMethod.Kors)
                ?? [.. LeadNames.Frank.Select(lead => leads.GetValueOrDefault(lead, silent))],
        ];
    }

    /// <summary>The leads of the twelve that these neither hold nor imply.</summary>
    public static IReadOnlyList<string> LeadsNotDeterminedBy(IReadOnlyList<string> leads)
    {
        bool hasFrontalPlane = leads.Intersect(LimbLeads.Names).Count() >= 2;
        return LeadNames.Frank.All(leads.Contains)
            ? []
            : [.. LeadNames.Twelve.Except(leads).Except(hasFrontalPlane ? LimbLeads.Names : [])];
    }

    private static double[][] Partial(IReadOnlyDictionary<string, double[]> leads, double[] silent)
    {
        (double[] first, double[] second) = LimbLeads.Fit(leads) ?? (silent, silent);
        if (LimbLeads.Names.Where(leads.ContainsKey).ToList() is [string only])
        {
            // The smallest I and II that give this one lead.
            var weights = LimbLeads.Weights(only)!.Value;
            double norm = weights.I * weights.I + weights.II * weights.II;
            first = OrthogonalLeads.Combine([weights.I / norm], [leads[only]]);
            second = OrthogonalLeads.Combine([weights.II / norm], [leads[only]]);
        }

        return [first, second, .. OrthogonalLeads.Independent.Skip(2)
            .Select(lead => leads.GetValueOrDefault(lead, silent))];
    }
}
