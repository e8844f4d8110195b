using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.PathGeneration;
using Linkage.Solvers.PathGeneration.Fitting;

namespace Linkage.Explore.Studies.Path;

/// <summary>A coupler point through a list of points: exactly, by homotopy, or as nearly as a seeded search can bring it.</summary>
internal sealed class PathStudy : Study
{
    public static readonly Column Cognate =
        new("cognate", "", "0, or 1 or 2 for a Roberts cognate of another design, with the same curve") { Type = ColumnType.Integer };

    public static readonly Column CognateOf =
        new("cognate_of", "", "for a cognate, the `solution` of that other design in the same trial") { Type = ColumnType.Integer };

    /// <summary>Up to here a start system is small, and monodromy tries more loops on it.</summary>
    private const int FewPoints = 5;

    private readonly PathGoal goal;
    private readonly int pointCount;
    private readonly MechanismKind mechanism;

    public PathStudy(Settings settings, MechanismKind mechanism, Filters filters)
    {
        this.mechanism = mechanism is MechanismKind.FourBar or MechanismKind.SliderCrank or MechanismKind.GearedFiveBar
            ? mechanism
            : throw settings.Error(Keys.Mechanism, "a path needs another mechanism. Use four-bar, slider-crank or geared-five-bar.");
        Target = new PathTarget(settings, mechanism);
        PathTask form = Target.In(settings.Job.Representatives, 0);
        (goal, pointCount) = (GoalOf(settings, form), form.Points.Length);
        RefuseFaults(settings, form);
        Solver = new PathSolver(form, goal)
        {
            Limits = LimitsOf(filters),
            Starts = settings.Count(Keys.Starts),
            Seed = settings[Keys.Seed]?.Integer ?? 0,
            WantsCognates = settings.Flag(Keys.Cognates),
        };
        if (Solver.Searches && Solver.Starts > PathSearch.MostStarts)
        {
            throw settings.Error(Keys.Starts, $"a path search takes at most {PathSearch.MostStarts:N0} starts. For more, sweep the seed.");
        }
    }

    public PathTarget Target { get; }

    public PathSolver Solver { get; }

    public override IReadOnlyList<Column> ExtraColumns =>
        mechanism == MechanismKind.FourBar ? [Columns.InputTravel, Cognate, CognateOf] : [Columns.InputTravel];

    public override Column DefaultRanking => goal switch
    {
        PathGoal.Exact => Columns.MinTransmission,
        PathGoal.Minimax => Columns.ErrorMax,
        _ => Columns.ErrorRms,
    };

    public override IReadOnlyList<string> Notes => (Solver.Searches, goal) switch
    {
        (true, PathGoal.Exact) =>
        [
            "These solutions come from a seeded search and may be incomplete. It looks only for those that have no defect and pass the "
            + "filters; more starts or another seed may find others.",
        ],
        (true, _) => ["These fits come from a seeded search and may be incomplete: more starts or another seed may find a better one."],
        _ when pointCount > FewPoints =>
            ["The homotopy's paths start from solutions found by a seeded search (monodromy), so a rare solution may be missing."],
        _ => [],
    };

    public override double TrialMicroseconds => Solver.Microseconds;

    public override string Freedom =>
        $"It takes points, timing and closed, and can fix {Names(Target.Fixed.Concat(Target.Free), "and")}.";

    public override Evaluator CreateEvaluator<T>(Workbench bench) => new PathEvaluator<T>(bench, this);

    /// <summary>
    /// Where no method is named, a task that fixes dimensions is taken as exact if it can be, and one that fixes none as a fit.
    /// </summary>
    private static PathGoal GoalOf(Settings settings, PathTask form) => settings.Text(Keys.Method) switch
    {
        "precision" => PathGoal.Exact,
        "least-squares" => PathGoal.LeastSquares,
        "minimax" => PathGoal.Minimax,
        null => form.Spare == 0 || (form.Spare > 0 && form.Fixed.Count > 0) ? PathGoal.Exact : PathGoal.LeastSquares,
        _ => throw settings.Error(Keys.Method, "this method is for functions. For a path, use precision, least-squares or minimax."),
    };

    private static PathLimits LimitsOf(Filters filters) => new()
    {
        Grashof = filters.GrashofTypes,
        MinTransmissionAngle = filters.MinTransmission ?? 0,
        MinCycleTransmissionAngle = filters.MinCycleTransmission,
        MaxLinkRatio = filters.MaxLinkRatio ?? double.PositiveInfinity,
        MinLinkLength = filters.LinkLength?.Least ?? 0,
        MaxLinkLength = filters.LinkLength?.Most ?? double.PositiveInfinity,
        Region = filters.Region,
        MaxError = filters.MaxError ?? double.PositiveInfinity,
    };

    private static string Names(IEnumerable<JobKey> keys, string conjunction) => Wording.List(keys.Select(key => key.Name), conjunction);

    private void RefuseFaults(Settings settings, PathTask form)
    {
        RefuseIfAlways(Keys.Points, task => task.CountFault(goal));
        RefuseIfAlways(Keys.Points, task => task.PointsFault());
        RefuseIfAlways(Keys.Timing, task => task.TimingFault());
        if (form.FixingFault(goal) is { } fault)
        {
            string lists = (Target.Fixed.Count > 0 ? $" Fixed: {Names(Target.Fixed, "and")}." : "")
                + (Target.Free.Count > 0 ? $" Free: {Names(Target.Free, "and")}." : "");
            throw settings.Error(Target.Fixed.LastOrDefault(Keys.Points), fault + lists);
        }

        RefuseIfAlways(Target.Fixed.FirstOrDefault(Keys.Points), task => task.JointsFault());

        void RefuseIfAlways(JobKey key, Func<PathTask, string?> faultOf)
        {
            if (settings.Always((trials, i) => faultOf(Target.In(trials, i)) is not null))
            {
                throw settings.Error(key, faultOf(form)!);
            }
        }
    }
}
