using System.Numerics;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Homotopy;

/// <summary>What became of a start system's paths at a target.</summary>
/// <param name="Paths">How many there were.</param>
/// <param name="Regular">The distinct simple solutions.</param>
/// <param name="Singular">Where the paths stopped that lead to infinity or to a multiple solution.</param>
/// <param name="Retried">How many paths were tracked again.</param>
/// <param name="Failed">How many are unaccounted for. Each may hide a solution.</param>
internal sealed record Endpoints(int Paths, List<SolutionPath> Regular, List<SolutionPath> Singular, int Retried, int Failed);

/// <summary>A random member of a family with all its solutions, from which those of any other member follow.</summary>
internal sealed class StartSystem
{
    private const double Tolerance = 3e-3;
    private const double CarefulTolerance = 1e-5;

    private readonly ISystemFamily family;
    private readonly Complex[] parameters;
    private readonly List<SolutionPath> solutions;

    private StartSystem(ISystemFamily family, Complex[] parameters, List<SolutionPath> solutions) =>
        (this.family, this.parameters, this.solutions) = (family, parameters, solutions);

    /// <summary>How many complex solutions a general member of the family has, as far as monodromy found.</summary>
    public int Count => solutions.Count;

    /// <summary>The routes of a retry. Each passes the singular members on another side, and pairs starts with ends differently.</summary>
    private static ReadOnlySpan<double> Bends => [1, -1, 3];

    /// <summary>
    /// Monodromy: a loop through parameter space permutes the solutions, so one solution, carried round enough loops, becomes them all.
    /// It ends when several new loops in a row add nothing. That is strong evidence, not proof, that none is missing.
    /// </summary>
    public static StartSystem Find<T>(ISystemFamily family, Spread spread)
        where T : unmanaged, ILanes<T>
    {
        var random = new SeededRandom(1);
        (Complex[] first, Complex[] home) = family.Invent(random);
        List<SolutionPath> found = [new(first, default) { Identity = family.Identify(first) }];
        List<(Route[] Legs, int Carried)> loops = [];

        // A loop is likelier to miss a lone solution in a small set, and there it is cheap to try more.
        for (int idle = 0; idle < Math.Clamp(1000 / found.Count, 4, 16);)
        {
            Complex[] a = Draw(2 * loops.Count), b = Draw(2 * loops.Count + 1);
            loops.Add(([new(home, a), new(a, b), new(b, home)], 0));
            int before = found.Count;
            for (int loop; (loop = loops.FindIndex(each => each.Carried < found.Count)) >= 0;)
            {
                (Route[] legs, int carried) = loops[loop];
                SolutionPath[] paths = [.. found.Skip(carried)];
                loops[loop] = (legs, found.Count);
                foreach (Route leg in legs)
                {
                    paths = Along(leg, paths);
                    PathTracker<T>.Track(family, paths, Tolerance, spread);
                    paths = Array.FindAll(paths, path => path.Arrival == Arrival.Regular);
                }

                Array.ForEach(paths, path => path.Join(found));
            }

            idle = found.Count == before ? idle + 1 : 0;
        }

        return new(family, home, found);

        Complex[] Draw(int stream) => [.. Enumerable.Range(0, family.Parameters).Select(i => random.Stream(stream).Complex(i))];
    }

    /// <summary>Tracks every solution to each target. Their paths share the lanes, which a small system alone would leave idle.</summary>
    public Endpoints[] Solve<T>(Complex[][] targets, Spread spread)
        where T : unmanaged, ILanes<T>
    {
        SolutionPath[][] paths = Array.ConvertAll(targets, target => Along(new(parameters, target), solutions));
        PathTracker<T>.Track(family, [.. paths.SelectMany(ofTarget => ofTarget)], Tolerance, spread);
        return Array.ConvertAll(paths, ofTarget => Complete<T>(ofTarget, spread));
    }

    private static SolutionPath[] Along(Route route, IEnumerable<SolutionPath> starts) =>
        [.. starts.Select(start => new SolutionPath(start.Solution, route))];

    /// <summary>
    /// A path that failed, or ended where another did, is tracked again in smaller steps; if some are still missing, all take other routes.
    /// </summary>
    private Endpoints Complete<T>(SolutionPath[] paths, Spread spread)
        where T : unmanaged, ILanes<T>
    {
        Route route = paths[0].Route;
        List<SolutionPath> regular = [];
        int retried = 0;
        Gather(paths);
        if (regular.Count < Count)
        {
            int[] doubtful = [.. Enumerable.Range(0, Count).Where(i => IsDoubtful(paths[i]))];
            SolutionPath[] again = Track(doubtful.Select(i => solutions[i]), CarefulTolerance, 0);
            for (int i = 0; i < again.Length; i++)
            {
                paths[doubtful[i]] = again[i];
            }

            retried += again.Length;
            Gather(again);
        }

        List<SolutionPath> singular = [.. paths.Where(path => path.Arrival == Arrival.Singular)];
        for (int i = 0; i < Bends.Length && regular.Count + singular.Count < Count; i++)
        {
            Gather(Track(solutions, Tolerance, Bends[i]));
            retried += Count;
        }

        return new(Count, regular, singular, retried, Math.Max(0, Count - regular.Count - singular.Count));

        SolutionPath[] Track(IEnumerable<SolutionPath> starts, double tolerance, double bend)
        {
            SolutionPath[] ends = Along(route, starts);
            PathTracker<T>.Track(family, ends, tolerance, spread, bend);
            return ends;
        }

        void Gather(SolutionPath[] ends) => Array.ForEach(ends, end => end.Join(regular));

        bool IsDoubtful(SolutionPath path) =>
            path.Arrival != Arrival.Regular || Array.Exists(paths, other => other != path && other.Meets(path));
    }
}
