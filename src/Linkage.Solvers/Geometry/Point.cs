namespace Linkage.Solvers.Geometry;

/// <summary>A point of the plane, or the vector from the origin to it.</summary>
/// <param name="X">The abscissa.</param>
/// <param name="Y">The ordinate.</param>
public readonly record struct Point(double X, double Y)
{
    /// <summary>The distance from the origin.</summary>
    public double Length => double.Hypot(X, Y);

    /// <summary>The direction in degrees, counter-clockwise from +x, from -180 to 180.</summary>
    public double Angle => double.Atan2Pi(Y, X) * 180;

    /// <summary>The vector of a length and a direction in degrees.</summary>
    public static Point Polar(double length, double angle) => new(length * double.CosPi(angle / 180), length * double.SinPi(angle / 180));

    /// <summary>The sum of two vectors.</summary>
    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    /// <summary>The vector from <paramref name="b"/> to <paramref name="a"/>.</summary>
    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    /// <summary>A vector scaled.</summary>
    public static Point operator *(double scale, Point a) => new(scale * a.X, scale * a.Y);

    /// <summary>This vector turned counter-clockwise by an angle in degrees.</summary>
    public Point Rotate(double angle) => Polar(X, angle) + Polar(Y, angle).Left;

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y})");

    internal Point Left => new(-Y, X);

    internal double Dot(Point other) => X * other.X + Y * other.Y;

    internal double Cross(Point other) => X * other.Y - Y * other.X;

    /// <summary>The complex product: this, turned by the angle of <paramref name="by"/> and scaled by its length.</summary>
    internal Point Turn(Point by) => new(X * by.X - Y * by.Y, X * by.Y + Y * by.X);

    /// <summary>The product with the conjugate: for a unit <paramref name="by"/>, this as a frame with that x axis sees it.</summary>
    internal Point TurnBack(Point by) => new(X * by.X + Y * by.Y, Y * by.X - X * by.Y);

    /// <summary>The unit vector of this direction; +x for a vector of no length, as <see cref="Angle"/> has it.</summary>
    internal Point Unit => Dot(this) is > 0 and var square ? 1 / Math.Sqrt(square) * this : new(1, 0);
}
