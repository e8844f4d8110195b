using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Atlas;

/// <summary>The box round a polyline and its length, in each lane.</summary>
internal struct CurveExtent<T>()
    where T : unmanaged, ILanes<T>
{
    private Vec<T> low = new(double.PositiveInfinity, double.PositiveInfinity);
    private Vec<T> high = new(double.NegativeInfinity, double.NegativeInfinity);
    private Vec<T> last = new(double.NaN, double.NaN);

    /// <summary>NaN until there is a point.</summary>
    public readonly Vec<T> Size => Vec<T>.Select(Masks.Finite(last.X), high - low, last);

    public T Length { get; private set; }

    /// <summary>Passes over a NaN, which a kite gives where its input pin lands on the output pivot.</summary>
    [MethodImpl(Kernel.Step)]
    public void Add(in Vec<T> point)
    {
        T step = (point - last).Length;
        Length += step & Masks.Finite(step);
        low = new(T.Min(point.X, low.X), T.Min(point.Y, low.Y));
        high = new(T.Max(point.X, high.X), T.Max(point.Y, high.Y));
        last = Vec<T>.Select(Masks.Finite(point.X), point, last);
    }
}
