using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>The link of three poses: its pivot is the centre of the circle through its pin's three places.</summary>
internal static class ThreePoseLink<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>None exists where the three places are on a line, or two of them are one.</summary>
    [MethodImpl(Kernel.Step)]
    public static Dyad<T> FromPin(in Move<T> second, in Move<T> third, in Vec<T> pin)
    {
        Vec<T> a = second.Travel(pin), b = third.Travel(pin);
        T aa = a.LengthSquared, bb = b.LengthSquared, area = a.Cross(b);
        return new(pin + 0.5 / area * (bb * a - aa * b).Left, pin, default, T.Abs(area) > (aa + bb) * Tolerances.Singular);
    }
}
