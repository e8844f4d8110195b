using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// Least squares on the residual of <see cref="Freudenstein{T}"/>, the design error, for any start angles at a cost that doesn't
/// depend on the number of points. With a quadrature rule's weights it is continuous synthesis.
/// </summary>
/// <remarks>
/// Each cosine in the equation is a start direction dotted with a turn, so every trial's columns are combinations of the same six:
/// the coordinates of the three turns. Their means give k1, and the triangular factor R of the centred columns holds their second
/// moments without squaring the condition number, as the normal equations would. A trial only rotates pairs of R's columns.
/// </remarks>
internal sealed class FreudensteinFit<T>
    where T : unmanaged, ILanes<T>
{
    private const int Size = 6;

    // R, row by row, and then the means.
    private readonly T[] factor = new T[Size * Size + Size];
    private T[] columns = [];

    /// <summary>
    /// Takes in the positions and their weights, which sum to 1, for the lanes of a mask. The other lanes stay as they were.
    /// </summary>
    [MethodImpl(Kernel.Occasional)]
    public void Prepare(ReadOnlySpan<Turns<T>> turns, ReadOnlySpan<double> weights, T lanes)
    {
        int n = turns.Length;
        if (columns.Length < Size * n)
        {
            columns = new T[Size * n];
        }

        for (int j = 0; j < n; j++)
        {
            ref readonly Turns<T> turn = ref turns[j];
            (columns[j], columns[n + j]) = (turn.Input.X, -turn.Input.Y);
            (columns[2 * n + j], columns[3 * n + j]) = (turn.Output.X, -turn.Output.Y);
            (columns[4 * n + j], columns[5 * n + j]) = (turn.Relative.X, -turn.Relative.Y);
        }

        // Modified Gram-Schmidt in the weighted inner product, the constant first.
        for (int c = 0; c < Size; c++)
        {
            factor[Size * Size + c] = T.Select(lanes, Centre(columns.AsSpan(c * n, n), weights), factor[Size * Size + c]);
        }

        for (int r = 0; r < Size; r++)
        {
            Span<T> pivot = columns.AsSpan(r * n, n);
            T norm = T.Sqrt(Dot(pivot, pivot, weights)), inverse = (1 / norm) & (norm > 1e-150);
            factor[r * Size + r] = T.Select(lanes, norm, factor[r * Size + r]);
            for (int c = r + 1; c < Size; c++)
            {
                Span<T> column = columns.AsSpan(c * n, n);
                T along = Dot(pivot, column, weights) * inverse, share = along * inverse;
                factor[r * Size + c] = T.Select(lanes, along, factor[r * Size + c]);
                for (int j = 0; j < n; j++)
                {
                    column[j] = T.Fnma(share, pivot[j], column[j]);
                }
            }
        }
    }

    /// <summary>The best linkage for two start directions. NaN where the positions don't decide one.</summary>
    [MethodImpl(Kernel.Step)]
    public Freudenstein<T> Solve(in Vec<T> input, in Vec<T> output)
    {
        // Minimise |k2 q - k3 p - r|, where p has two entries and q four. Taking out p's direction leaves k2 alone.
        ReadOnlySpan<T> f = factor.AsSpan(0, Size * Size + Size);
        Vec<T> relative = output.TurnBack(input);
        Vec<T> p = new(Mix(f[0], f[1], input), f[7] * input.Y);
        Vec<T> q = new(Mix(f[2], f[3], output), Mix(f[8], f[9], output)), qRest = new(Mix(f[14], f[15], output), f[21] * output.Y);
        Vec<T> r = new(Mix(f[4], f[5], relative), Mix(f[10], f[11], relative));
        Vec<T> rRest = new(Mix(f[16], f[17], relative), Mix(f[22], f[23], relative));

        T pp = p.LengthSquared, qAcross = p.Cross(q), determinant = T.Fma(qAcross, qAcross, pp * qRest.LengthSquared);
        T solvable = determinant > (pp + q.LengthSquared + qRest.LengthSquared) * (Tolerances.Singular * Tolerances.Singular);
        T inverse = T.Select(solvable, 1 / (determinant * pp), double.NaN);
        T k2 = T.Fma(qAcross, p.Cross(r), pp * qRest.Dot(rRest)) * pp * inverse;
        T k3 = p.Dot(k2 * q - r) * determinant * inverse;
        return new(T.Fma(k3, Mix(f[36], f[37], input), T.Fnma(k2, Mix(f[38], f[39], output), Mix(f[40], f[41], relative))), k2, k3);
    }

    [MethodImpl(Kernel.Inline)]
    private static T Mix(T x, T y, Vec<T> by) => T.Fma(x, by.X, y * by.Y);

    [MethodImpl(Kernel.Inline)]
    private static T Dot(ReadOnlySpan<T> a, ReadOnlySpan<T> b, ReadOnlySpan<double> weights)
    {
        T sum = 0;
        for (int j = 0; j < a.Length; j++)
        {
            sum = T.Fma(a[j] * weights[j], b[j], sum);
        }

        return sum;
    }

    [MethodImpl(Kernel.Inline)]
    private static T Centre(Span<T> column, ReadOnlySpan<double> weights)
    {
        // Measured from the first entry, so that rounding in the weights' sum scales the spread and not the mean.
        T first = column[0], offset = 0;
        for (int j = 0; j < column.Length; j++)
        {
            column[j] -= first;
            offset = T.Fma(column[j], weights[j], offset);
        }

        for (int j = 0; j < column.Length; j++)
        {
            column[j] -= offset;
        }

        return first + offset;
    }
}
