using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Fitting;

/// <summary>
/// A seeded search for path generators that meet their points in order on one assembly. Many starts take a few steps on a sample of the
/// points; the best of those converge; and the best distinct ones are finished on all points, with the limits made stiff.
/// </summary>
internal sealed class PathSearch<T>(PathTask task, PathLimits limits, PathGoal goal, Spread spread)
    where T : unmanaged, ILanes<T>
{
    private const int SamplePoints = 24;
    private const int FewestKept = 32;
    private const int CandidatesInPiece = 32;
    private const int Restorations = 8;

    /// <summary>A fixed dimension is met, and an exact goal reached, within this share of the path's size.</summary>
    private const double Met = 1e-9;

    private static readonly Stage Scout = new(25, 0.03), Narrow = new(60, 0.1), Settle = new(300, 0.1);

    private readonly UnitFrame frame = new(1.0 / task.Points.Length * task.Points.Aggregate((sum, point) => sum + point), task.Size());

    /// <summary>The distinct linkages that the search ends with, best first.</summary>
    public List<PathLinkage> Run(int starts, long seed)
    {
        int n = task.Points.Length, samples = Math.Min(n, SamplePoints);
        int[] all = [.. Enumerable.Range(0, n)], sample = [.. all[..samples].Select(j => (int)((long)j * (n - 1) / (samples - 1)))];
        Candidate[] candidates = [.. Enumerable.Range(0, starts).Select(start => new Candidate(start))];
        spread.Over(candidates, CandidatesInPiece, piece =>
        {
            var drawer = new StartDrawer<T>(task, sample, new(task, limits, frame, sample));
            for (int i = 0; i < piece.Count; i += T.Count)
            {
                drawer.Draw(piece.Slice(i, Math.Min(T.Count, piece.Count - i)), new(seed), Scout);
            }
        });

        // An exact solution is wanted however slowly its start converges, so that goal thins the field less.
        int share = goal == PathGoal.Exact ? 2 : 4;
        foreach (Stage stage in (Stage[])[Scout, Narrow, Settle])
        {
            starts /= share;
            candidates = Improve(candidates, sample, CandidatesInPiece, fitter => fitter.Minimise(stage));
            candidates = Distinct(candidates, sample, Math.Max(starts, FewestKept));
        }

        foreach (Candidate candidate in candidates)
        {
            candidate.Progress = task.Timing?.Select(degrees => degrees * Trig.RadiansPerDegree).ToArray()
                ?? Fill(candidate.Progress, sample);
        }

        candidates = Improve(candidates, all, Kernel.MaxLanes, Finish);
        var fitter = new CurveFitter<Lanes1>(task, limits, frame, all);
        candidates = Array.FindAll(candidates, candidate => Succeeds(candidate, fitter));
        return [.. Distinct(candidates, all, candidates.Length).Select(candidate => Build(candidate, fitter))];
    }

    /// <summary>Interpolates the progress at the points between those of the sample.</summary>
    private static double[] Fill(double[] progress, int[] sample)
    {
        double[] filled = new double[sample[^1] + 1];
        for (int k = 1; k < sample.Length; k++)
        {
            for (int j = sample[k - 1]; j <= sample[k]; j++)
            {
                filled[j] = double.Lerp(progress[k - 1], progress[k], (double)(j - sample[k - 1]) / (sample[k] - sample[k - 1]));
            }
        }

        return filled;
    }

    /// <summary>A sequence of problems, each near enough to the last for Newton's method: rising powers, then stiffer limits.</summary>
    private T Finish(CurveFitter<T> fitter)
    {
        var stage = new Stage(goal == PathGoal.Exact ? 1000 : 100, 1);
        fitter.Minimise(stage);
        while (goal == PathGoal.Minimax && stage.Doublings < 10)
        {
            fitter.Minimise(stage = new(60, 1, stage.Doublings + 1));
        }

        while (stage.Stiffness < 1e7)
        {
            fitter.Minimise(stage = new(40, stage.Stiffness * 10, stage.Doublings, Strict: true));
        }

        // A penalty leaves each limit broken a little, and a stiffer one stalls where the limits curve. Each round takes the tangents at
        // the end points afresh; the last lets them go, in case they can't be met together with the limits.
        for (int round = Restorations; round >= 0; round--)
        {
            fitter.Minimise(stage with { Iterations = 15, Restores = true, Strict = round > 0 });
        }

        fitter.Project();
        return fitter.Minimise(stage with { Iterations = 0, Strict = false });
    }

    /// <summary>Improves each candidate that assembles, a vector at a time, and gives them best first.</summary>
    private Candidate[] Improve(Candidate[] candidates, int[] points, int candidatesInPiece, Func<CurveFitter<T>, T> minimise)
    {
        candidates = Array.FindAll(candidates, candidate => double.IsFinite(candidate.Cost));
        spread.Over(candidates, candidatesInPiece, piece =>
        {
            var fitter = new CurveFitter<T>(task, limits, frame, points);
            for (int i = 0; i < piece.Count; i += T.Count)
            {
                ArraySegment<Candidate> lanes = piece.Slice(i, Math.Min(T.Count, piece.Count - i));
                fitter.Load(lanes);
                foreach (Candidate candidate in lanes)
                {
                    candidate.Cost = double.PositiveInfinity;
                }

                fitter.StoreWhereBetter(lanes, minimise(fitter));
            }
        });
        return [.. candidates.Where(each => double.IsFinite(each.Cost)).OrderBy(each => each.Cost)];
    }

    /// <summary>The first candidates that resemble no earlier one.</summary>
    private Candidate[] Distinct(Candidate[] candidates, int[] points, int most)
    {
        var fitter = new CurveFitter<Lanes1>(task, limits, frame, points);
        List<PathLinkage> kept = [];
        return [.. candidates.Where(candidate => IsNew(Build(candidate, fitter))).Take(most)];

        bool IsNew(PathLinkage linkage)
        {
            bool isNew = !kept.Exists(other => linkage.Resembles(other, frame.Size, PathSearch.SameShare(goal)));
            if (isNew)
            {
                kept.Add(linkage);
            }

            return isNew;
        }
    }

    private bool Succeeds(Candidate candidate, CurveFitter<Lanes1> fitter)
    {
        fitter.Load(new([candidate]));
        fitter.Restraints.Penalty(fitter.Parameters, 1);
        return fitter.Restraints.FixedGap().Value <= Met && (goal != PathGoal.Exact || candidate.Cost <= Met * Met / 100);
    }

    private PathLinkage Build(Candidate candidate, CurveFitter<Lanes1> fitter)
    {
        fitter.Load(new([candidate]));
        fitter.Trace();
        fitter.Restraints.Describe(fitter.Parameters);
        Vec<Lanes1>[] couplers = fitter.Curve.Couplers.Span.ToArray();
        double sweep = candidate.Parameters[^1] * Trig.DegreesPerRadian;
        var scale = new Point(candidate.Parameters[Parameter.Scale], candidate.Parameters[Parameter.Scale + 1]);
        return new()
        {
            InputPivot = At(Joint.InputPivot),
            InputPin = At(Joint.InputPin),
            OutputPivot = At(task.Mechanism == MechanismKind.SliderCrank ? Joint.OutputPin : Joint.OutputPivot),
            OutputPin = At(Joint.OutputPin),
            CouplerPin = At(task.Mechanism == MechanismKind.GearedFiveBar ? Joint.GearPin : Joint.InputPin),
            Given = task.Fixed,
            Tracer = frame.FromUnit(fitter.Tracer(0)[0]),
            Slide = task.Mechanism != MechanismKind.SliderCrank ? default
                : task.Fixed.TryGetValue(Dimension.SlideAngle, out double angle) ? Point.Polar(1, angle) : 1 / scale.Length * scale,
            InputRotations = task.Timing ?? Array.ConvertAll(candidate.Progress, progress => progress * sweep),
            CouplerRotations = Array.ConvertAll(couplers, coupler => coupler.TurnBack(couplers[0]).Angle.Value),
        };

        Point At(int joint) =>
            task.Snap(joint, frame.FromUnit(Restraints<Lanes1>.Place(fitter.Parameters, fitter.Restraints.Outline.Joints[joint])[0]));
    }
}

internal static class PathSearch
{
    /// <summary>Telling the starts' results apart takes the square of their number.</summary>
    public const int MostStarts = 100_000;

    public static int DefaultStarts(PathGoal goal) => goal == PathGoal.Exact ? 8192 : 4096;

    /// <summary>How alike two of a search's results are that count as one design: see <see cref="PathLinkage.Resembles"/>.</summary>
    public static double SameShare(PathGoal goal) => goal == PathGoal.Exact ? 1e-4 : 0.05;
}
