using MathNet.Numerics.LinearAlgebra;

namespace Leadweave.Core.Vectors;

/// <summary>The singular values of some leads over a range, largest first, with their directions.</summary>
internal sealed record PrincipalAxes(double[] SingularValues, double[][] Directions)
{
    public static PrincipalAxes Of(double[][] leads, SampleRange range, bool centred)
    {
        double[] means = Array.ConvertAll(
            leads, lead => centred ? lead.Skip(range.First).Take(range.Count).Average() : 0);
        var scatter = Matrix<double>.Build.Dense(leads.Length, leads.Length);
        for (int row = 0; row < leads.Length; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                double sum = 0;
                for (int i = range.First; i <= range.Last; i++)
                {
                    sum += (leads[row][i] - means[row]) * (leads[column][i] - means[column]);
                }

                scatter[row, column] = scatter[column, row] = sum;
            }
        }

        // The eigenvalues of a symmetric matrix come in rising order.
        var eigen = scatter.Evd(Symmetricity.Symmetric);
        int[] falling = [.. Enumerable.Range(0, leads.Length).Reverse()];
        return new(
            Array.ConvertAll(falling, k => Math.Sqrt(Math.Max(0, eigen.EigenValues[k].Real))),
            Array.ConvertAll(falling, k => eigen.EigenVectors.Column(k).ToArray()));
    }

    /// <summary>The leads along the first three directions.</summary>
    public double[][] Project(double[][] leads) =>
        [.. Directions.Take(3).Select(direction => OrthogonalLeads.Combine(direction, leads))];
}
