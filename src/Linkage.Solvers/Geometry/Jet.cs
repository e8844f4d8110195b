namespace Linkage.Solvers.Geometry;

/// <summary>
/// A number with its first two derivatives. A position formula written on jets gives velocity and acceleration too, exactly.
/// An angle's value is in degrees, and its derivatives are in radians.
/// </summary>
internal readonly record struct Jet(double Value, double Velocity = 0, double Acceleration = 0)
{
    /// <summary>+1 or -1; within rounding of a zero, the sign that the value is about to take.</summary>
    public int Sign => (Math.Abs(Value) <= 1e-9 * Math.Abs(Velocity) && double.IsFinite(Velocity) ? Velocity : Value) < 0 ? -1 : 1;

    public static implicit operator Jet(double constant) => new(constant);

    public static Jet operator +(Jet a, Jet b) => new(a.Value + b.Value, a.Velocity + b.Velocity, a.Acceleration + b.Acceleration);

    public static Jet operator -(Jet a, Jet b) => new(a.Value - b.Value, a.Velocity - b.Velocity, a.Acceleration - b.Acceleration);

    public static Jet operator -(Jet a) => new(-a.Value, -a.Velocity, -a.Acceleration);

    public static Jet operator *(Jet a, Jet b) => new(
        a.Value * b.Value,
        a.Velocity * b.Value + a.Value * b.Velocity,
        a.Acceleration * b.Value + 2 * a.Velocity * b.Velocity + a.Value * b.Acceleration);

    public static Jet operator /(Jet a, Jet b)
    {
        double value = a.Value / b.Value, velocity = (a.Velocity - value * b.Velocity) / b.Value;
        return new(value, velocity, (a.Acceleration - 2 * velocity * b.Velocity - value * b.Acceleration) / b.Value);
    }

    /// <summary>The square root. A value down to -<paramref name="slack"/> counts as 0, where the derivatives are not finite.</summary>
    public Jet Sqrt(double slack = 0)
    {
        double root = Math.Sqrt(Value < 0 && Value >= -slack ? 0 : Value), velocity = Velocity / (2 * root);
        return new(root, velocity, (Acceleration / 2 - velocity * velocity) / root);
    }
}
