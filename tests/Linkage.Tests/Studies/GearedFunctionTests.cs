using System.Numerics;
using Linkage.Tests.Support;

namespace Linkage.Tests.Studies;

public sealed class GearedFunctionTests : IDisposable
{
    private const string Geared = "[filter]\ndefect = 'any'\n[task]\nkind = 'function'\nmechanism = 'geared-five-bar'\n";
    private const string Square = Geared + "function = 'x^2'\nx = [0, 1]\ninput_travel = 90\noutput_travel = -70\n";

    private static readonly (double Input, double Output)[] Example8 =
        [(0, 0), (10, 20), (18, 34.5), (20, 38), (30, 55), (33, 60), (36, 65)];

    private readonly Workspace workspace = new();

    [Fact]
    public void SuhAndRadcliffesExample8HasExactSolutionsAwayFromThePublishedOne()
    {
        RunResult run = workspace.Run(Geared + "gear_ratio = 0.5\n" + Positions(Example8));
        Assert.Equal(10, run.Rows.Count);
        Assert.Contains("may be incomplete", run.Out);
        Assert.All(run.Rows, row => Assert.All(Example8, at => Assert.InRange(Gap(row, at.Input, at.Output), 0, 1e-11)));
        ResultRow known = Assert.Single(run.Rows, row => (At(row, "input_pin") - new Complex(1.33971, -0.624126)).Magnitude < 1e-5);
        Assert.InRange((At(known, "gear_pin") - new Complex(0.946978, 0.323704)).Magnitude, 0, 1e-6);
        Assert.InRange((At(known, "output_pin") - new Complex(1.30515, 0.361701)).Magnitude, 0, 1e-5);
    }

    [Fact]
    public void EightPositionsOfAMechanismGiveItBackWithItsRatio()
    {
        ResultRow source = workspace.Run(Workspace.Read("configs/geared-five-bar.toml")).Rows[0];
        (double, double)[] positions = [.. Enumerable.Range(0, 8).Select(j => (12.0 * j, Drive(source, 12 * j).Output))];
        RunResult run = workspace.Run(Geared + Positions(positions));
        Assert.All(
            run.Rows, row => Assert.All(positions, at => Assert.InRange(Gap(row, at.Item1, at.Item2) / row["link_ratio"], 0, 1e-9)));
        Assert.Contains(run.Rows, row => Math.Abs(row["gear_ratio"] - source["gear_ratio"]) < 1e-5
            && Math.Abs(row["gear_length"] - source["gear_length"]) < 1e-5);
    }

    [Fact]
    public void TheColumnsAgreeWithDrivingEachDesignWhereverThePivotsAre()
    {
        RunResult run = workspace.Run(
            Square + "gear_ratio = { values = [-2.5, 0, 1.5] }\ninput_pivot = [1000, 2000]\noutput_pivot = [970, 2040]\n"
            + "input_start = { from = 0, to = 160, steps = 5 }\ngear_length = 30");
        Assert.Equal(5, run["singular"]);
        Assert.Contains(run.Rows, row => row.Text("defect") == "none");
        Assert.Contains(run.Rows, row => double.IsNaN(row["error_max"]));
        Assert.All(run.Rows, row =>
        {
            Assert.Equal(30, row["gear_length"], 1e-7);
            Assert.Equal(0, (row["input_angle"] - row["input_start"]) % 180);
            Assert.All(
                Enumerable.Range(0, 5).Select(j => 0.5 - 0.5 * double.CosPi((j + 0.5) / 5)),
                x => Assert.InRange(Gap(row, 90 * x, -70 * x * x), 0, 1e-7));

            (double Output, double Transmission)[] driven = [.. Enumerable.Range(0, 1001).Select(j => Drive(row, 0.09 * j))];
            Assert.Equal(driven.Any(at => double.IsNaN(at.Output)), double.IsNaN(row["error_max"]));
            if (row.Text("defect") == "none")
            {
                double[] errors =
                    [.. Enumerable.Range(0, 101).Select(j => Math.IEEERemainder(driven[10 * j].Output + 70e-4 * j * j, 360))];
                Assert.Equal(errors.Max(Math.Abs), row["error_max"], 1e-6);
                Assert.Equal(errors.Max(Math.Abs) / 70, row["y_error_max"], 1e-7);
                Assert.Equal(Math.Sqrt(errors.Average(error => error * error)), row["error_rms"], 1e-6);
                Assert.InRange(driven.Min(at => at.Transmission) - row["min_transmission_angle"], -1e-6, 0.01);
                Assert.InRange((At(row, "gear_pin") - GearPin(row, 0)).Magnitude, 0, 1e-6);
                Assert.InRange((At(row, "output_pin") - OutputPin(row, driven[0].Output)).Magnitude, 0, 1e-6);
            }
        });
    }

    [Fact]
    public void AVelocityCountsAsACondition()
    {
        ResultRow row = Assert.Single(workspace.Run(
            Geared + "gear_ratio = 2\ninput_pin = [0, 0.5]\ngear_pin = [0.2, 0.7]\n"
            + "positions = [{ input = 0, output = 0, velocity = 0.5 }, { input = 30, output = 20 }]").Rows);
        Assert.Equal(0.5, (Drive(row, 1e-4).Output - Drive(row, -1e-4).Output) / 2e-4, 1e-6);
        Assert.InRange(Gap(row, 30, 20), 0, 1e-12);
    }

    [Fact]
    public void RowsDependOnNeitherWidthNorThreads()
    {
        const string Job = Square + "gear_ratio = { from = 0.5, to = 3, steps = 11 }\n[method]\nstarts = 60";
        Assert.Equal(
            workspace.Run(Job, "--vector-width", "64", "--threads", "1").Rows.Select(row => row.ToString()),
            workspace.Run(Job, "--threads", "3").Rows.Select(row => row.ToString()));
    }

    [Theory]
    [InlineData("[method]\npoints = 7", "Give 8 conditions, or fix or sweep 1 more of gear_ratio,")]
    [InlineData("gear_ratio = 2\n[method]\npoints = 8", "task.gear_ratio: too much is fixed")]
    [InlineData("[method]\npoints = 9", "2 to 8 conditions exactly, and here are 9")]
    [InlineData("gear_ratio = 0", "locks the gear link")]
    [InlineData("input_pin = [0, 1]\ninput_length = 1", "input_length follows from input_pin")]
    [InlineData("[method]\nname = 'minimax'", "Use precision")]
    public void AnImpossibleRequestIsRefused(string keys, string expected) =>
        Assert.Contains(expected, workspace.Refusal(Square + keys));

    public void Dispose() => workspace.Dispose();

    private static string Positions((double Input, double Output)[] positions) =>
        $"positions = [{string.Join(", ", positions.Select(at => $"{{ input = {at.Input}, output = {at.Output} }}"))}]\n";

    private static Complex At(ResultRow row, string joint) => new(row[joint + "_x"], row[joint + "_y"]);

    private static Complex Link(ResultRow row, string link, double rotation) =>
        Complex.FromPolarCoordinates(row[link + "_length"], double.DegreesToRadians(row[link + "_angle"] + rotation));

    private static Complex GearPin(ResultRow row, double input) =>
        At(row, "input_pivot") + Link(row, "input", input) + Link(row, "gear", input * (1 + row["gear_ratio"]));

    private static Complex OutputPin(ResultRow row, double output) => At(row, "output_pivot") + Link(row, "output", output);

    private static double Gap(ResultRow row, double input, double output) =>
        Math.Abs((OutputPin(row, output) - GearPin(row, input)).Magnitude - row["coupler_length"]);

    /// <summary>The output's rotation and the acute transmission angle, by the law of cosines. NaN where the links don't close.</summary>
    private static (double Output, double Transmission) Drive(ResultRow row, double input)
    {
        Complex diagonal = GearPin(row, input) - At(row, "output_pivot");
        double b = row["output_length"], c = row["coupler_length"], e = diagonal.Magnitude;
        Complex output = diagonal * Complex.FromPolarCoordinates(1, -row["assembly"] * Math.Acos((b * b + e * e - c * c) / (2 * b * e)));
        return (
            double.RadiansToDegrees((output / Link(row, "output", 0)).Phase),
            double.RadiansToDegrees(Math.Acos(Math.Abs(b * b + c * c - e * e) / (2 * b * c))));
    }
}
