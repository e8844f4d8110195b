using System.Numerics;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.PathGeneration;
using Linkage.Tests.Support;
using static Linkage.Tests.PathGeneration.PathJobs;

namespace Linkage.Tests.PathGeneration;

/// <summary>What all path tasks share: refusals, repeatability, and the way into the other commands and the library.</summary>
public sealed class PathJobTests : IDisposable
{
    private const string Pivots = "input_pivot = [2.1, 0.6]\noutput_pivot = [1.5, 4.2]\n";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("0", "", "precision", "task.points: too few points")]
    [InlineData("01", "", "least-squares", "task.points: too few points")]
    [InlineData("01123", Pivots, "precision", "task.points: points 2 and 3 are the same")]
    [InlineData("012300", "", "minimax", "task.points: points 5 and 1 are the same")]
    [InlineData("01234", "timing = [0, 10, 20]", "least-squares", "task.timing: the timing has 3 rotations for 5 points")]
    [InlineData("012", "timing = [0, 10, 10]", "least-squares", "task.timing: points 2 and 3 have the same rotation")]
    [InlineData("0123401231", "", "precision", "at most 9 points exactly")]
    [InlineData("01234", "input_pivot = [0, 0]", "precision", "2 more, or use least-squares. Fixed: input_pivot. Free: output_pivot,")]
    [InlineData("01234", Pivots + "input_length = 1", "precision", "task.input_length: too much is fixed")]
    [InlineData("0123", Pivots + "ground_length = 1", "precision", "as well as both of its ends")]
    [InlineData("012", "timing = [0, 10, 30]\ninput_pivot = [0, 0]\ninput_pin = [1, 0]", "precision", "too little in another")]
    [InlineData("01234", Pivots + "input_pivot_x = 1", "precision", "task.input_pivot_x: too much is fixed")]
    [InlineData("01234", "input_pivot = [1, 2]\noutput_pivot = [1, 2]", "precision", "fixed at the same place")]
    [InlineData("01234", "mechanism = 'slider-crank'\noutput_length = 1", "minimax", "no use for output_length")]
    [InlineData("01234", "mechanism = 'geared-five-bar'", "minimax", "task.gear_ratio: this is missing")]
    [InlineData("01234", "mechanism = 'oldham'", "minimax", "Use four-bar, slider-crank or geared-five-bar")]
    [InlineData("01234", "", "continuous", "method.name")]
    public void BadInputIsRefusedWithItsCause(string points, string task, string method, string message) => Assert.Contains(
        message,
        workspace.Refusal(Job(points.Select(digit => FivePoints[digit - '0']), task, $"name = '{method}'")),
        StringComparison.Ordinal);

    [Theory]
    [InlineData("input_pivot = [2.1, 0.6]\noutput_pivot = { from = [1.5, 4.2], to = [2, 2], steps = 3 }", "name = 'precision'")]
    [InlineData("", "name = 'minimax'\nstarts = 70")]
    [InlineData("mechanism = 'geared-five-bar'\ngear_ratio = 0.5\ntiming = [0, 50, 120, 200, 260]", "name = 'least-squares'\nstarts = 35")]
    public void RowsAreTheSameForAnyThreadsAndWidth(string task, string method)
    {
        string job = Job(FivePoints, task, method, "defect = 'any'\nmax_link_ratio = 4");
        string[] Rows(string threads, string width) =>
            [.. workspace.Run(job, "--threads", threads, "--vector-width", width).Rows.Select(row => row.ToString())];
        string[] scalar = Rows("1", "64");

        Assert.NotEmpty(scalar);
        Assert.Equal(scalar, Rows("3", "256"));
    }

    [Fact]
    public void ATrialsRowsDoNotDependOnTheTrialsThatShareItsLanes()
    {
        const string Task = "input_pivot = [2, 0]\ninput_pin = [0.6, -1.1]\noutput_pivot = ";
        RunResult swept = workspace.Run(Exact(FivePoints[..3], Task + "{ from = [-2, 0], to = [5, 0], steps = 8 }"));
        RunResult alone = workspace.Run(Exact(FivePoints[..3], Task + "[5, 0]"));

        Assert.Equal(1, swept["singular"]);
        Assert.NotEmpty(alone.Rows);
        Assert.Equal(
            alone.Rows.Select(row => row.Point("output_pin")),
            swept.Rows.Where(row => row.Trial == 7).Select(row => row.Point("output_pin")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("mechanism = 'slider-crank'")]
    [InlineData("mechanism = 'geared-five-bar'\ngear_ratio = 0.5")]
    public void AnalyzeDrivesARowAlongItsPath(string mechanism)
    {
        RunResult run = workspace.Run(Job(Wave, Timing(Even(12, 10)) + mechanism, "starts = 64"));
        ResultRow row = run.Rows[^1];
        double first = row["input_angle"];
        var table = Analysis.Csv($"{Analysis.Naming(row)} --from {first} --to {first + 111} --step 10", run.Folder);

        double[] distances = [.. table.Zip(Wave, (at, point) => (new Complex(at["point_x"], at["point_y"]) - point).Magnitude)];
        Assert.Equal(12, distances.Length);
        Near.Equal(distances.Max(), row, "error_max", 1e-8);
    }

    [Fact]
    public void TheLibraryGivesMechanismsThatMeetThePoints()
    {
        Point[] points = Array.ConvertAll(FivePoints, z => new Point(z.Real, z.Imaginary));
        var pivots = new PathOptions { InputPivot = new(2.1, 0.6), OutputPivot = new(1.5, 4.2) };
        var limits = new PathLimits { MinTransmissionAngle = 30, Grashof = [GrashofType.CrankRocker] };
        IReadOnlyList<PathGenerator> fits = PathSynthesis.Minimax(points, new() { Limits = limits });

        Assert.Equal(20, PathSynthesis.Precision(points, pivots).Count);
        Assert.All(fits, fit => Assert.InRange(fit.MinTransmissionAngle, 30, 90));
        Assert.All(
            fits[0].Mechanism.Drive(fits[0].InputAngles, fits[0].Assembly).Zip(points),
            pair => Assert.InRange((pair.First.CouplerPoint - pair.Second).Length, 0, 1e-9));
        Assert.Throws<ArgumentException>(() => PathSynthesis.Precision(points));
        Assert.Throws<ArgumentException>(() => PathSynthesis.LeastSquares(points, new() { InputLength = -1 }));
    }
}
