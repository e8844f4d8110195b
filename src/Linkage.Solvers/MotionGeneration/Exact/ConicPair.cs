using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// The real points that two conics share. Some blend of the two is a pair of lines, a cubic tells which, and each line meets the other
/// conic in the roots of a quadratic. Points are homogeneous, so one at infinity is like any other.
/// </summary>
[SkipLocalsInit]
internal static class ConicPair<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Below this, the determinant of a conic of norm 1 is 0, and so is the angle between two conics.</summary>
    private const double Flat = 1e-10;

    /// <summary>Finds four points, NaN where not real. Returns the mask of the lanes where the conics may share a whole curve.</summary>
    /// <remarks>The two conics are replaced by other blends of them.</remarks>
    [MethodImpl(Kernel.Step)]
    public static T Intersect(ref Conic first, ref Conic second, Span<Triple> points)
    {
        T firstNorm = T.Sqrt(first.Dot(first));
        Conic.Blend(1 / firstNorm, first, 0, second, out first);
        Conic.Blend(-first.Dot(second), first, 1, second, out second);
        T secondNorm = T.Sqrt(second.Dot(second));
        Conic.Blend(0, first, 1 / secondNorm, second, out second);

        T determinant = LeadWithRoundest(ref first, ref second);
        T root = LoneRoot(first, second, determinant);
        Conic.Blend(root, first, 1, second, out Conic lines);
        Conic.Blend(1, first, -root, second, out Conic other);
        Split(lines, out Triple one, out Triple two);
        Cut(other, one, points);
        Cut(other, two, points[2..]);
        return ~((firstNorm > Flat) & (secondNorm > Flat) & (T.Abs(determinant) > Flat));
    }

    /// <summary>Turns the pair so that the first has the largest determinant of four blends. A cubic can't be small at all four.</summary>
    [MethodImpl(Kernel.Step)]
    private static T LeadWithRoundest(ref Conic first, ref Conic second)
    {
        const double Diagonal = 0.7071067811865476;
        ReadOnlySpan<double> cosines = [1, 0, Diagonal, Diagonal], sines = [0, 1, Diagonal, -Diagonal];
        T best = 0, cos = 1, sin = 0;
        for (int i = 0; i < 4; i++)
        {
            Conic.Blend(cosines[i], first, sines[i], second, out Conic blend);
            T determinant = blend.Adjugate().Dot(blend) * (1.0 / 3), better = T.Abs(determinant) > T.Abs(best);
            best = T.Select(better, determinant, best);
            cos = T.Select(better, cosines[i], cos);
            sin = T.Select(better, sines[i], sin);
        }

        Conic.Rotate(cos, sin, ref first, ref second);
        return best;
    }

    /// <summary>The root of det(t first + second) that is farthest from the others. If any point is real, every real root serves.</summary>
    [MethodImpl(Kernel.Step)]
    private static T LoneRoot(in Conic first, in Conic second, T determinant)
    {
        Conic adjugate = second.Adjugate();
        T scale = 1 / determinant;
        T a = first.Adjugate().Dot(second) * scale, b = adjugate.Dot(first) * scale, c = adjugate.Dot(second) * scale * (1.0 / 3);
        Roots.Cubic(a, b, c, out T low, out T middle, out T high);
        return T.Select(high - middle > middle - low, high, low);
    }

    /// <summary>
    /// The lines g and h of the conic g h' + h g'. Its adjugate is -p p' for their crossing p, and adding the matrix of the cross product
    /// with p leaves 2 g h'. Where the adjugate is positive instead, the lines are not real.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private static void Split(in Conic lines, out Triple one, out Triple two)
    {
        Conic adjugate = lines.Adjugate();
        Triple p = Longest(new(adjugate.XX, adjugate.XY, adjugate.XZ), new(adjugate.XY, adjugate.YY, adjugate.YZ),
            new(adjugate.XZ, adjugate.YZ, adjugate.ZZ));
        T scale = T.Sqrt(-(adjugate.XX + adjugate.YY + adjugate.ZZ) / T.Max(p.Dot(p), 1e-300));
        T x = p.X * scale, y = p.Y * scale, z = p.Z * scale;
        Triple top = new(lines.XX, lines.XY + z, lines.XZ - y), middle = new(lines.XY - z, lines.YY, lines.YZ + x);
        Triple bottom = new(lines.XZ + y, lines.YZ - x, lines.ZZ);
        one = Longest(top, middle, bottom);
        two = new(top.Dot(one), middle.Dot(one), bottom.Dot(one));
    }

    [MethodImpl(Kernel.Inline)]
    private static Triple Longest(in Triple a, in Triple b, in Triple c)
    {
        T first = a.Dot(a), second = b.Dot(b), takeB = second > first, takeC = c.Dot(c) > T.Max(first, second);
        return new(
            T.Select(takeC, c.X, T.Select(takeB, b.X, a.X)),
            T.Select(takeC, c.Y, T.Select(takeB, b.Y, a.Y)),
            T.Select(takeC, c.Z, T.Select(takeB, b.Z, a.Z)));
    }

    /// <summary>The two points of a line on a conic.</summary>
    [MethodImpl(Kernel.Step)]
    private static void Cut(in Conic conic, in Triple line, Span<Triple> points)
    {
        // The reflection that takes the line's vector to the z axis takes x and y to two points of the line.
        T norm = T.Sqrt(line.Dot(line)) ^ (line.Z & -0.0), z = line.Z + norm, scale = 1 / (norm * z);
        T x = line.X * scale, y = line.Y * scale;
        Triple u = new(T.Fnma(x, line.X, 1), -x * line.Y, -x * z), v = new(-y * line.X, T.Fnma(y, line.Y, 1), -y * z);
        T a = conic.Form(u, u), b = conic.Form(u, v), c = conic.Form(v, v);
        T discriminant = T.Fnma(a, c, b * b);
        T touches = (discriminant < 0) & (discriminant > T.Fma(a, a, c * c) * -1e-13);
        T q = -(b + (T.Sqrt(discriminant & ~touches) ^ (b & -0.0)));
        points[0] = Triple.Blend(q, u, a, v);
        points[1] = Triple.Blend(c, u, q, v);
    }

    /// <summary>A point or a line of the projective plane.</summary>
    public readonly struct Triple(T x, T y, T z)
    {
        public readonly T X = x;
        public readonly T Y = y;
        public readonly T Z = z;

        [MethodImpl(Kernel.Inline)]
        public static Triple Blend(T s, in Triple a, T t, in Triple b) =>
            new(T.Fma(s, a.X, t * b.X), T.Fma(s, a.Y, t * b.Y), T.Fma(s, a.Z, t * b.Z));

        [MethodImpl(Kernel.Inline)]
        public T Dot(in Triple other) => T.Fma(X, other.X, T.Fma(Y, other.Y, Z * other.Z));
    }

    /// <summary>A symmetric 3 by 3 matrix.</summary>
    public struct Conic
    {
        public T XX, YY, ZZ, XY, XZ, YZ;

        [MethodImpl(Kernel.Inline)]
        public static void Blend(T s, in Conic a, T t, in Conic b, out Conic result)
        {
            result.XX = T.Fma(s, a.XX, t * b.XX);
            result.YY = T.Fma(s, a.YY, t * b.YY);
            result.ZZ = T.Fma(s, a.ZZ, t * b.ZZ);
            result.XY = T.Fma(s, a.XY, t * b.XY);
            result.XZ = T.Fma(s, a.XZ, t * b.XZ);
            result.YZ = T.Fma(s, a.YZ, t * b.YZ);
        }

        /// <summary>Turns two conics as a plane rotation turns two axes.</summary>
        [MethodImpl(Kernel.Step)]
        public static void Rotate(in T cos, in T sin, ref Conic a, ref Conic b)
        {
            Span<T> first = MemoryMarshal.Cast<Conic, T>(new Span<Conic>(ref a));
            Span<T> second = MemoryMarshal.Cast<Conic, T>(new Span<Conic>(ref b));
            for (int i = 0; i < first.Length; i++)
            {
                T x = first[i], y = second[i];
                first[i] = T.Fma(cos, x, sin * y);
                second[i] = T.Fnma(sin, x, cos * y);
            }
        }

        /// <summary>Adds a multiple of the product of two linear forms.</summary>
        [MethodImpl(Kernel.Step)]
        public void Add(double factor, in Triple a, in Triple b)
        {
            T whole = factor, half = factor * 0.5;
            XX = T.Fma(whole, a.X * b.X, XX);
            YY = T.Fma(whole, a.Y * b.Y, YY);
            ZZ = T.Fma(whole, a.Z * b.Z, ZZ);
            XY = T.Fma(half, T.Fma(a.X, b.Y, a.Y * b.X), XY);
            XZ = T.Fma(half, T.Fma(a.X, b.Z, a.Z * b.X), XZ);
            YZ = T.Fma(half, T.Fma(a.Y, b.Z, a.Z * b.Y), YZ);
        }

        /// <summary>The sum of the products of all nine entries.</summary>
        [MethodImpl(Kernel.Inline)]
        public readonly T Dot(in Conic other) => T.Fma(
            T.Fma(XY, other.XY, T.Fma(XZ, other.XZ, YZ * other.YZ)), 2, T.Fma(XX, other.XX, T.Fma(YY, other.YY, ZZ * other.ZZ)));

        [MethodImpl(Kernel.Inline)]
        public readonly T Form(in Triple a, in Triple b) =>
            a.Dot(new(b.Dot(new(XX, XY, XZ)), b.Dot(new(XY, YY, YZ)), b.Dot(new(XZ, YZ, ZZ))));

        [MethodImpl(Kernel.Inline)]
        public readonly Conic Adjugate() => new()
        {
            XX = T.Fnma(YZ, YZ, YY * ZZ),
            YY = T.Fnma(XZ, XZ, XX * ZZ),
            ZZ = T.Fnma(XY, XY, XX * YY),
            XY = T.Fnma(XY, ZZ, XZ * YZ),
            XZ = T.Fnma(XZ, YY, XY * YZ),
            YZ = T.Fnma(YZ, XX, XY * XZ),
        };
    }
}
