using Linkage.Solvers.Geometry;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// The vector from the input pin to the output pivot, which the coupler and the output must span. Its length e is held as
/// <code>e^2 = Shortest^2 + Opening^2 = Longest^2 - Closing^2</code>
/// where Opening and Closing pass smoothly through 0. At a change point the root that closes the loop is then one of these, with its sign,
/// so nothing cancels and the branch carries on. Where Shortest is 0 the pin passes over the pivot, and Heading keeps the direction.
/// </summary>
internal readonly record struct Diagonal(
    MovingPoint Vector, MovingPoint Heading, double Shortest, Jet Opening, double Longest, Jet Closing, double Tolerance)
{
    /// <summary>For a crank of some length at an angle, with the ground vector running from its pivot to the output's.</summary>
    public static Diagonal OfCrank(Point ground, double crank, Jet angle, double tolerance)
    {
        MovingPoint half = MovingPoint.Direction((angle - ground.Angle) * 0.5);
        double length = ground.Length, mean = 2 * Math.Sqrt(crank * length);
        MovingPoint vector = ground - crank * MovingPoint.Direction(angle), heading = half.Turn(-1 / length * ground.Left);
        return new(vector, heading, Math.Abs(length - crank), mean * half.Y, length + crank, mean * half.X, tolerance);
    }

    /// <summary>For a slider along a unit vector, measured from its point nearest the pivot, which is an offset to its right.</summary>
    public static Diagonal OfSlider(Point slide, double offset, Jet stroke, double tolerance) =>
        new(new MovingPoint(-stroke, -offset).Turn(slide), -1 * slide, Math.Abs(offset), stroke, double.NaN, default, tolerance);

    /// <summary>The cosine of a crank's angle from the ground where the diagonal has a given length.</summary>
    public static double CosineAt(double ground, double crank, double diagonal) =>
        (ground * ground + (crank - diagonal) * (crank + diagonal)) / (2 * ground * crank);

    /// <summary>sqrt(gap + w^2), or w itself where the gap is within the slack of 0.</summary>
    public static Jet Root(double gap, Jet w, double slack) => Math.Abs(gap) <= slack ? w : (gap + w * w).Sqrt(slack);

    /// <summary>The coupler's unit direction where it is pinned to an output link.</summary>
    public MovingPoint CloseOnPin(double coupler, double output, int branch, out int assembly)
    {
        double folded = Math.Abs(coupler - output), stretched = coupler + output;
        Jet span = Vector.LengthSquared, inner = Beyond(folded);
        Jet outer = double.IsNaN(Longest)
            ? (stretched * stretched - span).Sqrt(Tolerance * 2 * stretched)
            : Root((stretched - Longest) * (stretched + Longest), Closing, Tolerance * (stretched + Longest));
        assembly = branch * inner.Sign * outer.Sign;
        return Shortest + folded <= Tolerance
            ? 0.5 / coupler * Heading.Turn(new(Opening, branch * outer))
            : 0.5 / coupler / span * Vector.Turn(new(span + (coupler - output) * stretched, branch * inner * outer));
    }

    /// <summary>The unit direction of a line through the pivot that passes an offset to the left of the pin.</summary>
    public MovingPoint CloseOnBlock(double offset, int branch, out int assembly)
    {
        Jet along = Beyond(Math.Abs(offset));
        assembly = branch * along.Sign;
        return Shortest + Math.Abs(offset) <= Tolerance
            ? branch * Heading
            : 1 / Vector.LengthSquared * Vector.Turn(new(branch * along, -offset));
    }

    /// <summary>sqrt(e^2 - length^2).</summary>
    private Jet Beyond(double length) => Root((Shortest - length) * (Shortest + length), Opening, Tolerance * (Shortest + length));
}
