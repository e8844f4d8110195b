using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// <see cref="PinElimination{T}"/> for a link of given length. As its pin p goes round, the mismatch of the equations is a trigonometric
/// polynomial of degree 1 to 3, and so one of twice that degree in the tangent of half the angle.
/// </summary>
internal static class CircleElimination<T>
    where T : unmanaged, ILanes<T>
{
    private const int Sextic = 6;

    /// <summary>Where to interpolate. They crowd towards 0 as the roots do when the travel is short.</summary>
    private static ReadOnlySpan<double> Nodes => [0.1, -0.1, 0.3, -0.3, 0, 1, -1];

    /// <summary>The places of p, where q is not on a circle. Returns how many it has filled.</summary>
    [MethodImpl(Kernel.Step)]
    public static int Solve(ReadOnlySpan<DyadEquation<T>> equations, T radius, in PinLocus<T> q, Span<Vec<T>> pins, out T singular)
    {
        int degree = q.Shape == LocusShape.Point ? 2 : 4;
        Span<T> polynomial = stackalloc T[degree + 1], roots = stackalloc T[degree];
        Vec<T> zero = Interpolate(equations, radius, q, polynomial, out singular);
        Roots.Real<T>(polynomial, roots);
        for (int i = 0; i < degree; i++)
        {
            pins[i] = Turn(zero, roots[i]);
        }

        return degree;
    }

    /// <summary>
    /// Both pins on circles. Two solutions can share p, as in a symmetric task: the root is then double, and both equations are one line
    /// for q. So the sextic's turning points are tried too, each with both ends of that line's chord, and Newton's method decides.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public static int SolveTwo(
        ReadOnlySpan<DyadEquation<T>> equations, T radius, in PinLocus<T> q, Span<Vec<T>> first, Span<Vec<T>> second, out T singular)
    {
        Span<T> polynomial = stackalloc T[Sextic + 1], places = stackalloc T[2 * Sextic - 1];
        Vec<T> zero = Interpolate(equations, radius, q, polynomial, out singular);
        Roots.Real<T>(polynomial, places);
        for (int i = 1; i <= Sextic; i++)
        {
            polynomial[i] *= i;
        }

        Roots.Real<T>(polynomial[1..], places[Sextic..]);
        first.Fill(new(double.NaN, double.NaN));
        first.CopyTo(second);
        for (int i = 0; i < 2 * places.Length; i++)
        {
            Vec<T> p = Turn(zero, places[i / 2]), pin = EndOfChord(equations, p, q.Origin.X, 1 - 2 * (i % 2));
            T fresh = Masks.Any(Masks.Finite(pin.X)) ? Polish(equations, ref p, ref pin) : 0;
            for (int slot = 0; slot < Sextic && Masks.Any(fresh); slot++)
            {
                T empty = fresh & ~Masks.Finite(first[slot].X);
                (first[slot], second[slot]) = (Vec<T>.Select(empty, p, first[slot]), Vec<T>.Select(empty, pin, second[slot]));
                fresh &= (first[slot] - p).Length / radius + (second[slot] - pin).Length / q.Origin.X > 1e-7;
            }
        }

        return Sextic;
    }

    /// <summary>
    /// Finds the coefficients by Newton's divided differences, and returns the pin from which the angle is measured.
    /// That is opposite the largest mismatch, so that no root is at infinity.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private static Vec<T> Interpolate(ReadOnlySpan<DyadEquation<T>> equations, T radius, in PinLocus<T> q, Span<T> c, out T singular)
    {
        ReadOnlySpan<double> nodes = Nodes[^c.Length..];
        Vec<T> zero = default;
        T largest = 0, terms = 0;
        for (int i = 0; i < c.Length; i++)
        {
            Vec<T> pin = radius * Vec<T>.Direction(i * 360.0 / c.Length);
            T size = T.Abs(Mismatch(equations, pin, q, ref terms));
            (zero, largest) = (Vec<T>.Select(size > largest, -pin, zero), T.Max(size, largest));
        }

        singular = largest <= terms * Tolerances.Singular;
        zero = new(zero.X | singular, zero.Y);
        for (int i = 0; i < c.Length; i++)
        {
            c[i] = Mismatch(equations, Turn(zero, nodes[i]), q, ref terms);
            for (int k = 1; k < c.Length; k += 2)
            {
                c[i] *= 1 + nodes[i] * nodes[i];
            }
        }

        for (int k = 1; k < c.Length; k++)
        {
            for (int i = c.Length - 1; i >= k; i--)
            {
                c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - k]);
            }
        }

        for (int k = c.Length - 2; k >= 0; k--)
        {
            for (int i = k; i < c.Length - 1; i++)
            {
                c[i] = T.Fnma(nodes[k], c[i + 1], c[i]);
            }
        }

        return zero;
    }

    /// <summary>0 where the equations' lines meet on q's locus. It is a difference, and the size of its terms is added to a sum.</summary>
    [MethodImpl(Kernel.Step)]
    private static T Mismatch(ReadOnlySpan<DyadEquation<T>> equations, Vec<T> p, in PinLocus<T> q, ref T terms)
    {
        Vec<T> m = equations[0].Normal(p), n = equations[^1].Normal(p);
        T a = equations[0].Offset(p), b = equations[^1].Offset(p), plus, minus;
        if (q.Shape == LocusShape.Point)
        {
            (plus, minus) = (m.Dot(q.Origin), -a);
        }
        else if (q.IsLine)
        {
            (plus, minus) = ((a + m.Dot(q.Origin)) * n.Dot(q.Direction), (b + n.Dot(q.Origin)) * m.Dot(q.Direction));
        }
        else if (q.Shape == LocusShape.Circle)
        {
            T reach = m.Cross(n) * q.Origin.X;
            (plus, minus) = ((a * n - b * m).LengthSquared, reach * reach);
        }
        else
        {
            (plus, minus) = (equations[1].Normal(p).Cross(a * n - b * m), equations[1].Offset(p) * m.Cross(n));
        }

        terms += T.Abs(plus) + T.Abs(minus);
        return plus - minus;
    }

    /// <summary>Where the better defined of two equations' lines cuts q's circle, or comes nearest to it.</summary>
    [MethodImpl(Kernel.Step)]
    private static Vec<T> EndOfChord(ReadOnlySpan<DyadEquation<T>> equations, Vec<T> p, T radius, double side)
    {
        Vec<T> m = equations[0].Normal(p), n = equations[1].Normal(p);
        T longer = m.LengthSquared > n.LengthSquared, offset = T.Select(longer, equations[0].Offset(p), equations[1].Offset(p));
        Vec<T> normal = Vec<T>.Select(longer, m, n);
        Vec<T> end = normal.Turn(new(-offset, T.Sqrt(T.Max(0, T.Fnma(offset, offset, normal.LengthSquared * radius * radius))) * side));
        return radius / end.Length * end;
    }

    /// <summary>Newton's method in the angles of both pins. Returns the mask of the lanes that have converged.</summary>
    [MethodImpl(Kernel.Step)]
    private static T Polish(ReadOnlySpan<DyadEquation<T>> equations, ref Vec<T> p, ref Vec<T> q)
    {
        Span<T> matrix = stackalloc T[4], step = stackalloc T[2];
        T solved = 0;
        for (int i = 0; i < 4; i++)
        {
            for (int j = 0; j < 2; j++)
            {
                Vec<T> normal = equations[j].Normal(p);
                (matrix[2 * j], matrix[2 * j + 1]) = (p.Cross(equations[j].NormalForFirst(q)), q.Cross(normal));
                step[j] = (normal.Dot(q) + equations[j].Offset(p)) * -0.5;
            }

            solved = LinearSystem.Solve(matrix, step);
            (p, q) = (Turn(p, step[0]), Turn(q, step[1]));
        }

        return solved & (T.Abs(step[0]) + T.Abs(step[1]) < 1e-9);
    }

    [MethodImpl(Kernel.Step)]
    private static Vec<T> Turn(Vec<T> pin, T halfTangent) =>
        1 / T.Fma(halfTangent, halfTangent, 1) * pin.Turn(new(T.Fnma(halfTangent, halfTangent, 1), halfTangent * 2));
}
