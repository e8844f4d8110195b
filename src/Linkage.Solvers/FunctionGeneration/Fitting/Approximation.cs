using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// The generators that come closest to many positions. With both starts given the design error is linear in the other unknowns, so its
/// one optimum is found outright, and is the first guess for any other goal. Otherwise each exact solution through a few of the
/// positions is a first guess, and leads to the optimum nearest it. Those may all be complex or defective, so the best of a
/// coarse grid of starts is one more.
/// </summary>
internal sealed class Approximation<T>(GeneratorKind kind, Unknowns unknowns)
    where T : unmanaged, ILanes<T>
{
    public const int MaxSolutions = ExactSynthesis<T>.MaxSolutions + 1;

    /// <summary>Two fits whose dimensions are this close have found one optimum.</summary>
    private const double Same = 1e-4;

    private const int GridSteps = 12;
    private const int GridPositions = 11;

    private readonly GeneratorFit<T> fit = new(kind, unknowns);
    private readonly GeneratorFit<T> sizeFit = new(kind, unknowns & Unknowns.Sizes);

    /// <summary>Fills the first places of <paramref name="solutions"/> and returns their number. Any may be empty in a lane.</summary>
    /// <param name="given">Holds the dimensions that are not unknown, and 0 for those that are.</param>
    /// <param name="guesses">As many positions as the unknowns can meet exactly, spread as Chebyshev's points are.</param>
    /// <param name="positions">What is wanted.</param>
    /// <param name="weights">What each position's error is multiplied by.</param>
    /// <param name="goal">What to make least.</param>
    /// <param name="solutions">Room for <see cref="MaxSolutions"/>.</param>
    /// <param name="sides">For each solution, the sign of <see cref="LoopEquation{T}.ByOutput"/> on its assembly.</param>
    [MethodImpl(Kernel.Step)]
    public int Solve(
        in Generator<T> given, ReadOnlySpan<Condition<T>> guesses, ReadOnlySpan<Pair<T>> positions, ReadOnlySpan<T> weights, FitGoal goal,
        Span<Generator<T>> solutions, Span<T> sides)
    {
        bool linear = (unknowns & Unknowns.Starts) == 0;
        int count = linear ? 0 : ExactSynthesis<T>.Solve(kind, unknowns, given, guesses, solutions, out _);
        solutions[count++] = linear ? given : BestOfGrid(given, positions, weights);
        if (linear)
        {
            fit.Improve(ref solutions[0], positions, weights, default);
        }

        for (int i = 0; i < count; i++)
        {
            ref Generator<T> solution = ref solutions[i];
            if (!Masks.Any(solution.Exists))
            {
                continue;
            }

            sides[i] = NearerSide(solution, positions, weights);
            if (!linear || goal != default)
            {
                fit.Improve(ref solution, positions, weights, goal, sides[i]);
            }

            solution.KeepOnly(ExactSynthesis<T>.IsProper(kind, solution));
            for (int earlier = 0; earlier < i; earlier++)
            {
                solution.KeepOnly(~Coincide(solutions[earlier], solution));
            }
        }

        return count;
    }

    /// <summary>
    /// Fits the sizes at each point of a grid of the unknown starts, to a few of the positions, and takes the least real error.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private Generator<T> BestOfGrid(in Generator<T> given, ReadOnlySpan<Pair<T>> positions, ReadOnlySpan<T> weights)
    {
        Span<Pair<T>> few = stackalloc Pair<T>[Math.Min(GridPositions, positions.Length)];
        Span<T> fewWeights = stackalloc T[few.Length];
        for (int j = 0; j < few.Length; j++)
        {
            int taken = j * (positions.Length - 1) / (few.Length - 1);
            (few[j], fewWeights[j]) = (positions[taken], weights[taken]);
        }

        int inputs = unknowns.HasFlag(Unknowns.InputStart) ? GridSteps : 1;
        int outputs = unknowns.HasFlag(Unknowns.OutputStart) ? GridSteps : 1;
        Generator<T> best = new() { Constant = double.NaN };
        T least = double.PositiveInfinity;
        for (int i = 0; i < inputs * outputs; i++)
        {
            Generator<T> trial = given;
            trial.Input = inputs == 1 ? given.Input : OnGrid(given.Input, kind.InputSlides, i / outputs);
            trial.Output = outputs == 1 ? given.Output : OnGrid(given.Output, kind.OutputSlides, i % outputs);
            sizeFit.Improve(ref trial, few, fewWeights, default);
            T cost = RealSquares(trial, few, fewWeights), better = trial.Exists & ExactSynthesis<T>.IsProper(kind, trial) & (cost < least);
            best.ReplaceWhere(better, trial);
            least = T.Select(better, cost, least);
        }

        return best;
    }

    /// <summary>
    /// The weighted sum of squares of the structural error. A position at which the loop can't close counts as half a turn.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private T RealSquares(in Generator<T> generator, ReadOnlySpan<Pair<T>> positions, ReadOnlySpan<T> weights)
    {
        T side = NearerSide(generator, positions, weights), sum = 0;
        for (int j = 0; j < positions.Length; j++)
        {
            T error = T.Min(T.Abs(LoopEquation<T>.ErrorAt(kind, generator, positions[j], side)), Math.PI) * weights[j];
            sum = T.Fma(error, error, sum);
        }

        return sum;
    }

    /// <summary>Steps of 29 degrees, so that no start is another turned round; or of half the stroke.</summary>
    [MethodImpl(Kernel.Step)]
    private static Joint<T> OnGrid(in Joint<T> joint, bool slides, int step) =>
        new(slides ? new((step - 5.5) / 2, 0) : Vec<T>.Direction(29.0 * step + 7), joint.Size);

    /// <summary>The assembly that lies nearer to the wanted positions, taken together.</summary>
    [MethodImpl(Kernel.Step)]
    private T NearerSide(in Generator<T> generator, ReadOnlySpan<Pair<T>> positions, ReadOnlySpan<T> weights)
    {
        T sum = 0;
        for (int j = 0; j < positions.Length; j++)
        {
            LoopEquation<T>.At(kind, generator, positions[j], out LoopEquation<T> loop);
            sum = T.Fma(loop.ByOutput * weights[j], weights[j], sum);
        }

        return T.Select(sum < 0, -1, 1);
    }

    [MethodImpl(Kernel.Step)]
    private T Coincide(in Generator<T> a, in Generator<T> b)
    {
        bool inputSlides = kind.InputSlides, outputSlides = kind.OutputSlides;
        return a.Exists & Near(a.Input.Pin(inputSlides), b.Input.Pin(inputSlides))
            & Near(a.Output.Pin(outputSlides), b.Output.Pin(outputSlides));

        static T Near(Vec<T> p, Vec<T> q) => (p - q).Length <= (p.Length + q.Length) * Same;
    }
}
