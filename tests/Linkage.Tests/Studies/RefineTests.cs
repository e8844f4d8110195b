using Linkage.Tests.Support;

namespace Linkage.Tests.Studies;

public sealed class RefineTests : IDisposable
{
    private const string Filters = "min_transmission_angle = 20\nmax_link_ratio = 10";
    private const string BestOne = "\n[keep]\nbest = 1\n";

    /// <summary>Crank-rockers with ground 1 and crank 0.5.</summary>
    private const string Atlas = """
        [method]
        refine = true
        [task]
        kind = "atlas"
        ground_length = 1
        input_length = 0.5
        coupler_length = { from = 0.55, to = 2, steps = 7 }

        """;

    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("log10(x)", "[1, 2]", 60, 0.003668, 51.75, 77.85)]
    [InlineData("sind(x)", "[0, 90]", 90, 0.19022, 114.98, 71.28)]
    [InlineData("x^2", "[0, 1]", 90, 0.06693, 147.64, 53.72)]
    public void MinimaxReachesTheBestFourBarThatExists(
        string function, string x, int travel, double error, double input, double output)
    {
        ResultRow best =
            workspace.Run(Function(function, x, travel, travel, 181, "name = 'minimax'\nrefine = true") + Filters + BestOne).Rows[0];
        Assert.Equal(error, best["error_max"], 2e-4 * error);
        Assert.Equal(input, best["input_start"], 0.01);
        Assert.Equal(output, best["output_start"], 0.01);
    }

    [Fact]
    public void WithNoMethodNamedItSeeksTheLeastError()
    {
        RunResult run = workspace.Run(Function("log10(x)", "[1, 2]", 60, 60, 19, "refine = true") + Filters + BestOne);
        Assert.Equal(0.003668, run.Rows[0]["error_max"], 1e-6);
        Assert.Contains("the method is minimax", run.Out);
    }

    [Theory]
    [InlineData("1/x", "[1, 2]", 60, 40, "least-squares", "min_transmission_angle = 30\nmax_link_ratio = 4")]
    [InlineData("x + 0.1*sin(5*x)", "[0, 1]", 120, 40, "precision", "min_transmission_angle = 30\nmax_link_ratio = 6")]
    [InlineData("tanh(x)", "[-1, 1.5]", -90, 60, "least-squares", "min_transmission_angle = 45\nlink_length = [0.3, 2]")]
    [InlineData("exp(x)", "[0, 1]", 45, -60, "precision", "region = [[-0.5, -0.5], [1.5, 0.5]]")]
    public void ACoarseGridRefinedIsNoWorseThanADenseOne(
        string function, string x, int input, int output, string method, string filters)
    {
        double Best(int steps, string refine) =>
            workspace.Run(Function(function, x, input, output, steps, $"name = '{method}'\n{refine}") + filters + BestOne)
                .Rows[0]["error_max"];
        Assert.InRange(Best(4, "refine = true"), 0, Best(1441, ""));
    }

    [Fact]
    public void ItFindsDesignsWhereNoTrialPassesAndTheirAxisValuesGiveThemAgain()
    {
        string job = Function("log10(x)", "[1, 2]", 60, 60, 10, "points = 3\nrefine = true") + Filters + "\nmax_error = 0.0074";
        RunResult run = workspace.Run(job);
        ResultRow row = Assert.Single(run.Rows);
        Assert.Contains("keeps to the job's method", run.Out);
        Assert.Equal((100, 1.0), (row.Trial, row["refined"]));
        Assert.Equal((100, 1, 1), (run["trials"], run["passed"], run["written"]));

        ResultRow again = Assert.Single(workspace.Run(
            job, "--set", $"task.input_start={row["input_start"]:R}", "--set", $"task.output_start={row["output_start"]:R}").Rows);
        Assert.All(again.Columns.Except(["trial", "refined"]), column => Assert.Equal(again.Value(column), row.Value(column)));
    }

    /// <summary>The best transmission has equal coupler and rocker, and then cos mu = 2 a d / (a^2 + d^2).</summary>
    [Fact]
    public void AnyColumnCanRankAndAKinkDoesNotStopIt()
    {
        ResultRow best = workspace.Run(
            Atlas + "output_length = { from = 0.55, to = 2, steps = 7 }" + BestOne + "by = 'min_cycle_transmission_angle'").Rows[0];
        Assert.Equal(double.RadiansToDegrees(Math.Acos(0.8)), best["min_cycle_transmission_angle"], 1e-4);
        Assert.Equal(Math.Sqrt(0.625), best["coupler_length"], 1e-2);
    }

    [Fact]
    public void ItGoesUpToAFilterOrTheEndOfAnAxisAndLeavesListedValuesAlone()
    {
        const string Job = Atlas + "output_length = { values = [0.9, 1.1] }" + BestOne + "by = 'largest coupler_length'\n";
        ResultRow limited = workspace.Run(Job + "[filter]\nmin_cycle_transmission_angle = 20").Rows[0];

        // The transmission angle is least with the crank along the ground, where the diagonal is 0.5.
        double cosine = double.CosPi(1.0 / 9), longest = 1.1 * cosine + Math.Sqrt(0.25 - 1.21 * (1 - cosine * cosine));
        Assert.Equal(1.1, limited["output_length"]);
        Assert.InRange(limited["coupler_length"], longest - 1e-6, longest + 1e-12);

        ResultRow atEnd = workspace.Run(Job + "[filter]\ndefect = 'any'\n[sampling]\nkind = 'sobol'\ntrials = 10").Rows[0];
        Assert.Equal(2, atEnd["coupler_length"]);
    }

    [Fact]
    public void BothPivotsOfAMotionTaskMoveAtOnce()
    {
        static string Job(int steps) => $$"""
            [task]
            kind = "motion"
            poses = [[1, 1, 0], [2, 0.5, 0], [3, 1.5, 45]]
            input_pivot = { box = [[-5, -5], [8, 5]], steps = {{steps}} }
            output_pivot = { box = [[-5, -5], [8, 5]], steps = {{steps}} }
            [filter]
            max_link_ratio = 3
            grashof = "crank-rocker"
            """ + BestOne;
        double dense = workspace.Run(Job(60)).Rows[0]["min_transmission_angle"];
        Assert.InRange(workspace.Run(Job(3) + "[method]\nrefine = true").Rows[0]["min_transmission_angle"], dense, 90);
    }

    [Fact]
    public void AParetoFrontMovesForward()
    {
        string job = Function("x^2", "[0, 1]", 90, 90, 31, "") + Filters + "\n[keep]\npareto = ['error_max', 'min_transmission_angle']";
        IReadOnlyList<ResultRow> before = workspace.Run(job).Rows, after = workspace.Run(job, "--set", "method.refine=true").Rows;
        Assert.All(before, old => Assert.Contains(
            after, row => row["error_max"] <= old["error_max"] && row["min_transmission_angle"] >= old["min_transmission_angle"]));
        Assert.InRange(after.Count(row => row["refined"] == 1), 3, after.Count);
        Assert.Equal(1, after.MinBy(row => row["error_max"])!["refined"]);
        Assert.Equal(1, after.MaxBy(row => row["min_transmission_angle"])!["refined"]);
    }

    [Fact]
    public void RowsDependOnNeitherThreadsWidthShardsNorKeeping()
    {
        string job = Function("x^2", "[0, 1]", 90, 90, 46, "name = { values = ['precision', 'least-squares'] }\nrefine = true") + Filters;
        static string[] Refined(IEnumerable<ResultRow> rows) =>
            [.. rows.Where(row => row["refined"] == 1).Select(row => row.ToString()).Order()];
        RunResult whole = workspace.Run(job, "--threads", "3");
        Assert.Equal(whole["passed"], whole.Rows.DistinctBy(row => (row.Trial, row["solution"])).Count());
        Assert.Equal(
            ["least-squares", "precision"],
            whole.Rows.Where(row => row["refined"] == 1).Select(row => row.Text("name")).Distinct().Order());

        string file = workspace.Write("sharded.toml", job + "\n[keep]\nbest = 100000"), folder = workspace.PathOf("sharded");
        Assert.All(["1/2", "0/2"], shard => Assert.Equal(0, Workspace.Command("run", file, "--out", folder, "--shard", shard).ExitCode));
        Assert.Equal(0, Workspace.Command("merge", folder, "--no-report").ExitCode);
        Assert.Equal(Refined(whole.Rows), Refined(ResultRow.ReadFolder(folder)));
        Assert.Equal(
            whole.Rows.MinBy(row => row["error_max"])!.ToString(),
            workspace.Run(job + BestOne, "--threads", "1", "--vector-width", "64").Rows[0].ToString());
    }

    [Fact]
    public void WithoutARangeItSaysThatItHadNothingToVary() =>
        Assert.Contains(
            "nothing to vary", workspace.Run(Workspace.Read("configs/geared-five-bar.toml"), "--set", "method.refine=true").Out);

    public void Dispose() => workspace.Dispose();

    /// <summary>A job that ends in an open [filter] table.</summary>
    private static string Function(string function, string x, int inputTravel, int outputTravel, int steps, string method) => $$"""
        [task]
        kind = "function"
        function = "{{function}}"
        x = {{x}}
        input_travel = {{inputTravel}}
        output_travel = {{outputTravel}}
        input_start = { from = 0, to = 180, steps = {{steps}} }
        output_start = { from = 0, to = 180, steps = {{steps}} }
        [method]
        {{method}}
        [filter]

        """;
}
