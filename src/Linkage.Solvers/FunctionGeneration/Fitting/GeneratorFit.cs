using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>What a fit makes least.</summary>
/// <param name="Structural">The output's real error, in place of the loop equation's residual.</param>
/// <param name="Minimax">The largest error, in place of the sum of squares.</param>
internal readonly record struct FitGoal(bool Structural, bool Minimax);

/// <summary>
/// Moves a generator's unknowns to the nearest optimum of its error over many positions: by Gauss-Newton steps for least squares, and
/// by a sequence of linear minimax steps otherwise. The valley of a fit with free start angles is narrow and curved, so a few steps may
/// go uphill before the search returns to its best point and damps its steps, as Levenberg's method does. The damping is on the unknowns
/// and not on the errors, because the Jacobian is singular at any optimum whose error has fewer zeros than there are unknowns.
/// </summary>
internal sealed class GeneratorFit<T>(GeneratorKind kind, Unknowns unknowns)
    where T : unmanaged, ILanes<T>
{
    /// <summary>What the damping is multiplied by after a step downhill, and on returning to the best point.</summary>
    private const double Ease = 0.7;

    private const double Stiffen = 4;

    /// <summary>Steps that go uphill and come down with less than this share gained may circle for ever, so they are damped too.</summary>
    private const double WorthGoingUphill = 1e-2;

    /// <summary>The sine of a transmission angle that is near a dead point: 5 degrees.</summary>
    private const double NearDeadPoint = 0.087;

    private const int MaxSteps = 300;

    /// <summary>A generator that still can't close after this many steps is given up.</summary>
    private const int OpenLoopSteps = 10;

    /// <summary>The rounding error of an error.</summary>
    private const double Noise = 2e-15;

    /// <summary>Where the loop can't close, the residual times this stands in for the error, and draws the fit to where it can.</summary>
    private const double OpenLoopGain = 10;

    /// <summary>Added to the cost of a generator that can't close at every position, so that any which can is better.</summary>
    private const double OpenLoopCost = 1e4;

    private readonly LinearFit<T> linear = new(unknowns.Conditions());

    // With both starts given a fit settles in about five steps, unless it creeps towards a dead point, where it is of no use.
    private readonly int stepsNearDeadPoint = (unknowns & Unknowns.Starts) == 0 ? 16 : MaxSteps;
    private readonly int uphillSteps = (unknowns & Unknowns.Starts) == 0 ? 3 : 5;

    /// <summary>Improves a generator. A lane whose unknowns the positions don't determine is left with none.</summary>
    /// <param name="generator">The first guess, and the result.</param>
    /// <param name="positions">What is wanted.</param>
    /// <param name="weights">What each position's error is multiplied by.</param>
    /// <param name="goal">What to make least.</param>
    /// <param name="side">For the structural error, the sign of <see cref="LoopEquation{T}.ByOutput"/> on the assembly.</param>
    [MethodImpl(Kernel.Step)]
    public void Improve(
        ref Generator<T> generator, ReadOnlySpan<Pair<T>> positions, ReadOnlySpan<T> weights, FitGoal goal, T side = default)
    {
        Span<T> step = stackalloc T[unknowns.Conditions()];
        linear.Rows = positions.Length + step.Length;
        Generator<T> trial = generator;
        T active = generator.Exists, least = double.PositiveInfinity, damping = 0, stiffer = 0, uphill = 0, retreat = 0, leastSine = 1;
        for (int i = 0; i < MaxSteps && Masks.Any(active); i++)
        {
            T cost = Linearise(trial, positions, weights, goal, side, out T penalty, out T sine);
            T best = active & (cost + penalty <= T.Fma(least, 1 + 1e-12, Noise));
            T circled = best & (uphill > 0) & ~retreat & (cost + penalty > least * (1 - WorthGoingUphill));
            damping = T.Select(best & (cost + penalty < least) & T.Equal(uphill, 0), damping * Ease, damping);
            Damp(positions.Length, damping);
            T usable = linear.Factor() & Masks.Finite(cost);
            if (i == 0)
            {
                generator.KeepOnly(usable);
                active &= usable;
            }

            T reach = Step(goal, cost, active & usable, step, out T settled);
            best &= usable;
            generator.ReplaceWhere(best, trial);
            least = T.Select(best, cost + penalty, least);
            leastSine = T.Select(best, sine, leastSine);
            stiffer = T.Select(best, T.Max(damping, reach / Length(step)) * Stiffen, stiffer);
            uphill = (uphill + 1) & ~best;

            Move(ref trial, step);
            if (!goal.Minimax)
            {
                // The last step gains less than the cost can show, but it still sharpens the dimensions.
                generator.ReplaceWhere(best & settled, trial);
            }

            retreat = ~usable | circled | (uphill >= uphillSteps) | (settled & ~best);
            trial.ReplaceWhere(retreat, generator);
            damping = T.Select(retreat, stiffer, damping);
            active &= ~(best & settled) & (least < (i < OpenLoopSteps ? double.PositiveInfinity : OpenLoopCost));
            active &= (leastSine > NearDeadPoint) | Masks.Of<T>(i + 1 < stepsNearDeadPoint);
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static T Length(ReadOnlySpan<T> step)
    {
        T length = 0;
        foreach (T component in step)
        {
            length = T.Max(length, T.Abs(component));
        }

        return length;
    }

    /// <summary>Fills the rows after the positions', each of which counts the change in one unknown as an error.</summary>
    [MethodImpl(Kernel.Step)]
    private void Damp(int positions, T damping)
    {
        int count = linear.Rows - positions;
        linear.Errors[positions..].Clear();
        for (int k = 0; k < count; k++)
        {
            Span<T> column = linear.Jacobian.Slice(k * linear.Rows + positions, count);
            column.Clear();
            column[k] = damping;
        }
    }

    /// <summary>
    /// Finds the step in the unknowns. Divided by its length, what this returns is a damping that would begin to shorten it.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private T Step(FitGoal goal, T cost, T active, Span<T> step, out T settled)
    {
        T reach = cost;
        if (goal.Minimax)
        {
            // No error changes by more than twice the largest, so this bound never binds.
            settled = cost - linear.Minimax(cost * (2 * Math.Sqrt(linear.Rows)), active, step) <= T.Fma(cost, 1e-8, Noise);
        }
        else
        {
            reach = linear.LeastSquares(step) * 0.5;
            settled = reach <= T.Fma(cost, 5e-7, Noise);
        }

        linear.BackSubstitute(step);
        return reach;
    }

    /// <summary>
    /// Fills in the weighted errors and their derivatives, and returns their norm. The sine is that of the least transmission angle.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private T Linearise(
        in Generator<T> generator, ReadOnlySpan<Pair<T>> positions, ReadOnlySpan<T> weights, FitGoal goal, T side, out T penalty,
        out T sine)
    {
        Span<T> errors = linear.Errors, jacobian = linear.Jacobian;
        T squares = 0, largest = 0, open = 0, slope = double.PositiveInfinity;
        for (int i = 0; i < positions.Length; i++)
        {
            LoopEquation<T>.At(kind, generator, positions[i], out LoopEquation<T> loop);
            T error = loop.Residual, gain = 1;
            if (goal.Structural)
            {
                // F stays 0 at the real output, so the error's derivatives are F's there, over minus its slope.
                T real = loop.StructuralError(kind, positions[i], side, out Pair<T> actual), closes = Masks.Finite(real);
                Pair<T> at = new(actual.Input, Vec<T>.Select(closes, actual.Output, positions[i].Output));
                LoopEquation<T>.At(kind, generator, at, out loop);
                gain = T.Select(closes, -side / T.Max(T.Abs(loop.ByOutput), 1e-9), OpenLoopGain);
                error = T.Select(closes, real, error * OpenLoopGain);
                (open, slope) = (open | ~closes, T.Min(slope, T.Abs(loop.ByOutput)));
            }

            loop.Gradient(unknowns, gain * weights[i], jacobian[i..], linear.Rows);
            errors[i] = error *= weights[i];
            (squares, largest) = (T.Fma(error, error, squares), T.Max(largest, T.Abs(error)));
        }

        penalty = open & OpenLoopCost;
        T arm = kind.InputSlides ? 1 : T.Abs(generator.Input.Size);
        sine = goal.Structural ? slope / (arm * LoopEquation<T>.Coupler(kind, generator)) : 1;
        return goal.Minimax ? largest : T.Sqrt(squares);
    }

    [MethodImpl(Kernel.Step)]
    private void Move(ref Generator<T> generator, ReadOnlySpan<T> step)
    {
        int next = 1;
        generator.Constant += step[0];
        generator.Input = Move(generator.Input, kind.InputSlides, Unknowns.Input, step, ref next);
        generator.Output = Move(generator.Output, kind.OutputSlides, Unknowns.Output, step, ref next);
    }

    [MethodImpl(Kernel.Step)]
    private Joint<T> Move(in Joint<T> joint, bool slides, Unknowns own, ReadOnlySpan<T> step, ref int next)
    {
        Vec<T> start = (unknowns & own & Unknowns.Starts) != 0 ? Joint<T>.Advance(joint.Start, slides, step[next++]) : joint.Start;
        return new(start, (unknowns & own & Unknowns.Sizes) != 0 ? joint.Size + step[next++] : joint.Size);
    }
}
