using System.Runtime.CompilerServices;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>How well any mechanism runs through its task, in each lane. An enum is held as its number, and NaN is "has none".</summary>
internal struct Assessment<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A <see cref="GrashofType"/>.</summary>
    public T Grashof;

    /// <summary>A <see cref="Mobility"/>.</summary>
    public T InputMobility;

    /// <summary>A <see cref="Mobility"/>.</summary>
    public T OutputMobility;

    /// <summary>+1 or -1, at the first design position.</summary>
    public T Assembly;

    /// <summary>A <see cref="Mechanisms.Defect"/>.</summary>
    public T Defect;

    /// <summary>The mask of the lanes whose input can cover the whole travel.</summary>
    public T Reaches;

    /// <summary>The greatest |cos mu| over the travel; 1 or more where the input meets a dead point.</summary>
    public T TransmissionCosine;

    /// <summary>The greatest |cos mu| over a full turn; NaN unless the input is a crank.</summary>
    public T CycleTransmissionCosine;

    public T ShortestLink;

    public T LongestLink;

    /// <summary>The mask of the lanes whose input is a crank.</summary>
    public readonly T InputTurnsFully
    {
        [MethodImpl(Kernel.Inline)]
        get => T.Equal(InputMobility, (int)Mobility.Crank);
    }
}
