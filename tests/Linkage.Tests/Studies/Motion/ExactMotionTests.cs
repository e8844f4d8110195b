using Linkage.Explore.Jobs;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.MotionGeneration;
using Linkage.Tests.MotionGeneration;
using Linkage.Tests.Reference;
using Linkage.Tests.Support;
using static Linkage.Tests.Studies.Motion.MotionJob;

namespace Linkage.Tests.Studies.Motion;

public sealed class ExactMotionTests : IDisposable
{
    private const string AllMechanisms = "mechanism = { values = [\"four-bar\", \"slider-crank\", \"slider-driven-crank\", "
        + "\"inverted-slider-crank\", \"double-slider\", \"scotch-yoke\", \"oldham\", \"rapson-slide\"] }";

    private static readonly Pose[] General = [new(0, 0, 0), new(1, 0.3, 20), new(1.8, 1, 55), new(2, 2, 70)];

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    /// <summary>The job is given these columns of a random linkage, and must give back the rest.</summary>
    [Theory]
    [InlineData(MechanismKind.FourBar, 2, "input_pivot input_length output_pin output_length")]
    [InlineData(MechanismKind.FourBar, 2, "input_pivot input_pin_x output_pivot output_pin")]
    [InlineData(MechanismKind.FourBar, 2, "timing input_pivot output_pin output_pivot_y")]
    [InlineData(MechanismKind.FourBar, 2, "timing input_length input_pivot_x output_pin output_length")]
    [InlineData(MechanismKind.SliderCrank, 2, "timing input_pin output_pin")]
    [InlineData(MechanismKind.SliderCrank, 2, "timing input_pin_x input_pivot_y output_pin_y slide_angle")]
    [InlineData(MechanismKind.InvertedSliderCrank, 2, "input_pin input_length output_pivot")]
    [InlineData(MechanismKind.Oldham, 2, "input_pivot output_pivot")]
    [InlineData(MechanismKind.FourBar, 3, "input_length input_pin_y output_pivot_x output_pin_x")]
    [InlineData(MechanismKind.FourBar, 3, "timing output_pin")]
    [InlineData(MechanismKind.SliderDrivenCrank, 3, "input_slide_angle output_pivot")]
    [InlineData(MechanismKind.InvertedSliderCrank, 3, "input_pin slide_angle")]
    [InlineData(MechanismKind.DoubleSlider, 3, "input_pin_x slide_angle")]
    [InlineData(MechanismKind.Oldham, 3, "input_slide_angle output_pivot_y")]
    [InlineData(MechanismKind.FourBar, 4, "input_length output_pivot_x")]
    [InlineData(MechanismKind.SliderCrank, 4, "timing")]
    [InlineData(MechanismKind.InvertedSliderCrank, 4, "input_pin_y")]
    [InlineData(MechanismKind.RapsonSlide, 4, "")]
    [InlineData(MechanismKind.FourBar, 5, "")]
    [InlineData(MechanismKind.SliderDrivenCrank, 5, "")]
    [InlineData(MechanismKind.InvertedSliderCrank, 5, "")]
    [InlineData(MechanismKind.DoubleSlider, 5, "input_slide_angle slide_angle")]
    [InlineData(MechanismKind.Oldham, 5, "input_pivot output_pivot")]
    public void ALinkageIsRecoveredFromItsPosesAndWhatIsFixed(MechanismKind kind, int count, string keys)
    {
        var truth = new RandomLinkage(kind, count, new Random(keys.Length + count));
        string Value(string key)
        {
            Dyad dyad = key.StartsWith("input", StringComparison.Ordinal) ? truth.Input : truth.Output;
            Point point = key.Contains("pivot", StringComparison.Ordinal) ? dyad.Pivot : dyad.Pin;
            return key.Split('_')[^1] switch
            {
                "timing" => $"[{string.Join(", ", truth.Poses.Select(pose =>
                    (KnownPoses.Carry(truth.Poses[0], pose, truth.Input.Pin) - truth.Input.Pivot).Angle))}]",
                "x" => $"{point.X}",
                "y" => $"{point.Y}",
                "length" => $"{dyad.Length}",
                "angle" => $"{dyad.Direction.Angle}",
                _ => Toml(point),
            };
        }

        IEnumerable<string> lines = keys.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(key => $"{key} = {Value(key)}");
        RunResult run = workspace.Run(Of(truth.Poses, [$"mechanism = \"{Labels.Of(kind)}\"", .. lines, AnyDefect]));
        AssertExact(run, truth.Poses);
        Assert.Single(run.Rows, row =>
            DyadSet.Same(row.DyadOf("input"), truth.Input, 1) && DyadSet.Same(row.DyadOf("output"), truth.Output, 1));
    }

    [Theory]
    [InlineData(2, "input_pivot = [0, -1]\noutput_pin = [1, 1]")]
    [InlineData(3, "input_length = 2\noutput_pivot_x = 1")]
    [InlineData(3, "mechanism = \"double-slider\"\ninput_slide_angle = 10")]
    public void ASideThatIsLeftOneNumberIsSampledAlongItsCurve(int count, string given)
    {
        RunResult run = workspace.Run(Of(General[..count], given, "[method]\ncurve_points = 12", AnyDefect));
        AssertExact(run, General[..count], 1e-8);
        Assert.Equal(12, run.Rows.Select(row => row.DyadOf("output")).DistinctBy(dyad => Math.Round(dyad.Pin.Y + dyad.Pivot.Y, 6)).Count());
    }

    [Fact]
    public void FourPosesPairEveryTwoOfTheSavedDyadsInsideTheRegion()
    {
        RunResult run = workspace.Run(Of(KnownPoses.Four, "[method]\ncurve_points = 25", AnyDefect, "region = [[-2, -3], [6, 5]]"));
        Assert.Equal((25 * 24, 25 * 24), (run["designs"], run["passed"]));
        AssertExact(run, KnownPoses.Four);
        List<ResultRow> dyads = run.Dyads();
        Assert.Equal(
            dyads.Where(dyad => dyad.Text("curve") == "burmester").Select(dyad => dyad.Point("pivot")),
            run.Rows.Select(row => row.Point("input_pivot")).Distinct());
        Assert.Equal(["slider", "concurrency"], dyads.Where(dyad => dyad.Value("branch") is null).Select(dyad => dyad.Text("kind")));
    }

    [Fact]
    public void TheBestAreKeptFromATrialWithMoreRowsThanAreHeldAtOnce()
    {
        RunResult run = workspace.Run(Of(General, "[method]\ncurve_points = 300", AnyDefect, "[keep]\nbest = 299\nby = \"output_length\""));
        double shortest = run.Dyads().Where(dyad => dyad.Text("kind") == "pin").Min(dyad => dyad["length"]);
        Assert.Equal((300 * 299, 299), (run["passed"], run.Rows.DistinctBy(row => row["solution"]).Count()));
        Assert.All(run.Rows, row => Assert.Equal(shortest, row["output_length"], 1e-12));
    }

    [Fact]
    public void ThreePosesSaveTheCirclesOfSliderPointsAndConcurrencyPoints()
    {
        Pose[] poses = General[..3];
        List<ResultRow> dyads = workspace.Run(Of(poses, "input_pivot = [0, 2]", "output_pivot = [1, 3]")).Dyads();
        foreach ((string joint, DyadKind kind) in new[] { ("pin", DyadKind.Slider), ("pivot", DyadKind.Concurrency) })
        {
            Dyad[] circle = [.. dyads.Where(dyad => dyad.Text("curve") == Labels.Of(kind) + "-circle")
                .Select(dyad => new Dyad(kind, dyad.Point(joint), dyad.Point(joint), Point.Polar(1, dyad["slide_angle"]), 0))];
            Assert.Equal(200, circle.Length);
            Assert.All(circle, dyad => Assert.InRange(RandomLinkage.Miss(dyad, poses), 0, 1e-12));

            // Both circles pass through the pole of the first two poses, and the samples go all the way round.
            double gap = circle.Zip([.. circle[1..], circle[0]], (a, b) => (a.Pin - b.Pin).Length).Max();
            Assert.InRange(gap, 0, 0.2);
            Assert.InRange(circle.Min(dyad => (dyad.Pin - BodyMotion.Of(poses).Pole(0, 1)!.Value).Length), 0, gap);
        }
    }

    [Theory]
    [InlineData("[[1, 1, 0], [2, 0.5, 0], [3, 1.5, { from = 40, to = 50, steps = 3 }], [2, 2, 90]]", AllMechanisms)]
    [InlineData("[[0, 0, 0], [1, { from = 0, to = 1, steps = 37 }, 20], [1.8, 1, 55], [2, 2, 70], [1, 3, 120]]", "")]
    [InlineData("[[0, 0, 0], [1, 0, 0], [1, 1, 90]]", "input_pin = { box = [[-1, -1], [1, 1]], steps = [5, 5] }\noutput_pivot = [2, 3]")]
    [InlineData("[[0, 0, 0], [1, 0, 40]]", "input_pin = [0, 1]\ninput_length = { from = 0.1, to = 2, steps = 19 }\noutput_pivot = [2, 3]")]
    public void RowsAndCountsAreTheSameAtEveryWidth(string poses, string given)
    {
        string job = $"[task]\nkind = \"motion\"\nposes = {poses}\n{given}\n[method]\ncurve_points = 7\n{AnyDefect}";
        RunResult scalar = workspace.Run(job, "--vector-width", "64", "--threads", "1"), wide = workspace.Run(job, "--threads", "2");
        Assert.NotEmpty(scalar.Rows);
        Assert.Equal(scalar["singular"], wide["singular"]);
        Assert.Equal(scalar.Rows.Select(row => row.ToString()), wide.Rows.Select(row => row.ToString()));
    }

    [Fact]
    public void EveryMechanismSharesOneSchemaAndIsDrivenThroughThePosesByAnalyze()
    {
        Pose[] poses = General[..3];
        RunResult run = workspace.Run(
            Of(poses, AllMechanisms, "input_pivot_x = 0.5\ninput_length = 2\noutput_length = 2", "[method]\ncurve_points = 6"));
        IGrouping<string?, ResultRow>[] kinds = [.. run.Rows.GroupBy(row => row.Text("mechanism"))];
        Assert.Equal(7, kinds.Length);
        AssertExact(run, poses);
        foreach (ResultRow row in kinds.Select(kind => kind.MaxBy(row => row["min_transmission_angle"])!))
        {
            double from = double.IsNaN(row["input_angle"]) ? row["input_position"] : row["input_angle"], travel = row["input_travel"];
            List<Dictionary<string, double>> table = Analysis.Csv(
                $"{Analysis.Naming(row)} --from {from} --to {from + travel} --step {Math.Abs(travel) / 4}", run.Folder);
            Near(new(0, 0), new(table[0]["point_x"], table[0]["point_y"]), 1e-9);
            Near(new(1.8, 1), new(table[^1]["point_x"], table[^1]["point_y"]), 1e-9);
        }
    }

    [Theory]
    [InlineData("[0, 40, 90]", 90)]
    [InlineData("[10, -110, -250]", -260)]
    public void TimingSetsTheCranksTurnAtEachPoseAndItsTravel(string timing, double travel)
    {
        Pose[] poses = General[..3];
        RunResult run = workspace.Run(Of(poses, $"timing = {timing}", "output_pivot = { box = [[-3, -3], [3, 3]], steps = [9, 9] }"));
        AssertExact(run, poses);
        Assert.All(run.Rows, row =>
        {
            Point pivot = row.Point("input_pivot"), pin = row.Point("input_pin");
            Near(pivot + (pin - pivot).Rotate(travel), KnownPoses.Carry(poses[0], poses[2], pin), 1e-12);
            Assert.Equal(travel, row["input_travel"]);
        });
    }

    [Fact]
    public void AGivenLengthOrPivotIsWrittenAsGivenAndPassesAFilterAtItsValue()
    {
        Pose[] poses = [new(0.1, 0.7, 0), new(0.3, 0.9, 25)];
        RunResult run = workspace.Run(Of(
            poses, "input_pivot = [-0.3, { from = 0.1, to = 0.9, steps = 9 }]\ninput_length = 0.7",
            "output_pivot = [0.7, 0.1]\noutput_length = 0.7",
            AnyDefect, "link_length = [0.7, 10]\nregion = [[-0.3, -5], [5, 5]]"));
        RunResult all = workspace.Run(File.ReadAllText(Path.Combine(run.Folder, "_job.toml")), "--set", "filter.link_length=[0, 10]");
        Assert.NotEmpty(run.Rows);
        Assert.Equal(all.Rows.Count(row => row["coupler_length"] >= 0.7), run.Rows.Count);
        Assert.All(run.Rows, row => Assert.Equal((-0.3, 0.7, 0.7), (row["input_pivot_x"], row["input_length"], row["output_length"])));
    }

    [Fact]
    public void DefectsOfEveryKindAgreeWithDrivingStepByStep()
    {
        Pose[] poses = [new(0, 0, 0), new(0.5, 0.1, 50), new(0.7, 0.6, 110), new(0.1, 0.9, 70)];
        RunResult run = workspace.Run(
            Of(poses, AllMechanisms, "[method]\ncurve_points = 14", AnyDefect, "region = [[-2, -2], [2, 2]]\nlink_length = [0.15, 4]"));
        ResultRow[] rows = [.. run.Rows.Where(row => row.Text("mechanism") != "rapson-slide" && IsClearOfChangePoints(row))];
        Assert.All(rows, row => Assert.Equal(DefectByDriving(row, poses), row.Text("defect")));
        Assert.Equal(4, rows.DistinctBy(row => row.Text("mechanism")).Count());
        Assert.Equal(["branch", "circuit", "none", "order"], rows.Select(row => row.Text("defect")).Distinct().Order());
    }

    /// <summary>Near a change point, the reference's steps can jump the gap between two circuits.</summary>
    private static bool IsClearOfChangePoints(ResultRow row) => row.Columns
        .Where(column => column == "offset" || column.EndsWith("_length", StringComparison.Ordinal)).Select(column => row[column])
        .Where(double.IsFinite)
        .Aggregate((double[])[0], (sums, length) => [.. sums.SelectMany(sum => new[] { sum + length, sum - length })])
        .All(sum => Math.Abs(sum) > 1e-3);

    private static string DefectByDriving(ResultRow row, Pose[] poses)
    {
        var driver = new DyadDriver(RandomLinkage.ToReference(row.DyadOf("input")), RandomLinkage.ToReference(row.DyadOf("output")));
        List<double[]> circuit = driver.Trace([0, 0, 0], out _);
        double[][] states = [.. poses.Select(pose => new[] { pose.X, pose.Y, double.DegreesToRadians(pose.Angle) })];
        int[] stops = [.. states.Select(state => circuit.Index().MinBy(at => DyadDriver.Distance(at.Item, state)).Index)];
        if (states.Zip(stops).Any(pose => DyadDriver.Distance(circuit[pose.Second], pose.First) > 0.01))
        {
            return "circuit";
        }

        bool Rises(int i) => driver.InputStep(circuit[i], circuit[(i + 1) % circuit.Count]) > 0;
        bool InOrder(int way) => Enumerable.Range(0, circuit.Count).Select(i => (stops[0] + way * i + circuit.Count) % circuit.Count)
            .TakeWhile(i => Rises(i) == Rises(stops[0])).Where(stops.Contains).SequenceEqual(stops);
        return stops.Any(stop => Rises(stop) != Rises(stops[0])) ? "branch" : InOrder(1) || InOrder(-1) ? "none" : "order";
    }
}
