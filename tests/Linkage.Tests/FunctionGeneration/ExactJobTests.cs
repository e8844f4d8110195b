using Linkage.Solvers.Geometry;
using Linkage.Tests.Support;
using static Linkage.Tests.FunctionGeneration.FunctionJobs;

namespace Linkage.Tests.FunctionGeneration;

public class ExactJobTests
{
    private const string FourPositions = "0 0, 30 10, 60 20, 90 25";

    /// <summary>The cases of Wilson's thesis, Figures 35 to 45, recomputed in double precision.</summary>
    [Theory]
    [InlineData("0 0, 30 10, 60 20", "output_pivot = [1, 1]; input_pin = [-0.5, 2]", 2.061553, 2.596667, 2.248326)]
    [InlineData("0 0 velocity=0.5, 125 50", "output_pivot = [1, -2]; input_pin = [-1.25, 0.571]", 1.374242, 3.269873, 2.887596)]
    [InlineData("0 0, 80 -50 velocity=-1", "input_pin = [0.25, 0.48]", 0.541202, 0.965282, 0.519573)]
    [InlineData("0 0 velocity=0.9 acceleration=0.00001", "input_pin = [0, 0.72]", 0.72, 1.010324, 0.800600)]
    [InlineData(FourPositions, "input_start = 106.567", 0.218758, 0.441977, 0.807441, 6.151403, 7.126709, 1.986168)]
    [InlineData("0 0 velocity=0.5, 50 30, 125 60", "input_start = 197", 0.390954, 0.731393, 0.698960, 0.542726, 0.758464, 0.891641)]
    [InlineData("0 0, 30 10 velocity=0.1, 80 -20", "input_start = 296", 0.065164, 0.446342, 0.527077, 0.479516, 1.003274, 0.789271)]
    [InlineData("0 0, 40 -30, 70 -50 velocity=-0.5", "input_start = 353", 0.237392, 4.070699, 3.306775, 0.374634, 1.268357, 0.850485)]
    [InlineData("0 0 velocity=-0.5, 70 -25 velocity=-0.3", "input_start = 20", 0.030919, 0.862772, 0.167287, 0.348450, 0.474266, 0.739621)]
    [InlineData("0 0 velocity=0.5 acceleration=-0.1, 50 20", "input_start = 250",
        0.325705, 0.728986, 0.688157, 1.216065, 4.854829, 5.522922)]
    [InlineData("0 0, 40 25 velocity=0.5 acceleration=-0.3", "input_start = 160",
        1.097290, 0.076658, 2.086918, 1.658208, 1.297015, 1.686655)]
    public void WilsonsCasesGiveHisLinkagesAndNoOthers(string positions, string given, params double[] lengths)
    {
        IReadOnlyList<ResultRow> rows = RowsOf($"{Positions(positions)}; {given}", filter: AnyDefect);
        AssertNear(lengths, rows.OrderBy(row => row["input_length"]).SelectMany(Lengths), 6e-7);
        Assert.Equal(Enumerable.Range(0, rows.Count), rows.Select(row => (int)row["solution"]));
    }

    [Fact]
    public void FourPositionsAndAVelocityGiveTheExponentialGeneratorOfSuhAndRadcliffe()
    {
        static double Output(double x) => 90 * (Math.Exp(x) - 1) / (Math.Exp(1.2) - 1);
        string positions = Positions($"0 0 velocity=-1, -30 {Output(0.4)}, -60 {Output(0.8)}, -90 90");
        Assert.Single(
            RowsOf(positions, "name = 'precision'", AnyDefect),
            row => (row.Point("input_pin") - new Point(0.316366, 0.553524)).Length < 1e-6
                && (row.Point("output_pin") - new Point(0.422423, 0.233840)).Length < 1e-6);
    }

    [Theory]
    [InlineData(Starts, 3)]
    [InlineData("input_pin = [0.5, 1.5]", 3)]
    [InlineData("input_start = 40", 4)]
    [InlineData("output_start = 80", 4)]
    [InlineData("input_length = 2.5", 4)]
    [InlineData("input_pivot = [1e4, -3e3]; output_pivot = [10030, -2960]", 5)]
    public void AFormulaTakesAsManyChebyshevPointsAsItsFreeDimensionsCanMeet(string given, int points)
    {
        double[] inputs = [.. Enumerable.Range(0, points).Select(j => 30 - 30 * Math.Cos(Math.PI * (j + 0.5) / points))];
        IReadOnlyList<ResultRow> rows = RowsOf($"{Log}; {given}", filter: "min_transmission_angle = 2");
        Assert.NotEmpty(rows);
        foreach (ResultRow row in rows)
        {
            AssertNear(inputs.Select(LogOutput), new DrivenRow(row).Outputs(inputs), 1e-8);
            Assert.Equal(LogErrors(row).Max(Math.Abs), row["error_max"], 1e-8);
            Assert.Equal(row["error_max"] * Math.Log10(2) / 60, row["y_error_max"], 1e-15);
        }
    }

    [Fact]
    public void AMapOfLimitPositionsKeepsItsGridAndStopsTheOutput()
    {
        using var workspace = new Workspace();
        RunResult run = workspace.Run(Workspace.Read("configs/limit-position.toml"), "--set", "task.input_pin.steps=[25, 25]");
        Assert.InRange(run.Rows.Count, 10, 625);
        Assert.InRange(run["singular"], 1, 5);
        foreach (ResultRow row in run.Rows)
        {
            var driven = new DrivenRow(row);
            Assert.Equal("crank-rocker", row.Text("grashof"));
            Assert.Equal(Math.Round(row["input_pin_x"] * 8) / 8, row["input_pin_x"], 3e-16);
            Assert.Equal(50, driven.Outputs(100)[0], 1e-8);
            Assert.Equal(0, driven.Rates(100).Velocity, 1e-5);
        }
    }

    [Theory]
    [InlineData("input_pin", "input_length")]
    [InlineData("output_pin", "output_length")]
    public void APinIsGivenInTheFirstPositionWhereverThatIs(string pin, string length)
    {
        ResultRow row = Assert.Single(RowsOf($"{Positions("20 5, 50 15, 80 25")}; {pin} = [0.6, 0.8]", filter: AnyDefect));
        Assert.Equal(new Point(0.6, 0.8), row.Point(pin));
        Assert.Equal(pin == "input_pin" ? 1 : Math.Sqrt(0.8), row[length], 1e-14);
        Assert.InRange(new DrivenRow(row, 20).Misfit, 0, 1e-13);
        Assert.Equal(5, new DrivenRow(row, 20).Outputs(20)[0], 1e-10);
    }

    [Fact]
    public void AJerkIsMetAsTheSlopeOfTheAcceleration()
    {
        string task = Positions("0 0 velocity=0.5 acceleration=-0.1 jerk=0.2") + "; input_start = { from = 10, to = 170, steps = 9 }";
        IReadOnlyList<ResultRow> rows = RowsOf(task, filter: "min_transmission_angle = 20");
        Assert.NotEmpty(rows);
        foreach (DrivenRow driven in rows.Select(row => new DrivenRow(row)))
        {
            Assert.Equal(0.5, driven.Rates(0).Velocity, 1e-7);
            Assert.Equal(-0.1, driven.Rates(0).Acceleration, 1e-5);
            Assert.Equal(0.2, (driven.Rates(0.3).Acceleration - driven.Rates(-0.3).Acceleration) / double.DegreesToRadians(0.6), 2e-3);
        }
    }

    [Fact]
    public void FourConditionsAloneWalkTheWholeCurve()
    {
        IReadOnlyList<ResultRow> rows = RowsOf(Positions(FourPositions), "curve_points = 1001", AnyDefect);
        Assert.InRange(rows.Count, 1000, 1001);
        foreach (ResultRow row in rows.Where(row => row.Text("defect") == "none" && row["min_transmission_angle"] > 10))
        {
            AssertNear([10, 20, 25], new DrivenRow(row).Outputs(30, 60, 90), 1e-8);
        }

        string sweep = $"{Positions(FourPositions)}; input_start = {{ from = 0, to = 170, step = 10 }}";
        foreach (ResultRow swept in RowsOf(sweep, filter: AnyDefect))
        {
            Point pin = swept.Point("input_pin");
            Assert.InRange(rows.Min(row => (row.Point("input_pin") - pin).Length), 0, 0.02 * (1 + pin.Dot(pin)));
        }
    }

    [Fact]
    public void NoRealSolutionIsAResult()
    {
        using var workspace = new Workspace();
        RunResult run = workspace.Run(Job($"{Positions("0 0, 30 10")}; input_pin = [0, 1]; output_length = 0.001"));
        Assert.Equal((1, 0, 0), (run["trials"], run["designs"], run["singular"]));
        Assert.Contains("no real solution", run.Out);
    }

    /// <summary>Every parallelogram keeps its two links in step.</summary>
    [Theory]
    [InlineData("input_start = 40")]
    [InlineData("input_length = 0.5")]
    public void AnEndlessFamilyIsSingularAndNotSaidToHaveNoSolution(string given)
    {
        using var workspace = new Workspace();
        RunResult run = workspace.Run(Job($"{Positions("0 0, 20 20, 50 50, 70 70")}; {given}"));
        Assert.Equal((0, 1), (run["designs"], run["singular"]));
    }

    [Theory]
    [InlineData(Starts, 4)]
    [InlineData("input_start = 40", 5)]
    [InlineData("", 6)]
    public void RespacingMakesThePeaksEqualAndNamesItsPoints(string given, int peaks)
    {
        ResultRow row = RowsOf($"{Log}; {given}", $"points = {peaks - 1}; spacing = 'equal-peaks'").MinBy(row => row["error_max"])!;
        double[] inputs = [.. Enumerable.Range(1, peaks - 1).Select(k => 60 * (row[$"precision_point_{k}"] - 1))];
        Assert.Equal(peaks, Alternations.Count(LogErrors(row), 1e-5));
        Assert.Equal(inputs.Distinct().Order(), inputs);
        AssertNear(inputs.Select(LogOutput), new DrivenRow(row).Outputs(inputs), 1e-10);
        Assert.True(row["error_max"] < RowsOf($"{Log}; {given}").Min(chebyshev => chebyshev["error_max"]));
    }

    [Theory]
    [InlineData("0 0 acceleration=1, 30 10", Starts, "", "acceleration needs the velocity")]
    [InlineData("0 0 velocity=1 jerk=1, 30 10", Starts, "", "jerk needs the acceleration")]
    [InlineData(FourPositions + ", 100 26, 110 27", "", "", "and here are 6. To come close, use name = \"least-squares\"")]
    [InlineData(FourPositions + " velocity=0", "mechanism = 'double-slider'", "", "at most 4 conditions")]
    [InlineData(FourPositions, Starts, "", "too much is fixed: with input_start and output_start given")]
    [InlineData("0 0, 30 10, 60 20", "", "", "Fix or sweep 2 of input_start, output_start, input_length and output_length")]
    [InlineData("0 0, 30 10, 60 20", "input_pin = [0, 1]; input_start = 90", "", "input_pin already decides input_start")]
    [InlineData("0 0, 30 10, 60 20", "input_pin = [0, 0]", "", "on its own pivot")]
    [InlineData("0 0, 30 10, 60 20", Starts + "; offset = 1", "", "no use for offset")]
    [InlineData("0 0, 30 10, 60 20", "input_start = 10; coupler_length = 1", "", "always solved for")]
    [InlineData("0 0, 30 10, 60 20", Starts + "; ground_length = 2; input_pivot = [1, 1]", "", "Give it or them")]
    [InlineData("0 0, 30 10, 30 10, 60 20", "input_start = 10", "", "positions 2 and 3 are the same")]
    [InlineData("0 0", Starts, "", "Add another")]
    [InlineData("0 0, 1 1, 2 3", "mechanism = 'double-slider'; slide_angle = 180", "", "parallel")]
    [InlineData("0 0, 30 10, 60 20", "mechanism = 'oldham'", "", "Use four-bar")]
    [InlineData("0 0 velocity=1, 30 10, 60 20", Starts, "name = 'minimax'", "minimax fits positions only")]
    [InlineData(FourPositions, "", "name = 'least-squares'", "5 dimensions to find here, from 4 points")]
    [InlineData(FourPositions, Starts, "name = 'continuous'", "needs a formula")]
    [InlineData(FourPositions, Starts, "name = 'minimax'; weights = [1, 2]", "2 weights, but the fit has 4 points")]
    [InlineData(FourPositions, Starts, "name = 'minimax'; weights = [1, 0, 0, 2]", "weight above 0")]
    [InlineData(FourPositions + " weight=-1", Starts, "name = 'minimax'", "can't be negative")]
    public void AnImpossibleRequestIsRefusedWithItsCause(string positions, string given, string method, string message)
    {
        using var workspace = new Workspace();
        Assert.Contains(message, workspace.Refusal(Job($"{Positions(positions)}; {given}", method)));
    }
}
