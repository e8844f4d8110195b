using System.Numerics;
using Linkage.Tests.Support;
using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;

namespace Linkage.Tests.Studies;

/// <summary>Published four-bars, and the counts of the C baseline.</summary>
public sealed class KnownSweepTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("name = 'precision'\npoints = 3", 2.412078, 1.929335, 2.959380)]
    [InlineData("spacing = [1.0669872981077808, 1.5, 1.9330127018922192]", 2.412078, 1.929335, 2.959380)]
    [InlineData("name = 'least-squares'\npoints = 10", 2.394748, 1.910708, 2.940449)]
    [InlineData("name = 'continuous'", 2.405544, 1.923817, 2.954118)]
    public void TheLogarithmHasItsKnownLengths(string method, double input, double coupler, double output) =>
        AssertLengths(Single("log10(x)", "[1, 2]", method), input, coupler, output, 1e-6);

    [Fact]
    public void TheSteeringLinkageHasItsOutputTurnedRound()
    {
        ResultRow row = Assert.Single(workspace.Run(Workspace.Read("configs/steering.toml")).Rows);

        AssertLengths(row, 2.470572, 0.981851, 2.355821, 1e-6);
        Assert.Equal((-102.27, 38.64 + 180), (row["input_angle"], row["output_angle"]));
    }

    /// <summary>With x = u^2 the integrands are smooth in u, so a plain Gauss rule is exact to rounding.</summary>
    [Fact]
    public void ContinuousSynthesisConvergesWhereTheSlopeIsInfinite()
    {
        var rule = new GaussLegendreRule(0, 1, 64);
        double Input(int j) => (40 + 60 * Math.Pow(rule.GetAbscissa(j), 2)) * Math.PI / 180;
        double Output(int j) => (100 + 60 * rule.GetAbscissa(j)) * Math.PI / 180;
        double Weight(int j) => Math.Sqrt(2 * rule.GetAbscissa(j) * rule.GetWeight(j));
        var terms = Matrix<double>.Build.DenseOfRows(
            Enumerable.Range(0, 64).Select(j => new[] { 1, Math.Cos(Output(j)), -Math.Cos(Input(j)) }.Select(term => term * Weight(j))));
        var k = terms.QR().Solve(CreateVector.Dense(64, j => Weight(j) * Math.Cos(Input(j) - Output(j))));
        double a = 1 / k[1], b = 1 / k[2];

        AssertLengths(
            Single("sqrt(x)", "[0, 1]", "name = 'continuous'"),
            Math.Abs(a),
            Math.Sqrt(1 + a * a + b * b - 2 * a * b * k[0]),
            Math.Abs(b),
            1e-11);
    }

    [Fact]
    public void ThreePosesGiveSuhAndRadcliffesLinkageFromEitherEnd()
    {
        RunResult run = workspace.Run("""
            [task]
            kind = "motion"
            poses = [[1, 1, 0], [2, 0.5, 0], [3, 1.5, 45]]
            input_pivot = { values = [[0, 0], [5, 0]] }
            output_pivot = { values = [[0, 0], [5, 0]] }
            [filter]
            defect = "any"
            """);

        Assert.Equal((4, 2, 2), (run["trials"], run["singular"], run["designs"]));
        Near.Equal(new Complex(0.994078, 3.238155), run.Rows[0], "input_pin", 1e-6);
        Near.Equal(new Complex(3.547722, -1.654555), run.Rows[0], "output_pin", 1e-6);
        Assert.Equal(
            [("rocker-crank", "branch"), ("crank-rocker", "none")], run.Rows.Select(row => (row.Text("grashof"), row.Text("defect"))));
        Near.Equal(44.627, run.Rows[1], "min_transmission_angle", 1e-3);
    }

    [Theory]
    [InlineData("function", "start", "500", 3_769_347, "error_max", 0.0068067663, 1e-10)]
    [InlineData("motion", "pivot", "[150, 150]", 2_546_780, "min_transmission_angle", 71.0650136, 1e-7)]
    public void TheSpeedJobsAgreeWithTheirBaseline(
        string job, string axis, string steps, long passed, string column, double best, double tolerance)
    {
        RunResult run = workspace.Run(
            Workspace.Read($"benchmarks/jobs/speed-{job}.toml"),
            "--set", $"task.input_{axis}.steps={steps}",
            "--set", $"task.output_{axis}.steps={steps}");

        Assert.Equal((passed, 1000), (run["passed"], run["written"]));
        Near.Equal(best, run.Rows[0], column, tolerance);
    }

    private static void AssertLengths(ResultRow row, double input, double coupler, double output, double tolerance)
    {
        Near.Equal(input, row, "input_length", tolerance);
        Near.Equal(coupler, row, "coupler_length", tolerance);
        Near.Equal(output, row, "output_length", tolerance);
    }

    private ResultRow Single(string function, string range, string method) => Assert.Single(workspace.Run($"""
        [task]
        kind = "function"
        function = "{function}"
        x = {range}
        input_travel = 60
        output_travel = 60
        input_start = 40
        output_start = 100
        [filter]
        defect = "any"
        [method]
        {method}
        """).Rows);
}
