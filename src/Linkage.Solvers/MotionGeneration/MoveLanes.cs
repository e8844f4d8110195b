using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>A <see cref="Move"/> in each lane.</summary>
internal readonly struct Move<T>(Vec<T> turn, Vec<T> shift)
    where T : unmanaged, ILanes<T>
{
    public readonly Vec<T> Turn = turn;
    public readonly Vec<T> Shift = shift;

    public Vec<T> Chord
    {
        [MethodImpl(Kernel.Inline)]
        get => new(Turn.X - 1, Turn.Y);
    }

    public Move<T> Inverse
    {
        [MethodImpl(Kernel.Inline)]
        get => new(new(Turn.X, -Turn.Y), -Shift.TurnBack(Turn));
    }

    public Move this[int lane] => new(Turn[lane], Shift[lane]);

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Move<T>(Move move) => new(move.Turn, move.Shift);

    /// <summary>The size of a motion: the farthest that its guided point gets from its first place, or 1 if it stays there.</summary>
    [MethodImpl(Kernel.Step)]
    public static T Size(ReadOnlySpan<Move<T>> moves)
    {
        T most = 0;
        foreach (ref readonly Move<T> move in moves)
        {
            most = T.Max(most, move.Shift.LengthSquared);
        }

        return T.Select(most > 0, T.Sqrt(most), 1);
    }

    [MethodImpl(Kernel.Inline)]
    public Vec<T> Apply(Vec<T> point) => point.Turn(Turn) + Shift;

    /// <summary>How far a point of the body goes.</summary>
    [MethodImpl(Kernel.Inline)]
    public Vec<T> Travel(Vec<T> point) => point.Turn(Chord) + Shift;
}
