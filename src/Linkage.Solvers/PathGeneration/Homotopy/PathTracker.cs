using System.Numerics;
using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Homotopy;

/// <summary>
/// Follows solutions, one in each lane with its own route and step size: a Runge-Kutta prediction, then two Newton corrections.
/// A lane that arrives takes the next path, so no lane waits for a slow neighbour.
/// </summary>
internal sealed class PathTracker<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Lanes idle as a piece runs out, so it is long; but short enough for threads to share a large system.</summary>
    private const int PathsInPiece = 256;
    private const int MostSteps = 2000;
    private const double FirstStep = 0.05;

    /// <summary>A step this small a share of what remains of the route is a stall.</summary>
    private const double Stall = 1e-9;

    /// <summary>A path that gets this near the end and no further is held back by the target itself.</summary>
    private const double NearEnd = 1e-5;

    /// <summary>A multiple root is approached for ever; this near, a double one is known to half the digits.</summary>
    private const double AtEnd = 1e-15;

    /// <summary>A relative correction this small may be rounding, and need not shrink further.</summary>
    private const double Noise = 1e-8;

    private readonly ISystemFamily family;
    private readonly IEquations<T> equations;
    private readonly double bend, tolerance;
    private readonly int firstNonZero;
    private readonly AlignedArray<Vec<T>> solution, trial, probe, slope, target, rates, parameters;
    private readonly SolutionPath?[] tracked = new SolutionPath?[T.Count];

    private T remaining, stepSize, steps, arrived;

    private PathTracker(ISystemFamily family, double bend, double tolerance)
    {
        (this.family, equations, this.bend, this.tolerance) = (family, family.CreateEquations<T>(), bend, tolerance);
        int n = family.Unknowns;
        firstNonZero = n - family.NonZeroUnknowns;
        (solution, trial, probe, slope) = (new(n), new(n), new(n), new(n));
        (target, rates, parameters) = (new(family.Parameters), new(family.Parameters), new(family.Parameters));
    }

    /// <summary>Carries each path from the start of its route to its end.</summary>
    /// <param name="family">The equations.</param>
    /// <param name="paths">Changed in place.</param>
    /// <param name="tolerance">The relative error that a prediction aims at. The smaller, the less likely a jump to another path.</param>
    /// <param name="spread">The threads.</param>
    /// <param name="bend">How far the routes bow into the complex plane.</param>
    public static void Track(ISystemFamily family, SolutionPath[] paths, double tolerance, Spread spread, double bend = 0) =>
        spread.Over(paths, PathsInPiece, piece => new PathTracker<T>(family, bend, tolerance).Track(piece));

    [MethodImpl(Kernel.Step)]
    private void Track(ArraySegment<SolutionPath> paths)
    {
        // An idle lane repeats the first path, which keeps its arithmetic ordinary.
        int next = 0, finished = 0;
        for (int lane = 0; lane < T.Count; lane++)
        {
            Load(lane, paths[next < paths.Count ? next : 0]);
            tracked[lane] = next < paths.Count ? paths[next++] : null;
        }

        while (finished < paths.Count)
        {
            uint ended = T.Bits(Step());
            for (int lane = 0; ended != 0; lane++, ended >>= 1)
            {
                if ((ended & 1) != 0 && tracked[lane] is { } path)
                {
                    Store(lane, path);
                    finished++;
                    tracked[lane] = next < paths.Count ? Load(lane, paths[next++]) : null;
                }
            }
        }
    }

    [MethodImpl(Kernel.Step)]
    private SolutionPath Load(int lane, SolutionPath path)
    {
        T mask = Masks.First<T>(lane + 1) & ~Masks.First<T>(lane);
        for (int i = 0; i < solution.Length; i++)
        {
            solution[i] = Vec<T>.Select(mask, ComplexLanes.Of<T>(path.Solution[i]), solution[i]);
        }

        (Complex[] from, Complex[] to) = path.Route;
        for (int i = 0; i < to.Length; i++)
        {
            target[i] = Vec<T>.Select(mask, ComplexLanes.Of<T>(to[i]), target[i]);
            rates[i] = Vec<T>.Select(mask, ComplexLanes.Of<T>(from[i] - to[i]), rates[i]);
        }

        remaining = T.Select(mask, 1, remaining);
        stepSize = T.Select(mask, FirstStep, stepSize);
        steps &= ~mask;
        return path;
    }

    [MethodImpl(Kernel.Step)]
    private void Store(int lane, SolutionPath path)
    {
        for (int i = 0; i < solution.Length; i++)
        {
            path.Solution[i] = new Complex(solution[i].X[lane], solution[i].Y[lane]);
        }

        path.Identity = family.Identify(path.Solution);
        path.Arrival = (T.Bits(arrived) >> lane & 1) != 0 ? Arrival.Regular : remaining[lane] < NearEnd ? Arrival.Singular : Arrival.Failed;
    }

    /// <summary>Tries one step in every lane, and gives the mask of the lanes whose path has ended.</summary>
    [MethodImpl(Kernel.Step)]
    private T Step()
    {
        T step = T.Min(stepSize, remaining), next = remaining - step;
        Predict(Along(remaining), Along(next));
        T first = Correct(), second = Correct();

        // The prediction's error grows as the fifth power of the step, and so does the ratio of the corrections, which is the measure of
        // how near another path is. Three sixteenths stands in for a fifth.
        T excess = T.Max((second / first * 0.3) & (second > NoiseHere()), first) * (1 / tolerance);
        T accepted = (excess < 6) & Masks.Finite(second);
        T eighthRoot = T.Sqrt(T.Sqrt(T.Sqrt(excess)));
        T growth = T.Select(Masks.Finite(second), T.Min(3, T.Max(0.2, 0.9 / (eighthRoot * T.Sqrt(eighthRoot)))), 0.2);
        for (int i = 0; i < solution.Length; i++)
        {
            solution[i] = Vec<T>.Select(accepted, trial[i], solution[i]);
        }

        // A path that arrives with digits still to gain takes one more step, of no length.
        T polished = T.Equal(remaining, 0);
        remaining = T.Select(accepted, next, remaining);
        stepSize = step * growth;
        steps += 1;
        arrived = T.Equal(remaining, 0) & (second < Noise * T.Select(polished, 10, 1));
        T stalled = (remaining > 0) & (~(stepSize > remaining * Stall) | (remaining < AtEnd));
        return arrived | polished | stalled | (steps >= MostSteps);
    }

    /// <summary>Far from unit size the equations cancel, and rounding grows at least as the square of the solution.</summary>
    [MethodImpl(Kernel.Step)]
    private T NoiseHere()
    {
        T squared = 0;
        foreach (Vec<T> z in solution.Span)
        {
            squared += z.LengthSquared;
        }

        return T.Min(T.Fma(squared, 1e-4 * Noise, Noise), 1e4 * Noise);
    }

    [MethodImpl(Kernel.Inline)]
    private Vec<T> Along(T s) => new(s, s * (1 - s) * bend);

    /// <summary>The classical fourth-order rule, along the chord between two points of the route.</summary>
    [MethodImpl(Kernel.Step)]
    private void Predict(Vec<T> from, Vec<T> to)
    {
        Vec<T> chord = to - from;
        solution.Span.CopyTo(trial);
        MoveTo(from);
        Stage(solution, 1.0 / 6 * chord, 0.5 * chord);
        MoveTo(from + 0.5 * chord);
        Stage(probe, 1.0 / 3 * chord, 0.5 * chord);
        Stage(probe, 1.0 / 3 * chord, chord);
        MoveTo(to);
        Stage(probe, 1.0 / 6 * chord, chord);
    }

    [MethodImpl(Kernel.Step)]
    private void Stage(ReadOnlySpan<Vec<T>> at, in Vec<T> weight, in Vec<T> reach)
    {
        equations.Solve(at, parameters, rates, slope);
        for (int i = 0; i < slope.Length; i++)
        {
            trial[i] = trial[i].Plus(weight, slope[i]);
            probe[i] = solution[i].Plus(reach, slope[i]);
        }
    }

    [MethodImpl(Kernel.Step)]
    private void MoveTo(in Vec<T> along)
    {
        for (int i = 0; i < parameters.Length; i++)
        {
            parameters[i] = target[i].Plus(along, rates[i]);
        }
    }

    /// <summary>Takes Newton's step, and gives its relative size.</summary>
    [MethodImpl(Kernel.Step)]
    private T Correct()
    {
        equations.Solve(trial, parameters, default, slope);
        T sum = 0;
        for (int i = 0; i < slope.Length; i++)
        {
            sum += slope[i].LengthSquared / (solution[i].LengthSquared + (i < firstNonZero ? 1 : 0));
            trial[i] += slope[i];
        }

        return T.Sqrt(sum);
    }
}
