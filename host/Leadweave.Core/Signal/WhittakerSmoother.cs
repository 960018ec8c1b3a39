namespace Leadweave.Core.Signal;

/// <summary>Finds the z that minimises Σ w (y − z)² + λ Σ (Δ²z)², in time linear in the length.</summary>
internal sealed class WhittakerSmoother(int length)
{
    // The LDLᵀ factors of the five-diagonal system, with two zeros before or after so that the ends need no cases.
    private readonly double[] near = new double[length + 2], far = new double[length + 2], z = new double[length + 2];

    /// <param name="weights">At least two must be positive.</param>
    /// <param name="stiffness">λ. With unit weights the response is one half at λ^(−1/4) radians a sample.</param>
    public void Smooth(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, double stiffness, Span<double> curve)
    {
        int n = length;
        if (n < 3)
        {
            values.CopyTo(curve);
            return;
        }

        double pivot1 = 0, pivot2 = 0, y1 = 0, y2 = 0;
        for (int i = 0; i < n; i++)
        {
            int starts = i < n - 2 ? 1 : 0, centres = i > 0 && i < n - 1 ? 1 : 0, ends = i > 1 ? 1 : 0;
            double pivot = weights[i] + stiffness * (starts + 4 * centres + ends)
                - near[i + 1] * near[i + 1] * pivot1 - far[i] * far[i] * pivot2;
            near[i + 2] = (-2 * stiffness * (starts + centres) - near[i + 1] * far[i + 1] * pivot1) / pivot;
            far[i + 2] = stiffness * starts / pivot;
            double y = weights[i] * values[i] - near[i + 1] * y1 - far[i] * y2;
            z[i] = y / pivot;
            (pivot2, pivot1, y2, y1) = (pivot1, pivot, y1, y);
        }

        for (int i = n - 1; i >= 0; i--)
        {
            z[i] -= near[i + 2] * z[i + 1] + far[i + 2] * z[i + 2];
        }

        z.AsSpan(0, n).CopyTo(curve);
    }
}
