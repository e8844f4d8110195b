using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// How far the input and the output are to have moved from their starts, together: each a unit vector for a rotation, or a stroke in X.
/// </summary>
internal readonly struct Pair<T>(Vec<T> input, Vec<T> output)
    where T : unmanaged, ILanes<T>
{
    public readonly Vec<T> Input = input;
    public readonly Vec<T> Output = output;

    /// <summary>The pair of two movements, each in degrees or a stroke.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Pair<T> Of(GeneratorKind kind, T input, T output) => new(
        kind.InputSlides ? new(input, 0) : Vec<T>.Direction(input),
        kind.OutputSlides ? new(output, 0) : Vec<T>.Direction(output));
}

/// <summary>The first three derivatives of a rotation in radians, or of a stroke, by the input's.</summary>
internal readonly struct Rates<T>(T velocity, T acceleration, T jerk)
    where T : unmanaged, ILanes<T>
{
    public readonly T Velocity = velocity;
    public readonly T Acceleration = acceleration;
    public readonly T Jerk = jerk;

    /// <summary>The input's own.</summary>
    public static Rates<T> Steady => new(1, 0, 0);

    /// <summary>A derivative of the stroke that has these rates.</summary>
    [MethodImpl(Kernel.Inline)]
    public T OfStroke(T stroke, int order) => order switch { 0 => stroke, 1 => Velocity, 2 => Acceleration, _ => Jerk };

    /// <summary>A derivative of the unit vector that turns at these rates.</summary>
    [MethodImpl(Kernel.Step)]
    public Vec<T> OfTurn(Vec<T> turn, int order) => order switch
    {
        0 => turn,
        1 => Velocity * turn.Left,
        2 => turn.Turn(new(-Velocity * Velocity, Acceleration)),
        _ => turn.Turn(new(Velocity * Acceleration * -3, T.Fnma(Velocity * Velocity, Velocity, Jerk))),
    };
}

/// <summary>
/// One exact condition: a position (order 0), or the output's velocity, acceleration or jerk there (orders 1 to 3).
/// In a list, each comes after those of lower order at its position.
/// </summary>
internal readonly struct Condition<T>(Pair<T> position, Rates<T> rates = default, int order = 0)
    where T : unmanaged, ILanes<T>
{
    public readonly Pair<T> Position = position;
    public readonly Rates<T> Rates = rates;
    public readonly int Order = order;

    /// <summary>The weight of one term of the derivative of a product, by Leibniz's rule: Order choose k.</summary>
    public double Binomial(int k) => k == 0 || k == Order ? 1 : Order;
}
