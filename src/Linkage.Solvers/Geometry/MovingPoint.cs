namespace Linkage.Solvers.Geometry;

/// <summary>A point or a vector with its velocity and acceleration.</summary>
internal readonly record struct MovingPoint(Jet X, Jet Y)
{
    public Point Value => new(X.Value, Y.Value);

    public Point Velocity => new(X.Velocity, Y.Velocity);

    public Point Acceleration => new(X.Acceleration, Y.Acceleration);

    public Jet LengthSquared => Dot(this);

    public MovingPoint Left => new(-Y, X);

    /// <summary>The direction, from -180 to 180.</summary>
    public Jet Angle
    {
        get
        {
            double span = Value.Dot(Value), velocity = Value.Cross(Velocity) / span;
            return new(Value.Angle, velocity, (Value.Cross(Acceleration) - 2 * velocity * Value.Dot(Velocity)) / span);
        }
    }

    public static implicit operator MovingPoint(Point still) => new(still.X, still.Y);

    public static MovingPoint operator +(MovingPoint a, MovingPoint b) => new(a.X + b.X, a.Y + b.Y);

    public static MovingPoint operator -(MovingPoint a, MovingPoint b) => new(a.X - b.X, a.Y - b.Y);

    public static MovingPoint operator *(Jet scale, MovingPoint a) => new(scale * a.X, scale * a.Y);

    /// <summary>The unit vector at an angle.</summary>
    public static MovingPoint Direction(Jet angle)
    {
        Point unit = Point.Polar(1, angle.Value), velocity = angle.Velocity * unit.Left;
        Point acceleration = angle.Acceleration * unit.Left + angle.Velocity * velocity.Left;
        return new(new(unit.X, velocity.X, acceleration.X), new(unit.Y, velocity.Y, acceleration.Y));
    }

    public Jet Dot(MovingPoint other) => X * other.X + Y * other.Y;

    public Jet Cross(MovingPoint other) => X * other.Y - Y * other.X;

    /// <summary>The complex product: this, turned by the angle of <paramref name="by"/> and scaled by its length.</summary>
    public MovingPoint Turn(MovingPoint by) => new(X * by.X - Y * by.Y, X * by.Y + Y * by.X);
}
