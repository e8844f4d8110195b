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
[SkipLocalsInit]
internal struct DyadSpace<T>(Vec<T> p, Vec<T> q, Vec<T> w)
    where T : unmanaged, ILanes<T>
{
    // Wide lanes make a whole copy a call to memmove, so vectors in memory are written a part at a time.
    private Vec<T> p = p;
    private Vec<T> q = q;
    private Vec<T> w = w;

    /// <summary>An orthonormal basis of the vectors that meet the equations, by Householder's reflections.</summary>
    /// <returns>The mask of the lanes whose equations are independent.</returns>
    [MethodImpl(Kernel.Step)]
    public static T NullSpace(bool slider, ReadOnlySpan<DyadEquation<T>> equations, Span<DyadSpace<T>> basis)
    {
        Span<DyadSpace<T>> mirrors = stackalloc DyadSpace<T>[equations.Length];
        for (int k = 0; k < equations.Length; k++)
        {
            ref readonly DyadEquation<T> e = ref equations[k];
            mirrors[k].Set(e.First, new(e.Second.X, slider ? e.Constant : e.Second.Y), e.Both);
        }

        T independent = Masks.Of<T>(true);
        for (int k = 0; k < mirrors.Length; k++)
        {
            ref DyadSpace<T> mirror = ref mirrors[k];
            Span<T> row = MemoryMarshal.Cast<DyadSpace<T>, T>(mirrors.Slice(k, 1));
            for (int i = 0; i < k; i++)
            {
                row[i] = 0;
            }

            T norm = T.Sqrt(mirror.Dot(mirror));
            independent &= norm > Tolerances.Singular;
            row[k] += norm ^ (row[k] & -0.0);
            T scale = 1 / T.Sqrt(norm * T.Abs(row[k]));
            mirror.Set(scale * mirror.p, scale * mirror.q, scale * mirror.w);
            for (int later = k + 1; later < mirrors.Length; later++)
            {
                mirrors[later].Add(-mirror.Dot(mirrors[later]), mirror);
            }
        }

        for (int i = 0; i < basis.Length; i++)
        {
            ReflectAxis(mirrors, mirrors.Length + i, ref basis[i]);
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
            Vec<T> turn = new((2 - i) * Math.Sqrt(0.5), i == 2 ? 1 : Math.Sqrt(0.5));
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
        Span<T> places = stackalloc T[3];
        T square = T.Fma(ahead + behind, 0.5, -constant), linear = T.Fma(ahead - behind, 0.5, -1);
        Roots.Cubic(square, linear, constant, out places[0], out places[1], out places[2]);
        PinsAt(slider, far, near, places, first, second);
    }

    /// <summary>a cos + b sin.</summary>
    [MethodImpl(Kernel.Inline)]
    public static DyadSpace<T> Mix(in DyadSpace<T> a, in DyadSpace<T> b, Vec<T> turn) =>
        new(Plus(turn.X * a.p, turn.Y, b.p), Plus(turn.X * a.q, turn.Y, b.q), Plus(turn.X * a.w, turn.Y, b.w));

    /// <summary>0 on the surface: where w is parallel to p conj(q), or for a slider where w / p has q's abscissa.</summary>
    [MethodImpl(Kernel.Inline)]
    public readonly T Cubic(bool slider) => slider ? T.Fnma(q.Y, w.Dot(p), q.X * p.LengthSquared) : p.TurnBack(q).Cross(w);

    [MethodImpl(Kernel.Step)]
    private static void PinsAt(
        bool slider, in DyadSpace<T> far, in DyadSpace<T> near, ReadOnlySpan<T> places, Span<Vec<T>> first, Span<Vec<T>> second)
    {
        for (int i = 0; i < places.Length; i++)
        {
            DyadSpace<T> root = near.Plus(places[i], far);
            first[i] = slider ? 1 / root.q.Y * root.p : 1 / root.q.LengthSquared * root.w.Turn(root.q);
            second[i] = 1 / root.p.LengthSquared * root.p.TurnBack(root.w);
        }
    }

    /// <summary>The unit vector along one of the last three axes, reflected in each mirror from the last to the first.</summary>
    [MethodImpl(Kernel.Step)]
    private static void ReflectAxis(ReadOnlySpan<DyadSpace<T>> mirrors, int axis, ref DyadSpace<T> result)
    {
        DyadSpace<T> vector = new(new(0, 0), new(0, axis == 3 ? 1 : 0), new(axis == 4 ? 1 : 0, axis == 5 ? 1 : 0));
        for (int k = mirrors.Length - 1; k >= 0; k--)
        {
            vector.Add(-mirrors[k].Dot(vector), mirrors[k]);
        }

        result.Set(vector.p, vector.q, vector.w);
    }

    [MethodImpl(Kernel.Inline)]
    private static Vec<T> Plus(Vec<T> a, T scale, Vec<T> b) => new(T.Fma(scale, b.X, a.X), T.Fma(scale, b.Y, a.Y));

    [MethodImpl(Kernel.Inline)]
    private readonly DyadSpace<T> Plus(T scale, in DyadSpace<T> other) =>
        new(Plus(p, scale, other.p), Plus(q, scale, other.q), Plus(w, scale, other.w));

    [MethodImpl(Kernel.Inline)]
    private readonly T Dot(in DyadSpace<T> other) => p.Dot(other.p) + q.Dot(other.q) + w.Dot(other.w);

    [MethodImpl(Kernel.Inline)]
    private void Add(T scale, in DyadSpace<T> other) => Set(Plus(p, scale, other.p), Plus(q, scale, other.q), Plus(w, scale, other.w));

    [MethodImpl(Kernel.Inline)]
    private void Set(Vec<T> newP, Vec<T> newQ, Vec<T> newW)
    {
        p = newP;
        q = newQ;
        w = newW;
    }
}
