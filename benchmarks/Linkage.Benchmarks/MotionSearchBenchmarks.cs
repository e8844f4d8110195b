using BenchmarkDotNet.Attributes;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.MotionGeneration;

namespace Linkage.Benchmarks;

/// <summary>The scalar parts of motion generation. Each time is for one whole task.</summary>
[MemoryDiagnoser]
public class MotionSearchBenchmarks
{
    private readonly Pose[] poses =
        [.. Enumerable.Range(0, 11).Select(j => new Pose(3 * Math.Sin(0.25 * j), 0.3 * j + 0.2 * Math.Cos(0.5 * j), 9 * j - 0.3 * j * j))];

    /// <summary>Traces the Burmester curves, and takes 200 dyads along them.</summary>
    [Benchmark]
    public int FourPoseCurve() => MotionSynthesis.Dyads([poses[0], poses[3], poses[6], poses[10]]).Count;

    [Benchmark]
    public int ElevenPoseDyads() => MotionSynthesis.FitDyads(poses).Count;

    [Benchmark]
    public int ElevenPoseLinkages() => MotionSynthesis.LeastSquares(poses).Count;
}
