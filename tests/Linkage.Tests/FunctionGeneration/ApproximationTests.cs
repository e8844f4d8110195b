using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Tests.FunctionGeneration;

public class ApproximationTests
{
    private const int Samples = 21;

    public static TheoryData<int, int> Cases => new(
        from kind in Enumerable.Range(0, 4)
        from unknowns in kind == (int)GeneratorKind.DoubleSlider
            ? new[] { Unknowns.OutputSize, Unknowns.Starts, Unknowns.Starts | Unknowns.OutputSize }
            : [Unknowns.Sizes, Unknowns.Output, Unknowns.Input, Unknowns.Sizes | Unknowns.OutputStart, Unknowns.All]
        select (kind, (int)unknowns));

    /// <summary>
    /// The target is a random generator's own output with a small ripple added, so the best fit is at least as good as that generator.
    /// Errors are measured by driving the result.
    /// </summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void AFitIsNoWorseThanTheLinkageBehindItsTargetAndEachGoalWinsByItsOwnMeasure(int mechanism, int free)
    {
        var (kind, unknowns) = ((GeneratorKind)mechanism, (Unknowns)free);
        var random = new Random(16 * mechanism + free);
        double[] inputs = [.. Enumerable.Range(0, Samples).Select(i => 1.2 * i / (Samples - 1))];
        for (int tried = 0; tried < 10;)
        {
            PlainGenerator source = PlainGenerator.Draw(kind, "P-P", random).Generator;
            if (source.Drive(inputs) is not { } exact)
            {
                continue;
            }

            tried++;
            double[] wanted = [.. exact.Select((y, i) => y + 1e-7 * Math.Cos(9 * inputs[i]))];
            double[] ripple = [.. exact.Zip(wanted, (a, b) => a - b)];
            double[] squares = Fit(source, unknowns, inputs, wanted, new(Structural: true, Minimax: false));
            double[] minimax = Fit(source, unknowns, inputs, wanted, new(Structural: true, Minimax: true));
            double[] design = Fit(source, unknowns, inputs, wanted, default);
            Assert.InRange(Norm(squares), 0, new[] { ripple, minimax, design }.Min(Norm) * (1 + 1e-6));
            Assert.InRange(Peak(minimax), 0, new[] { ripple, squares, design }.Min(Peak) * (1 + 1e-6));
            Assert.True(minimax.Count(error => Math.Abs(error) > Peak(minimax) * (1 - 1e-5)) > unknowns.Conditions(), source.ToString());
        }
    }

    private static double Norm(double[] errors) => Math.Sqrt(errors.Sum(error => error * error));

    private static double Peak(double[] errors) => errors.Max(Math.Abs);

    private static double[] Fit(PlainGenerator source, Unknowns unknowns, double[] inputs, double[] wanted, FitGoal goal)
    {
        Pair<Lanes1>[] positions = [.. inputs.Zip(wanted, source.PairOf)];
        int n = unknowns.Conditions();
        var solutions = new Generator<Lanes1>[Approximation<Lanes1>.MaxSolutions];
        int count = new Approximation<Lanes1>(source.Kind, unknowns).Solve(
            source.Dimensions,
            [.. Enumerable.Range(0, n).Select(j => new Condition<Lanes1>(positions[Spacing.NearestToChebyshev(j, n, Samples)]))],
            positions,
            [.. inputs.Select(_ => new Lanes1(1))],
            goal,
            solutions,
            new Lanes1[solutions.Length]);
        return solutions.Take(count).Where(solution => Masks.Any(solution.Exists))
            .Select(s => PlainGenerator.Of(source.Kind, s).Drive(inputs, LoopEquation<Lanes1>.Coupler(source.Kind, s).Value))
            .OfType<double[]>().Select(outputs => outputs.Zip(wanted, (a, b) => a - b).ToArray()).MinBy(Norm)!;
    }
}
