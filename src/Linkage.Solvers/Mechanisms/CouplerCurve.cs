using Linkage.Solvers.Geometry;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// The tricircular sextic f(x, y) = 0 on which a four-bar's coupler point lies, on either assembly. It is scaled so that its terms of
/// degree six are (x^2 + y^2)^3; the three cognates of a curve then have the same coefficients.
/// </summary>
public sealed class CouplerCurve
{
    private const int Degree = 6;

    private readonly Polynomial sextic;

    private CouplerCurve(Polynomial sextic) => this.sextic = sextic;

    /// <summary>The curve of a four-bar's <see cref="Mechanism.CouplerPoint"/>.</summary>
    public static CouplerCurve Of(FourBar linkage)
    {
        ArgumentNullException.ThrowIfNull(linkage);

        // Each link's length is one linear equation, (px, py) . w = r, in the coupler's unit direction w. Solve the two, and ask |w| = 1.
        Point point = linkage.CouplerPoint, fromOutputPin = point - new Point(linkage.CouplerLength, 0);
        (Polynomial px, Polynomial py, Polynomial r) = Link(linkage.InputPivot, linkage.InputLength, point);
        (Polynomial qx, Polynomial qy, Polynomial s) = Link(linkage.OutputPivot, linkage.OutputLength, fromOutputPin);
        Polynomial wx = r * qy - s * py, wy = s * px - r * qx, determinant = px * qy - py * qx;
        return new((wx * wx + wy * wy - determinant * determinant) * Math.Pow(2 / linkage.CouplerLength, 2));
    }

    /// <summary>The coefficient of x^i y^j.</summary>
    public double Coefficient(int i, int j)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(i);
        ArgumentOutOfRangeException.ThrowIfNegative(j);
        return i > Degree - j ? 0 : sextic.Terms[i][j];
    }

    /// <summary>f at a point.</summary>
    public double Evaluate(Point point) => MathNet.Numerics.Polynomial.Evaluate(
        point.X, [.. sextic.Terms.Select(row => MathNet.Numerics.Polynomial.Evaluate(point.Y, row))]);

    /// <summary>The equation of a link whose pin has the coupler point at <paramref name="arm"/> from it.</summary>
    private static (Polynomial X, Polynomial Y, Polynomial Right) Link(Point pivot, double length, Point arm)
    {
        Polynomial x = Polynomial.Term(1, 0) - pivot.X, y = Polynomial.Term(0, 1) - pivot.Y;
        return (x * arm.X + y * arm.Y, y * arm.X - x * arm.Y, (x * x + y * y + (arm.Dot(arm) - length * length)) * 0.5);
    }

    /// <summary>A polynomial in x and y, up to the sextic's degree.</summary>
    private sealed class Polynomial(Func<int, int, double> term)
    {
        public double[][] Terms { get; } =
            [.. Enumerable.Range(0, Degree + 1).Select(i => Enumerable.Range(0, Degree + 1 - i).Select(j => term(i, j)).ToArray())];

        public static implicit operator Polynomial(double constant) => new((i, j) => i + j == 0 ? constant : 0);

        public static Polynomial operator +(Polynomial a, Polynomial b) => new((i, j) => a.Terms[i][j] + b.Terms[i][j]);

        public static Polynomial operator -(Polynomial a, Polynomial b) => new((i, j) => a.Terms[i][j] - b.Terms[i][j]);

        public static Polynomial operator *(Polynomial a, Polynomial b) => new((i, j) =>
            Enumerable.Range(0, i + 1).Sum(k => Enumerable.Range(0, j + 1).Sum(m => a.Terms[k][m] * b.Terms[i - k][j - m])));

        public static Polynomial Term(int xPower, int yPower) => new((i, j) => i == xPower && j == yPower ? 1 : 0);
    }
}
