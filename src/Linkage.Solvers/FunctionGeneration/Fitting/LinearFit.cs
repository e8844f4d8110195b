using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// A tall linear problem in each lane: the step d that makes the errors e + J d least, in their squares or in the largest. J is factored
/// as Q R, and steps are found along Q, where a step's length is the change in the errors however ill-conditioned J is.
/// </summary>
internal sealed class LinearFit<T>(int unknowns)
    where T : unmanaged, ILanes<T>
{
    private readonly T[] triangle = new T[unknowns * unknowns];
    private readonly T[] inverse = new T[(unknowns + 1) * (unknowns + 1)];
    private T[] columns = [];

    /// <summary>How many rows are in use. Set it before filling them.</summary>
    public int Rows
    {
        get;
        set
        {
            field = value;
            columns = columns.Length < (unknowns + 1) * value ? new T[(unknowns + 1) * value] : columns;
        }
    }

    /// <summary>J by columns, each <see cref="Rows"/> long.</summary>
    public Span<T> Jacobian => columns.AsSpan(0, unknowns * Rows);

    public Span<T> Errors => Column(unknowns);

    /// <summary>Modified Gram-Schmidt. Returns the mask of the lanes whose columns are independent.</summary>
    [MethodImpl(Kernel.Step)]
    public T Factor()
    {
        T independent = Masks.Of<T>(true), largest = 0;
        for (int k = 0; k < unknowns; k++)
        {
            Span<T> column = Column(k);
            for (int j = 0; j < k; j++)
            {
                T share = triangle[j * unknowns + k] = Dot(Column(j), column);
                largest = T.Max(T.Abs(share), largest);
                Subtract(column, share, Column(j));
            }

            T norm = triangle[k * unknowns + k] = T.Sqrt(Dot(column, column)), scale = 1 / norm;
            independent &= norm > largest * Tolerances.Singular;
            foreach (ref T entry in column)
            {
                entry *= scale;
            }
        }

        return independent;
    }

    /// <summary>The least-squares step along Q, and its length. The errors become those that it leaves.</summary>
    [MethodImpl(Kernel.Step)]
    public T LeastSquares(Span<T> step)
    {
        for (int k = 0; k < unknowns; k++)
        {
            T share = Dot(Column(k), Errors);
            Subtract(Errors, share, Column(k));
            step[k] = -share;
        }

        return T.Sqrt(Dot(step, step));
    }

    /// <summary>
    /// The step along Q, with no component beyond the bound, that makes the largest error least; and that error. This is Stiefel's
    /// exchange, the simplex method on the dual, which unlike Remez's does not need the errors to alternate in sign.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public T Minimax(T bound, T active, Span<T> step)
    {
        // The reference starts as one wall of the box for each unknown, and the floor of 0 under the level.
        int size = unknowns + 1;
        Span<T> multipliers = stackalloc T[size], entering = stackalloc T[size];
        Array.Clear(inverse);
        for (int k = 0; k < size; k++)
        {
            inverse[k * size + k] = 1;
            multipliers[k] = k < unknowns ? -bound : 0;
        }

        for (int exchange = 0; exchange < 20 * size; exchange++)
        {
            T excess = WorstConstraint(multipliers, bound, entering);
            active &= excess > T.Fma(multipliers[unknowns], 1e-11, 1e-17);
            if (!Masks.Any(active))
            {
                break;
            }

            Exchange(entering, excess, active, multipliers);
        }

        for (int k = 0; k < unknowns; k++)
        {
            step[k] = -multipliers[k];
        }

        return multipliers[unknowns];
    }

    /// <summary>Turns a step along Q into the step in the unknowns.</summary>
    [MethodImpl(Kernel.Step)]
    public void BackSubstitute(Span<T> step)
    {
        for (int k = unknowns - 1; k >= 0; k--)
        {
            step[k] = (step[k] - Dot(step[(k + 1)..], triangle.AsSpan(k * unknowns + k + 1))) / triangle[k * unknowns + k];
        }
    }

    /// <summary>J's largest singular value over its least, by Jacobi's rotations of the rows of R.</summary>
    [MethodImpl(Kernel.Step)]
    public T ConditionNumber()
    {
        Span<T> rows = stackalloc T[triangle.Length];
        triangle.CopyTo(rows);
        for (int sweep = 0; sweep < unknowns; sweep++)
        {
            for (int pair = 0; pair < rows.Length; pair++)
            {
                (int i, int j) = Math.DivRem(pair, unknowns);
                if (i < j)
                {
                    Orthogonalise(rows.Slice(i * unknowns, unknowns), rows.Slice(j * unknowns, unknowns));
                }
            }
        }

        T least = double.PositiveInfinity, most = 0;
        for (int i = 0; i < unknowns; i++)
        {
            T square = Dot(rows.Slice(i * unknowns, unknowns), rows[(i * unknowns)..]);
            (least, most) = (T.Min(least, square), T.Max(most, square));
        }

        return T.Sqrt(most / least);
    }

    [MethodImpl(Kernel.Step)]
    private static void Orthogonalise(Span<T> a, Span<T> b)
    {
        T overlap = Dot(a, b), gap = (Dot(b, b) - Dot(a, a)) * 0.5;
        T tangent = (overlap ^ (gap & -0.0)) / T.Max(1e-300, T.Abs(gap) + T.Sqrt(T.Fma(gap, gap, overlap * overlap)));
        T cos = 1 / T.Sqrt(T.Fma(tangent, tangent, 1));
        for (int k = 0; k < a.Length; k++)
        {
            (a[k], b[k]) = (T.Fnma(tangent, b[k], a[k]) * cos, T.Fma(tangent, a[k], b[k]) * cos);
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static T Dot(ReadOnlySpan<T> a, ReadOnlySpan<T> b)
    {
        T sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum = T.Fma(a[i], b[i], sum);
        }

        return sum;
    }

    [MethodImpl(Kernel.Inline)]
    private static void Subtract(Span<T> target, T factor, ReadOnlySpan<T> source)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = T.Fnma(factor, source[i], target[i]);
        }
    }

    [MethodImpl(Kernel.Inline)]
    private Span<T> Column(int k) => columns.AsSpan(k * Rows, Rows);

    /// <summary>The size of the largest error that a step leaves, and its row's number with that error's sign.</summary>
    [MethodImpl(Kernel.Step)]
    private T LargestError(ReadOnlySpan<T> multipliers, out T signedRow)
    {
        // Most of a minimax fit is spent here, so the three unknowns that it usually has are held in registers.
        ReadOnlySpan<T> errors = Errors, first = Column(0), second = Column(1), third = Column(Math.Min(2, unknowns));
        T a = multipliers[0], b = unknowns > 1 ? multipliers[1] : 0, c = unknowns > 2 ? multipliers[2] : 0;
        T largest = 0, found = 0, row = 0;
        for (int i = 0; i < errors.Length; i++, row += 1)
        {
            T error = T.Fnma(third[i], c, T.Fnma(second[i], b, T.Fnma(first[i], a, errors[i])));
            for (int k = 3; k < multipliers.Length - 1; k++)
            {
                error = T.Fnma(columns[k * errors.Length + i], multipliers[k], error);
            }

            T size = T.Abs(error);
            found = T.Select(size > largest, row | (error & -0.0), found);
            largest = T.Max(size, largest);
        }

        signedRow = found;
        return largest;
    }

    /// <summary>Finds the error or the wall that the step exceeds by most: that excess, and the constraint's column in the dual.</summary>
    [MethodImpl(Kernel.Step)]
    private T WorstConstraint(ReadOnlySpan<T> multipliers, T bound, Span<T> entering)
    {
        int rows = Rows;
        T worst = LargestError(multipliers, out T signedRow);
        Span<double> gathered = MemoryMarshal.Cast<T, double>(entering), entries = MemoryMarshal.Cast<T, double>(Jacobian);
        for (int lane = 0; lane < T.Count; lane++)
        {
            double place = signedRow[lane], sign = double.CopySign(1, place);
            int row = (int)(sign * place);
            for (int k = 0; k < unknowns; k++)
            {
                gathered[k * T.Count + lane] = sign * entries[(k * rows + row) * T.Count + lane];
            }
        }

        entering[unknowns] = 1;
        T excess = worst - multipliers[unknowns];
        for (int k = 0; k < unknowns; k++)
        {
            T beyond = T.Fnma(bound, 1 + 1e-9, T.Abs(multipliers[k])), wall = beyond > T.Max(excess, 0);
            excess = T.Select(wall, T.Abs(multipliers[k]) - bound, excess);
            for (int j = 0; j <= unknowns; j++)
            {
                entering[j] = T.Select(wall, j == k ? (multipliers[k] & -0.0) ^ -1 : 0, entering[j]);
            }
        }

        return excess;
    }

    /// <summary>
    /// Brings a constraint into the reference, for the one whose weight, in the inverse's last column, first falls to 0.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private void Exchange(ReadOnlySpan<T> entering, T excess, T active, Span<T> multipliers)
    {
        int size = entering.Length;
        Span<T> shares = stackalloc T[size], pivotRow = stackalloc T[size];
        T leastRatio = double.PositiveInfinity, leaving = -1;
        for (int i = 0; i < size; i++)
        {
            Span<T> row = inverse.AsSpan(i * size, size);
            shares[i] = Dot(row, entering) & active;

            // Adding a little to each weight settles ties in favour of the largest pivot.
            T scale = 1 / shares[i], ratio = (row[unknowns] + 1e-13) * scale, first = (shares[i] > 1e-11) & (ratio < leastRatio);
            (leastRatio, leaving) = (T.Select(first, ratio, leastRatio), T.Select(first, i, leaving));
            for (int j = 0; j < size; j++)
            {
                pivotRow[j] = T.Select(first, row[j] * scale, pivotRow[j]);
            }
        }

        for (int i = 0; i < size; i++)
        {
            multipliers[i] = T.Select(active, T.Fma(excess, pivotRow[i], multipliers[i]), multipliers[i]);
            for (int j = 0; j < size; j++)
            {
                inverse[i * size + j] = T.Select(T.Equal(leaving, i), pivotRow[j], T.Fnma(shares[i], pivotRow[j], inverse[i * size + j]));
            }
        }
    }
}
