using Linkage.Solvers.Geometry;
using Linkage.Tests.Support;

namespace Linkage.Tests.FunctionGeneration;

/// <summary>A result row's mechanism, built from its columns alone and driven in small steps from its pins by Newton's method.</summary>
/// <param name="row">The design.</param>
/// <param name="first">The input's movement in the first position.</param>
internal sealed class DrivenRow(ResultRow row, double first = 0)
{
    private const int Steps = 40;

    private readonly End input = End.Of(row, "input", "input_slide_angle");
    private readonly End output = End.Of(row, "output", "slide_angle");
    private readonly double coupler = row["coupler_length"];

    /// <summary>How far the pins' columns are from where the lengths and the start put them, as a share of the coupler.</summary>
    public double Misfit => ((input.At(first) - row.Point("input_pin")).Length + (output.At(FirstOutput) - row.Point("output_pin")).Length
        + Math.Abs((row.Point("output_pin") - row.Point("input_pin")).Length - coupler)) / coupler;

    public double FirstOutput => output.MovementTo(row.Point("output_pin"));

    /// <summary>The output's movement at each of some movements of the input, taken in turn.</summary>
    public double[] Outputs(params IEnumerable<double> inputs)
    {
        double x = first, y = FirstOutput;
        return [.. inputs.Select(next =>
        {
            for (int left = Steps; left > 0; left--)
            {
                Point pin = input.At(x += (next - x) / left);
                for (int i = 0; i < 5; i++)
                {
                    Point gap = output.At(y) - pin;
                    y -= (gap.Dot(gap) - coupler * coupler) / (2 * gap.Dot(output.Tangent(y)));
                }
            }

            return y;
        })];
    }

    /// <summary>The first two derivatives by central differences, with rotations in radians.</summary>
    public (double Velocity, double Acceleration) Rates(double at)
    {
        double step = 1e-4 * (input.Slides ? coupler : 30), dx = step * input.Radian;
        double[] y = Outputs(at - step, at, at + step);
        return ((y[2] - y[0]) * output.Radian / (2 * dx), (y[2] - 2 * y[1] + y[0]) * output.Radian / (dx * dx));
    }

    /// <summary>The least angle between the coupler and the normal to the output pin's path.</summary>
    public double LeastTransmission(double[] inputs) => inputs.Zip(Outputs(inputs), (x, y) => double.RadiansToDegrees(
        Math.Asin(Math.Min(1, Math.Abs((output.At(y) - input.At(x)).Dot(output.Tangent(y))) / coupler / output.Tangent(y).Length)))).Min();

    private sealed record End(bool Slides, Point Origin, double Length, double Angle)
    {
        public double Radian => Slides ? 1 : Math.PI / 180;

        public static End Of(ResultRow row, string name, string slide) => row.Value(name + "_length") is null
            ? new(true, row.Point("guide"), row[name + "_position"], row[slide])
            : new(false, row.Point(name + "_pivot"), row[name + "_length"], row[name + "_angle"]);

        public Point At(double moved) => Origin + (Slides ? Point.Polar(Length + moved, Angle) : Point.Polar(Length, Angle + moved));

        public Point Tangent(double moved) => Slides ? Point.Polar(1, Angle) : Point.Polar(Length * Radian, Angle + moved + 90);

        public double MovementTo(Point pin) =>
            Slides ? (pin - Origin).Dot(Point.Polar(1, Angle)) - Length : Math.IEEERemainder((pin - Origin).Angle - Angle, 360);
    }
}
