using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// The dyads of two poses, from the pin: its pivot is anywhere on the bisector of its two places, and its guide runs through both.
/// The inverse move gives those from the pivot. A pin on the pole doesn't move, and settles nothing.
/// </summary>
internal static class TwoPoseDyad<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The link whose pivot is a distance to the left of the pin's travel.</summary>
    [MethodImpl(Kernel.Step)]
    public static Dyad<T> Link(in Move<T> move, in Vec<T> pin, in T aside)
    {
        Vec<T> travel = move.Travel(pin);
        T length = travel.Length;
        return new(pin + 0.5 * travel + aside / length * travel.Left, pin, default, Moves(move, length));
    }

    /// <summary>The two links of a length, which must be at least half the pin's travel.</summary>
    [MethodImpl(Kernel.Step)]
    public static void OfLength(in Move<T> move, in Vec<T> pin, in T length, ref Dyad<T> left, ref Dyad<T> right)
    {
        Vec<T> travel = move.Travel(pin), middle = pin + 0.5 * travel;
        T square = T.Fnma(travel.LengthSquared, 0.25, length * length), rounding = length * length * Tolerances.Singular;
        T distance = travel.Length, moves = Moves(move, distance), two = square > rounding;
        Vec<T> aside = T.Sqrt(square & two) / distance * travel.Left;
        left.Set(middle + aside, pin, moves & (square >= -rounding));
        right.Set(middle - aside, pin, moves & two);
    }

    /// <summary>The slider, whose direction points to the right or straight up.</summary>
    [MethodImpl(Kernel.Step)]
    public static Dyad<T> Slider(in Move<T> move, in Vec<T> pin)
    {
        Vec<T> travel = move.Travel(pin);
        T length = travel.Length, backward = (travel.X < 0) | ((travel.X <= 0) & (travel.Y < 0));
        return new(pin, pin, T.Select(backward, -1, 1) / length * travel, Moves(move, length));
    }

    [MethodImpl(Kernel.Inline)]
    private static T Moves(in Move<T> move, T distance) => distance > move.Shift.Length * BodyMotion.Special;
}
