using System.Runtime.CompilerServices;

namespace Linkage.Solvers.Simd;

/// <summary>
/// Trigonometry in degrees, built from lane operations alone so that every width gives the same bits.
/// The polynomials are Chebyshev interpolants, each within 2e-17 of its function before rounding.
/// </summary>
internal static class Trig
{
    public const double RadiansPerDegree = Math.PI / 180;
    public const double DegreesPerRadian = 180 / Math.PI;

    private const double TanOfSixteenthTurn = 0.41421356237309503;

    /// <summary>Sine and cosine, within 3e-16. Exact at multiples of 90, since the reduction to [-45, 45] is.</summary>
    [MethodImpl(Kernel.Step)]
    public static void SinCos<T>(T degrees, out T sin, out T cos)
        where T : unmanaged, ILanes<T> => SinCosInline(degrees, out sin, out cos);

    /// <summary>The same without the call, for a loop that does little else.</summary>
    [MethodImpl(Kernel.Inline)]
    public static void SinCosInline<T>(T degrees, out T sin, out T cos)
        where T : unmanaged, ILanes<T>
    {
        T quarters = T.Round(degrees * (1.0 / 90));
        T x = T.Fnma(quarters, 90, degrees);
        T z = x * x;
        T s = T.Fma(2.216444745893144e-33, z, -1.1467564196328708e-27);
        s = T.Fma(s, z, 4.14126653719259e-22);
        s = T.Fma(s, z, -9.788384855379788e-17);
        s = T.Fma(s, z, 1.3496016231611492e-11);
        s = T.Fma(s, z, -8.860961557012953e-7);
        s = T.Fma(s, z, 0.017453292519943295);
        s *= x;
        T c = T.Fma(-2.7667201283227507e-36, z, 1.66791273701521e-30);
        c = T.Fma(c, z, -7.227874202905621e-25);
        c = T.Fma(c, z, 2.13549430291396e-19);
        c = T.Fma(c, z, -3.925831985740796e-14);
        c = T.Fma(c, z, 3.86632385156299e-9);
        c = T.Fma(c, z, -0.0001523087098933543);
        c = T.Fma(c, z, 1);

        T quadrant = T.Fnma(T.Round(quarters * 0.25), 4, quarters); // -2 to 2
        T odd = T.Equal(T.Abs(quadrant), 1);
        sin = T.Select(odd, c, s) ^ (((quadrant < -0.5) | (quadrant > 1.5)) & -0.0);
        cos = T.Select(odd, s, c) ^ (((quadrant < -1.5) | (quadrant > 0.5)) & -0.0);
    }

    /// <summary>The direction of (x, y) in (-180, 180], within 3 ulp; 0 at the origin, and NaN for NaN.</summary>
    [MethodImpl(Kernel.Step)]
    public static T Atan2<T>(T y, T x)
        where T : unmanaged, ILanes<T>
    {
        T ax = T.Abs(x), ay = T.Abs(y);
        T steep = ay > ax;
        T small = T.Select(steep, ax, ay), large = T.Max(double.Epsilon, T.Select(steep, ay, ax));
        T diagonal = small > large * TanOfSixteenthTurn;
        T angle = SmallAtan((small - (large & diagonal)) / (large + (small & diagonal))) + (diagonal & 45);
        angle = T.Select(steep, 90 - angle, angle);
        angle = T.Select(x < 0, 180 - angle, angle);
        return angle ^ ((y < 0) & -0.0);
    }

    /// <summary>The arc cosine in [0, 180]. A cosine beyond 1 or -1 is taken as that end.</summary>
    [MethodImpl(Kernel.Inline)]
    public static T Acos<T>(T cos)
        where T : unmanaged, ILanes<T> =>
        Atan2(T.Sqrt(T.Max(0, T.Fnma(cos, cos, 1))), cos);

    /// <summary>The arc tangent for |t| up to tan(22.5 degrees), which needs no reduction.</summary>
    [MethodImpl(Kernel.Inline)]
    public static T SmallAtan<T>(T t)
        where T : unmanaged, ILanes<T>
    {
        T z = t * t;
        T p = T.Fma(-1.0201473825068976, z, 2.1752249006787356);
        p = T.Fma(p, z, -2.884891823295353);
        p = T.Fma(p, z, 3.3500124416384707);
        p = T.Fma(p, z, -3.8175899010452237);
        p = T.Fma(p, z, 4.407217308561551);
        p = T.Fma(p, z, -5.208700190131422);
        p = T.Fma(p, z, 6.3661975138168145);
        p = T.Fma(p, z, -8.185111355307198);
        p = T.Fma(p, z, 11.459155902582587);
        p = T.Fma(p, z, -19.098593171027318);
        p = T.Fma(p, z, 57.29577951308232);
        return p * t;
    }
}
