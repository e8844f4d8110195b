using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// A vector of the six-dimensional space in which every <see cref="DyadEquation{T}"/> is linear and homogeneous: (p, q, w) with
/// w = p conj(q), to any scale. A slider-crank's equations lack q's ordinate, so there that place holds the scale.
/// Only the vectors on one cubic surface stand for a pair of pins. Four equations leave a line of vectors, which meets it three times.
/// </summary>
internal readonly struct DyadSpace<T>(Vec<T> p, Vec<T> q, Vec<T> w)
    where T : unmanaged, ILanes<T>
{
    private const int Dimensions = 6;

    private readonly Vec<T> p = p;
    private readonly Vec<T> q = q;
    private readonly Vec<T> w = w;

    [MethodImpl(Kernel.Inline)]
    public static DyadSpace<T> operator *(T scale, in DyadSpace<T> a) => new(scale * a.p, scale * a.q, scale * a.w);

    /// <summary>An orthonormal basis of the vectors that meet the equations, by Householder's reflections.</summary>
    /// <returns>The mask of the lanes whose equations are independent.</returns>
    [MethodImpl(Kernel.Step)]
    public static T NullSpace(bool slider, ReadOnlySpan<DyadEquation<T>> equations, Span<DyadSpace<T>> basis)
    {
        Span<DyadSpace<T>> mirrors = stackalloc DyadSpace<T>[equations.Length];
        for (int k = 0; k < equations.Length; k++)
        {
            ref readonly DyadEquation<T> e = ref equations[k];
            mirrors[k] = new(e.First, slider ? new(e.Second.X, e.Constant) : e.Second, e.Both);
        }

        T independent = Masks.Of<T>(true);
        for (int k = 0; k < mirrors.Length; k++)
        {
            Span<T> row = MemoryMarshal.Cast<DyadSpace<T>, T>(mirrors.Slice(k, 1));
            for (int i = 0; i < k; i++)
            {
                row[i] = 0;
            }

            T norm = T.Sqrt(mirrors[k].Dot(mirrors[k]));
            independent &= norm > Tolerances.Singular;
            row[k] += norm ^ (row[k] & -0.0);
            mirrors[k] = 1 / T.Sqrt(norm * T.Abs(row[k])) * mirrors[k];
            Reflect(mirrors[k], mirrors[(k + 1)..]);
        }

        basis.Clear();
        for (int i = 0; i < basis.Length; i++)
        {
            MemoryMarshal.Cast<DyadSpace<T>, T>(basis)[i * Dimensions + mirrors.Length + i] = 1;
        }

        for (int k = mirrors.Length - 1; k >= 0; k--)
        {
            Reflect(mirrors[k], basis);
        }

        return independent;
    }

    /// <summary>The pins that meet four equations: three pairs, NaN where they are not real.</summary>
    [MethodImpl(Kernel.Step)]
    public static void Solve(bool slider, ReadOnlySpan<DyadEquation<T>> equations, Span<Vec<T>> first, Span<Vec<T>> second)
    {
        Span<DyadSpace<T>> line = stackalloc DyadSpace<T>[2];
        T independent = NullSpace(slider, equations, line);

        // Of four directions along the line, the one furthest from the surface is put at infinity, which keeps the roots small.
        T largest = T.Abs(line[0].Cubic(slider));
        Vec<T> far = new(1, 0);
        for (int i = 1; i < 4; i++)
        {
            Vec<T> turn = i == 2 ? new(0, 1) : new((2 - i) * Math.Sqrt(0.5), Math.Sqrt(0.5));
            T size = T.Abs(Mix(line[0], line[1], turn).Cubic(slider));
            far = Vec<T>.Select(size > largest, turn, far);
            largest = T.Max(size, largest);
        }

        far = new(far.X | ~(independent & (largest > Tolerances.Singular)), far.Y);
        Intersect(slider, Mix(line[0], line[1], far), Mix(line[0], line[1], far.Left), first, second);
    }

    /// <summary>The three pairs of pins on the line <c>near + t far</c>, by rising t. The surface must not pass close to far.</summary>
    [MethodImpl(Kernel.Step)]
    public static void Intersect(bool slider, in DyadSpace<T> far, in DyadSpace<T> near, Span<Vec<T>> first, Span<Vec<T>> second)
    {
        T scale = 1 / far.Cubic(slider), constant = near.Cubic(slider) * scale;
        T ahead = near.Plus(1, far).Cubic(slider) * scale, behind = near.Plus(-1, far).Cubic(slider) * scale;
        Roots.Cubic(T.Fma(ahead + behind, 0.5, -constant), T.Fma(ahead - behind, 0.5, -1), constant, out T t0, out T t1, out T t2);
        for (int i = 0; i < 3; i++)
        {
            DyadSpace<T> root = near.Plus(i == 0 ? t0 : i == 1 ? t1 : t2, far);
            first[i] = slider ? 1 / root.q.Y * root.p : 1 / root.q.LengthSquared * root.w.Turn(root.q);
            second[i] = 1 / root.p.LengthSquared * root.p.TurnBack(root.w);
        }
    }

    /// <summary>a cos + b sin.</summary>
    [MethodImpl(Kernel.Step)]
    public static DyadSpace<T> Mix(in DyadSpace<T> a, in DyadSpace<T> b, Vec<T> turn) => (turn.X * a).Plus(turn.Y, b);

    /// <summary>0 on the surface: where w is parallel to p conj(q), or for a slider where w / p has q's abscissa.</summary>
    [MethodImpl(Kernel.Step)]
    public T Cubic(bool slider) => slider ? T.Fnma(q.Y, w.Dot(p), q.X * p.LengthSquared) : p.TurnBack(q).Cross(w);

    [MethodImpl(Kernel.Step)]
    private static void Reflect(in DyadSpace<T> mirror, Span<DyadSpace<T>> vectors)
    {
        foreach (ref DyadSpace<T> vector in vectors)
        {
            vector = vector.Plus(-mirror.Dot(vector), mirror);
        }
    }

    [MethodImpl(Kernel.Inline)]
    private T Dot(in DyadSpace<T> other) => p.Dot(other.p) + q.Dot(other.q) + w.Dot(other.w);

    [MethodImpl(Kernel.Inline)]
    private DyadSpace<T> Plus(T scale, in DyadSpace<T> other) => new(
        new(T.Fma(scale, other.p.X, p.X), T.Fma(scale, other.p.Y, p.Y)),
        new(T.Fma(scale, other.q.X, q.X), T.Fma(scale, other.q.Y, q.Y)),
        new(T.Fma(scale, other.w.X, w.X), T.Fma(scale, other.w.Y, w.Y)));
}
