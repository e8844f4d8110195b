using BenchmarkDotNet.Attributes;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.MotionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Benchmarks;

/// <summary>The closed forms of motion generation, on one core. Each time is for one set of random poses.</summary>
[MemoryDiagnoser]
public class MotionBenchmarks
{
    private const int Count = 1024;

    private Func<int> fivePoses = null!, fourPoseSlider = null!, threePoses = null!;

    [Params(1, 4, 8)]
    public int Lanes { get; set; }

    [GlobalSetup]
    public void Generate()
    {
        Func<Given, int, Func<int>> solver = Lanes switch { 8 => Solver<Lanes8>, 4 => Solver<Lanes4>, _ => Solver<Lanes1> };
        fivePoses = solver(new(DyadKind.Pin), 5);
        fourPoseSlider = solver(new(DyadKind.Slider), 4);
        threePoses = solver(new(DyadKind.Pin) { Pin = default(Point) }, 3);
    }

    /// <summary>All real Burmester dyads, polished.</summary>
    [Benchmark(OperationsPerInvoke = Count)]
    public int FivePoseDyads() => fivePoses();

    [Benchmark(OperationsPerInvoke = Count)]
    public int FourPoseSlider() => fourPoseSlider();

    [Benchmark(OperationsPerInvoke = Count)]
    public int ThreePoseLinkFromPin() => threePoses();

    private static Func<int> Solver<T>(Given given, int poses)
        where T : unmanaged, ILanes<T>
    {
        var random = new Random(poses);
        T Next() => T.Load([.. Enumerable.Range(0, T.Count).Select(_ => random.NextDouble())], 0);
        var moves = new AlignedArray<Move<T>>(Count / T.Count * poses);
        for (int j = 0; j < moves.Length; j++)
        {
            moves[j] = j % poses == 0 ? (Move<T>)Move.None : new(Vec<T>.Direction(Next() * 120), new(Next(), Next()));
        }

        var dyads = new ConstructedDyads<T>(given, poses);
        return () =>
        {
            uint found = 0;
            for (int j = 0; j < moves.Length; j += poses)
            {
                dyads.Solve(moves.Slice(j, poses));
                found += T.Bits(dyads.Dyads[0].Exists);
            }

            return (int)found;
        };
    }
}
