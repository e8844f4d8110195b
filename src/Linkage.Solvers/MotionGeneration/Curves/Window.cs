using Linkage.Solvers.Geometry;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// Where dyads are of interest, and how far apart two of them count as being. In a box, distance is plain. Without one it is plain within
/// <see cref="Reach"/> of the centre and shrinks as the inverse square beyond, so a curve to infinity has a finite length: samples are even
/// near the poses, and thin out far from them.
/// </summary>
internal readonly record struct Window(Point Centre, double Reach, Point HalfSides)
{
    /// <summary>A joint farther off than this many reaches is at infinity.</summary>
    private const double Horizon = 300;

    /// <summary>The whole plane, with a reach of three times the motion's size.</summary>
    public static Window Around(Point centre, double size) => new(centre, 3 * size, new(3 * size * Horizon, 3 * size * Horizon));

    public static Window Around(BodyMotion motion) =>
        Around(1.0 / motion.Moves.Length * motion.Moves.Aggregate(default(Point), (sum, move) => sum + move.Shift), motion.Size);

    public static Window Box(Point corner, Point opposite)
    {
        var half = new Point(Math.Abs(opposite.X - corner.X) / 2, Math.Abs(opposite.Y - corner.Y) / 2);
        return new(0.5 * (corner + opposite), half.Length, half);
    }

    public bool Holds(Dyad dyad) => Outside(dyad) <= 0;

    /// <summary>How far outside the joints are; NaN for a dyad that doesn't exist.</summary>
    public double Outside(Dyad dyad) => Math.Max(Outside(dyad.Outer), Outside(dyad.Inner));

    /// <summary>The distance that the two joints move, taken together.</summary>
    public double Distance(Dyad a, Dyad b) => Math.Sqrt(Square(a.Outer, b.Outer) + Square(a.Inner, b.Inner));

    private double Outside(Point point) => Math.Max(Math.Abs(point.X - Centre.X) - HalfSides.X, Math.Abs(point.Y - Centre.Y) - HalfSides.Y);

    private double Square(Point a, Point b) => (a - b).Dot(a - b) / (Remoteness(a) * Remoteness(b));

    private double Remoteness(Point point) => Math.Max(1, (point - Centre).Dot(point - Centre) / (Reach * Reach));
}
