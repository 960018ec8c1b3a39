namespace Leadweave.Core.Vectors;

/// <summary>The laws of Einthoven and Goldberger, by which any two limb leads give the other four.</summary>
internal static class LimbLeads
{
    public static IReadOnlyList<string> Names { get; } = ["I", "II", "III", "aVR", "aVL", "aVF"];

    /// <summary>A limb lead as a sum of I and II; null for any other lead.</summary>
    public static (double I, double II)? Weights(string lead) => lead switch
    {
        "I" => (1, 0),
        "II" => (0, 1),
        "III" => (-1, 1),
        "aVR" => (-0.5, -0.5),
        "aVL" => (1, -0.5),
        "aVF" => (-0.5, 1),
        _ => null,
    };

    /// <summary>
    /// Leads I and II by least squares from all limb leads at hand, which averages their noise. Null where there are
    /// fewer than two.
    /// </summary>
    public static (double[] I, double[] II)? Fit(IReadOnlyDictionary<string, double[]> leads)
    {
        string[] present = [.. Names.Where(leads.ContainsKey)];
        if (present.Length < 2)
        {
            return null;
        }

        var weights = Array.ConvertAll(present, lead => Weights(lead)!.Value);
        double a = weights.Sum(w => w.I * w.I), b = weights.Sum(w => w.I * w.II), c = weights.Sum(w => w.II * w.II);
        double determinant = a * c - b * b;
        int length = leads[present[0]].Length;
        double[] first = new double[length], second = new double[length];
        for (int k = 0; k < present.Length; k++)
        {
            double toFirst = (c * weights[k].I - b * weights[k].II) / determinant;
            double toSecond = (a * weights[k].II - b * weights[k].I) / determinant;
            double[] lead = leads[present[k]];
            for (int i = 0; i < length; i++)
            {
                first[i] += toFirst * lead[i];
                second[i] += toSecond * lead[i];
            }
        }

        return (first, second);
    }

    /// <summary>A limb lead from I and II.</summary>
    public static double[] Derive(string lead, (double[] I, double[] II) pair)
    {
        var weights = Weights(lead) ?? throw new ArgumentException($"{lead} is no limb lead.", nameof(lead));
        double[] derived = new double[pair.I.Length];
        for (int i = 0; i < derived.Length; i++)
        {
            derived[i] = weights.I * pair.I[i] + weights.II * pair.II[i];
        }

        return derived;
    }
}
