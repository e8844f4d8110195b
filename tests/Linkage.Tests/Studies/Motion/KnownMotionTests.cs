using Linkage.Solvers.Geometry;
using Linkage.Tests.MotionGeneration;
using Linkage.Tests.Support;
using static Linkage.Tests.Studies.Motion.MotionJob;

namespace Linkage.Tests.Studies.Motion;

/// <summary>Published cases, through the command line.</summary>
public sealed class KnownMotionTests : IDisposable
{
    private const string SliderCrank = "mechanism = \"slider-crank\"";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("input_pivot = [5, 0]", "output_pivot = [0, 0]")]
    [InlineData("input_pin = [3.547722, -1.654555]", "output_pivot = [0, 0]")]
    [InlineData("input_pivot_x = 5\ninput_pivot_y = 0", "output_pin = [0.994078, 3.238155]")]
    public void ThreePosesGiveThePublishedCrankRockerFromPivotsOrPins(string input, string output)
    {
        ResultRow row = Assert.Single(workspace.Run(Of(KnownPoses.Three, input, output)).Rows);

        // The pins are published to six decimals, and a pivot moves up to fifty times as far as its pin.
        Near(new(5, 0), row.Point("input_pivot"), 5e-5);
        Near(new(3.547722, -1.654555), row.Point("input_pin"), 1e-6);
        Near(new(0, 0), row.Point("output_pivot"), 5e-5);
        Near(new(0.994078, 3.238155), row.Point("output_pin"), 1e-6);
        Assert.Equal("crank-rocker", row.Text("grashof"));
        Assert.Equal(44.627, row["min_transmission_angle"], 1e-3);
    }

    [Fact]
    public void DrivenFromTheOtherPivotItHasABranchDefect()
    {
        ResultRow row = Assert.Single(workspace.Run(Of(KnownPoses.Three, "input_pivot = [0, 0]", "output_pivot = [5, 0]", AnyDefect)).Rows);
        Assert.Equal(("rocker-crank", "branch"), (row.Text("grashof"), row.Text("defect")));
    }

    [Theory]
    [InlineData("output_pin_x = 0")]
    [InlineData("output_pin = [0, 2.453082]")]
    [InlineData("output_pin = { from = [0, -5], to = [0, 5], steps = 21 }")]
    [InlineData("output_pin = [0, { from = 0, to = 4, step = 0.5 }]")]
    public void TheThreePoseSliderOnTheYAxisIsFoundHoweverItIsAskedFor(string pin)
    {
        ResultRow row = Assert.Single(workspace.Run(Of(KnownPoses.Three, SliderCrank, "input_pivot = [5, 0]", pin)).Rows);
        Near(new(0, 2.453082), row.Point("output_pin"), 1e-6);
        Assert.Equal(-26.565, row["slide_angle"], 1e-3);
        Assert.Null(row.Value("output_pivot_x"));
    }

    [Fact]
    public void FourPosesHaveOneSliderForEveryCrank()
    {
        RunResult run = workspace.Run(Of(KnownPoses.Four, SliderCrank, "[method]\ncurve_points = 30", AnyDefect));
        Assert.Equal(30, run.Rows.Count);
        AssertExact(run, KnownPoses.Four);
        Assert.All(run.Rows, row => Near(new(-1.472792, 1.175736), row.Point("output_pin"), 1e-6));
        Assert.All(run.Rows, row => Assert.Equal(-26.565, row["slide_angle"], 1e-3));
    }

    [Fact]
    public void FivePosesGiveThreeLinksAndASlider()
    {
        Point[] pivots = [new(1.5, 2), new(8.301096, 5.083745), new(15.604109, -3.436168)];
        RunResult fourBars = workspace.Run(Of(KnownPoses.Five, AnyDefect)), sliders = workspace.Run(Of(KnownPoses.Five, SliderCrank));
        Assert.Equal(6, fourBars.Rows.Count);
        AssertExact(fourBars, KnownPoses.Five);
        Assert.Contains("mechanism = \"slider-crank\"", fourBars.Out);

        Assert.Equal(3, sliders.Rows.Count);
        foreach ((Point pivot, ResultRow row) in pivots.Zip(sliders.Rows.OrderBy(row => row["input_pivot_x"])))
        {
            Near(pivot, row.Point("input_pivot"), 2e-6);
            Near(new(5.24080746, 4.36781272), row.Point("output_pin"), 1e-5);
            Assert.Equal(60, row["slide_angle"], 1e-4);
            Assert.Equal(2, fourBars.Rows.Count(other => other.Point("output_pivot") == row.Point("input_pivot")));
        }

        Assert.Equal(["pin", "pin", "pin", "slider"], fourBars.Dyads().Select(dyad => dyad.Text("kind")));
    }

    [Fact]
    public void ElevenPosesGiveTheLeastSquaresDyadsAndALinkageThatDoesBetter()
    {
        RunResult run = workspace.Run(Of(KnownPoses.Eleven, "[method]\nname = \"least-squares\""));
        ResultRow dyads = run.Rows.First(row => row.Text("fitted") == "dyads" && row["input_pivot_x"] < 1), best = run.Rows[0];
        Near(new(0.7854, 0.3833), dyads.Point("input_pivot"), 1e-4);
        Near(new(2.2142, 1.6170), dyads.Point("output_pivot"), 1e-4);
        Assert.Equal(1.732, dyads["input_length"], 1e-3);
        Assert.Equal(1.732, dyads["output_length"], 1e-3);
        Assert.All(run.Dyads().Take(2), dyad => Assert.Equal(0.0040, dyad["error_rms"], 5e-5));

        Assert.Equal("linkage", best.Text("fitted"));
        Assert.InRange(best["pose_error"], 0, 0.95 * dyads["pose_error"]);
    }

    [Fact]
    public void TheLidHingeStaysInsideItsBox()
    {
        RunResult run = workspace.Run(Workspace.Read("configs/lid-hinge.toml"), "--set", "method.curve_points=40");
        AssertExact(run, [new(0, 200, 0), new(30, 212, 15), new(25, 230, 45), new(7, 207, 80)]);
        Assert.Equal(0, run.Rejected("region"));
        Assert.All(run.Rows, row => Assert.All(["input_pivot", "input_pin", "output_pin", "output_pivot"], joint =>
            Assert.True(row.Point(joint) is { X: >= 10 and <= 200, Y: >= 40 and <= 195 })));
    }

    [Fact]
    public void TolerancesOnPosesFindLinkagesWhereTheMiddlePosesHaveNone()
    {
        Assert.Empty(workspace.Run(Of([new(0, 0, 0), new(15, 50, -10), new(60, 80, -25), new(120, 70, -40), new(160, 10, -45)])).Rows);
        RunResult run = workspace.Run(Workspace.Read("configs/five-pose-tolerance.toml"), "--set", "sampling.trials=2000");
        Assert.NotEmpty(run.Rows);
        foreach (ResultRow row in run.Rows)
        {
            Pose Swept(int j) => new(row[$"poses_{j}_x"], row[$"poses_{j}_y"], row[$"poses_{j}_angle"]);
            AssertExact(run with { Rows = [row] }, [new(0, 0, 0), Swept(2), Swept(3), Swept(4), new(160, 10, -45)]);
        }
    }
}
