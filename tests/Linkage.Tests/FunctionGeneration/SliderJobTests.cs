using Linkage.Tests.Support;
using static Linkage.Tests.FunctionGeneration.FunctionJobs;

namespace Linkage.Tests.FunctionGeneration;

public class SliderJobTests
{
    private const string Crank = "mechanism = 'slider-crank'; input_pivot = [30, -20]; slide_angle = 90";
    private const string Driven = "mechanism = 'slider-driven-crank'; output_pivot = [30, -20]; slide_angle = 200";
    private const string Double = "mechanism = 'double-slider'; guide = [30, -20]; input_slide_angle = 20";
    private const string Angles = "{ from = 3, to = 173, steps = 6 }";
    private const string Places = "{ from = -170, to = 130, steps = 6 }";
    private const string Drivable = "min_transmission_angle = 8";

    /// <summary>A slider's travel is a stroke, so the logarithm's serves every mechanism.</summary>
    [Theory]
    [InlineData($"{Crank}; input_start = {Angles}; output_start = {Places}", 3)]
    [InlineData($"{Crank}; input_start = {Angles}; offset = 15", 3)]
    [InlineData($"{Crank}; input_start = {Angles}", 3)]
    [InlineData($"{Crank}; output_pin = {{ box = [[-100, -100], [100, 100]], steps = [4, 4] }}", 3)]
    [InlineData($"{Crank}; input_start = {Angles}", 4)]
    [InlineData(Crank, 5)]
    [InlineData($"{Driven}; input_start = {Places}; output_start = {Angles}", 3)]
    [InlineData($"{Driven}; output_length = 60; offset = {Places}", 3)]
    [InlineData($"{Driven}; output_start = {Angles}", 4)]
    [InlineData(Driven, 5)]
    [InlineData(Double, 3)]
    [InlineData($"{Double}; slide_angle = {{ from = -155, to = 175, steps = 7 }}", 3)]
    [InlineData($"{Double}; input_start = {Places}", 3)]
    [InlineData($"{Double}; output_start = {Places}", 3)]
    public void ASliderMechanismPassesThroughItsPrecisionPoints(string given, int points)
    {
        double[] inputs = [.. Enumerable.Range(0, points).Select(j => 30 - 30 * Math.Cos(Math.PI * (j + 0.5) / points))];
        IReadOnlyList<ResultRow> rows = RowsOf($"{Log}; {given}", $"points = {points}", "min_transmission_angle = 1");
        Assert.NotEmpty(rows);
        foreach (ResultRow row in rows)
        {
            var driven = new DrivenRow(row);
            Assert.InRange(driven.Misfit, 0, 1e-12);
            AssertNear(inputs.Select(LogOutput), driven.Outputs(inputs), 1e-8);
            Assert.Equal(LogErrors(row).Max(Math.Abs), row["error_max"], 1e-8);
            Assert.Equal(driven.LeastTransmission(Evenly(60)), row["min_transmission_angle"], 0.01);
        }
    }

    [Theory]
    [InlineData($"{Crank}; input_start = {Angles}", 30, -20)]
    [InlineData($"{Driven}; output_start = {Angles}", 0.01, -1e-4)]
    [InlineData(Double, 0.6, -0.01)]
    public void DerivativesAreInTheJobsOwnUnits(string given, double velocity, double acceleration)
    {
        string positions = Positions($"0 0 velocity={velocity} acceleration={acceleration}, 40 16");
        IReadOnlyList<ResultRow> rows = RowsOf($"{positions}; {given}", filter: Drivable);
        Assert.NotEmpty(rows);
        foreach (DrivenRow driven in rows.Select(row => new DrivenRow(row)))
        {
            Assert.Equal(16, driven.Outputs(40)[0], 1e-8);
            Assert.Equal(1, driven.Rates(0).Velocity / velocity, 1e-4);
            Assert.Equal(1, driven.Rates(0).Acceleration / acceleration, 1e-3);
        }
    }

    [Theory]
    [InlineData($"{Crank}; input_start = {Angles}; output_start = {Places}", 4)]
    [InlineData($"{Driven}; input_start = {Places}; output_start = {Angles}", 4)]
    [InlineData(Driven, 6)]
    [InlineData($"{Double}; slide_angle = 110", 4)]
    public void AMinimaxSliderEquioscillatesAndBeatsTheOtherFits(string given, int peaks)
    {
        ResultRow Best(string method) => RowsOf($"{Log}; {given}", method).MinBy(row => row["error_max"])!;
        ResultRow minimax = Best("name = 'minimax'");
        Assert.Equal(peaks, Alternations.Count(LogErrors(minimax), 1e-5));
        Assert.InRange(Best("name = 'continuous'; objective = 'structural'")["error_max"] / minimax["error_max"], 1, 3);
        Assert.InRange(Best("name = 'least-squares'")["error_max"] / minimax["error_max"], 1, 3);
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e6)]
    public void TheUnitOfLengthChangesNothingElse(double scale)
    {
        static ResultRow Fit(double scale) => Assert.Single(RowsOf(
            $"mechanism = 'slider-crank'; function = 'sqrt(x)'; x = [0, 1]; input_travel = 70; output_travel = {scale}; "
            + $"input_start = 100; output_start = {-2 * scale}",
            "name = 'continuous'",
            AnyDefect));
        ResultRow unit = Fit(1), scaled = Fit(scale);
        Assert.All(
            ["input_length", "coupler_length", "offset", "design_error"], name => Assert.Equal(unit[name], scaled[name] / scale, 1e-11));
        Assert.Equal(unit["condition_number"], scaled["condition_number"], 1e-8);
    }

    [Theory]
    [InlineData($"{Crank}; input_start = {Angles}; output_start = {Places}")]
    [InlineData($"{Driven}; input_start = {Places}; output_start = {Angles}")]
    [InlineData($"{Double}; input_start = {{ from = -100, to = 100, steps = 41 }}")]
    public void ExactlyTheDesignsWithoutADefectCanBeDrivenThroughTheirPositions(string given)
    {
        IReadOnlyList<ResultRow> rows = RowsOf($"{Positions("0 0, 35 40, 90 50")}; {given}", filter: AnyDefect);
        Assert.Contains(rows, row => row.Text("defect") != "none");
        Assert.Contains(rows, row => row.Text("defect") == "none");
        Assert.All(rows, row => Assert.Equal(
            row.Text("defect") == "none",
            new DrivenRow(row).Outputs(35, 90) is [var second, var third] && Math.Abs(second - 40) + Math.Abs(third - 50) < 1e-6));
    }
}
