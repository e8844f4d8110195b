using Linkage.Solvers.Geometry;
using Linkage.Tests.Support;
using static Linkage.Tests.Studies.Motion.MotionJob;

namespace Linkage.Tests.Studies.Motion;

/// <summary>Special poses, and jobs that fix too much or too little.</summary>
public sealed class SpecialMotionTests : IDisposable
{
    private const string Three = "[[1, 1, 0], [2, 0.5, 0], [3, 1.5, 45]]";
    private const string Four = "[[1, 1, 0], [2, 0.5, 0], [3, 1.5, 45], [2, 2, 90]]";
    private const string Five = "[[1, 1, 0], [2, 0.5, 0], [3, 1.5, 45], [2, 2, 90], [1, 3, 100]]";
    private const string Six = "[[1, 1, 0], [2, 0.5, 0], [3, 1.5, 45], [2, 2, 90], [1, 3, 100], [0, 3, 120]]";
    private const string Circling = "[[0, 0, 7], [1, 1, 7], [2, 0, 7], [1, -1, 7]]";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("[[1, 1, 0]]", "", "task.poses: too little is fixed")]
    [InlineData("[[1, 1, 0], [2, 0, 5], [3, 3, 9], [2, 0, 365]]", "", "poses 2 and 4 are the same")]
    [InlineData("[[1, 1, 0], [2, 0, 5], [2.000000000001, 0, 5]]", "", "poses 2 and 3 are the same")]
    [InlineData("[[3, 1, 0], [2, 2, 90], [1, 1, 180]]", "input_pivot = [0, 0]\noutput_pivot = [5, 0]", "pure rotation about (2, 1)")]
    [InlineData("[[3, 1, 0], [3, 1, 10], [3, 1, 20], [3, 1, 30], [3, 1, 40], [3, 1, 50]]", "", "pure rotation about (3, 1)")]
    [InlineData("[[0, 0, 7], [1, 2, 7], [3, 6, 7]]", "input_pivot = [0, 0]\noutput_pivot = [5, 0]", "translation along a straight line")]
    [InlineData("[[3, 1, 0], [2.866025, 1.5, 30], [2.342020, 1.939693, 70], [1.826352, 1.984808, 100]]", "", "pure rotation about (2")]
    [InlineData("[[0, 0, 7], [0.866025, 0.5, 7], [2.598076, 1.5, 7], [3.464102, 2, 7]]", "", "translation along a straight line")]
    [InlineData(Circling, "", "pure translation, so all points of the body move alike and infinitely many links meet them")]
    [InlineData("[[3, 1, 0], [2, 2, 90]]", "input_pivot = [2, 1]\noutput_pivot = [5, 0]", "task.input_pivot: this point is the pole")]
    [InlineData(Three, "input_pivot = [0, 0]", "too little is fixed: infinitely many links meet these poses. With 3 poses, the output's")]
    [InlineData(Three, "input_pivot = [0, 0]\ninput_length = 2\noutput_pivot = [5, 0]", "task.input_length: too much is fixed")]
    [InlineData(Three, "input_pivot = [0, 0]\ninput_pivot_x = 2\noutput_pivot = [5, 0]", "task.input_pivot_x: too much is fixed")]
    [InlineData(Three, "mechanism = \"slider-crank\"\ninput_pivot = [0, 0]\noutput_pivot = [5, 0]", "no use for output_pivot")]
    [InlineData(Three, "timing = [0, 10]\noutput_pivot = [5, 0]", "task.timing: this has 2 rotations for 3 poses")]
    [InlineData(Three, "mechanism = \"double-slider\"\ntiming = [0, 10, 20]", "task.timing: timing is the rotation of an input link")]
    [InlineData(Four, "input_pivot = { box = [[0, 0], [1, 1]], steps = [3, 3] }", "task.input_pivot: too much is fixed")]
    [InlineData(Four, "timing = [0, 10, 20, 30]", "Timing leaves room for 3 poses")]
    [InlineData(Four, "[method]\ncurve_points = 5001", "method.curve_points: every two")]
    [InlineData(Four, "mechanism = \"geared-five-bar\"", "task.mechanism")]
    [InlineData(Five, "output_length = 2", "takes nothing more")]
    [InlineData(Six, "[method]\nname = \"precision\"", "at most 5 poses can be met exactly, and these are 6")]
    [InlineData(Six, "[method]\nname = \"continuous\"", "method.name")]
    [InlineData(Three, "input_pivot = [0, 0]\ninput_length = 2\n[method]\nname = \"minimax\"", "too little is fixed")]
    [InlineData(Six, "input_pivot_y = 1", "task.input_pivot_y: a fit takes a whole point")]
    public void AJobWithoutAFiniteAnswerIsRefusedWithTheCause(string poses, string lines, string expected) =>
        Assert.Contains(expected, workspace.Refusal(Job(poses, lines)));

    [Theory]
    [InlineData("[[0, 0, 7], [1, 1, 7], [2, 0, 7], [1, -3, 7]]", "", "pure translation, and their points are not on one circle")]
    [InlineData(Four, "mechanism = \"oldham\"", "Only one turning block meets the poses")]
    [InlineData(Four, "mechanism = \"scotch-yoke\"", "never turns the body")]
    [InlineData(Four, "[filter]\nregion = [[50, 0], [51, 1]]", "No link that meets the poses lies inside the region")]
    [InlineData(Five, "mechanism = \"slider-crank\"", "No slider meets these poses: the best misses them by an RMS of")]
    [InlineData("[[0, 0, 0], [1, 0, 10], [3, 0, 50]]", "input_pin = [0, 0]\noutput_pivot = [1, 2]", "runs on a straight line")]
    public void AJobWithNoDesignSaysWhy(string poses, string lines, string expected)
    {
        RunResult run = workspace.Run(Job(poses, lines));
        Assert.Equal(0, run["designs"]);
        Assert.Contains(expected, run.Out);
    }

    [Fact]
    public void TranslationRoundACircleGivesAParallelogramAndAScotchYoke()
    {
        const string Lines = "mechanism = { values = [\"four-bar\", \"scotch-yoke\"] }\n"
            + "input_pivot = [0, 0]\noutput_pivot = [3, 1]\nslide_angle = 30";
        RunResult run = workspace.Run(Job(Circling, Lines + "\n" + AnyDefect));
        Assert.Equal(["change-point", "crank-rocker"], run.Rows.Select(row => row.Text("grashof")));
        Assert.All(run.Rows, row => Near(new(-1, 0), row.Point("input_pin"), 1e-14));
        Near(new(2, 1), run.Rows[0].Point("output_pin"), 1e-14);
        Assert.Equal(("none", 30), (run.Rows[1].Text("defect"), run.Rows[1]["slide_angle"]));
        Assert.Equal(-270, run.Rows[1]["input_travel"], 1e-9);
    }

    [Theory]
    [InlineData("")]
    [InlineData("timing = [0, -90, -180, -270]")]
    [InlineData("input_length = 1")]
    public void AScotchYokeWithNoJointFixedHasItsCrankPinAtTheGuidedPoint(string line)
    {
        ResultRow row = Assert.Single(workspace.Run(Job(Circling, "mechanism = \"scotch-yoke\"\n" + line)).Rows);
        Near(new(0, 0), row.Point("input_pin"), 1e-14);
        Near(new(1, 0), row.Point("input_pivot"), 1e-14);
    }

    [Fact]
    public void APivotOnAPoleHasALineOfPinsAndInASweepIsSingular()
    {
        Pose[] poses = [new(1, 0, 0), new(0, 1, 90), new(-1, 3, 120)];
        RunResult run = workspace.Run(Of(poses, "input_pivot = [0, 0]\noutput_pivot = [3, 1]\n[method]\ncurve_points = 10", AnyDefect));
        AssertExact(run, poses);
        Assert.Equal(10, run.Rows.Count);
        Assert.Contains("on a pole", run.Out);

        RunResult swept = workspace.Run(Of(poses, "input_pivot = [0, { from = -1, to = 1, steps = 3 }]\noutput_pin = [3, 1]", AnyDefect));
        Assert.Equal((1, 2), (swept["singular"], swept["designs"]));
    }

    [Fact]
    public void ATrialInWhichTwoPosesMeetIsSingular()
    {
        RunResult run = workspace.Run(Job("[[1, 1, 0], [2, 0.5, 0], [3, 1.5, 45], [2, 2, 90], [2, { values = [2, 3] }, 90]]", AnyDefect));
        Assert.Equal(1, run["singular"]);
        Assert.All(run.Rows, row => Assert.Equal(1, row.Trial));
    }

    [Theory]
    [InlineData(new double[] { 0, 0, 0, 1, 0.5, 180, 2, 1.5, 90, 0.5, 2, 270 })]
    [InlineData(new double[] { 0, 0, 0, 1, 0.5, 180, 2, 1.5, 90, 0.5, 2, 270, -1, 1, 40 })]
    [InlineData(new double[] { -2, 0, 40, -0.7, 1, 15, 0.7, 1, -15, 2, 0, -40 })]
    [InlineData(new double[] { -2, 0, 40, -1, 1, 15, 0, 1.2, 0, 1, 1, -15, 2, 0, -40 })]
    [InlineData(new double[] { 0, 0, 0, 1, 0.2, 0, 1.5, 1, 0, 1, 2, 40, 0.2, 2.3, 40 })]
    [InlineData(new double[] { 1, 0, 0, 0, 1, 90, -1, 0, 180, 0, -1, 270, 2, 2, 30 })]
    public void HalfTurnsSymmetryAndParallelPosesGiveTheSameDesignsInMillimetresFarFromTheOrigin(double[] numbers)
    {
        Pose[] poses = [.. numbers.Chunk(3).Select(pose => new Pose(pose[0], pose[1], pose[2]))];
        Pose[] far = [.. poses.Select(pose => new Pose(250 * pose.X + 1e6, 250 * pose.Y - 3e6, pose.Angle + 720))];
        const string Lines = "[method]\ncurve_points = 8\n" + AnyDefect;
        RunResult near = workspace.Run(Of(poses, Lines)), moved = workspace.Run(Of(far, Lines));
        AssertExact(near, poses, 1e-8);
        AssertExact(moved, far, 1e-6);
        Assert.Equal(
            near.Rows.Select(row => row["input_length"] + row["coupler_length"]).Order(),
            moved.Rows.Select(row => (row["input_length"] + row["coupler_length"]) / 250).Order(),
            (a, b) => Math.Abs(a - b) < 1e-6 * a);
    }

    private static string Job(string poses, string lines) => $"[task]\nkind = \"motion\"\nposes = {poses}\n{lines}";
}
