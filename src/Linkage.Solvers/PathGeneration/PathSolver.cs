using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.PathGeneration.Exact;
using Linkage.Solvers.PathGeneration.Fitting;
using Linkage.Solvers.PathGeneration.Homotopy;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration;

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
        : 50 + form.Points.Length * Math.Pow(family.Timed ? 2.5 : 3.7, form.Points.Length) * Math.Pow(2.7, family.Conditions.Length) / 2;

    /// <summary>The linkages for a task of this form; and what became of the paths, unless it <see cref="Searches"/>.</summary>
    public (List<PathLinkage> Linkages, Endpoints? Ends) Solve<T>(PathTask task, Spread spread)
        where T : unmanaged, ILanes<T>
    {
        (List<PathLinkage> linkages, Endpoints? ends) = Searches
            ? (new PathSearch<T>(task, Limits, goal, spread).Run(Starts ?? PathSearch.DefaultStarts(goal), Seed), null)
            : ExactPath.Solve<T>(family!, StartSystem<T>(spread), task, spread);
        if (task.Mechanism == MechanismKind.FourBar && (WantsCognates ?? task.Fixed.Count == 0))
        {
            linkages = Searches
                ? Cognates.Include(linkages, task, PathSearch.SameShare(goal), each => new AssessedPath(task, each).Keeps(Limits))
                : Cognates.Include(linkages, task, ExactPath.SameShare, _ => true);
        }

        return (linkages, ends);
    }

    private StartSystem StartSystem<T>(Spread spread)
        where T : unmanaged, ILanes<T>
    {
        lock (finding)
        {
            return start ??= Homotopy.StartSystem.Find<T>(family!, spread);
        }
    }
}
