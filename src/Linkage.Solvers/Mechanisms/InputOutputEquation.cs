namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// A four-bar's algebraic input-output equation, which holds on both assemblies:
/// <code>A u^2 v^2 + B u^2 + C v^2 + E u v + D = 0</code>
/// Here u and v are the tangents of half the input's and the output's angles from the ground line.
/// </summary>
/// <param name="A">The coefficient of u^2 v^2.</param>
/// <param name="B">The coefficient of u^2.</param>
/// <param name="C">The coefficient of v^2.</param>
/// <param name="D">The constant term.</param>
/// <param name="E">The coefficient of u v.</param>
public readonly record struct InputOutputEquation(double A, double B, double C, double D, double E)
{
    /// <summary>The equation of a four-bar.</summary>
    public static InputOutputEquation Of(FourBar linkage)
    {
        ArgumentNullException.ThrowIfNull(linkage);
        double a = linkage.InputLength, b = linkage.OutputLength, c = linkage.CouplerLength, d = linkage.GroundLength;

        // Each is the squared gap between the pins, less the coupler's square, with both links lying along the ground line.
        double Misfit(double gap) => (gap - c) * (gap + c);
        return new(Misfit(d + a - b), Misfit(d + a + b), Misfit(d - a - b), Misfit(d - a + b), -8 * a * b);
    }

    /// <summary>The left side of the equation.</summary>
    public double Evaluate(double u, double v) => (A * v * v + B) * u * u + C * v * v + E * u * v + D;
}
