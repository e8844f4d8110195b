using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Tests.Support;

namespace Linkage.Tests.Studies;

public sealed class ToleranceTests : IDisposable
{
    private const double Tolerance = 1e-7;
    private const int Samples = 11;

    private const string Logarithm = """
        kind = "function"
        function = "log10(x)"
        x = [1, 2]
        input_travel = -60
        output_travel = -60
        input_start = { from = 0, to = 170, step = 17 }
        output_start = { from = 0, to = 170, step = 17 }
        """;

    private const string Square = "kind = \"function\"\nfunction = \"x^2\"\nx = [0, 1]\ninput_travel = 90\noutput_travel = 90\n";
    private const string Poses = "kind = \"motion\"\nposes = [[1, 1, 0], [2, 0.5, 0], [3, 1.5, 45]]\n";
    private const string Atlas = "kind = \"atlas\"\ninput_length = 0.4\ncoupler_length = { values = [1, 1.2] }\n";
    private const string ThreePoints = "name = \"precision\"\npoints = 3";

    private readonly Workspace workspace = new();

    /// <summary>A task, its method, and the input's travel from input_angle; NaN where each design has its own.</summary>
    public static TheoryData<string, string, double> Tasks => new()
    {
        { Logarithm, ThreePoints, -60 },
        { Square + "mechanism = \"geared-five-bar\"\ngear_ratio = -2", "name = \"precision\"\npoints = 7\nstarts = 200", 90 },
        { Poses + "input_pivot = [5, 0]\noutput_pivot = [0, 0]", "", double.NaN },
        { "kind = \"path\"\npoints = [[1, 1], [2, 0.5], [3, 1.5]]", "name = \"least-squares\"\nstarts = 8", double.NaN },
        { Atlas + "output_length = 0.9\nassembly = -1", "", 360 },
        { Atlas + "output_length = 0.9\npoint_u = 2\npoint_v = { values = [-1, 1] }", "", 360 },
        { Atlas + "mechanism = \"slider-crank\"\noffset = -0.5\nslide_angle = 40", "", 360 },
    };

    public void Dispose() => workspace.Dispose();

    [Theory]
    [MemberData(nameof(Tasks))]
    public void TheColumnsMatchBuildingTheLinkageAtItsLimits(string task, string method, double travel)
    {
        IReadOnlyList<ResultRow> rows = workspace.Run(Job(task, method, "min_transmission_angle = 10\nmax_link_ratio = 20")).Rows;

        Assert.NotEmpty(rows);
        Assert.All(rows.Take(10), row =>
        {
            bool guidesPoint = row.Value("point_u") is not null;
            double[] inputs =
                [.. Enumerable.Range(0, Samples).Select(j => (double.IsNaN(travel) ? row["input_travel"] : travel) * j / (Samples - 1))];
            Point Output(double rotation, Func<int, double> sign)
            {
                MechanismPosition at = Build(row, link => Tolerance * sign(link)).At(row["input_angle"] + rotation, (int)row["assembly"])!;
                return guidesPoint ? at.CouplerPoint : new(at.Output, 0);
            }

            double Error(double rotation, Func<int, double> sign) => (Output(rotation, sign) - Output(rotation, _ => 0)).Length;
            double worst = inputs.Max(input => Enumerable.Range(0, 32).Max(corner => Error(input, link => (corner >> link & 1) * 2 - 1)));
            double rss = inputs.Max(
                input => Math.Sqrt(Enumerable.Range(0, 5).Sum(one => Math.Pow(Error(input, link => link == one ? 1 : 0), 2))));
            Assert.Equal(1, row["tolerance_worst"] / worst, 1e-3);
            Assert.Equal(1, row["tolerance_rss"] / rss, 1e-3);
        });
    }

    [Fact]
    public void TheyFilterAndRank()
    {
        const double Most = 300 * Tolerance;
        ResultRow[] passing = [.. workspace.Run(Job(Logarithm, ThreePoints, "")).Rows.Where(row => row["tolerance_worst"] <= Most)];
        RunResult run = workspace.Run(
            Job(Logarithm, ThreePoints, $"max_tolerance_worst = {Most}\n[keep]\nbest = 3\nby = \"tolerance_rss\""));

        Assert.True(passing.Length > 3 && run.Rejected("max_tolerance_worst") > 0);
        Assert.Equal(passing.Length, run["passed"]);
        Assert.Equal(passing.Select(row => row["tolerance_rss"]).Order().Take(3), run.Rows.Select(row => row["tolerance_rss"]).Order());
        Assert.All(run.Rows, row => Assert.Equal(row["error_max"] + row["tolerance_worst"], row["error_with_tolerance"]));
    }

    [Fact]
    public void ADeadPointOrAChangePointInTheTravelHasNoBound()
    {
        const string Task = "kind = \"atlas\"\ninput_length = { values = [0.4, 0.5, 0.6] }\ncoupler_length = 1\noutput_length = 0.5";

        Assert.Equal([false, true, true], workspace.Run(Job(Task, "", "")).Rows.Select(row => row.Value("tolerance_worst") is null));
    }

    [Fact]
    public void ALimitNeedsATolerance() => Assert.Contains(
        "Add length_tolerance",
        workspace.Refusal($"[task]\n{Logarithm}\n[method]\n{ThreePoints}\n[filter]\nmax_tolerance_rss = 1"),
        StringComparison.Ordinal);

    private static string Job(string task, string method, string filter) =>
        $"[task]\n{task}\nlength_tolerance = {Tolerance}\n[method]\n{method}\nerror_samples = {Samples}\n[filter]\n{filter}";

    /// <summary>A row's mechanism with each of up to five lengths off by some amount.</summary>
    private static Mechanism Build(ResultRow row, Func<int, double> off)
    {
        Point pivot = row.Point("input_pivot"), ground = row.Point("output_pivot") - pivot;
        Point far = pivot + (1 + off(0) / ground.Length) * ground;
        double input = row["input_length"] + off(1), coupler = row["coupler_length"] + off(2), output = row["output_length"] + off(3);
        Point point = row.Value("point_u") is null ? default : new(row["point_u"], row["point_v"]);
        return row.Text("mechanism") switch
        {
            "four-bar" => new FourBar(pivot, far, input, coupler, output) { CouplerPoint = point },
            "slider-crank" => new SliderCrank(input, coupler, row["offset"] + off(0), row["slide_angle"], pivot) { CouplerPoint = point },
            _ => new GearedFiveBar(
                pivot, far, (input, row["input_angle"]), (row["gear_length"] + off(4), row["gear_angle"]),
                row["gear_ratio"], coupler, output),
        };
    }
}
