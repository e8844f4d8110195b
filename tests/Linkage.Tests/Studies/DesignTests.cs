using Linkage.Solvers.Geometry;
using Linkage.Tests.Support;

namespace Linkage.Tests.Studies;

/// <summary>A row holds all that it takes to build its mechanism again, whichever study wrote it.</summary>
public sealed class DesignTests : IDisposable
{
    private const string Poses = "kind = \"motion\"\nposes = [[1, 1, 0], [2, 0.5, 10], [3, 1.5, 45]]\n";
    private const string Points = "kind = \"path\"\npoints = [[1, 1], [2, 0.5], [3, 1.5]]\n";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("four-bar", Poses + "input_pivot = [5, 0]\noutput_pivot = [0, 0]")]
    [InlineData("slider-crank", Poses + "input_pivot = [5, 0]")]
    [InlineData("slider-driven-crank", Poses + "output_pivot = [0, 0]")]
    [InlineData("inverted-slider-crank", Poses + "input_pivot = [5, 0]")]
    [InlineData("double-slider", Poses)]
    [InlineData("oldham", Poses)]
    [InlineData("rapson-slide", Poses)]
    [InlineData("scotch-yoke", "kind = \"motion\"\nposes = [[1, 1, 9], [2, 0.5, 9], [3, 1.5, 9]]\ninput_pivot = [5, 0]\nslide_angle = 30")]
    [InlineData("slider-crank", Points + "[method]\nname = \"least-squares\"\nstarts = 8")]
    [InlineData("geared-five-bar", Points + "gear_ratio = 2\n[method]\nname = \"least-squares\"\nstarts = 8")]
    public void ARebuiltDesignTakesItsPointFromTheFirstPlaceToTheLast(string mechanism, string task)
    {
        string method = task.Contains("[method]", StringComparison.Ordinal) ? "" : "\n[method]\ncurve_points = 4";
        RunResult run = workspace.Run(
            $"[task]\nmechanism = \"{mechanism}\"\nlength_tolerance = 0.001\n{task}{method}\n"
            + "[filter]\nmin_transmission_angle = 1\n[keep]\nbest = 3");

        Assert.NotEmpty(run.Rows);
        Assert.All(run.Rows, row =>
        {
            double start = row.Value("input_angle") is null ? row["input_position"] : row["input_angle"], travel = row["input_travel"];
            Point[] places =
            [
                .. Analysis.Csv($"{Analysis.Naming(row)} --from {start} --to {start + travel} --step {travel}", run.Folder)
                    .Select(at => new Point(at["point_x"], at["point_y"])),
            ];
            Assert.Equal([new Point(1, 1), new Point(3, 1.5)], places, (a, b) => (a - b).Length < 1e-6);
            Assert.InRange(row["tolerance_worst"] / row["tolerance_rss"], 1 - 1e-12, Math.Sqrt(5));
        });
    }

    [Theory]
    [InlineData("slider-crank", 60, 2, "input_start = { from = 10, to = 170, steps = 9 }\nslide_angle = 100")]
    [InlineData("slider-driven-crank", -2, 60, "output_start = { from = 10, to = 170, steps = 9 }\nslide_angle = -20")]
    [InlineData("double-slider", 2, -1, "input_start = { from = -4, to = 4, steps = 9 }")]
    public void ARebuiltSliderGeneratorHasItsError(string mechanism, double travel, double rise, string given)
    {
        RunResult run = workspace.Run($"""
            [task]
            kind = "function"
            mechanism = "{mechanism}"
            function = "log10(x)"
            x = [1, 2]
            input_travel = {travel}
            output_travel = {rise}
            length_tolerance = 0.001
            {given}
            [method]
            name = "precision"
            [keep]
            best = 3
            """);

        Assert.NotEmpty(run.Rows);
        Assert.All(run.Rows, row =>
        {
            string input = row.Value("input_angle") is null ? "input_position" : "input_angle";
            string output = row.Value("output_angle") is null ? "output_position" : "output_angle";
            string steps = $"--to {row[input] + travel} --step {travel / 100}";
            IEnumerable<double> errors = Analysis.Csv($"{Analysis.Naming(row)} {steps}", run.Folder)
                .Select((at, j) => Math.Abs(at[output] - row[output] - rise * Math.Log2(1 + j / 100.0)));
            Assert.Equal(row["error_max"], errors.Max(), 1e-8);
            Assert.InRange(row["tolerance_worst"] / row["tolerance_rss"], 1 - 1e-12, Math.Sqrt(3));
        });
    }
}
