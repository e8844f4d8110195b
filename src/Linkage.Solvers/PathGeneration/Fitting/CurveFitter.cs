using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Fitting;

/// <summary>
/// Levenberg's method on a coupler curve, a different candidate in each lane. After each step the six linear parameters are solved anew
/// for the new shape (variable projection), which straightens the long curved valleys of this problem. Without a timing, each point's input
/// angle is an unknown too; it is eliminated point by point, so a step costs the same as with one.
/// </summary>
internal sealed class CurveFitter<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The linear parameters need damping only where a limit bends their problem.</summary>
    private const double LinearDamping = 1e-4;

    /// <summary>A lane is done after this many steps in a row that fail, or gain less than the share <see cref="LeastGain"/>.</summary>
    private const int Patience = 10;

    private const double LeastGain = 1e-8;
    private const int Projections = 20;

    /// <summary>The most weight on an end point's miss along the curve. More would cost the normal equations their digits.</summary>
    private const double EndStiffness = 1e5;

    private readonly Misfit<T> misfit;
    private readonly AlignedArray<Vec<T>> targets, columns;
    private readonly AlignedArray<T> bestParameters, bestProgress, angles, normal, step, slideTerms;

    public CurveFitter(PathTask task, PathLimits limits, UnitFrame frame, int[] points)
    {
        int n = points.Length;
        Curve = CurveModel<T>.For(task, n);
        Restraints = new(task, limits, frame, Curve);
        int size = Parameter.Shape + Curve.ShapeSize + 1;
        (targets, columns) = (new(n), new(size));
        for (int j = 0; j < n; j++)
        {
            targets[j] = frame.ToUnit(task.Points[points[j]]);
        }

        (Parameters, bestParameters, step, normal) = (new(size), new(size), new(size), new(size * size));
        (Progress, bestProgress, angles) = (new(n), new(n), new(n));
        slideTerms = new(Restraints.FreeSweep ? n * (size + 1) : 0);
        misfit = new(n, limits.MaxError / frame.Size * (1 - 100 * Restraints<T>.Margin));
    }

    public CurveModel<T> Curve { get; }

    public Restraints<T> Restraints { get; }

    /// <summary>See <see cref="Parameter"/>.</summary>
    public AlignedArray<T> Parameters { get; }

    /// <summary>See <see cref="Candidate.Progress"/>.</summary>
    public AlignedArray<T> Progress { get; }

    /// <summary>Takes up to a vector of candidates. Spare lanes repeat the last.</summary>
    public void Load(ArraySegment<Candidate> candidates)
    {
        Gather(each => each.Parameters, Parameters);
        Gather(each => each.Progress, Progress);
        Gather(each => each.Signs, Restraints.Signs);

        void Gather(Func<Candidate, double[]> field, Span<T> values)
        {
            Span<double> lanes = stackalloc double[Kernel.MaxLanes];
            for (int i = 0; i < values.Length; i++)
            {
                for (int lane = 0; lane < T.Count; lane++)
                {
                    lanes[lane] = field(candidates[Math.Min(lane, candidates.Count - 1)])[i];
                }

                values[i] = T.Load(lanes, 0);
            }
        }
    }

    /// <summary>Hands the present state to each candidate whose own cost is greater.</summary>
    public void StoreWhereBetter(ArraySegment<Candidate> candidates, T cost)
    {
        for (int lane = 0; lane < candidates.Count; lane++)
        {
            Candidate candidate = candidates[lane];
            if (cost[lane] < candidate.Cost)
            {
                candidate.Cost = cost[lane];
                candidate.Parameters = Lane(Parameters, lane);
                candidate.Progress = Lane(Progress, lane);
                candidate.Signs = Lane(Restraints.Signs, lane);
            }
        }

        static double[] Lane(ReadOnlySpan<T> values, int lane)
        {
            double[] taken = new double[values.Length];
            for (int i = 0; i < taken.Length; i++)
            {
                taken[i] = values[i][lane];
            }

            return taken;
        }
    }

    /// <summary>Solves the linear parameters for the present shape and angles, and gives the cost.</summary>
    public T Place(in Stage stage)
    {
        Parameters.Slice(0, Parameter.Linear).Clear();
        Parameters[Parameter.Scale] = 0.3;
        Trace();
        T cost = Evaluate(stage);

        // The second solve meets the limits that the first ran into.
        for (int i = 0; i < 2; i++)
        {
            Step(Parameter.Linear, stage, 1e-6, slides: false);
            cost = Evaluate(stage);
        }

        return cost;
    }

    /// <summary>Improves the present state, and gives its cost: NaN where it does not assemble.</summary>
    [MethodImpl(Kernel.Step)]
    public T Minimise(in Stage stage)
    {
        bool slides = Restraints.FreeSweep;
        Trace();
        misfit.EndTangents = slides && stage.Strict ? (EndTangent(0, stage), EndTangent(targets.Length - 1, stage)) : default;
        T cost = Evaluate(stage), damping = cost * 0.1 + 1e-12, idle = 0, running = cost > Misfit<T>.Exact;
        Keep(Masks.Of<T>(true));
        for (int i = 0; i < stage.Iterations && Masks.Any(running); i++)
        {
            Step(slides ? Parameters.Length : Parameters.Length - 1, stage, damping, slides);
            Trace();
            Evaluate(stage);
            Step(Parameter.Linear, stage, damping, slides);
            if (slides)
            {
                Trace();
            }

            T trial = Evaluate(stage), better = (trial < cost) & running;
            idle = (idle + 1) & ~(trial < cost * (1 - LeastGain));
            damping = T.Max(damping * T.Select(better, 1.0 / 3, T.Fma(idle, 2, 1)), 1e-20);
            cost = T.Select(better, trial, cost);
            running &= (idle < Patience) & (cost > Misfit<T>.Exact);
            Keep(better);
            if (Masks.Any(running & ~better))
            {
                Trace();
                Evaluate(stage);
            }
        }

        return cost;
    }

    /// <summary>
    /// Leaves the mechanism as it is, and moves each point between the ends to where the curve comes nearest it. Minimax has no reason
    /// to do so at the points that it misses by less. No move goes halfway to a neighbour, so the order holds.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public void Project()
    {
        // A Gauss-Newton move is off by the curve's bending, which each move measures for the next.
        var moves = new (T Straight, T Tangent)[targets.Length];
        T[] reaches = [.. Enumerable.Repeat((T)1, targets.Length)];
        for (int round = 0; round < Projections && Restraints.FreeSweep; round++)
        {
            Trace();
            Progress.Span.CopyTo(bestProgress);
            for (int j = 1; j < targets.Length - 1; j++)
            {
                Vec<T> miss = misfit.Misses[j] = Miss(j), velocity = Parameters[^1] * Velocity(j);
                T slide = -velocity.Dot(miss) / velocity.LengthSquared * reaches[j];
                slide = T.Min(T.Max(slide, (bestProgress[j - 1] - Progress[j]) * 0.3), (Progress[j + 1] - Progress[j]) * 0.3);
                Progress[j] += slide;
                moves[j] = (velocity.LengthSquared * slide * slide, miss.LengthSquared + velocity.Dot(miss) * slide * 2);
            }

            Trace();
            for (int j = 1; j < targets.Length - 1; j++)
            {
                T squared = Miss(j).LengthSquared;
                Progress[j] = T.Select(squared < misfit.Misses[j].LengthSquared, Progress[j], bestProgress[j]);
                reaches[j] = T.Min(T.Max(T.Abs(moves[j].Straight / (squared - moves[j].Tangent)), 0.02), 50);
            }
        }
    }

    /// <summary>Solves the positions at the present shape and angles.</summary>
    [MethodImpl(Kernel.Step)]
    public void Trace()
    {
        for (int j = 0; j < angles.Length; j++)
        {
            angles[j] = T.Fma(Parameters[^1], Progress[j], Parameters[Parameter.First]);
        }

        Curve.Trace(Parameters.Span[Parameter.Shape..], Restraints.Signs[0], angles);
    }

    /// <summary>Where the tracer is at a traced point.</summary>
    [MethodImpl(Kernel.Inline)]
    public Vec<T> Tracer(int point) => Restraints<T>.Place(Parameters, Curve.Pins[point]) + Curve.Couplers[point].Turn(Pair(Parameter.Arm));

    [MethodImpl(Kernel.Inline)]
    private Vec<T> Miss(int point) => Tracer(point) - targets[point];

    [MethodImpl(Kernel.Inline)]
    private Vec<T> Pair(int parameter) => new(Parameters[parameter], Parameters[parameter + 1]);

    /// <summary>Makes the present state the best in the lanes of the mask, and goes back to the best in the others.</summary>
    [MethodImpl(Kernel.Step)]
    private void Keep(T mask)
    {
        for (int i = 0; i < Parameters.Length; i++)
        {
            Parameters[i] = bestParameters[i] = T.Select(mask, Parameters[i], bestParameters[i]);
        }

        for (int j = 0; j < Progress.Length; j++)
        {
            Progress[j] = bestProgress[j] = T.Select(mask, Progress[j], bestProgress[j]);
        }
    }

    private Vec<T> Velocity(int point) =>
        Curve.Differentiate(point, Parameters.Span[Parameter.Shape..], Pair(Parameter.Scale), Pair(Parameter.Arm), default);

    private Vec<T> EndTangent(int point, in Stage stage)
    {
        Vec<T> velocity = Velocity(point);
        return T.Sqrt(Math.Min(stage.Stiffness, EndStiffness) / (velocity.LengthSquared + Misfit<T>.Exact)) * velocity;
    }

    /// <summary>The cost of the traced state.</summary>
    [MethodImpl(Kernel.Step)]
    private T Evaluate(in Stage stage)
    {
        for (int j = 0; j < targets.Length; j++)
        {
            misfit.Misses[j] = Miss(j);
        }

        return Restraints.Penalty(Parameters, stage.Stiffness) + misfit.Weigh(stage);
    }

    /// <summary>
    /// A damped Gauss-Newton step in the first n parameters and, if they slide, the angles of the points between the ends.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private void Step(int n, in Stage stage, T damping, bool slides)
    {
        Span<T> matrix = normal.Slice(0, n * n), right = step.Slice(0, n);
        matrix.Clear();
        right.Clear();
        for (int j = 0; j < targets.Length; j++)
        {
            bool sliding = slides && j > 0 && j < targets.Length - 1;
            Vec<T> velocity = Differentiate(j, n, sliding);
            AddPoint(j, velocity, damping, sliding ? slideTerms.Slice(j * (n + 1), n + 1) : default, matrix, right);
        }

        Restraints.AddEquations(Parameters, stage.Stiffness, matrix, right);
        for (int k = 0; k < n; k++)
        {
            // A long link's length matters in proportion.
            bool isShape = k >= Parameter.Shape && k < Parameters.Length - 1;
            matrix[k * n + k] += k < Parameter.Linear ? damping * LinearDamping
                : isShape ? damping / T.Max(1, T.Abs(Parameters[k])) : damping;
        }

        // A lane that can't be solved becomes NaN, and so fails like any other bad step.
        Parameters[Parameter.Origin] |= ~LinearSystem.SolveCholesky(matrix, right);
        if (slides)
        {
            Slide(right);
        }

        for (int k = 0; k < n; k++)
        {
            Parameters[k] += right[k];
        }
    }

    /// <summary>Fills the first n columns of a point's Jacobian, and gives its velocity where that is needed.</summary>
    [MethodImpl(Kernel.Step)]
    private Vec<T> Differentiate(int j, int n, bool sliding)
    {
        Span<Vec<T>> by = columns;
        Vec<T> pin = Curve.Pins[j], coupler = Curve.Couplers[j];
        (by[0], by[1], by[2], by[3], by[4], by[5]) = (new(1, 0), new(0, 1), pin, pin.Left, coupler, coupler.Left);
        if (n == Parameter.Linear && !sliding)
        {
            return default;
        }

        Span<Vec<T>> byShape = n == Parameter.Linear ? default : by[Parameter.Shape..];
        Vec<T> velocity = Curve.Differentiate(j, Parameters.Span[Parameter.Shape..], Pair(Parameter.Scale), Pair(Parameter.Arm), byShape);
        by[Parameter.First] = velocity;
        by[^1] = Progress[j] * velocity;
        return velocity;
    }

    /// <summary>
    /// Adds J' W J and -J' w r. A point that slides along the velocity v takes up part of any miss itself, which leaves the Schur
    /// complement W - W v v' W / (v' W v); its own step is then terms[n] - terms . step.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private void AddPoint(int j, in Vec<T> velocity, T damping, Span<T> terms, Span<T> matrix, Span<T> right)
    {
        int n = right.Length;
        ReadOnlySpan<Vec<T>> by = columns.Slice(0, n);
        T weight = misfit.Expand(j, out T xx, out T xy, out T yy, out Vec<T> pull);
        if (!terms.IsEmpty)
        {
            Vec<T> along = new(T.Fma(xx, velocity.X, xy * velocity.Y), T.Fma(xy, velocity.X, yy * velocity.Y));
            T inverse = 1 / T.Fma(damping, weight, along.Dot(velocity));
            Vec<T> taken = inverse * along;
            terms[n] = velocity.Dot(pull) * inverse;
            pull -= terms[n] * along;
            (xx, xy, yy) = (T.Fnma(taken.X, along.X, xx), T.Fnma(taken.X, along.Y, xy), T.Fnma(taken.Y, along.Y, yy));
            for (int k = 0; k < by.Length; k++)
            {
                terms[k] = taken.Dot(by[k]);
            }
        }

        for (int i = 0; i < by.Length; i++)
        {
            T x = T.Fma(xx, by[i].X, xy * by[i].Y), y = T.Fma(xy, by[i].X, yy * by[i].Y);
            Span<T> row = matrix.Slice(i * n, i + 1);
            right[i] += by[i].Dot(pull);
            for (int k = 0; k < row.Length; k++)
            {
                row[k] = T.Fma(x, by[k].X, T.Fma(y, by[k].Y, row[k]));
            }
        }
    }

    /// <summary>Moves the points' angles, and keeps them in order: the mean of pushing later ones on and earlier ones back.</summary>
    [MethodImpl(Kernel.Step)]
    private void Slide(ReadOnlySpan<T> change)
    {
        int n = change.Length, last = Progress.Length - 1;
        T perRadian = 1 / Parameters[^1], apart = 1e-3 / Progress.Length, pushedOn = 0, pushedBack = 1;
        for (int j = 1; j < last; j++)
        {
            ReadOnlySpan<T> terms = slideTerms.Slice(j * (n + 1), n + 1);
            T slide = terms[n];
            for (int k = 0; k < change.Length; k++)
            {
                slide = T.Fnma(terms[k], change[k], slide);
            }

            Progress[j] = T.Min(T.Max(T.Fma(slide, perRadian, Progress[j]), apart * j), 1 - apart * (last - j));
            angles[j] = pushedOn = T.Max(Progress[j], pushedOn + apart);
        }

        for (int j = last - 1; j > 0; j--)
        {
            pushedBack = T.Min(Progress[j], pushedBack - apart);
            Progress[j] = (angles[j] + pushedBack) * 0.5;
        }
    }
}
