using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Leadweave.Core.Waves.Model;

/// <summary>The one product that a convolution and both of its gradients come down to.</summary>
internal static class Matrices
{
    private const int BlockRows = 4, BlockColumns = 16;

    /// <summary>
    /// c[row × cRowStep + column] += Σₖ a[row × aRowStep + k × aDepthStep] × b[k × columns + column]. The rows of
    /// <paramref name="a"/> and of <paramref name="c"/> may overlap, as the patches of a convolution do.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyAdd(
        ReadOnlySpan<float> a, int aRowStep, int aDepthStep, ReadOnlySpan<float> b, Span<float> c, int cRowStep,
        (int Rows, int Depth, int Columns) size)
    {
        (int rows, int depth, int columns) = size;

        // Checked once here, so that the loops need no checks of their own.
        if (rows % BlockRows != 0 || columns % BlockColumns != 0
            || (rows - 1) * aRowStep + (depth - 1) * aDepthStep >= a.Length
            || depth * columns > b.Length || (rows - 1) * cRowStep + columns > c.Length)
        {
            throw new ArgumentException("The matrices do not fit together.", nameof(size));
        }

        (nint aRow, nint aDepth, nint bRow) = (aRowStep, aDepthStep, columns);
        for (int row = 0; row < rows; row += BlockRows)
        {
            for (int column = 0; column < columns; column += BlockColumns)
            {
                Vector256<float> low0 = default, low1 = default, low2 = default, low3 = default;
                Vector256<float> high0 = default, high1 = default, high2 = default, high3 = default;
                ref float left = ref Unsafe.Add(ref MemoryMarshal.GetReference(a), row * aRow);
                ref float right = ref Unsafe.Add(ref MemoryMarshal.GetReference(b), column);
                for (nint k = 0, at = 0, bAt = 0; k < depth; k++, at += aDepth, bAt += bRow)
                {
                    var low = Vector256.LoadUnsafe(ref right, (nuint)bAt);
                    var high = Vector256.LoadUnsafe(ref right, (nuint)bAt + 8);
                    ref float factors = ref Unsafe.Add(ref left, at);
                    var factor = Vector256.Create(factors);
                    low0 = Vector256.MultiplyAddEstimate(factor, low, low0);
                    high0 = Vector256.MultiplyAddEstimate(factor, high, high0);
                    factor = Vector256.Create(Unsafe.Add(ref factors, aRow));
                    low1 = Vector256.MultiplyAddEstimate(factor, low, low1);
                    high1 = Vector256.MultiplyAddEstimate(factor, high, high1);
                    factor = Vector256.Create(Unsafe.Add(ref factors, 2 * aRow));
                    low2 = Vector256.MultiplyAddEstimate(factor, low, low2);
                    high2 = Vector256.MultiplyAddEstimate(factor, high, high2);
                    factor = Vector256.Create(Unsafe.Add(ref factors, 3 * aRow));
                    low3 = Vector256.MultiplyAddEstimate(factor, low, low3);
                    high3 = Vector256.MultiplyAddEstimate(factor, high, high3);
                }

                ref float sums = ref Unsafe.Add(ref MemoryMarshal.GetReference(c), row * cRowStep + column);
                Add(ref sums, low0, high0);
                Add(ref Unsafe.Add(ref sums, cRowStep), low1, high1);
                Add(ref Unsafe.Add(ref sums, 2 * cRowStep), low2, high2);
                Add(ref Unsafe.Add(ref sums, 3 * cRowStep), low3, high3);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ref float sums, Vector256<float> low, Vector256<float> high)
    {
        (Vector256.LoadUnsafe(ref sums) + low).StoreUnsafe(ref sums);
        (Vector256.LoadUnsafe(ref sums, 8) + high).StoreUnsafe(ref sums, 8);
    }
}
