using System.Text.Json;
using Linkage.Solvers.Geometry;
using Linkage.Tests.Support;

namespace Linkage.Tests.Cli;

public sealed class AnalyzeCommandTests : IDisposable
{
    private const string CrankRocker = "--lengths 4 1 4 3";

    private const string ThreePoses = """
        [task]
        kind = "motion"
        poses = [[1, 1, 0], [2, 0.5, 0], [3, 1.5, 45]]
        input_pivot = [5, 0]
        output_pivot = [0, 0]
        """;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void TheCsvStartsWithThePromisedColumns() => Assert.StartsWith(
        "input_angle,output_angle,output_velocity,output_acceleration,coupler_angle,transmission_angle,mechanical_advantage,",
        Analysis.Run(CrankRocker + " --format csv"),
        StringComparison.Ordinal);

    [Fact]
    public void TheSummaryGivesTogglesSwingAndTimeRatio()
    {
        // The output pin is 5 from the crank's pivot when stretched, and 3 when folded.
        static double Acos(double cosine) => double.RadiansToDegrees(Math.Acos(cosine));
        double stretched = Acos(0.8), folded = 180 + Acos(2.0 / 3);
        JsonElement json = Analysis.Json(CrankRocker + " --step 360");

        Assert.Equal([stretched, folded], json.GetProperty("toggles").EnumerateArray().Select(at => at.Number("input_angle")), Near);
        Assert.Equal(90 - Acos(2.0 / 3), json.Number("swing"), 1e-9);
        Assert.Equal((folded - stretched) / (360 - folded + stretched), json.Number("time_ratio"), 1e-9);
        Assert.Equal(Acos(2.0 / 3), json.Number("min_cycle_transmission_angle"), 1e-9);
        Assert.Matches(@"(?s)grashof +crank-rocker.*swing +41\.8103.*36\.8699 +90 .*mechanical_advantage", Analysis.Run(CrankRocker));
    }

    [Theory]
    [InlineData(CrankRocker, "output_angle")]
    [InlineData(CrankRocker + " --assembly -1", "output_angle")]
    [InlineData("--mechanism slider-crank --lengths 1 3 --offset -0.5", "output_position")]
    public void SpeedAndAccelerationMatchDifferencesInTime(string linkage, string output)
    {
        const double H = 1e-4, Speed = -3, Acceleration = 7;
        Dictionary<string, double> At(double time)
        {
            double input = 50 + double.RadiansToDegrees(Speed * time + Acceleration * time * time / 2);
            return Analysis.Csv(
                $"{linkage} --point 2 -1 --from {input} --to {input} --speed {Speed} --acceleration {Acceleration}").Single();
        }

        Dictionary<string, double> before = At(-H), now = At(0), after = At(H);
        foreach ((string place, string rate) in new[] { (output, "output_#"), ("coupler_angle", "coupler_#"), ("point_y", "point_#_y") })
        {
            double unit = place.EndsWith("angle", StringComparison.Ordinal) ? Math.PI / 180 : 1;
            double Rate(string name) => now[rate.Replace("#", name, StringComparison.Ordinal)];
            Assert.Equal(unit * (after[place] - before[place]) / (2 * H), Rate("velocity"), 1e-5);
            Assert.Equal(unit * (after[place] - 2 * now[place] + before[place]) / (H * H), Rate("acceleration"), 1e-4);
        }

        Assert.Equal(Speed, now["mechanical_advantage"] * now["output_velocity"], 1e-12);
    }

    [Theory]
    [InlineData("--from 0 --to 0.3 --step 0.1", new[] { 0, 0.1, 0.2, 0.3 })]
    [InlineData("--from 50 --to -50 --step 40", new[] { 50.0, 10, -30 })]
    [InlineData("--step 45", new[] { 0.0, 45, 90, 270, 315, 360 })]
    [InlineData("--step -90", new[] { 360.0, 270, 90, 0 })]
    [InlineData("--to -20 --step 10", new[] { 0.0, -10, -20 })]
    [InlineData("--from 100 --to 260", new double[0])]
    public void RowsAreTheStepsThatTheInputReaches(string steps, double[] inputs) =>
        Assert.Equal(inputs, Analysis.Csv($"--lengths 4 3 3 2 {steps}").Select(at => at["input_angle"]));

    [Fact]
    public void ADeadPointHasNoVelocityAndNoAdvantage()
    {
        Dictionary<string, double> at = Analysis.Csv("--lengths 4 3 3 2 --from 90 --to 90").Single();

        Assert.Equal(180, at["transmission_angle"], 1e-5);
        Assert.Equal(0, at["mechanical_advantage"], 1e-6);
        Assert.False(Math.Abs(at["output_velocity"]) < 1e6);
    }

    [Theory]
    [InlineData("slider-driven-crank --lengths 3 1 --offset 0.5", "output_mobility", "crank")]
    [InlineData("inverted-slider-crank --lengths 2 1", "swing", "60")]
    [InlineData("double-slider --lengths 2 --slide-angle 30", "swing", "8")]
    [InlineData("scotch-yoke --lengths 2 --slide-angle 90", "swing", "4")]
    [InlineData("oldham --lengths 2", "grashof", "double-crank")]
    [InlineData("rapson-slide --lengths 2", "swing", "180")]
    public void AnyMechanismOfTwoDyadsCanBeTyped(string mechanism, string fact, string value)
    {
        Assert.Matches($@"{fact} +{value}\s", Analysis.Run("--mechanism " + mechanism));
        Assert.InRange(Analysis.Json("--mechanism " + mechanism).GetProperty("motion").GetArrayLength(), 100, 1000);
    }

    [Fact]
    public void ADesignStartsInItsFirstPoseAndPassesThroughTheOthers()
    {
        RunResult run = workspace.Run(ThreePoses);
        ResultRow design = run.Rows.Single();
        List<Dictionary<string, double>> motion = Analysis.Csv("--design 0 --step 0.25", run.Folder);

        Assert.Equal(
            [design["input_angle"], design["output_angle"], 1, 1], Pick(motion[0], "input_angle output_angle point_x point_y"), Near);
        Assert.All(
            [new Point(2, 0.5), new Point(3, 1.5)],
            place => Assert.InRange(motion.Min(at => (new Point(at["point_x"], at["point_y"]) - place).Length), 0, 0.01));
        Assert.Equal(design["min_cycle_transmission_angle"], motion.Min(at => 90 - Math.Abs(90 - at["transmission_angle"])), 1e-3);
        Assert.All(
            Analysis.Csv($"--design 0 --assembly {-design["assembly"]} --step 30", run.Folder),
            at => Assert.Equal(-design["assembly"], at["assembly"]));
    }

    [Fact]
    public void AFunctionGeneratorIsRebuiltWithOrWithoutItsPins()
    {
        RunResult run = workspace.Run("""
            [task]
            kind = "function"
            function = "log10(x)"
            x = [1, 2]
            input_travel = 60
            output_travel = 60
            input_pivot = [3, -2]
            output_pivot = [1, 4]
            input_start = { from = 0, to = 350, step = 10 }
            output_start = { from = 5, to = 175, step = 10 }
            [method]
            name = "precision"
            points = 3
            [filter]
            defect = "any"
            """);
        ResultRow[] sound = [.. run.Rows.Where(row => row.Text("defect") == "none").Take(4)];
        ResultRow[] apart = [.. run.Rows.Where(row => row.Value("input_pin_x") is null).Take(4)];

        Assert.Equal(8, sound.Length + apart.Length);
        Assert.All(sound, row => Assert.Equal(
            row["error_max"],
            Analysis.Csv($"{Analysis.Naming(row)} --to {row["input_angle"] + 60} --step 0.6", run.Folder)
                .Select((at, j) => Math.Abs(at["output_angle"] - row["output_angle"] - 60 * Math.Log2(1 + j / 100.0))).Max(),
            1e-8));
        Assert.All(apart, row => Assert.NotEmpty(Analysis.Csv($"{Analysis.Naming(row)} --step 0.1", run.Folder)));
    }

    [Theory]
    [InlineData("", "--lengths GROUND INPUT COUPLER OUTPUT")]
    [InlineData("--lengths 10 1 2 3", "can't close: ground_length is 10, and the others add up to only 6")]
    [InlineData("--lengths 1 1 3 1", "except in a straight line")]
    [InlineData("--lengths 1 2 --mechanism slider-crank --offset -4", "can't close: offset is 4")]
    [InlineData("--lengths 1 2 3", "takes 4 lengths, not 3")]
    [InlineData("--lengths 1 2 2 2 2", "takes 4 lengths, not 5")]
    [InlineData("--lengths 1 0 1 1", "above 0")]
    [InlineData("--lengths 1 -2 1 1", "above 0")]
    [InlineData("--lengths 1 1e-30 1 1", "too short")]
    [InlineData("--lengths 1 NaN 1 1", "finite")]
    [InlineData("--lengths 1 --mechanism double-slider --slide-angle 180", "must cross")]
    [InlineData("--lengths 1 2 --mechanism slidercrank", "Did you mean slider-crank?")]
    [InlineData("--lengths 1 1 1 1 1 --mechanism geared-five-bar", "--design")]
    [InlineData(CrankRocker + " --design 3", "either")]
    [InlineData(CrankRocker + " --offset 1", "no use")]
    [InlineData(CrankRocker + " --assembly 0", "1 or -1")]
    [InlineData(CrankRocker + " --point 1", "two numbers")]
    [InlineData(CrankRocker + " --step 0", "--step")]
    [InlineData(CrankRocker + " --step 1e-300", "larger step")]
    [InlineData(CrankRocker + " --from 0 --to 10 --step -1", "never gets")]
    [InlineData(CrankRocker + " --to Infinity", "--to")]
    [InlineData(CrankRocker + " --speed NaN", "--speed")]
    public void BadArgumentsAreRefused(string arguments, string message) => AssertRefused(Analysis.Try(arguments), message);

    [Fact]
    public void AMissingDesignIsExplained()
    {
        string folder = workspace.Run(ThreePoses).Folder, empty = workspace.Run(ThreePoses + "\n[filter]\nmax_link_ratio = 1").Folder;

        AssertRefused(Analysis.Try("--design 7", folder), "no design 7");
        AssertRefused(Analysis.Try("--design best", folder), "not a design's ID");
        AssertRefused(Analysis.Try("", folder), "--design ID");
        AssertRefused(Analysis.Try("--design 0 --offset 1", folder), "goes with --lengths");
        AssertRefused(Analysis.Try("--design 0", empty), "empty");
        AssertRefused(Analysis.Try("--design 0", workspace.PathOf("absent")), "no such folder");
        File.Delete(Path.Combine(folder, "_SUCCESS"));
        AssertRefused(Analysis.Try("--design 0", folder), "unfinished");
    }

    private static bool Near(double a, double b) => Math.Abs(a - b) < 1e-9;

    private static IEnumerable<double> Pick(Dictionary<string, double> row, string names) => names.Split(' ').Select(name => row[name]);

    private static void AssertRefused(Outcome outcome, string message)
    {
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Out));
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
    }
}
