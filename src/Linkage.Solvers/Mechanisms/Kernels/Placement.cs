using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>One position of a mechanism of two dyads, in each lane. Where the coupler is says where every other link is.</summary>
internal readonly struct Placement<T>(Vec<T> pin, Vec<T> coupler)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The input pin.</summary>
    public readonly Vec<T> Pin = pin;

    /// <summary>The coupler's unit direction.</summary>
    public readonly Vec<T> Coupler = coupler;
}
