using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>A <see cref="Dyad"/> in each lane of <see cref="Exists"/>, all of one kind. A link's direction is left unset.</summary>
internal readonly struct Dyad<T>(Vec<T> pivot, Vec<T> pin, Vec<T> direction, T exists)
    where T : unmanaged, ILanes<T>
{
    public readonly Vec<T> Pivot = pivot;
    public readonly Vec<T> Pin = pin;
    public readonly Vec<T> Direction = direction;
    public readonly T Exists = exists;

    /// <summary>The same chain, as one who rides on the body sees it.</summary>
    public Dyad<T> Inverse
    {
        [MethodImpl(Kernel.Inline)]
        get => new(Pin, Pivot, Direction, Exists);
    }

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Dyad<T>(Dyad dyad) => new(dyad.Pivot, dyad.Pin, dyad.Direction, Masks.Of<T>(true));

    [MethodImpl(Kernel.Inline)]
    public Dyad<T> Where(T mask) => new(Pivot, Pin, Direction, Exists & mask);

    public bool Has(int lane) => (T.Bits(Exists) >> lane & 1) != 0;

    public Dyad At(int lane, DyadKind kind) =>
        kind == DyadKind.Pin ? Dyad.Link(Pivot[lane], Pin[lane]) : new(kind, Pivot[lane], Pin[lane], Direction[lane], 0);
}
