using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.PathGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Benchmarks;

/// <summary>
/// `path-proofs`: how often the path search succeeds with its default settings, over more seeds than the tests have time for.
/// </summary>
internal static class PathProofs
{
    private const int Seeds = 20, Curves = 100;

    private static readonly GrashofType[] Cranks = [GrashofType.CrankRocker, GrashofType.DoubleCrank];

    public static Point[] Loop { get; } =
    [
        new(0.5, 1.1), new(0.4, 1.1), new(0.3, 1.1), new(0.2, 1), new(0.1, 0.9), new(0.05, 0.75), new(0.02, 0.6), new(0, 0.5), new(0, 0.4),
        new(0.03, 0.3), new(0.1, 0.25), new(0.15, 0.2), new(0.2, 0.3), new(0.3, 0.4), new(0.4, 0.5), new(0.5, 0.7), new(0.6, 0.9),
        new(0.6, 1),
    ];

    /// <summary>Runs the proofs whose names hold any of some words, or all of them. Gives 1 if one falls short.</summary>
    public static int Run(string[] words)
    {
        var timed = new PathOptions { Timing = EvenTiming(Loop.Length), Limits = new() { Grashof = Cranks, MaxLinkLength = 50 } };
        Point[] line = [.. Enumerable.Range(0, 6).Select(j => new Point(20, 20 + 5 * j))];
        var straight = new PathOptions { Limits = new() { Grashof = Cranks, MaxLinkLength = 60 } };
        (string Name, int Cases, double Goal, Func<int, double> Error)[] proofs =
        [
            ("timed loop, sum of squares", Seeds, 0.00903, seed => SumOfSquares(Loop, timed with { Seed = seed })),
            ("six-point line, sum of squares", Seeds, 1e-10, seed => SumOfSquares(line, straight with { Seed = seed })),
            ("crank-rockers, timed, RMS over size", Curves, 1e-4, curve => Refit(curve, timed: true)),
            ("crank-rockers, untimed, RMS over size", Curves, 1e-4, curve => Refit(curve, timed: false)),
        ];
        bool allMet = true;
        foreach ((string name, int cases, double goal, Func<int, double> error) in proofs)
        {
            if (words.Length == 0 || words.Any(name.Contains))
            {
                TimeSpan before = Environment.CpuUsage.TotalTime;
                double[] errors = [.. Enumerable.Range(0, cases).Select(error)];
                int met = errors.Count(each => each <= goal);
                double seconds = (Environment.CpuUsage.TotalTime - before).TotalSeconds / cases;
                Console.WriteLine($"{name}: {met} of {cases} within {goal}; worst {errors.Max():G4}; {seconds:F2} s each on one core");
                allMet &= met >= 0.95 * cases;
            }
        }

        return allMet ? 0 : 1;
    }

    public static double[] EvenTiming(int points) => [.. Enumerable.Range(0, points).Select(j => 360.0 * j / points)];

    private static double SumOfSquares(Point[] points, PathOptions options) =>
        PathSynthesis.LeastSquares(points, options) is [var best, ..] ? points.Length * Math.Pow(best.ErrorRms, 2) : double.MaxValue;

    /// <summary>
    /// Fits 12 to 72 points of a random crank-rocker's curve, at any scale. Without a timing the input's speed varies by up to five to one,
    /// and nothing says that the curve is closed.
    /// </summary>
    private static double Refit(int curve, bool timed)
    {
        SeededRandom random = new SeededRandom(curve).Stream(0);
        int drawn = 0;
        double scale = Math.Pow(10, Next(-3, 4)), first = Next(0, 360), surge = timed ? 0 : Next(0, 38);
        FourBar source;
        do
        {
            Point pivot = Point.Polar(scale * Next(0, 50), Next(0, 360));
            source = new(pivot, pivot + Point.Polar(scale * Next(1, 6), Next(0, 360)), scale, scale * Next(1, 6), scale * Next(1, 6))
            {
                CouplerPoint = Point.Polar(scale * Next(0.2, 6), Next(0, 360)),
            };
        }
        while (source.Grashof != GrashofType.CrankRocker);

        double[] timing = EvenTiming((int)Next(12, 73));
        int assembly = Next(0, 1) < 0.5 ? 1 : -1;
        Point[] points = Array.ConvertAll(timing, turn => source.At(first + turn + Point.Polar(surge, turn).Y, assembly)!.CouplerPoint);
        double size = Math.Max(points.Max(p => p.X) - points.Min(p => p.X), points.Max(p => p.Y) - points.Min(p => p.Y));
        return Math.Sqrt(SumOfSquares(points, new() { Timing = timed ? timing : null }) / points.Length) / size;

        double Next(double least, double most) => double.Lerp(least, most, random.Uniform(drawn++));
    }
}
