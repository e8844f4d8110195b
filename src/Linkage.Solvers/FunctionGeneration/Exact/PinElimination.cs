using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// Solves one to three <see cref="DyadEquation{T}"/>s where the first pin p lies on a line or a circle, or is given. For any p each
/// equation is a line for the second pin q. That those lines meet on q's own locus is a polynomial in p's one free coordinate.
/// </summary>
internal static class PinElimination<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// Finds the pairs of pins, NaN where they are not real, and returns how many places it has filled. A lane is singular where the
    /// polynomial is 0 for every p.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public static int Solve(
        ReadOnlySpan<DyadEquation<T>> equations, in PinLocus<T> p, in PinLocus<T> q, Span<Vec<T>> first, Span<Vec<T>> second,
        out T singular)
    {
        if (q.Shape == LocusShape.Circle)
        {
            return CircleElimination<T>.SolveTwo(equations, p.Origin.X, q, first, second, out singular);
        }

        first[0] = p.Origin;
        singular = 0;
        int count = p.Shape == LocusShape.Point ? 1
            : p.Shape == LocusShape.Circle ? CircleElimination<T>.Solve(equations, p.Origin.X, q, first, out singular)
            : q.IsLine ? OnTwoLines(equations, p, q, first, out singular)
            : OnLine(equations, p, first, out singular);
        for (int i = 0; i < count; i++)
        {
            if (q.Shape == LocusShape.Point)
            {
                second[i] = q.Origin;
            }
            else
            {
                second[i] = q.IsLine ? Meet(equations, first[i], q) : Meet(equations, first[i]);
            }
        }

        return count;
    }

    /// <summary>With p = origin + t direction and q at r along its line, each equation is a + b t + (c + d t) r = 0.</summary>
    [MethodImpl(Kernel.Step)]
    private static int OnTwoLines(
        ReadOnlySpan<DyadEquation<T>> equations, in PinLocus<T> p, in PinLocus<T> q, Span<Vec<T>> pins, out T singular)
    {
        Bilinear(equations[0], p, q, out T a0, out T b0, out T c0, out T d0);
        Bilinear(equations[1], p, q, out T a1, out T b1, out T c1, out T d1);
        T square = T.Fnma(b1, d0, b0 * d1), linear = T.Fnma(a1, d0, a0 * d1) + T.Fnma(b1, c0, b0 * c1);
        T terms = T.Abs(b0 * d1) + T.Abs(b1 * d0) + T.Abs(b0 * c1) + T.Abs(b1 * c0);
        square |= singular = T.Abs(square) + T.Abs(linear) <= terms * Tolerances.Singular;
        if (q.Shape != LocusShape.Along)
        {
            // The other root is the trivial t = 0: a link of no length.
            pins[0] = -linear / square * p.Direction;
            return 1;
        }

        Roots.Quadratic(square, linear, T.Fnma(a1, c0, a0 * c1), out T plus, out T minus);
        (pins[0], pins[1]) = (plus * p.Direction, minus * p.Direction);
        return 2;
    }

    [MethodImpl(Kernel.Step)]
    private static void Bilinear(in DyadEquation<T> e, in PinLocus<T> p, in PinLocus<T> q, out T a, out T b, out T c, out T d)
    {
        Vec<T> normal = e.Normal(p.Origin), growth = p.Direction.TurnBack(e.Both);
        (a, b) = (e.Offset(p.Origin) + normal.Dot(q.Origin), e.First.Dot(p.Direction) + growth.Dot(q.Origin));
        (c, d) = (normal.Dot(q.Direction), growth.Dot(q.Direction));
    }

    /// <summary>
    /// Three lines meet where their determinant is 0: a cubic in the place t of p on its line. Along a link it has the trivial root t = 0,
    /// and across a guide a root at infinity; what is left is a quadratic.
    /// </summary>
    [MethodImpl(Kernel.Step), SkipLocalsInit]
    private static int OnLine(ReadOnlySpan<DyadEquation<T>> equations, in PinLocus<T> p, Span<Vec<T>> pins, out T singular)
    {
        T c0 = 0, c1 = 0, c2 = 0, c3 = 0, terms = 0;
        for (int j = 0; j < 3; j++)
        {
            ref readonly DyadEquation<T> e = ref equations[j], f = ref equations[(j + 1) % 3], g = ref equations[(j + 2) % 3];
            Vec<T> fAt = f.Normal(p.Origin), fBy = p.Direction.TurnBack(f.Both);
            Vec<T> gAt = g.Normal(p.Origin), gBy = p.Direction.TurnBack(g.Both);
            T at = e.Offset(p.Origin), by = e.First.Dot(p.Direction);
            T w0 = fAt.Cross(gAt), w1 = fAt.Cross(gBy) + fBy.Cross(gAt), w2 = fBy.Cross(gBy);
            c0 = T.Fma(at, w0, c0);
            c1 = T.Fma(at, w1, T.Fma(by, w0, c1));
            c2 = T.Fma(at, w2, T.Fma(by, w1, c2));
            c3 = T.Fma(by, w2, c3);
            terms = T.Fma(T.Abs(at) + T.Abs(by), T.Abs(w0) + T.Abs(w1) + T.Abs(w2), terms);
        }

        c2 |= singular = T.Abs(c0) + T.Abs(c1) + T.Abs(c2) + T.Abs(c3) <= terms * Tolerances.Singular;
        Span<T> places = stackalloc T[3];
        if (p.Shape == LocusShape.Along)
        {
            Roots.Real<T>([c0, c1, c2, c3], places);
        }
        else
        {
            bool radial = p.Shape == LocusShape.Radial;
            Roots.Quadratic(radial ? c3 : c2, radial ? c2 : c1, radial ? c1 : c0, out places[0], out places[1]);
            places = places[..2];
        }

        for (int i = 0; i < places.Length; i++)
        {
            pins[i] = p.Origin + places[i] * p.Direction;
        }

        return places.Length;
    }

    /// <summary>Where the equations' lines cross q's line. Least squares favours whichever crosses it most squarely.</summary>
    [MethodImpl(Kernel.Step)]
    private static Vec<T> Meet(ReadOnlySpan<DyadEquation<T>> equations, in Vec<T> p, in PinLocus<T> q)
    {
        T sum = 0, weight = 0, terms = 0;
        foreach (ref readonly DyadEquation<T> e in equations)
        {
            Vec<T> normal = e.Normal(p);
            T slope = normal.Dot(q.Direction);
            sum = T.Fnma(slope, e.Offset(p) + normal.Dot(q.Origin), sum);
            weight = T.Fma(slope, slope, weight);
            terms += normal.LengthSquared + e.Second.LengthSquared;
        }

        return q.Origin + ((sum / weight) | (weight <= terms * (Tolerances.Singular * Tolerances.Singular))) * q.Direction;
    }

    /// <summary>Where two or three lines meet: the crossings of the pairs, weighted by the squares of their determinants.</summary>
    [MethodImpl(Kernel.Step)]
    private static Vec<T> Meet(ReadOnlySpan<DyadEquation<T>> equations, in Vec<T> p)
    {
        Vec<T> sum = default;
        T weight = 0, terms = 0;
        for (int j = 1; j < equations.Length; j++)
        {
            Vec<T> n = equations[j].Normal(p);
            T b = equations[j].Offset(p), size = n.LengthSquared + equations[j].Second.LengthSquared;
            for (int i = 0; i < j; i++)
            {
                Vec<T> m = equations[i].Normal(p);
                T determinant = m.Cross(n);
                sum += determinant * (equations[i].Offset(p) * n - b * m);
                weight = T.Fma(determinant, determinant, weight);
                terms = T.Fma(size, m.LengthSquared + equations[i].Second.LengthSquared, terms);
            }
        }

        return ((1 / weight) | (weight <= terms * (Tolerances.Singular * Tolerances.Singular))) * sum.Left;
    }
}
