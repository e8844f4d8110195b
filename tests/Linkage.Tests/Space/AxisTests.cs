using System.Numerics;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Studies;
using Linkage.Tests.Support;

namespace Linkage.Tests.Space;

public sealed class AxisTests : IDisposable
{
    private const string Motion = "[filter]\ndefect = 'any'\n[task]\nkind = 'motion'\nposes = [[1, 1, 0], [2, 0.5, 0], [3, 1.5, 45]]\n";
    private const string Function =
        "[filter]\ndefect = 'any'\n[task]\nkind = 'function'\nfunction = 'log10(x)'\nx = [1, 2]\ninput_travel = 60\noutput_travel = 60\n";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("{ from = 10, to = 40, steps = 4 }", new[] { 10.0, 20, 30, 40 })]
    [InlineData("{ from = 40, to = 10, step = 15 }", new[] { 40.0, 25, 10 })]
    [InlineData("{ from = 10, to = 35, step = 10 }", new[] { 10.0, 20, 30, 35 })]
    [InlineData("{ from = 10, to = 10.3, step = 0.1 }", new[] { 10, 10.1, 10.2, 10.3 })]
    [InlineData("{ from = 10, to = 40, steps = 1 }", new[] { 10.0 })]
    [InlineData("{ values = [33, 12.5] }", new[] { 33, 12.5 })]
    public void AnAxisOfNumbersHasBothItsEnds(string axis, double[] values) => Assert.Equal(
        values, workspace.Run($"{Function}output_start = 100\ninput_start = {axis}")
            .Rows.Select(row => Math.Round(row["input_start"], 12)));

    [Theory]
    [InlineData("{ from = [0, 0], to = [-2, -1], steps = 3 }", new[] { 0, 0, -1, -0.5, -2, -1 })]
    [InlineData("{ box = [[-1, -2], [0, 0]], steps = [2, 3] }", new[] { -1.0, -2, -1, -1, -1, 0, 0, -2, 0, -1, 0, 0 })]
    [InlineData("{ center = [-1, 0], radius = 2, steps = 4 }", new[] { 1.0, 0, -1, 2, -3, 0, -1, -2 })]
    [InlineData("{ polyline = [[0, 0], [-3, 0], [-3, -1]], steps = 3 }", new[] { 0.0, 0, -2, 0, -3, -1 })]
    [InlineData("{ values = [[0, 0], [-4, 2]] }", new[] { 0.0, 0, -4, 2 })]
    [InlineData("[-1, { values = [0, 3] }]", new[] { -1.0, 0, -1, 3 })]
    public void ALocusGivesItsPoints(string locus, double[] coordinates)
    {
        IReadOnlyList<ResultRow> rows = workspace.Run($"{Motion}output_pivot = [5, 0]\ninput_pivot = {locus}").Rows;

        Assert.Equal(coordinates.Length / 2, rows.Count);
        Assert.All(rows, (row, i) => Near.Equal(new Complex(coordinates[2 * i], coordinates[2 * i + 1]), row, "input_pivot", 1e-15));
    }

    [Fact]
    public void EachTrialOfAMixedSweepEqualsTheJobWithItsValues()
    {
        static string Job(object a, object last, object start, object method) => $$"""
            [filter]
            defect = "any"
            [task]
            kind = "function"
            function = "x^a"
            parameters = { a = {{a}} }
            x = [1, {{last}}]
            input_travel = 80
            output_travel = 70
            input_start = 30
            output_start = {{start}}
            [method]
            name = {{method}}
            """;
        RunResult sweep = workspace.Run(Job(
            "{ values = [0.5, 2] }",
            "{ from = 2, to = 3, steps = 2 }",
            "{ values = [50, 95, 120] }",
            "{ values = ['precision', 'continuous'] }"));

        Assert.Equal(24, sweep.Rows.Count);
        string last = sweep.Rows[0].Columns.Single(name => name.StartsWith('x'));
        foreach (ResultRow row in sweep.Rows.Where(row => row.Trial % 5 == 0))
        {
            ResultRow alone = workspace.Run(Job(row["a"], row[last], row["output_start"], $"'{row.Text("name")}'")).Rows.Single();
            Assert.All(alone.Columns.Where(column => column != "trial"), column => Assert.Equal(alone.Value(column), row.Value(column)));
        }
    }

    [Fact]
    public void TheOrderOfKeysDoesNotNumberTheTrials()
    {
        const string Input = "input_start = { from = 10, to = 40, steps = 4 }\n";
        const string Output = "output_start = { steps = 3, to = 100, from = 80 }\n";

        Assert.Equal(
            workspace.Run(Function + Input + Output).Rows.Select(row => row.ToString()),
            workspace.Run(Function + Output + Input).Rows.Select(row => row.ToString()));
    }

    [Fact]
    public void TrialsPastTwoToThe32HaveTheirOwnValues()
    {
        const long Trial = 400_000L * 1_800_001 + 1_000_000;
        const string Axis = "{ from = 0, to = 180, steps = 1800001 }";
        var plan = new Plan(JobFile.Load(workspace.Write("large.toml", $"{Function}input_start = {Axis}\noutput_start = {Axis}"), []));
        var harvest = new Harvest(plan.Schema, plan.Filters);

        new Sweeper(plan, plan.Filters, Sweeper.WidestLanes).Run(Trial - 3, 5, harvest);

        Row row = harvest.Rows.Rows.ElementAt(3);
        Assert.Equal(1_800_001L * 1_800_001, plan.Space.Trials);
        Assert.Equal((Trial, 40, 100), (row.Id.Trial, row[plan.Schema.Find("input_start")!], row[plan.Schema.Find("output_start")!]));
        Assert.Equal(2.412078, row[Columns.InputLength], 1e-6);
    }

    /// <summary>The first 2^8 points of a Sobol sequence put one in every box of that share of the square, whatever its shape.</summary>
    [Fact]
    public void SobolPointsFillTheRangesEvenlyAndFollowTheirSeed()
    {
        (double X, double Y)[] Sample(int seed) =>
        [
            .. workspace.Run($$"""
                {{Function}}input_start = { from = 20, to = 52 }
                output_start = { from = 90, to = 122 }
                [sampling]
                kind = "sobol"
                trials = 256
                seed = {{seed}}
                """).Rows.Select(row => ((row["input_start"] - 20) / 32, (row["output_start"] - 90) / 32)),
        ];
        (double X, double Y)[] points = Sample(5);

        Assert.All([1, 4, 16, 64, 256], across => Assert.Equal(
            Enumerable.Range(0, 256),
            points.Select(point => (int)(point.X * across) * (256 / across) + (int)(point.Y * (256 / across))).Order()));
        Assert.Equal(points, Sample(5));
        Assert.Empty(points.Intersect(Sample(6)));
    }
}
