using System.Numerics;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;
using MathNet.Numerics.Differentiation;
using static Linkage.Solvers.FunctionGeneration.GearedParts;

namespace Linkage.Tests.FunctionGeneration;

public class GearedFiveBarSearchTests
{
    [Fact]
    public void Example8HasTenExactSolutions()
    {
        (double Input, double Output)[] positions = [(0, 0), (10, 20), (18, 34.5), (20, 38), (30, 55), (33, 60), (36, 65)];
        var search = new GearedFiveBarSearch<Lanes1>(Ratio, 7, GearedFreedoms.DefaultStarts(Ratio), 0);
        List<Design> designs =
            Solve(search, [.. positions.Select(at => new GearedCondition<Lanes1>(at.Input, at.Output))], new() { Ratio = 0.5 });

        Assert.Equal(10, designs.Count);
        Assert.All(designs, design => Assert.All(positions, at => Assert.InRange(design.Gap(at.Input, at.Output), 0, 1e-13)));
        Assert.InRange((designs[0].Input - new Complex(1.33971, -0.624126)).Magnitude, 0, 1e-5);
        Assert.InRange((designs[0].Input + designs[0].Gear - new Complex(0.946978, 0.323704)).Magnitude, 0, 1e-6);
        Assert.InRange((1 + designs[0].Output - new Complex(1.30515, 0.361701)).Magnitude, 0, 1e-5);
    }

    [Theory]
    [InlineData("None", "00000000", 12)]
    [InlineData("Ratio", "0000000", 40)]
    [InlineData("InputLength", "0000000", 4)]
    [InlineData("Ratio, GearStart", "000000", 12)]
    [InlineData("Ratio, InputPin", "00000", 40)]
    [InlineData("Ratio, InputStart, OutputStart", "00000", 12)]
    [InlineData("Ratio, OutputLength, OutputStart, GearLength", "0000", 12)]
    [InlineData("Ratio, InputPin, GearPin", "000", 40)]
    [InlineData("Ratio, GearPin, OutputPin", "000", 40)]
    [InlineData("Ratio, InputPin, OutputPin, CouplerLength", "00", 40)]
    [InlineData("InputPin, GearPin, CouplerLength", "000", 12)]
    [InlineData("Ratio", "0101010", 12)]
    [InlineData("Ratio, InputPin", "00123", 12)]
    [InlineData("InputPin, OutputPin", "0123", 12)]
    public void ConditionsFromARandomMechanismGiveItBack(string parts, string orders, int count)
    {
        GearedParts given = Enum.Parse<GearedParts>(parts);
        var search = new GearedFiveBarSearch<Lanes4>(given, orders.Length, GearedFreedoms.DefaultStarts(given), 0);
        var random = new Random(1);
        foreach (Sample sample in Enumerable.Range(0, count).Select(_ => Sample.Draw(random, [.. orders.Select(c => c - '0')])))
        {
            List<Design> designs = Solve(search, sample);
            Assert.Contains(designs, sample.Matches);
            Assert.All(designs, design => Assert.All(sample.Inputs, (input, j) =>
                Assert.InRange(design.Gap(input, sample.Output(j, 0)), 0, 1e-9 * Math.Max(1, design.Input.Magnitude))));
        }
    }

    [Theory]
    [InlineData("None", 8)]
    [InlineData("Ratio, InputLength", 6)]
    public void EveryWidthGivesTheSameBits(string parts, int positions)
    {
        GearedParts given = Enum.Parse<GearedParts>(parts);
        var random = new Random(2);
        Sample[] samples = [.. Enumerable.Range(0, 4).Select(_ => Sample.Draw(random, new int[positions]))];
        var alone = new GearedFiveBarSearch<Lanes1>(given, positions, 100, 3);
        var together = new GearedFiveBarSearch<Lanes4>(given, positions, 100, 3);
        Assert.All(samples, sample => Assert.NotEmpty(Solve(together, sample)));
        Assert.All(samples, sample => Assert.Equal(Solve(alone, sample), Solve(together, sample)));
    }

    private static List<Design> Solve<T>(GearedFiveBarSearch<T> search, Sample sample)
        where T : unmanaged, ILanes<T>
    {
        static Vec<T> Vector(Complex value) => new(value.Real, value.Imaginary);
        (Complex input, Complex gear, Complex output, double coupler, double ratio) = sample.Design;
        var values = new GearedValues<T>
        {
            InputPin = Vector(input),
            GearPin = Vector(input + gear),
            OutputPin = Vector(1 + output),
            InputStart = Vector(input / input.Magnitude),
            GearStart = Vector(gear / gear.Magnitude),
            OutputStart = Vector(output / output.Magnitude),
            InputLength = input.Magnitude,
            GearLength = gear.Magnitude,
            OutputLength = output.Magnitude,
            CouplerLength = coupler,
            Ratio = ratio,
        };
        GearedCondition<T>[] conditions = [.. sample.Orders.Select((order, j) => new GearedCondition<T>(
            sample.Inputs[j], sample.Output(j, 0), order, sample.Output(j, 1), sample.Output(j, 2), sample.Output(j, 3)))];
        return Solve(search, conditions, values);
    }

    private static List<Design> Solve<T>(GearedFiveBarSearch<T> search, GearedCondition<T>[] conditions, GearedValues<T> values)
        where T : unmanaged, ILanes<T>
    {
        List<Design> designs = [];
        Assert.True(search.Solve(conditions, values));
        for (int k = 0; k < search.SolutionCount; k += T.Count)
        {
            uint found = T.Bits(search.Solutions(k, conditions[0], out GearedFiveBarLinks<T> links, out Vec<T> output));
            foreach (int lane in Enumerable.Range(0, BitOperations.PopCount(found)))
            {
                Complex Of(Vec<T> link) => new(link.X[lane], link.Y[lane]);
                designs.Add(new(Of(links.Input), Of(links.Gear), Of(output), links.Coupler[lane], links.Ratio[lane]));
            }
        }

        return designs;
    }

    private static Complex Turn(double degrees) => Complex.FromPolarCoordinates(1, degrees * Math.PI / 180);

    private sealed record Design(Complex Input, Complex Gear, Complex Output, double Coupler, double Ratio)
    {
        public Complex Diagonal(double input) => Input * Turn(input) + Gear * Turn(input * (1 + Ratio)) - 1;

        public double Gap(double input, double output) => Math.Abs((Diagonal(input) - Output * Turn(output)).Magnitude - Coupler);

        /// <summary>The output's rotation on the assembly that it has at rotation 0, by the law of cosines.</summary>
        public double Drive(double input)
        {
            Complex diagonal = Diagonal(input);
            double b = Output.Magnitude, e = diagonal.Magnitude, side = Math.Sign((Output / Diagonal(0)).Imaginary);
            double opening = Math.Acos((b * b + e * e - Coupler * Coupler) / (2 * b * e)) * 180 / Math.PI;
            return (diagonal * Turn(side * opening) / Output).Phase * 180 / Math.PI;
        }
    }

    private sealed record Sample(Design Design, double[] Inputs, int[] Orders)
    {
        /// <summary>A random mechanism and conditions that it meets. An order above 0 is a derivative at the position before it.</summary>
        public static Sample Draw(Random random, int[] orders)
        {
            Complex Link() => (0.2 + 1.8 * random.NextDouble()) * Turn(360 * random.NextDouble());
            while (true)
            {
                Complex input = Link(), gear = Link(), output = Link();
                double ratio = (0.3 + 2.7 * random.NextDouble()) is var r && random.Next(2) == 0 ? r : -1 - r;
                double step = (60 + 120 * random.NextDouble()) / orders.Count(order => order == 0), rotation = -step / 2;
                var sample = new Sample(
                    new(input, gear, output, (input + gear - 1 - output).Magnitude, ratio),
                    [.. orders.Select(order => rotation += order > 0 ? 0 : step * (0.7 + 0.6 * random.NextDouble()))], orders);
                if (sample.Inputs.All(at => new[] { -5, 0, 5 }.All(near => Math.Abs(sample.Design.Drive(at + near)) < 150)))
                {
                    return sample;
                }
            }
        }

        public double Output(int condition, int order) => order == 0 ? Design.Drive(Inputs[condition])
            : order > Orders[condition] ? 0
            : new NumericalDerivative(11, 5) { StepType = StepType.Absolute, StepSize = 0.004 }
                .EvaluateDerivative(t => Design.Drive(t * 180 / Math.PI) * Math.PI / 180, Inputs[condition] * Math.PI / 180, order);

        public bool Matches(Design other) =>
            (other.Input - Design.Input).Magnitude + (other.Gear - Design.Gear).Magnitude + (other.Output - Design.Output).Magnitude
            + Math.Abs(other.Ratio - Design.Ratio) < 1e-4;
    }
}
