using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// The generators that come closest to many positions. With both starts given the design error is linear in the other unknowns, so its
/// one optimum is found outright, and is the first guess for any other goal. Otherwise each exact solution through a few of the
/// positions is a first guess, and leads to the optimum nearest it.
/// </summary>
internal sealed class Approximation<T>(GeneratorKind kind, Unknowns unknowns, int capacity)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Two fits whose dimensions are this close have found one optimum.</summary>
    private const double Same = 1e-4;

    private readonly GeneratorFit<T> fit = new(kind, unknowns, capacity);

    /// <summary>Fills the first places of <paramref name="solutions"/> and returns their number. Any may be empty in a lane.</summary>
    /// <param name="given">Holds the dimensions that are not unknown, and 0 for those that are.</param>
    /// <param name="guesses">As many positions as the unknowns can meet exactly, spread as Chebyshev's points are.</param>
    /// <param name="positions">What is wanted.</param>
    /// <param name="weights">What each position's error is multiplied by.</param>
    /// <param name="goal">What to make least.</param>
    /// <param name="solutions">Room for <see cref="ExactSynthesis{T}.MaxSolutions"/>.</param>
    /// <param name="sides">For each solution, the sign of <see cref="LoopEquation{T}.ByOutput"/> on its assembly.</param>
    [MethodImpl(Kernel.Step)]
    public int Solve(
        in Generator<T> given, ReadOnlySpan<Condition<T>> guesses, ReadOnlySpan<Pair<T>> positions, ReadOnlySpan<T> weights, FitGoal goal,
        Span<Generator<T>> solutions, Span<T> sides)
    {
        bool linear = (unknowns & Unknowns.Starts) == 0;
        int count = linear ? 1 : ExactSynthesis<T>.Solve(kind, unknowns, given, guesses, solutions);
        if (linear)
        {
            solutions[0] = given;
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
        bool inputSlides = kind.HasFlag(GeneratorKind.SliderInput), outputSlides = kind.HasFlag(GeneratorKind.SliderOutput);
        return a.Exists & Near(a.Input.Pin(inputSlides), b.Input.Pin(inputSlides))
            & Near(a.Output.Pin(outputSlides), b.Output.Pin(outputSlides));

        static T Near(Vec<T> p, Vec<T> q) => (p - q).Length <= (p.Length + q.Length) * Same;
    }
}
