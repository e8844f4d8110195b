using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>A <see cref="Dyad"/> in each lane of <see cref="Exists"/>, all of one kind. A link's direction is left unset.</summary>
/// <remarks>At eight lanes a copy is a call to memcpy, so kernels fill and change one in place.</remarks>
internal struct Dyad<T>(Vec<T> pivot, Vec<T> pin, Vec<T> direction, T exists)
    where T : unmanaged, ILanes<T>
{
    public Vec<T> Pivot = pivot;
    public Vec<T> Pin = pin;
    public Vec<T> Direction = direction;
    public T Exists = exists;

    /// <summary>The same chain, as one who rides on the body sees it.</summary>
    public readonly Dyad<T> Inverse
    {
        [MethodImpl(Kernel.Inline)]
        get => new(Pin, Pivot, Direction, Exists);
    }

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Dyad<T>(Dyad dyad) => new(dyad.Pivot, dyad.Pin, dyad.Direction, Masks.Of<T>(true));

    [MethodImpl(Kernel.Inline)]
    public void Set(Vec<T> pivot, Vec<T> pin, T exists)
    {
        Pivot = pivot;
        Pin = pin;
        Exists = exists;
    }

    /// <summary>Becomes its <see cref="Inverse"/>.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Invert() => Set(Pin, Pivot, Exists);

    public readonly bool Has(int lane) => (T.Bits(Exists) >> lane & 1) != 0;

    public readonly Dyad At(int lane, DyadKind kind) =>
        kind == DyadKind.Pin ? Dyad.Link(Pivot[lane], Pin[lane]) : new(kind, Pivot[lane], Pin[lane], Direction[lane], 0);
}
