using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.PathGeneration.Exact;
using Linkage.Solvers.PathGeneration.Fitting;
using Linkage.Solvers.PathGeneration.Homotopy;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration;

/// <summary>A task's linkages; and what became of the homotopy's paths, unless a search found them.</summary>
internal readonly record struct PathSolutions(List<PathLinkage> Linkages, Endpoints? Ends);

/// <summary>
/// Solves the tasks of one form: one mechanism, number of points and set of fixed dimensions, timed or not. It keeps the start system
/// that they share, and may be used from many threads.
/// </summary>
internal sealed class PathSolver(PathTask form, PathGoal goal)
{
    private readonly PathFamily? family =
        goal == PathGoal.Exact && form.Mechanism != MechanismKind.GearedFiveBar ? new PathFamily(form) : null;

    private readonly Lock finding = new();
    private StartSystem? start;

    public PathLimits Limits { get; init; } = new();

    public int? Starts { get; init; }

    public long Seed { get; init; }

    /// <summary>
    /// Whether to add four-bars' cognates. By default, only where nothing is fixed, since they have other pivots and lengths.
    /// </summary>
    public bool? WantsCognates { get; init; }

    /// <summary>Whether a seeded search does the work. A geared five-bar's equations are not algebraic in general.</summary>
    public bool Searches => family is null;

    /// <summary>
    /// Roughly what a task costs on one core. The number of paths grows with each point and each fixed length, as measured.
    /// </summary>
    public double Microseconds => family is null
        ? (Starts ?? PathSearch.DefaultStarts(goal)) * (form.Mechanism == MechanismKind.GearedFiveBar ? 200 : 70)
            + 500.0 * form.Points.Length
        : 10 + form.Points.Length * Math.Pow(family.Timed ? 2.5 : 3.7, form.Points.Length) * Math.Pow(2.7, family.Conditions.Length) / 2;

    /// <summary>How many tasks are worth solving together: enough for their paths to fill the lanes, where each has few.</summary>
    public int Batch => Math.Clamp((int)(20_000 / Microseconds), 1, 64);

    public PathSolutions Solve<T>(PathTask task, Spread spread)
        where T : unmanaged, ILanes<T> => Solve<T>([task], spread)[0];

    /// <summary>Solves tasks of this form. What each gets doesn't depend on the others.</summary>
    public PathSolutions[] Solve<T>(PathTask[] tasks, Spread spread)
        where T : unmanaged, ILanes<T>
    {
        PathSolutions Search(PathTask task) =>
            new(new PathSearch<T>(task, Limits, goal, spread).Run(Starts ?? PathSearch.DefaultStarts(goal), Seed), null);
        PathSolutions[] found = Searches
            ? Array.ConvertAll(tasks, Search)
            : ExactPath.Solve<T>(family!, StartSystem<T>(spread), tasks, spread);
        return form.Mechanism == MechanismKind.FourBar && (WantsCognates ?? form.Fixed.Count == 0)
            ? [.. found.Zip(tasks, (each, task) => each with { Linkages = WithCognates(each.Linkages, task) })]
            : found;
    }

    private List<PathLinkage> WithCognates(List<PathLinkage> linkages, PathTask task) => Searches
        ? Cognates.Include(linkages, task, PathSearch.SameShare(goal), each => new AssessedPath(task, each).Keeps(Limits))
        : Cognates.Include(linkages, task, ExactPath.SameShare, _ => true);

    private StartSystem StartSystem<T>(Spread spread)
        where T : unmanaged, ILanes<T>
    {
        lock (finding)
        {
            return start ??= Homotopy.StartSystem.Find<T>(family!, spread);
        }
    }
}
