using Linkage.Solvers.Geometry;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// Takes a body from its first pose to another: x to R x + t, with the origin at the guided point's first place.
/// </summary>
/// <param name="Turn">R, as a unit vector.</param>
/// <param name="Shift">t.</param>
internal readonly record struct Move(Point Turn, Point Shift)
{
    public static Move None => new(new(1, 0), default);

    /// <summary>R - 1: the chord that a unit vector's tip covers.</summary>
    public Point Chord => new(Turn.X - 1, Turn.Y);

    /// <summary>How the ground moves, as one who rides on the body sees it.</summary>
    public Move Inverse => new(new(Turn.X, -Turn.Y), -1 * Shift.TurnBack(Turn));

    public Point Apply(Point point) => point.Turn(Turn) + Shift;

    /// <summary>How far a point of the body goes.</summary>
    public Point Travel(Point point) => point.Turn(Chord) + Shift;
}
