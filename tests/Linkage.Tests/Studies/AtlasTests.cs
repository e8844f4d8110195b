using System.Text.Json;
using Linkage.Solvers.Geometry;
using Linkage.Tests.Support;

namespace Linkage.Tests.Studies;

public sealed class AtlasTests : IDisposable
{
    private const string Atlas = "[task]\nkind = \"atlas\"\n";
    private const string Link = "{ from = 0.3, to = 2.5 }";

    private const string Links = $"input_length = {Link}\ncoupler_length = {Link}\noutput_length = {Link}\n";
    private const string Offset = "offset = { from = -2, to = 2 }\n";

    /// <summary>Its diagonal is 5, as long as the coupler and the output together, with the input at 90.</summary>
    private const string Rocker = "ground_length = 4\ninput_length = 3\ncoupler_length = 3\noutput_length = 2\n";

    private const string Grid = Atlas + """
        input_length = { from = 0.25, to = 3, step = 0.25 }
        coupler_length = { from = 0.25, to = 3, step = 0.25 }
        output_length = { from = 0.25, to = 3, step = 0.25 }

        """;

    private const string Anything = "\n[filter]\ndefect = \"any\"\n";

    private readonly Workspace workspace = new();

    public static TheoryData<string, string> Mechanisms => new()
    {
        { "four-bar", $"input_pivot = [2, 1]\noutput_pivot = [1, 0.2]\n{Links}" },
        { "slider-crank", $"input_length = {Link}\ncoupler_length = {Link}\n{Offset}slide_angle = 270" },
        { "slider-driven-crank", $"output_length = {Link}\ncoupler_length = {Link}\n{Offset}output_pivot = [1, 2]" },
        { "inverted-slider-crank", $"input_length = {Link}\nground_length = {Link}\noffset = {{ from = -1, to = 1 }}\nassembly = -1" },
        { "double-slider", $"coupler_length = {Link}\nslide_angle = {{ from = 20, to = 160 }}" },
        { "scotch-yoke", $"input_length = {Link}\nslide_angle = {{ from = 0, to = 360 }}" },
    };

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void AtChangePointsTooTheSwingAndTimeRatioAreThoseOfAnalyze()
    {
        const string Whole = "{ values = [1, 2, 4] }";
        RunResult run = workspace.Run(
            $"{Atlas}ground_length = 3\ninput_length = {Whole}\ncoupler_length = {Whole}\noutput_length = {Whole}\n"
            + "[filter]\ngrashof = ['change-point']");
        Assert.InRange(run.Rows.Count, 5, 27);
        Assert.All(run.Rows, row =>
        {
            JsonElement json = Analysis.Json($"{Analysis.Naming(row)} --step 360", run.Folder);
            Assert.Equal(json.Number("swing"), row["swing"], 1e-6);
            Assert.Equal(json.Number("time_ratio"), row["time_ratio"]);
        });
    }

    /// <summary>The atlas uses closed forms in lanes. Analyze rebuilds the row as a scalar mechanism, and searches its motion.</summary>
    [Theory]
    [MemberData(nameof(Mechanisms))]
    public void RowsAgreeWithTheMotionThatAnalyzeFinds(string mechanism, string dimensions)
    {
        RunResult run = workspace.Run($"{Atlas}mechanism = \"{mechanism}\"\n{dimensions}\npoint_u = 0.7\npoint_v = -0.4\n{Sobol(12)}");

        Assert.InRange(run.Rows.Count, 8, 12);
        Assert.All(run.Rows, row =>
        {
            JsonElement json = Analysis.Json($"{Analysis.Naming(row)} --step 360", run.Folder), first = json.GetProperty("motion")[0];
            foreach (string fact in new[] { "swing", "time_ratio", "min_cycle_transmission_angle" })
            {
                Assert.Equal(json.Number(fact), row[fact], 1e-7);
            }

            JsonElement limits = json.GetProperty("input_limits");
            Assert.Equal(
                limits.ValueKind == JsonValueKind.Null ? 360 : limits[1].GetDouble() - limits[0].GetDouble(), row["input_range"], 1e-9);
            string[] places =
                ["input_angle", "input_position", "output_angle", "output_position", "input_pin_x", "output_pin_y", "assembly"];
            Assert.All(
                places.Where(name => row.Columns.Contains(name) && row.Value(name) is not null),
                name => Assert.Equal(first.Number(name), row[name], 1e-9));
        });
    }

    [Fact]
    public void FourBarsMatchPlainGeometry()
    {
        RunResult run = workspace.Run(Grid + "assembly = { values = [1, -1] }" + Anything);

        Assert.Equal(2 * 12 * 12 * 12, run.Rows.Count);
        Assert.All(run.Rows, row =>
        {
            double a = row["input_length"], b = row["output_length"], c = row["coupler_length"];
            double[] sorted = [.. new[] { a, b, c, 1 }.Order()];
            double excess = sorted[0] + sorted[3] - sorted[1] - sorted[2];
            string? type = sorted[3] >= sorted[0] + sorted[1] + sorted[2] ? null
                : excess == 0 ? "change-point" : excess > 0 ? "triple-rocker"
                : sorted[0] == a ? "crank-rocker" : sorted[0] == b ? "rocker-crank" : sorted[0] == c ? "double-rocker" : "double-crank";
            Assert.Equal((type, type is null ? "reach" : "none"), (row.Text("grashof"), row.Text("defect")));
            if (type is null)
            {
                Assert.Equal([null, null, null], [row.Value("swing"), row.Value("input_pin_x"), row.Value("input_range")]);
                return;
            }

            Point pin = row.Point("input_pin"), far = row.Point("output_pin"), pivot = new(1, 0);
            Assert.Equal([a, c, b], [pin.Length, (far - pin).Length, (far - pivot).Length], (x, y) => Math.Abs(x - y) < 1e-12);
            Assert.Equal(row["assembly"], Math.Sign(Math.Round((pivot - pin).Cross(far - pin), 6)));
            double Mu(double diagonal) => double.AcosPi(Math.Min(1, Math.Abs(b * b + c * c - diagonal * diagonal) / (2 * b * c))) * 180;
            Assert.Equal(Math.Min(Mu(1 - a), Mu(1 + a)), row["min_transmission_angle"], 1e-5);
        });
    }

    [Fact]
    public void FiltersAndRankingAgreeWithTheFullTable()
    {
        const string Filter = "[filter]\nmin_swing = 30\nmax_swing = 100\nmin_time_ratio = 1.1\nmax_time_ratio = 2\n";
        ResultRow[] all = [.. workspace.Run(Grid).Rows];
        ResultRow[] passing = [.. all.Where(row => row["swing"] is >= 30 and <= 100 && row["time_ratio"] is >= 1.1 and <= 2)];
        RunResult run = workspace.Run(Grid + Filter + "[keep]\nbest = 5\nby = \"time_ratio\"");

        Assert.Equal(passing.Length, run["passed"]);
        Assert.Equal(all.Count(row => !(row["swing"] >= 30)), run.Rejected("min_swing"));
        Assert.Equal(
            passing.OrderByDescending(row => row["time_ratio"]).Take(5).Select(row => row.Trial).Order(),
            run.Rows.Select(row => row.Trial).Order());
    }

    [Fact]
    public void AGivenTravelSetsTheReachAndTheTransmission()
    {
        IReadOnlyList<ResultRow> rows =
            workspace.Run(Atlas + Rocker + "input_start = 30\ninput_travel = { values = [30, 61] }" + Anything).Rows;

        Assert.Equal(["none", "reach"], rows.Select(row => row.Text("defect")));
        Assert.Equal(double.AcosPi(Math.Sqrt(3) - 1) * 180, rows[0]["min_transmission_angle"], 1e-9);
    }

    [Theory]
    [InlineData("mechanism = \"double-slider\"\ncoupler_length = 2\npoint_u = 1", 2, 2, 2 * Math.PI)]
    [InlineData("ground_length = 4\ninput_length = 1\ncoupler_length = 4\noutput_length = 3\npoint_u = 0", 2, 2, 2 * Math.PI)]
    [InlineData(Rocker + "point_u = 0\ninput_travel = 60", 1.5, 2.598076, Math.PI)]
    public void TheCouplerCurveOfACircleHasItsSize(string dimensions, double width, double height, double length)
    {
        ResultRow row = workspace.Run(Atlas + dimensions).Rows.Single();

        Assert.Equal(
            [width, height, length], [row["curve_width"], row["curve_height"], row["curve_length"]], (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(-60)]
    public void ARockersCouplerCurveIsThatOfItsOwnCircuit(double start)
    {
        RunResult run = workspace.Run(
            $"{Atlas}ground_length = 3\ninput_length = 3\ncoupler_length = 1\noutput_length = 3\n"
            + $"point_u = 2\npoint_v = 1\ninput_start = {start}");
        IEnumerable<double> Heights(int side) =>
            Analysis.Csv($"--design 0 --assembly {side} --step 0.05", run.Folder).Select(at => at["point_y"]);
        double[] heights = [.. Heights(1), .. Heights(-1)];

        Assert.Equal(heights.Max() - heights.Min(), run.Rows.Single()["curve_height"], 1e-2);
    }

    [Fact]
    public void EveryVectorWidthGivesTheSameBits()
    {
        string job = $"{Atlas}{Links}point_u = 1\nlength_tolerance = 0.01\n{Sobol(99)}";

        Assert.Equal(
            workspace.Run(job, "--vector-width", "64").Rows.Select(row => row.ToString()),
            workspace.Run(job).Rows.Select(row => row.ToString()));
    }

    [Theory]
    [InlineData(Atlas + "input_length = 1\noutput_length = 1", "Add coupler_length")]
    [InlineData(Grid + "offset = 1", "An atlas of the four-bar takes ground_length, input_length")]
    [InlineData(Grid + "ground_length = 2\noutput_pivot = [2, 0]", "too much is fixed")]
    [InlineData(Grid + "output_pivot = [0, 0]", "same place")]
    [InlineData(Grid + "assembly = 0", "1 or -1")]
    [InlineData(Grid + "mechanism = \"geared-five-bar\"", "can't sweep")]
    [InlineData(Grid + "[filter]\nmax_error = 1", "no target")]
    [InlineData(Grid + "[filter]\nmin_swing = 50\nmax_swing = 40", "Swap them")]
    [InlineData(Atlas + "mechanism = \"double-slider\"\ncoupler_length = 1\nslide_angle = 180", "parallel")]
    public void BadAtlasesAreRefused(string job, string message) =>
        Assert.Contains(message, workspace.Refusal(job), StringComparison.Ordinal);

    private static string Sobol(int trials) => $"[sampling]\nkind = \"sobol\"\ntrials = {trials}\n";
}
