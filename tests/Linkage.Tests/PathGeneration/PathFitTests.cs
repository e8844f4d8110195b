using System.Numerics;
using Linkage.Tests.Support;
using static Linkage.Tests.PathGeneration.PathJobs;

namespace Linkage.Tests.PathGeneration;

/// <summary>The benchmarks' `path-proofs` command runs the first three of these over many seeds and curves.</summary>
public sealed class PathFitTests : IDisposable
{
    private static readonly Complex[] Corner = [.. Enumerable.Range(-4, 9).Select(k => new Complex(Math.Max(k, 0), Math.Max(-k, 0)))];

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void TheTimedLoopBeatsThePublishedDesign()
    {
        string job = Workspace.Read("configs/timed-path.toml");
        double[] numbers = [.. job[job.IndexOf("points = ", StringComparison.Ordinal)..job.IndexOf("timing", StringComparison.Ordinal)]
            .Split('[', ']', ',').Where(word => word.Any(char.IsDigit)).Select(double.Parse)];
        Complex[] points = [.. numbers.Chunk(2).Select(pair => new Complex(pair[0], pair[1]))];
        RunResult run = workspace.Run(job);

        Assert.Equal(20, run.Rows.Count);
        Assert.Equal(0.009029, run.Rows.Min(row => 18 * row["error_rms"] * row["error_rms"]), 5e-7);
        Assert.All(run.Rows, row => AssertErrors(row, points, Even(18, 20)));
        Assert.Equal([0, 2], run.Rows.Select(row => row["cognate"]).Distinct().Order());
        Assert.Contains("may be incomplete", run.Out, StringComparison.Ordinal);
        PlainTracer[] linkages = [.. run.Rows.Select(PlainTracer.Of)];
        Assert.All(linkages, linkage => Assert.Single(linkages, other => other.Distance(linkage) < 0.05));
    }

    [Fact]
    public void TheSixPointLineIsMetExactly()
    {
        Complex[] points = [.. Even(6, 5).Select(rise => new Complex(20, 20 + rise))];
        ResultRow best = Best(workspace.Run(Workspace.Read("configs/straight-line.toml")));

        Assert.InRange(6 * best["error_rms"] * best["error_rms"], 0, 1e-10);
        Assert.Equal("crank", best.Text("input_mobility"));
        AssertNearestInOrder(best, points);
    }

    [Theory]
    [InlineData(1, 1e-3, true)]
    [InlineData(2, 1, false)]
    [InlineData(3, 1e5, false)]
    [InlineData(4, 20, false)]
    public void ACrankRockerIsRecoveredFromItsCurve(int seed, double size, bool timed)
    {
        PlainTracer source = PlainTracer.Draw(new Random(seed)).Moved(size, new(40 * size, -7 * size));
        double[] rotations = Even(31, 12);
        Complex[] points = source.Trace(timed ? rotations : rotations.Select(even => even + 30 * PlainTracer.Turn(even).Imaginary));
        RunResult run = workspace.Run(Fit(points, timed ? Timing(rotations) : ""));

        ResultRow found = Assert.Single(run.Rows, row => PlainTracer.Of(row).Distance(source) < 1e-6 * size);
        Assert.InRange(found["error_max"], 0, 1e-9 * size);
        Near.Equal(360, found, "input_travel", 1e-9);
        Near.Equal(source.LeastTransmission(360), found, "min_transmission_angle", 1e-3);
    }

    [Fact]
    public void ASliderCrankIsRecoveredFromPartOfItsCurve()
    {
        Complex[] points = PlainTracer.SliderCrank.Trace(Even(14, -15));
        ResultRow best = Best(workspace.Run(Fit(points, "mechanism = 'slider-crank'")));

        Assert.InRange(PlainTracer.Of(best).Distance(PlainTracer.SliderCrank), 0, 1e-6);
        Near.Equal(-195, best, "input_travel", 1e-6);
        AssertNearestInOrder(best, points);
    }

    [Fact]
    public void AnAxisOfGearRatiosFindsTheOneThatDrewTheCurve()
    {
        PlainTracer source = PlainTracer.CrankRocker with { Gear = (new(1.4, 0.6), 1) };
        double[] timing = Even(18, 20);
        Complex[] points = source.Trace(timing);
        RunResult run = workspace.Run(Fit(points, "mechanism = 'geared-five-bar'\ngear_ratio = { values = [-2, 1] }\n" + Timing(timing)));

        Assert.Equal(1, Best(run)["gear_ratio"]);
        Assert.InRange(PlainTracer.Of(Best(run)).Distance(source), 0, 1e-6);
        Assert.All(run.Rows, row => AssertErrors(row, points, timing));
    }

    [Theory]
    [InlineData("least-squares")]
    [InlineData("minimax")]
    public void TheBestFitLiesOnTheLimitsAndKeepsThemAsFarAsTheEndPoints(string method)
    {
        RunResult run = workspace.Run(Fit(Wave, filter: "min_transmission_angle = 50\nmax_link_ratio = 3", name: method));

        Near.Equal(50, Best(run, method == "minimax" ? "error_max" : "error_rms"), "min_transmission_angle", 0.01);
        Assert.InRange(run.Rows.Count, 10, int.MaxValue);
        Assert.All(run.Rows.OrderBy(row => row["error_rms"]).Take(5), row =>
        {
            AssertNearestInOrder(row, Wave);
            Assert.InRange(PlainTracer.Of(row).LeastTransmission(row["input_travel"]), 50, 90);
        });
    }

    [Fact]
    public void LimitsAreConstraintsAndNotOnlyASieve()
    {
        const string Limits = "grashof = ['crank-rocker']\nmin_cycle_transmission_angle = 40\n"
            + "link_length = [2, 9]\nregion = [[-10, -10], [0, 10]]";
        RunResult run = workspace.Run(Fit(Corner, filter: Limits), "--set", "method.cognates=false");

        Assert.InRange(run["passed"], Math.Max(5, 0.8 * run["designs"]), double.MaxValue);
        Assert.All(run.Rows, row => Assert.InRange(PlainTracer.Of(row).LeastTransmission(360), 40, 90));
    }

    [Fact]
    public void MinimaxAndAnErrorLimitTradeTheMeanErrorForTheLargest()
    {
        string timing = Timing(Even(12, 15));
        ResultRow squares = Best(workspace.Run(Fit(Wave, timing)));
        ResultRow minimax = Best(workspace.Run(Fit(Wave, timing, name: "minimax")), "error_max");
        double between = (squares["error_max"] + minimax["error_max"]) / 2;
        ResultRow limited = Best(workspace.Run(Fit(Wave, timing, $"max_error = {between}")));

        Assert.InRange(minimax["error_max"], 0, 0.9 * squares["error_max"]);
        Assert.InRange(limited["error_rms"], squares["error_rms"], minimax["error_rms"]);
        Near.Equal(between, limited, "error_max", 1e-3 * between);
        AssertErrors(minimax, Wave, Even(12, 15));
    }

    /// <summary>The best of these fits lie against a dead point, where the limits are steepest.</summary>
    [Fact]
    public void FixedDimensionsAreMetExactlyByEveryFit()
    {
        RunResult run = workspace.Run(Fit(Corner, "input_length = 2\noutput_length = 5"));

        Assert.InRange(run.Rows.Count, 20, 32);
        Assert.All(run.Rows, row =>
        {
            Assert.Equal((2, 5, 0), (row["input_length"], row["output_length"], row["cognate"]));
            Assert.Equal(2, (row.Point("input_pin") - row.Point("input_pivot")).Length, 1e-8);
            Assert.Equal(5, (row.Point("output_pin") - row.Point("output_pivot")).Length, 1e-8);
        });
    }

    [Fact]
    public void RepeatingTheFirstPointIsTheSameAsSayingClosed()
    {
        Complex[] ellipse = [.. Even(12, 30).Select(PlainTracer.Turn).Select(z => new Complex(2 * z.Real, z.Imaginary))];
        const string Pivots = "input_pivot = [0, -3]\noutput_pivot = [4, -3]\n";
        RunResult said = workspace.Run(Fit(ellipse, Pivots + "closed = true"));
        RunResult repeated = workspace.Run(Fit([.. ellipse, ellipse[0]], Pivots));

        Assert.NotEmpty(said.Rows);
        Assert.Equal(said.Rows.Select(row => row.ToString()), repeated.Rows.Select(row => row.ToString()));
        Assert.All(said.Rows, row =>
        {
            Assert.Equal((0, -3, "crank"), (row["input_pivot_x"], row["input_pivot_y"], row.Text("input_mobility")));
            Near.Equal(row["min_cycle_transmission_angle"], row, "min_transmission_angle", 1e-9);
        });
    }

    private static ResultRow Best(RunResult run, string by = "error_rms") => run.Rows.MinBy(row => row[by])!;

    private static void AssertErrors(ResultRow row, Complex[] points, double[] rotations)
    {
        double[] distances = [.. PlainTracer.Of(row).Trace(rotations).Zip(points, (at, point) => (at - point).Magnitude)];
        Assert.Equal("none", row.Text("defect"));
        Near.Equal(distances.Max(), row, "error_max", 1e-7);
        Near.Equal(Math.Sqrt(distances.Average(distance => distance * distance)), row, "error_rms", 1e-7);
    }

    private static void AssertNearestInOrder(ResultRow row, Complex[] points)
    {
        double[] rotations = Array.ConvertAll(points, point => PlainTracer.Of(row).Nearest(point, row["input_travel"]));
        Assert.Equal(rotations.OrderBy(Math.Abs), rotations);
        Near.Equal(rotations[^1], row, "input_travel", 1e-3);
        AssertErrors(row, points, rotations);
    }
}
