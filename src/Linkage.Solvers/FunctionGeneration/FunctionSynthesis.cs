using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// Four-bars whose output follows their input as required. A start angle is a link's direction at rotation 0, in degrees; one that is
/// left out is solved for. Every method returns all that it finds, defects and all, and an empty list where there is no real solution.
/// </summary>
public static class FunctionSynthesis
{
    private const GeneratorKind Kind = GeneratorKind.FourBar;

    private static readonly GeneratorFrame<Lanes1> Frame = new(Kind, default, new(1, 0), new(1, 0), 1, 1);

    /// <summary>Positions of a function at Chebyshev's points, which suit <see cref="Precision"/>.</summary>
    /// <param name="output">The output's rotation for the input's, both in degrees.</param>
    /// <param name="inputTravel">The input turns from 0 to this.</param>
    /// <param name="points">How many positions to take.</param>
    public static IReadOnlyList<FunctionPosition> Chebyshev(Func<double, double> output, double inputTravel, int points) =>
        Sample(output, points, j => inputTravel * Spacing.Chebyshev(j, points));

    /// <summary>Evenly spaced positions of a function, ends included, which suit the approximations.</summary>
    /// <inheritdoc cref="Chebyshev" path="/param"/>
    public static IReadOnlyList<FunctionPosition> Uniform(Func<double, double> output, double inputTravel, int points = 101) =>
        Sample(output, points, j => inputTravel * Spacing.Uniform(j, points));

    /// <summary>Every four-bar that meets three conditions with both start angles given, four with one, or five with neither.</summary>
    /// <exception cref="ArgumentException">The conditions are too many or too few, or a derivative lacks the one below it.</exception>
    public static IReadOnlyList<FunctionGenerator> Precision(
        IReadOnlyList<FunctionPosition> positions, double? inputStart = null, double? outputStart = null)
    {
        ArgumentNullException.ThrowIfNull(positions);
        Unknowns unknowns = Given(inputStart, outputStart, out Generator<Lanes1> given);
        Condition<Lanes1>[] conditions = [.. positions.SelectMany(ConditionsOf)];
        if (conditions.Length != unknowns.Conditions())
        {
            throw new ArgumentException(
                $"There are {conditions.Length} conditions. Give 3 with both start angles, 4 with one or 5 with neither; "
                + "for more, use LeastSquares or Minimax.",
                nameof(positions));
        }

        var solutions = new Generator<Lanes1>[ExactSynthesis<Lanes1>.MaxSolutions];
        int count = ExactSynthesis<Lanes1>.Solve(Kind, unknowns, given, conditions, solutions, out _);
        return [.. solutions.Take(count).SelectMany(solution => Describe(solution, positions, side: null))];
    }

    /// <summary>The four-bars with the least sum of squares of the real error. Without start angles, the optima are local.</summary>
    /// <exception cref="ArgumentException">The positions are too few, or have derivatives.</exception>
    public static IReadOnlyList<FunctionGenerator> LeastSquares(
        IReadOnlyList<FunctionPosition> positions, double? inputStart = null, double? outputStart = null) =>
        Approximate(positions, inputStart, outputStart, new(Structural: true, Minimax: false));

    /// <summary>The four-bars whose largest real error is least. Without start angles, the optima are local.</summary>
    /// <exception cref="ArgumentException">The positions are too few, or have derivatives.</exception>
    public static IReadOnlyList<FunctionGenerator> Minimax(
        IReadOnlyList<FunctionPosition> positions, double? inputStart = null, double? outputStart = null) =>
        Approximate(positions, inputStart, outputStart, new(Structural: true, Minimax: true));

    private static FunctionGenerator[] Approximate(
        IReadOnlyList<FunctionPosition> positions, double? inputStart, double? outputStart, FitGoal goal)
    {
        ArgumentNullException.ThrowIfNull(positions);
        Unknowns unknowns = Given(inputStart, outputStart, out Generator<Lanes1> given);
        Condition<Lanes1>[] all = [.. positions.OrderBy(position => position.Input).SelectMany(ConditionsOf)];
        int least = unknowns.Conditions();
        if (all.Length < least || all.Length > positions.Count)
        {
            throw new ArgumentException($"This approximation needs at least {least} positions, without derivatives.", nameof(positions));
        }

        var solutions = new Generator<Lanes1>[Approximation<Lanes1>.MaxSolutions];
        var sides = new Lanes1[solutions.Length];
        int count = new Approximation<Lanes1>(Kind, unknowns).Solve(
            given,
            [.. Enumerable.Range(0, least).Select(j => all[Spacing.NearestToChebyshev(j, least, all.Length)])],
            [.. all.Select(condition => condition.Position)],
            [.. all.Select(_ => new Lanes1(1))],
            goal,
            solutions,
            sides);
        return [.. Enumerable.Range(0, count).SelectMany(i => Describe(solutions[i], positions, sides[i]))];
    }

    private static FunctionPosition[] Sample(Func<double, double> output, int points, Func<int, double> input)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentOutOfRangeException.ThrowIfLessThan(points, 2);
        return [.. Enumerable.Range(0, points).Select(input).Select(x => new FunctionPosition(x, output(x)))];
    }

    private static Unknowns Given(double? inputStart, double? outputStart, out Generator<Lanes1> given)
    {
        given = new() { Input = new(Vec<Lanes1>.Direction(inputStart ?? 0), 0), Output = new(Vec<Lanes1>.Direction(outputStart ?? 0), 0) };
        return Unknowns.Sizes | (inputStart is null ? Unknowns.InputStart : 0) | (outputStart is null ? Unknowns.OutputStart : 0);
    }

    private static IEnumerable<Condition<Lanes1>> ConditionsOf(FunctionPosition position)
    {
        double?[] rates = [position.Velocity, position.Acceleration, position.Jerk];
        int order = rates.TakeWhile(rate => rate.HasValue).Count();
        return rates.Skip(order).Any(rate => rate.HasValue)
            ? throw new ArgumentException("An acceleration needs its velocity, and a jerk its acceleration.", nameof(position))
            : Enumerable.Range(0, order + 1).Select(k => new Condition<Lanes1>(
                Pair<Lanes1>.Of(Kind, position.Input, position.Output), new(rates[0] ?? 0, rates[1] ?? 0, rates[2] ?? 0), k));
    }

    /// <summary>The generator, if there is one. A fit comes with its side, and stays on that assembly.</summary>
    private static FunctionGenerator[] Describe(Generator<Lanes1> generator, IReadOnlyList<FunctionPosition> positions, Lanes1? side)
    {
        Dimensions<Lanes1> mechanism = Frame.DimensionsOf(generator);
        if (!Masks.Any(mechanism.IsSound()))
        {
            return [];
        }

        Placement<Lanes1> start = Frame.Place(generator, mechanism, Pair<Lanes1>.Of(Kind, 0, 0));
        Placement<Lanes1>[] placed = side is null
            ? [.. positions.Select(position => Frame.Place(generator, mechanism, Pair<Lanes1>.Of(Kind, position.Input, position.Output)))]
            : [start];
        double from = positions.Min(position => position.Input), to = positions.Max(position => position.Input);
        Lanes1 inputAngle = mechanism.InputOf(start);
        Assessment<Lanes1> assessment = default;
        MechanismAssessor<Lanes1>.Assess(mechanism, placed, inputAngle + from, to - from, ref assessment);
        double assembly = (side is { } sign ? Frame.Assembly(generator, sign) : assessment.Assembly).Value;
        var fourBar = new FourBar(1, mechanism.Input.Value, mechanism.Coupler.Value, mechanism.Output.Value);
        return [new(fourBar, inputAngle.Value, mechanism.OutputOf(start).Value, (int)assembly, (Defect)assessment.Defect.Value)];
    }
}
