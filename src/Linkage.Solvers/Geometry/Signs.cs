using System.Runtime.CompilerServices;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Geometry;

/// <summary>
/// Whether a quantity keeps its sign from position to position. A value within the tolerance of 0 agrees with both signs.
/// </summary>
internal struct Signs<T>(T first)
    where T : unmanaged, ILanes<T>
{
    private readonly T first = first;
    private T least = first;
    private T most = first;

    [MethodImpl(Kernel.Inline)]
    public void Add(T value)
    {
        least = T.Min(least, value);
        most = T.Max(most, value);
    }

    [MethodImpl(Kernel.Inline)]
    public readonly T Differ(T tolerance) => (least < -tolerance) & (most > tolerance);

    /// <summary>+1 or -1: the first value's sign or, where that is 0, the sign of the largest.</summary>
    [MethodImpl(Kernel.Inline)]
    public readonly T First(T tolerance) => T.Select(T.Select(T.Abs(first) > tolerance, first, least + most) > 0, 1, -1);
}
