using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>A four-bar's four positive lengths, in each lane.</summary>
internal readonly struct FourBarLengths<T>(T ground, T input, T coupler, T output)
    where T : unmanaged, ILanes<T>
{
    public readonly T Ground = ground;
    public readonly T Input = input;
    public readonly T Coupler = coupler;
    public readonly T Output = output;

    /// <summary>
    /// Closes the loop: the vector from the input pin to the output pin, given the diagonal from the input pin to the output pivot.
    /// NaN where the links can't close. A gap within rounding is a dead point, and closes.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public Vec<T> CouplerVector(Vec<T> diagonal, T assembly)
    {
        // Circles about the two ends of the diagonal e meet at e (along + i across) / (2 |e|^2).
        T span = diagonal.LengthSquared;
        T along = T.Fma(Coupler - Output, Coupler + Output, span);
        T limit = span * (Coupler * Coupler) * 4;
        T acrossSquared = T.Fnma(along, along, limit);
        T across = T.Sqrt(acrossSquared & ~((acrossSquared < 0) & (acrossSquared > limit * -Tolerances.ChangePoint)));
        return 0.5 / span * diagonal.Turn(new(along, assembly * across));
    }
}
