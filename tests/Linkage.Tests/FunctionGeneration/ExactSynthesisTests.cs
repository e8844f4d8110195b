using System.Numerics;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Tests.FunctionGeneration;

public class ExactSynthesisTests
{
    private static readonly string[][] Patterns =
    [
        ["P-P", "PP"],
        ["P-P-P", "PP-P", "P-PP", "PPP"],
        ["P-P-P-P", "PP-P-P", "P-PP-P", "P-P-PP", "PP-PP", "PPP-P", "P-PPP", "PPPP"],
        [
            "P-P-P-P-P", "PP-P-P-P", "P-PP-P-P", "P-P-PP-P", "P-P-P-PP", "PP-PP-P", "PP-P-PP", "P-PP-PP",
            "PPP-P-P", "P-PPP-P", "P-P-PPP", "PPP-PP", "PP-PPP", "PPPP-P", "P-PPPP",
        ],
    ];

    [Theory]
    [InlineData((int)GeneratorKind.FourBar, 2, 2000)]
    [InlineData((int)GeneratorKind.FourBar, 3, 10_000)]
    [InlineData((int)GeneratorKind.FourBar, 4, 10_000)]
    [InlineData((int)GeneratorKind.FourBar, 5, 10_000)]
    [InlineData((int)GeneratorKind.SliderOutput, 2, 1000)]
    [InlineData((int)GeneratorKind.SliderOutput, 3, 2000)]
    [InlineData((int)GeneratorKind.SliderOutput, 4, 2000)]
    [InlineData((int)GeneratorKind.SliderOutput, 5, 2000)]
    [InlineData((int)GeneratorKind.SliderInput, 2, 1000)]
    [InlineData((int)GeneratorKind.SliderInput, 3, 2000)]
    [InlineData((int)GeneratorKind.SliderInput, 4, 2000)]
    [InlineData((int)GeneratorKind.SliderInput, 5, 2000)]
    [InlineData((int)GeneratorKind.DoubleSlider, 2, 1000)]
    [InlineData((int)GeneratorKind.DoubleSlider, 3, 1000)]
    [InlineData((int)GeneratorKind.DoubleSlider, 4, 1000)]
    public void ConditionsFromARandomLinkageGiveItBackAndNothingFalse(int mechanism, int count, int trials)
    {
        var kind = (GeneratorKind)mechanism;
        var random = new Random(10 * mechanism + count);
        Unknowns[] choices = [.. Enumerable.Range(1, 15).Select(bits => (Unknowns)bits).Where(u => u.Conditions() == count && Allowed(u))];
        int lost = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            Unknowns unknowns = random.GetItems(choices, 1)[0];
            string pattern = random.GetItems(Patterns[count - 2], 1)[0];
            (PlainGenerator source, Condition<Lanes1>[] conditions) = PlainGenerator.Draw(kind, pattern, random);
            PlainGenerator[] found = Solve(kind, unknowns, source.Dimensions, conditions);
            double miss = found.SelectMany(solution => conditions.Select(solution.Miss)).DefaultIfEmpty().Max();
            Assert.True(miss < 1e-9, $"{pattern}, {unknowns}: a solution of {source} misses by {miss}");
            if (!found.Any(solution => solution.DistanceTo(source) < 1e-6))
            {
                lost++;
                double conditioning = new Conditioning<Lanes1>(kind, unknowns).Of(source.Dimensions, conditions).Value;
                Assert.True(conditioning > 1e7, $"{pattern}, {unknowns}: {source} is lost at a condition number of {conditioning}");
            }
        }

        Assert.InRange(lost, 0, trials / 1000);

        bool Allowed(Unknowns u) => kind != GeneratorKind.DoubleSlider || !u.HasFlag(Unknowns.InputSize);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    [InlineData(2)]
    public void ASteadyRatioHasNoIsolatedFourBarThroughFivePositions(double ratio)
    {
        Condition<Lanes1>[] conditions = [.. new[] { 0, 10, 25, 45, 70 }.Select(x => At(x, ratio * x))];
        Assert.Empty(Solve(GeneratorKind.FourBar, Unknowns.All, default, conditions));
    }

    [Theory]
    [InlineData((int)GeneratorKind.FourBar)]
    [InlineData((int)GeneratorKind.SliderOutput)]
    [InlineData((int)GeneratorKind.SliderInput)]
    public void TheSolutionCurveIsExactAndPassesByTheLinkageThatMadeIt(int mechanism)
    {
        var random = new Random(mechanism);
        for (int trial = 0; trial < 24; trial++)
        {
            (PlainGenerator source, var conditions) = PlainGenerator.Draw((GeneratorKind)mechanism, Patterns[2][trial % 8], random);
            PlainGenerator[] walk = Walk(source.Kind, conditions, 1000);
            Assert.InRange(walk.Length, 999, 1000);
            Assert.All(walk.Where((_, i) => i % 10 == 0), point => Assert.InRange(conditions.Max(point.Miss), 0, 1e-10));
            Assert.InRange(walk.Min(source.DistanceTo), 0, 0.06);
        }
    }

    [Fact]
    public void TheSolutionCurveOfASymmetricTaskHasItsStraightBranch()
    {
        // Mirrored in the ground line, a four-bar whose links lie along it at mid-travel meets these positions in pairs.
        PlainGenerator[] walk = Walk(GeneratorKind.FourBar, [At(0, 0), At(20, 10), At(60, 40), At(80, 50)], 400);
        double[] lengths = [.. walk.Select(g => g.Input * Complex.FromPolarCoordinates(1, double.DegreesToRadians(40)))
            .Where(pin => Math.Abs(pin.Imaginary) < 1e-9).Select(pin => pin.Real)];
        Assert.InRange(lengths.Length, 50, 350);
        Assert.True(lengths.Min() < -5 && lengths.Max() > 5);
    }

    private static Condition<Lanes1> At(double input, double output) => new(Pair<Lanes1>.Of(GeneratorKind.FourBar, input, output));

    private static PlainGenerator[] Walk(GeneratorKind kind, Condition<Lanes1>[] conditions, int points)
    {
        var curve = new SolutionCurve<Lanes1>();
        curve.Trace(kind, conditions);
        return Existing(kind, Enumerable.Range(0, points).Select(i => curve.At((i + 0.5) / points)));
    }

    private static PlainGenerator[] Solve(GeneratorKind kind, Unknowns unknowns, Generator<Lanes1> given, Condition<Lanes1>[] conditions)
    {
        var solutions = new Generator<Lanes1>[ExactSynthesis<Lanes1>.MaxSolutions];
        return Existing(kind, solutions.Take(ExactSynthesis<Lanes1>.Solve(kind, unknowns, given, conditions, solutions, out _)));
    }

    private static PlainGenerator[] Existing(GeneratorKind kind, IEnumerable<Generator<Lanes1>> generators) =>
        [.. generators.Where(generator => Masks.Any(generator.Exists)).Select(generator => PlainGenerator.Of(kind, generator))];
}
