using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// A geared five-bar in each lane. The input link carries a gear link at its pin, which a gear fixed to the ground turns by ratio theta
/// against the input as the input turns theta. A coupler joins the gear link's pin to the output link.
/// From the input pivot, that pin is at
/// <code>input e^(i theta) + gear e^(i (1 + ratio) theta)</code>
/// </summary>
internal readonly struct GearedFiveBarLinks<T>(Vec<T> ground, Vec<T> input, Vec<T> gear, T ratio, T coupler, T output)
    where T : unmanaged, ILanes<T>
{
    /// <summary>A ratio that takes more turns than this to repeat is treated as one that never does.</summary>
    public const int MostTurns = 100;

    /// <summary>From the input pivot to the output pivot.</summary>
    public readonly Vec<T> Ground = ground;

    /// <summary>From the input pivot to the input pin, at rotation 0.</summary>
    public readonly Vec<T> Input = input;

    /// <summary>From the input pin to the gear pin, at rotation 0.</summary>
    public readonly Vec<T> Gear = gear;

    public readonly T Ratio = ratio;
    public readonly T Coupler = coupler;
    public readonly T Output = output;

    /// <summary>The gear pin from the input pivot, after a rotation of the input in degrees.</summary>
    [MethodImpl(Kernel.Step)]
    public Vec<T> GearPin(T rotation) => (Input + Gear.Turn(Vec<T>.Direction(rotation * Ratio))).Turn(Vec<T>.Direction(rotation));

    /// <summary>
    /// From the gear pin to the output pin, which assembly +1 puts left of the ray from the gear pin to the output pivot.
    /// NaN where the links can't close.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public Vec<T> CouplerVector(Vec<T> gearPin, T assembly) =>
        new FourBarLengths<T>(default, default, Coupler, Output).CouplerVector(Ground - gearPin, assembly);

    /// <summary>A value with the sign of the assembly, given the gear pin and the output link from its pivot.</summary>
    [MethodImpl(Kernel.Inline)]
    public T Side(Vec<T> gearPin, Vec<T> outputLink) => (Ground - gearPin).Cross(outputLink);

    /// <summary>The rotation in degrees after which the motion repeats: as many turns as the ratio's denominator, or infinity.</summary>
    [MethodImpl(Kernel.Step)]
    public T Period()
    {
        // Euclid's algorithm with nearest quotients: turns x ratio misses a whole number by miss, which at least halves at each step.
        T turns = 1, miss = Ratio - T.Round(Ratio), lastTurns = 0, lastMiss = 1;
        while (true)
        {
            T open = (T.Abs(miss) > Tolerances.ChangePoint) & (T.Abs(turns) <= MostTurns);
            if (!Masks.Any(open))
            {
                return T.Select(T.Abs(turns) <= MostTurns, T.Abs(turns) * 360, double.PositiveInfinity);
            }

            T quotient = T.Round(lastMiss / miss);
            (lastTurns, turns) = (turns, T.Select(open, T.Fnma(quotient, turns, lastTurns), turns));
            (lastMiss, miss) = (miss, T.Select(open, T.Fnma(quotient, miss, lastMiss), miss));
        }
    }
}
