using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// The link W, from its pivot to the pin B, whose turn E at each pose is given. The link's tip and the body carry the pin alike:
/// <code>W (E - 1) - B (R - 1) = t</code>
/// which is linear in the complex numbers W and B. Three poses settle both.
/// </summary>
internal static class TimedDyad<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// The link for three or more poses, by least squares. None exists where it would turn as the body does, or not at all.
    /// </summary>
    public static Dyad<T> Solve(ReadOnlySpan<Move<T>> moves, ReadOnlySpan<Vec<T>> turns)
    {
        Dyad<T> dyad = default;
        Solve(moves, turns, ref dyad);
        return dyad;
    }

    /// <summary>The same, in place.</summary>
    [MethodImpl(Kernel.Step)]
    public static void Solve(ReadOnlySpan<Move<T>> moves, ReadOnlySpan<Vec<T>> turns, ref Dyad<T> dyad)
    {
        // Gram-Schmidt: B takes up the part of E - 1 and of t that follows R - 1, and W the rest.
        Vec<T> one = new(1, 0), linkShare = default, shiftShare = default, link = default;
        T bodySquare = 0, linkSquare = 0, restSquare = 0;
        for (int j = 1; j < moves.Length; j++)
        {
            bodySquare += moves[j].Chord.LengthSquared;
            linkSquare += (turns[j] - one).LengthSquared;
            linkShare += (turns[j] - one).TurnBack(moves[j].Chord);
            shiftShare += moves[j].Shift.TurnBack(moves[j].Chord);
        }

        linkShare = 1 / bodySquare * linkShare;
        shiftShare = 1 / bodySquare * shiftShare;
        for (int j = 1; j < moves.Length; j++)
        {
            Vec<T> rest = turns[j] - one - linkShare.Turn(moves[j].Chord);
            restSquare += rest.LengthSquared;
            link += (moves[j].Shift - shiftShare.Turn(moves[j].Chord)).TurnBack(rest);
        }

        link = 1 / restSquare * link;
        Vec<T> pin = link.Turn(linkShare) - shiftShare;
        dyad.Set(pin - link, pin, restSquare > linkSquare * (Tolerances.Singular * Tolerances.Singular));
    }

    /// <summary>The link for two poses, from its pin. Its pivot is a pin of the inverse move, in which it turns by E / R.</summary>
    [MethodImpl(Kernel.Step)]
    public static Dyad<T> FromPin(in Move<T> move, in Vec<T> turn, in Vec<T> pin)
    {
        Vec<T> chord = new(turn.X - 1, turn.Y);
        T square = chord.LengthSquared;
        return new(pin - 1 / square * move.Travel(pin).TurnBack(chord), pin, default, square > Tolerances.Singular * Tolerances.Singular);
    }

    /// <summary>The link for two poses that aren't parallel, from its vector W.</summary>
    [MethodImpl(Kernel.Step)]
    public static Dyad<T> FromLink(in Move<T> move, in Vec<T> turn, in Vec<T> link)
    {
        Vec<T> pin = 1 / move.Chord.LengthSquared * (link.Turn(turn) - link - move.Shift).TurnBack(move.Chord);
        return new(pin - link, pin, default, Masks.Finite(pin.X));
    }
}
