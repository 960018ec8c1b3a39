namespace Leadweave.Core.Weaving;

/// <summary>
/// Cholesky's method in place on a small positive definite matrix, stored row by row. One weave factors tens of
/// thousands of them, where a matrix library's allocations would cost more than the arithmetic.
/// </summary>
internal static class SymmetricMatrix
{
    /// <summary>Replaces the lower triangle by its factor L, and returns ½ log det.</summary>
    public static double Factor(double[] matrix, int size)
    {
        double halfLogDeterminant = 0;
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = matrix[i * size + j];
                for (int k = 0; k < j; k++)
                {
                    rest -= matrix[i * size + k] * matrix[j * size + k];
                }

                matrix[i * size + j] = j < i ? rest / matrix[j * size + j] : Math.Sqrt(rest);
            }

            halfLogDeterminant += Math.Log(matrix[i * size + i]);
        }

        return halfLogDeterminant;
    }

    /// <summary>Replaces the result of <see cref="Factor"/> by the whole inverse of the original matrix.</summary>
    public static void InvertFactored(double[] matrix, int size)
    {
        // The inverse of L, in the lower triangle.
        for (int j = 0; j < size; j++)
        {
            matrix[j * size + j] = 1 / matrix[j * size + j];
            for (int i = j + 1; i < size; i++)
            {
                double sum = 0;
                for (int k = j; k < i; k++)
                {
                    sum -= matrix[i * size + k] * matrix[k * size + j];
                }

                matrix[i * size + j] = sum / matrix[i * size + i];
            }
        }

        // Its transpose times itself. In this order no entry is overwritten before its last use.
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double sum = 0;
                for (int k = i; k < size; k++)
                {
                    sum += matrix[k * size + i] * matrix[k * size + j];
                }

                matrix[i * size + j] = matrix[j * size + i] = sum;
            }
        }
    }
}
