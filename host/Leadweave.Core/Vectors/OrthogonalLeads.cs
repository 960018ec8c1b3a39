using Leadweave.Core.Recordings;

namespace Leadweave.Core.Vectors;

/// <summary>X, Y and Z: measured, or derived from the eight independent leads of the twelve.</summary>
internal static class OrthogonalLeads
{
    private static readonly double[][] Kors =
    [
        [0.38, -0.07, -0.13, 0.05, -0.01, 0.14, 0.06, 0.54],
        [-0.07, 0.93, 0.06, -0.02, -0.05, 0.06, -0.17, 0.13],
        [0.11, -0.23, -0.43, -0.06, -0.14, -0.20, -0.11, 0.31],
    ];

    private static readonly double[][] InverseDower =
    [
        [0.156, -0.010, -0.172, -0.074, 0.122, 0.231, 0.239, 0.194],
        [-0.227, 0.887, 0.057, -0.019, -0.106, -0.022, 0.041, 0.048],
        [0.022, 0.102, -0.229, -0.310, -0.246, -0.063, 0.055, 0.108],
    ];

    /// <summary>The leads that no law ties together, in the order of the matrices' columns.</summary>
    public static IReadOnlyList<string> Independent { get; } = ["I", "II", "V1", "V2", "V3", "V4", "V5", "V6"];

    public static IReadOnlyList<string> Chest { get; } = [.. Independent.Skip(2)];

    /// <summary>
    /// A lead as a sum of the independent ones, X, Y and Z after Kors; null for a lead of no known kind.
    /// </summary>
    public static double[]? WeightsOf(string lead) => lead switch
    {
        "X" or "Y" or "Z" => Kors[lead[0] - 'X'],
        _ when LimbLeads.Weights(lead) is var (first, second) => [first, second, .. new double[Chest.Count]],
        _ when Chest.Contains(lead) => [.. Independent.Select(name => name == lead ? 1.0 : 0)],
        _ => null,
    };

    /// <summary>The eight independent leads, I and II fitted to all limb leads. Null where any is lacking.</summary>
    public static double[][]? IndependentOf(IReadOnlyDictionary<string, double[]> leads) =>
        Chest.All(leads.ContainsKey) && LimbLeads.Fit(leads) is var (first, second)
            ? [first, second, .. Chest.Select(lead => leads[lead])]
            : null;

    /// <summary>Null where a lead that the method needs is lacking.</summary>
    public static double[][]? Of(IReadOnlyDictionary<string, double[]> leads, VcgMethod method)
    {
        if (method == VcgMethod.Frank)
        {
            return LeadNames.Frank.All(leads.ContainsKey) ? [.. LeadNames.Frank.Select(lead => leads[lead])] : null;
        }

        return IndependentOf(leads) is { } eight
            ? Array.ConvertAll(method == VcgMethod.Kors ? Kors : InverseDower, row => Combine(row, eight))
            : null;
    }

    public static double[] Combine(ReadOnlySpan<double> weights, double[][] leads)
    {
        double[] sum = new double[leads[0].Length];
        for (int k = 0; k < leads.Length; k++)
        {
            for (int i = 0; i < sum.Length; i++)
            {
                sum[i] += weights[k] * leads[k][i];
            }
        }

        return sum;
    }

    public static Vector3D[] ToPath(double[][] xyz)
    {
        var path = new Vector3D[xyz[0].Length];
        for (int i = 0; i < path.Length; i++)
        {
            path[i] = new(xyz[0][i], xyz[1][i], xyz[2][i]);
        }

        return path;
    }
}
