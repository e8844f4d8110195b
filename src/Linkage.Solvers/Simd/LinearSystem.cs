using System.Runtime.CompilerServices;

namespace Linkage.Solvers.Simd;

/// <summary>
/// Small dense systems, a different one in each lane. A matrix is n by n and stored by rows. Each solve returns the mask of the lanes
/// that it solved; in a singular lane the solution is 0.
/// </summary>
internal static class LinearSystem
{
    /// <summary>A pivot that is this small a share of the terms it came from is their rounding error.</summary>
    private const double Rounding = 1e-14;

    /// <summary>
    /// Gaussian elimination with partial pivoting in each lane. A pivot is judged against the largest entry of its column, so the
    /// unknowns may have any scale, but the equations should have about the same.
    /// </summary>
    /// <param name="matrix">Destroyed.</param>
    /// <param name="right">n rows of <paramref name="sides"/> right-hand sides, replaced by the solutions.</param>
    /// <param name="sides">How many right-hand sides there are.</param>
    [MethodImpl(Kernel.Step)]
    public static T Solve<T>(Span<T> matrix, Span<T> right, int sides = 1)
        where T : unmanaged, ILanes<T>
    {
        int n = right.Length / sides;
        T solved = Masks.Of<T>(true);
        for (int k = 0; k < n; k++)
        {
            Span<T> pivotRow = matrix.Slice(k * n + k, n - k), pivotRight = right.Slice(k * sides, sides);
            for (int i = k + 1; i < n; i++)
            {
                T larger = T.Abs(matrix[i * n + k]) > T.Abs(pivotRow[0]);
                if (Masks.Any(larger))
                {
                    Swap(larger, pivotRow, matrix.Slice(i * n + k, n - k));
                    Swap(larger, pivotRight, right.Slice(i * sides, sides));
                }
            }

            T largest = 0;
            for (int i = 0; i < k; i++)
            {
                largest = T.Max(largest, T.Abs(matrix[i * n + k]));
            }

            solved &= T.Abs(pivotRow[0]) > largest * Rounding;
            T inverse = pivotRow[0] = 1 / pivotRow[0];
            for (int i = k + 1; i < n; i++)
            {
                T factor = matrix[i * n + k] * inverse;
                Subtract(matrix.Slice(i * n + k + 1, n - k - 1), factor, pivotRow[1..]);
                Subtract(right.Slice(i * sides, sides), factor, pivotRight);
            }
        }

        for (int side = 0; side < sides; side++)
        {
            for (int k = n - 1; k >= 0; k--)
            {
                T sum = right[k * sides + side];
                for (int j = k + 1; j < n; j++)
                {
                    sum = T.Fnma(matrix[k * n + j], right[j * sides + side], sum);
                }

                right[k * sides + side] = sum * matrix[k * n + k];
            }
        }

        return KeepFinite(right, solved);
    }

    /// <summary>Adds the equation row . x = value to the normal equations: to the lower triangle of A'A, and to A'b.</summary>
    [MethodImpl(Kernel.Step)]
    public static void AddEquation<T>(Span<T> normal, Span<T> right, ReadOnlySpan<T> row, T value)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < row.Length; i++)
        {
            Subtract(normal.Slice(i * row.Length, i + 1), -row[i], row);
            right[i] = T.Fma(row[i], value, right[i]);
        }
    }

    /// <summary>
    /// Solves a symmetric positive definite system by Cholesky's method without roots, L D L'. Damping adds to the diagonal, which makes
    /// this a Levenberg step on normal equations.
    /// </summary>
    /// <param name="matrix">Only the lower triangle is read. It is destroyed.</param>
    /// <param name="right">The right-hand side, replaced by the solution.</param>
    /// <param name="damping">Added to each entry of the diagonal.</param>
    [MethodImpl(Kernel.Step)]
    public static T SolveCholesky<T>(Span<T> matrix, Span<T> right, T damping = default)
        where T : unmanaged, ILanes<T>
    {
        int n = right.Length;
        T solved = Masks.Of<T>(true);
        for (int i = 0; i < n; i++)
        {
            // The row first holds L D, and then L. The diagonal holds 1 / D.
            Span<T> row = matrix.Slice(i * n, i + 1);
            for (int j = 1; j < i; j++)
            {
                row[j] = LessDot(row[j], row[..j], matrix.Slice(j * n, j));
            }

            T diagonal = row[i] + damping, pivot = diagonal;
            for (int j = 0; j < i; j++)
            {
                T factor = row[j] * matrix[j * n + j];
                pivot = T.Fnma(factor, row[j], pivot);
                row[j] = factor;
            }

            solved &= pivot > T.Abs(diagonal) * Rounding;
            row[i] = 1 / pivot;
            right[i] = LessDot(right[i], row[..i], right);
        }

        for (int i = 0; i < n; i++)
        {
            right[i] *= matrix[i * n + i];
        }

        for (int i = n - 1; i > 0; i--)
        {
            Subtract(right[..i], right[i], matrix.Slice(i * n, i));
        }

        return KeepFinite(right, solved);
    }

    [MethodImpl(Kernel.Inline)]
    private static void Swap<T>(T mask, Span<T> a, Span<T> b)
        where T : unmanaged, ILanes<T>
    {
        for (int j = 0; j < a.Length; j++)
        {
            T difference = (a[j] ^ b[j]) & mask;
            a[j] ^= difference;
            b[j] ^= difference;
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static void Subtract<T>(Span<T> target, T factor, ReadOnlySpan<T> source)
        where T : unmanaged, ILanes<T>
    {
        for (int j = 0; j < target.Length; j++)
        {
            target[j] = T.Fnma(factor, source[j], target[j]);
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static T LessDot<T>(T value, ReadOnlySpan<T> a, ReadOnlySpan<T> b)
        where T : unmanaged, ILanes<T>
    {
        for (int j = 0; j < a.Length; j++)
        {
            value = T.Fnma(a[j], b[j], value);
        }

        return value;
    }

    [MethodImpl(Kernel.Inline)]
    private static T KeepFinite<T>(Span<T> solution, T solved)
        where T : unmanaged, ILanes<T>
    {
        foreach (T value in solution)
        {
            solved &= Masks.Finite(value);
        }

        foreach (ref T value in solution)
        {
            value &= solved;
        }

        return solved;
    }
}
