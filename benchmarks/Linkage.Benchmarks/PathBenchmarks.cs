using BenchmarkDotNet.Attributes;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.PathGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Benchmarks;

/// <summary>Path generation on one core. Each time is for one whole problem.</summary>
[MemoryDiagnoser]
public class PathBenchmarks
{
    private const int Problems = 64;

    private static readonly Point[] Points = [new(1, 1), new(2, 0.5), new(3, 1.5), new(2, 2), new(1.5, 1.9)];
    private static readonly PathTask[] FivePoints = [.. Enumerable.Range(0, Problems).Select(OnPivots)];
    private static readonly PathTask Untimed = new(MechanismKind.FourBar, PathProofs.Loop) { Closed = true };
    private static readonly PathTask Timed = Untimed with { Timing = PathProofs.EvenTiming(PathProofs.Loop.Length) };

    private readonly PathSolver homotopy = new(FivePoints[0], PathGoal.Exact);

    [Params(1, 4, 8)]
    public int Lanes { get; set; }

    /// <summary>A locus finds its start system once.</summary>
    [GlobalSetup]
    public void FindStartSystem() => Solve(homotopy, FivePoints[0]);

    /// <summary>All 36 paths, with the real linkages built and assessed.</summary>
    [Benchmark(OperationsPerInvoke = Problems)]
    public double FivePointsOnGivenPivots() => FivePoints.Chunk(homotopy.Batch).Sum(tasks => Solve(homotopy, tasks));

    [Benchmark]
    public double TimedFit() => Solve(new(Timed, PathGoal.LeastSquares), Timed);

    [Benchmark]
    public double UntimedFit() => Solve(new(Untimed, PathGoal.LeastSquares), Untimed);

    private static PathTask OnPivots(int problem) => new(MechanismKind.FourBar, Points)
    {
        Fixed = new Dictionary<Dimension, double>
        {
            [Dimension.InputPivotX] = 2.1,
            [Dimension.InputPivotY] = 0.6,
            [Dimension.OutputPivotX] = problem % 8 - 2.5,
            [Dimension.OutputPivotY] = problem / 8 - 1.8,
        },
    };

    private double Solve(PathSolver solver, params PathTask[] tasks) => (Lanes switch
    {
        8 => solver.Solve<Lanes8>(tasks, Spreads.OneThread),
        4 => solver.Solve<Lanes4>(tasks, Spreads.OneThread),
        _ => solver.Solve<Lanes1>(tasks, Spreads.OneThread),
    }).Zip(tasks, (found, task) => found.Linkages.Sum(linkage => new AssessedPath(task, linkage).ErrorMax)).Sum();
}
