using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration;

/// <summary>The points that a coupler point is to meet, and what is known of the mechanism, in the user's units.</summary>
/// <param name="Mechanism">A four-bar, a slider-crank or a geared five-bar.</param>
/// <param name="Points">In the order in which they are met. A closed path's first point is not repeated.</param>
internal sealed record PathTask(MechanismKind Mechanism, Point[] Points)
{
    public const int MostTurns = 4;

    /// <summary>The input's rotation in degrees from the first point to each, or null where that is free.</summary>
    public double[]? Timing { get; init; }

    /// <summary>The input goes on from the last point to the first, which completes a turn.</summary>
    public bool Closed { get; init; }

    public IReadOnlyDictionary<Dimension, double> Fixed { get; init; } = new Dictionary<Dimension, double>();

    /// <summary>The geared five-bar's ratio.</summary>
    public double GearRatio { get; init; }

    /// <summary>
    /// The input's rotation in degrees after which the curve closes, and the most that an untimed path may take. Gears that need more than
    /// a few turns, or never repeat, get one.
    /// </summary>
    public double Period => Mechanism == MechanismKind.GearedFiveBar
        && new GearedFiveBarLinks<Lanes1>(default, default, default, GearRatio, 1, 1).Period().Value is <= MostTurns * 360 and var period
            ? period
            : 360;

    /// <summary>The diagonal of the points' bounding box: the unit of length in which the solvers work.</summary>
    public double Size() =>
        double.Hypot(Points.Max(p => p.X) - Points.Min(p => p.X), Points.Max(p => p.Y) - Points.Min(p => p.Y));

    /// <summary>
    /// Whether the last point only closes the path. With a timing that is so where it comes a whole turn after the first, or has no timing
    /// of its own; at any other rotation, the path crosses itself there.
    /// </summary>
    public bool RepeatsFirstPoint()
    {
        if (Points.Length < 3 || !Coincide(0, Points.Length - 1, Size()))
        {
            return false;
        }

        return Timing is null || Timing.Length != Points.Length
            || (Math.Abs(Math.IEEERemainder(Timing[^1], Period)) <= Period * Tolerances.ChangePoint
                && Timing.Zip(Timing[1..^1], (before, after) => Math.Sign(after - before)).Distinct().Count() == 1);
    }

    /// <summary>The same closed path with its first point once.</summary>
    public PathTask WithoutRepeat() => this with
    {
        Points = Points[..^1],
        Timing = Timing?.Length == Points.Length ? Timing[..^1] : Timing,
        Closed = true,
    };

    /// <summary>A joint with the coordinates that the task fixes put in, so that they come back to the last bit.</summary>
    public Point Snap(int joint, Point found) =>
        new(Fixed.GetValueOrDefault(Joint.Coordinate(joint, 0), found.X), Fixed.GetValueOrDefault(Joint.Coordinate(joint, 1), found.Y));

    public bool Coincide(int i, int j, double size) => (Points[i] - Points[j]).Length <= size * Tolerances.ChangePoint;
}

/// <summary>Coordinates in which a path is about one unit across and lies at the origin, so that tolerances can be plain numbers.</summary>
internal readonly record struct UnitFrame(Point Origin, double Size)
{
    public Point ToUnit(Point point) => 1 / Size * (point - Origin);

    public Point FromUnit(Point point) => Origin + Size * point;

    public double ToUnit(Dimension dimension, double value) => dimension switch
    {
        Dimension.SlideAngle => value,
        >= Dimension.InputLength => value / Size,
        _ => (value - ((int)dimension % 2 == 0 ? Origin.X : Origin.Y)) / Size,
    };
}
