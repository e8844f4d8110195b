using Linkage.Tests.Support;

namespace Linkage.Tests.Studies;

/// <summary>Filters and [keep], with all their shortcuts, against the same rules applied to every row of an unfiltered run.</summary>
public sealed class SieveTests(SieveTests.Unfiltered unfiltered) : IClassFixture<SieveTests.Unfiltered>
{
    private const string Function = """
        [task]
        kind = "function"
        function = "log10(x)"
        x = [1, 2]
        input_travel = { values = [60, -200] }
        output_travel = 60
        input_start = { from = 0, to = 180, steps = 91 }
        output_start = { from = 0, to = 180, steps = 93 }

        """;

    // The boxes overlap, and hold a pole and pivots that ask for a slide, so that some trials are singular.
    private const string Motion = """
        [task]
        kind = "motion"
        poses = [[0, 0, 0], [2, 0, 0], [3, 1, { values = [90, 40] }]]
        input_pivot = { box = [[-2, -3], [5, 4]], steps = [8, 15] }
        output_pivot = { box = [[-2, -3], [5, 4]], steps = [15, 8] }

        """;

    /// <summary>In the order in which a design meets them.</summary>
    private static readonly (string Line, Func<ResultRow, bool> Passes)[] Rules =
    [
        ("defect = 'any'", _ => true),
        ("defect = 'none'", row => row.Text("defect") is "none"),
        ("defect = ['none', 'branch']", row => row.Text("defect") is "none" or "branch"),
        ("grashof = ['crank-rocker', 'triple-rocker']", row => row.Text("grashof") is "crank-rocker" or "triple-rocker"),
        ("min_transmission_angle = 12", row => row["min_transmission_angle"] >= 12),
        ("min_cycle_transmission_angle = 5", row => row["min_cycle_transmission_angle"] >= 5),
        ("max_link_ratio = 7", row => row["link_ratio"] <= 7),
        (
            "link_length = [0.3, 6]",
            row => new[] { "ground", "input", "coupler", "output" }.All(link => row[link + "_length"] is >= 0.3 and <= 6)),
        ("region = [[-3, -4], [6, 5]]", row => new[] { "input_pivot", "input_pin", "output_pivot", "output_pin" }
            .All(joint => row.Point(joint) is { X: >= -3 and <= 6, Y: >= -4 and <= 5 })),
        ("max_error = 0.8", row => row["error_max"] <= 0.8),
    ];

    public static MatrixTheoryData<bool, int[], string?> Cases => new(
        [true, false],
        [[0], [1], [0, 4], [1, 4, 6], [2, 3, 4], [1, 5], [1, 7, 8], [0, 9]],
        [null, "error_max", "min_transmission_angle", "link_ratio"]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void CountsAndRowsAreThoseOfAPlainEvaluation(bool isMotion, int[] rules, string? by) => Check(isMotion, rules, by);

    [Theory]
    [InlineData("error_rms")]
    [InlineData("min_cycle_transmission_angle")]
    [InlineData("largest input_length")]
    [InlineData("largest error_max")]
    [InlineData("smallest min_transmission_angle")]
    [InlineData("input_travel")]
    [InlineData("assembly")]
    public void AnyColumnRanksAndTiesGoToTheLowerId(string by) => Check(false, [1], by);

    [Fact]
    public void TheBestAreFoundWhereEachDesignBeatsTheLast()
    {
        const int Steps = 300_001;
        RunResult best = unfiltered.Workspace.Run(
            Function + "[keep]\nbest = 20\nby = 'largest input_angle'",
            "--set", "task.input_travel=60",
            "--set", "task.output_start=100",
            "--set", $"task.input_start={{ from = 39, to = 40, steps = {Steps} }}");

        Assert.Equal(Steps, best["passed"]);
        Assert.Equal(Enumerable.Range(1, 20).Select(back => (long)Steps - back), best.Rows.Select(row => row.Trial));
    }

    [Fact]
    public void ALimitIsInclusive()
    {
        ResultRow row = unfiltered[false].Rows.First(row => row.Text("defect") == "none" && row["min_cycle_transmission_angle"] > 1);
        RunResult run = unfiltered.Workspace.Run(Function + $"""
            [filter]
            min_transmission_angle = {row["min_transmission_angle"]}
            min_cycle_transmission_angle = {row["min_cycle_transmission_angle"]}
            max_link_ratio = {row["link_ratio"]}
            max_error = {row["error_max"]}
            """);

        Assert.Contains(row.Trial, run.Rows.Select(kept => kept.Trial));
    }

    [Fact]
    public void TheParetoFrontIsEveryRowThatNoOtherBeats()
    {
        double[][] Costs(IEnumerable<ResultRow> rows) =>
            [.. rows.Select(row => new[] { row["error_max"], -row["min_transmission_angle"], row["link_ratio"], row.Trial })];
        double[][] all = Costs(unfiltered[false].Rows.Where(row => row.Text("defect") == "none"));
        bool Beats(double[] a, double[] b) => a[0] <= b[0] && a[1] <= b[1] && a[2] <= b[2] && (a[0] < b[0] || a[1] < b[1] || a[2] < b[2]);

        RunResult run = unfiltered.Workspace.Run(Function + "[keep]\npareto = ['error_max', 'min_transmission_angle', 'link_ratio']");

        Assert.InRange(run.Rows.Count, 20, 1000);
        Assert.Equal(all.Where(row => !Array.Exists(all, other => Beats(other, row))), Costs(run.Rows.OrderBy(row => row.Trial)));
    }

    [Theory]
    [InlineData("'ground_length'")]
    [InlineData("'input_length', 'largest input_length'")]
    public void AFrontCanHoldEveryRow(string objectives)
    {
        RunResult run = unfiltered.Workspace.Run(Function + $"[keep]\npareto = [{objectives}]");

        Assert.True(run["passed"] > 1000);
        Assert.Equal(run["passed"], run["written"]);
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(false, "[method]\nname = 'continuous'\n[keep]\nbest = 300\nby = 'error_rms'")]
    [InlineData(true, "[filter]\nmin_transmission_angle = 5")]
    public void EveryWidthAndThreadCountGivesTheSameBits(bool isMotion, string rest)
    {
        (string Width, string Threads)[] machines = [("64", "1"), ("128", "3"), ("256", "2"), ("512", "7")];
        string job = (isMotion ? Motion : Function) + rest;
        RunResult[] runs = [.. machines.Select(on => unfiltered.Workspace.Run(job, "--vector-width", on.Width, "--threads", on.Threads))];

        Assert.NotEmpty(runs[0].Rows);
        Assert.Single(runs.Select(run => run.Manifest.GetProperty("rejected").GetRawText()).Distinct());
        Assert.Single(
            runs.Select(run => Convert.ToHexString(File.ReadAllBytes(Directory.GetFiles(run.Folder, "part-*").Single()))).Distinct());
    }

    private void Check(bool isMotion, int[] rules, string? by)
    {
        const int Best = 25;
        string filter = string.Join('\n', rules.Select(rule => Rules[rule].Line));
        string keep = by is null ? "" : $"[keep]\nbest = {Best}\nby = '{by}'";
        RunResult run = unfiltered.Workspace.Run($"{(isMotion ? Motion : Function)}[filter]\n{filter}\n{keep}", "--threads", "1");

        IReadOnlyList<ResultRow> left = unfiltered[isMotion].Rows;
        foreach ((string line, Func<ResultRow, bool> passes) in rules.Where(rule => rule > 0).Select(rule => Rules[rule]))
        {
            Assert.Equal(left.Count(row => !passes(row)), run.Rejected(line.Split(' ')[0]));
            left = [.. left.Where(passes)];
        }

        Assert.NotEmpty(left);
        Assert.Equal(
            (left.Count, unfiltered[isMotion]["singular"], unfiltered[isMotion].Rows.Count),
            (run["passed"], run["singular"], run["designs"]));
        if (by?.Split(' ') is [.., var column])
        {
            double sign = by.StartsWith("largest", StringComparison.Ordinal) || by.StartsWith("min_", StringComparison.Ordinal) ? -1 : 1;
            left = [.. left.OrderBy(row => double.IsNaN(row[column]) ? double.PositiveInfinity : sign * row[column]).Take(Best)];
        }

        Assert.Equal(left.Select(row => row.Trial), run.Rows.Select(row => row.Trial));
        Assert.Equal(left.Take(Best).Select(row => row.ToString()), run.Rows.Take(Best).Select(row => row.ToString()));
    }

    public sealed class Unfiltered : IDisposable
    {
        private readonly RunResult function;
        private readonly RunResult motion;

        public Unfiltered()
        {
            function = Workspace.Run(Function + "[filter]\ndefect = 'any'");
            motion = Workspace.Run(Motion + "[filter]\ndefect = 'any'");
        }

        internal Workspace Workspace { get; } = new();

        internal RunResult this[bool isMotion] => isMotion ? motion : function;

        public void Dispose() => Workspace.Dispose();
    }
}
