using System.Numerics;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Tests.FunctionGeneration;

/// <summary>
/// A function generator as two pins and the distance between them, driven in small steps by Newton's method, with derivatives from
/// power series. It shares no formula with the solvers. Rotations are in radians.
/// </summary>
/// <param name="Kind">The mechanism.</param>
/// <param name="Input">The input pin at the start, from its pivot or the crank's. A double slider has its place in the real part.</param>
/// <param name="Output">The same for the output pin. A double slider has the cosine between its guides in the imaginary part.</param>
internal sealed record PlainGenerator(GeneratorKind Kind, Complex Input, Complex Output)
{
    private const int Terms = 4;

    private bool InputSlides => Kind.HasFlag(GeneratorKind.SliderInput);

    private bool OutputSlides => Kind.HasFlag(GeneratorKind.SliderOutput);

    public double Coupler => Math.Sqrt(Gap([0, 0, 0, 0], [0, 0, 0, 0])[0]);

    public Generator<Lanes1> Dimensions => new() { Input = JointOf(Input, InputSlides), Output = JointOf(Output, OutputSlides) };

    public static PlainGenerator Of(GeneratorKind kind, Generator<Lanes1> generator)
    {
        Point input = generator.Input.Pin(kind.HasFlag(GeneratorKind.SliderInput))[0];
        Point output = generator.Output.Pin(kind.HasFlag(GeneratorKind.SliderOutput))[0];
        return new(kind, new(input.X, input.Y), new(output.X, output.Y));
    }

    /// <summary>A random generator, and random conditions that it meets. A pattern such as "PP-P" has a letter for each.</summary>
    public static (PlainGenerator Generator, Condition<Lanes1>[] Conditions) Draw(GeneratorKind kind, string pattern, Random random)
    {
        string[] groups = pattern.Split('-');
        while (true)
        {
            Complex input = Pin(), output = Pin();
            var plain = kind == GeneratorKind.DoubleSlider
                ? new PlainGenerator(kind, input.Real, new(output.Real, 1.8 * random.NextDouble() - 0.9))
                : new PlainGenerator(kind, input, output);
            double[] inputs = new double[groups.Length];
            for (int j = 1; j < inputs.Length; j++)
            {
                inputs[j] = inputs[j - 1] + 0.1 + 0.4 * random.NextDouble();
            }

            if (plain.Drive(inputs) is { } outputs)
            {
                return (plain, [.. groups.SelectMany((group, j) => group.Select((_, order) => plain.At(inputs[j], outputs[j], order)))]);
            }
        }

        Complex Pin() => Complex.FromPolarCoordinates(0.2 + 2.3 * random.NextDouble(), Math.Tau * random.NextDouble());
    }

    /// <summary>The outputs at a series of inputs, from the start; null if the way there comes near a dead point.</summary>
    public double[]? Drive(double[] inputs, double? couplerLength = null)
    {
        double x = 0, y = 0, coupler = couplerLength ?? Coupler, side = Math.Sign(Gap([0, 0], [0, 1])[1]);
        var outputs = new double[inputs.Length];
        for (int j = 0; j < inputs.Length; j++)
        {
            for (int left = 1 + (int)(Math.Abs(inputs[j] - x) / 0.1); left > 0; left--)
            {
                x += (inputs[j] - x) / left;
                double change = 1;
                for (int i = 0; Math.Abs(change) > 1e-10; i++)
                {
                    double[] gap = Gap([x, 0], [y, 1]);
                    y -= change = (gap[0] - coupler * coupler) / gap[1];
                    if (i == 20 || Math.Abs(change) > 1 || side * gap[1] < 0.1 * coupler * (OutputSlides ? 1 : Output.Magnitude))
                    {
                        return null;
                    }
                }
            }

            outputs[j] = y;
        }

        return outputs;
    }

    public Pair<Lanes1> PairOf(double input, double output) => Pair<Lanes1>.Of(
        Kind, InputSlides ? input : double.RadiansToDegrees(input), OutputSlides ? output : double.RadiansToDegrees(output));

    /// <summary>How far a condition is from being met: a term of the series of the coupler's squared length, scaled.</summary>
    public double Miss(Condition<Lanes1> condition)
    {
        Point input = condition.Position.Input[0], output = condition.Position.Output[0];
        double x = InputSlides ? input.X : Math.Atan2(input.Y, input.X), y = OutputSlides ? output.X : Math.Atan2(output.Y, output.X);
        double[] rates = [y, condition.Rates.Velocity.Value, condition.Rates.Acceleration.Value / 2, condition.Rates.Jerk.Value / 6];
        double term = Gap([x, 1, 0, 0], rates)[condition.Order] - (condition.Order == 0 ? Coupler * Coupler : 0);
        return Math.Abs(term) / Math.Pow(1 + Input.Magnitude + Output.Magnitude, 2) / (1 + rates.Skip(1).Sum(Math.Abs));
    }

    public double DistanceTo(PlainGenerator other) => (Input - other.Input).Magnitude + (Output - other.Output).Magnitude;

    public override string ToString() => $"{Kind} {Input} {Output}";

    private static Joint<Lanes1> JointOf(Complex pin, bool slides) =>
        slides ? Joint<Lanes1>.Slider(pin.Real, pin.Imaginary) : Joint<Lanes1>.Link(new(pin.Real, pin.Imaginary));

    private static Complex[] Path(Complex pin, bool slides, double[] move)
    {
        var series = new Complex[move.Length];
        series[0] = slides ? pin + move[0] : pin * Complex.FromPolarCoordinates(1, move[0]);
        for (int n = 1; n < move.Length; n++)
        {
            series[n] = slides ? move[n] : 0;
            for (int k = 1; k <= n && !slides; k++)
            {
                series[n] += new Complex(0, k * move[k] / n) * series[n - k];
            }
        }

        return series;
    }

    private Condition<Lanes1> At(double input, double output, int order)
    {
        double[] series = [output, 0, 0, 0];
        double slope = Gap([input, 0], [output, 1])[1];
        for (int n = 1; n < Terms; n++)
        {
            series[n] = -Gap([input, 1, 0, 0], series)[n] / slope;
        }

        return new(PairOf(input, output), new(series[1], 2 * series[2], 6 * series[3]), order);
    }

    /// <summary>The power series of the squared distance between the pins, given those of the two movements.</summary>
    private double[] Gap(double[] input, double[] output)
    {
        bool twoSliders = Kind == GeneratorKind.DoubleSlider;
        Complex[] from = Path(Input, InputSlides, input), gap = Path(twoSliders ? Output.Real : Output, OutputSlides, output);
        var square = new double[input.Length];
        for (int n = 0; n < gap.Length; n++)
        {
            gap[n] = gap[n] * (twoSliders ? Complex.FromPolarCoordinates(1, Math.Acos(Output.Imaginary)) : 1) - from[n];
            gap[n] += n == 0 && Kind == GeneratorKind.FourBar ? 1 : 0;
            for (int k = 0; k <= n; k++)
            {
                square[n] += (gap[k] * Complex.Conjugate(gap[n - k])).Real;
            }
        }

        return square;
    }
}
