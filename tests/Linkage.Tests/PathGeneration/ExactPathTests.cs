using System.Numerics;
using Linkage.Tests.Support;
using static Linkage.Tests.PathGeneration.PathJobs;

namespace Linkage.Tests.PathGeneration;

public sealed class ExactPathTests : IDisposable
{
    private const string Pivots = "input_pivot = [2.1, 0.6]\noutput_pivot = [1.5, 4.2]";

    private static readonly double[] Rotations = [0, 37, 75, 120, 158, 195, 241, 280, 315];

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void ExampleSixHasTwentyRealSolutionsOfThirtySix()
    {
        RunResult run = workspace.Run(Workspace.Read("configs/five-point-locus.toml"));
        ResultRow[] first = [.. run.Rows.Where(row => row.Trial == 0)];

        Assert.Equal(20, first.Length);
        Assert.Equal((13 * 36, 0), (Counter(run, "paths"), Counter(run, "paths_failed")));
        Assert.Single(first, row => Has(row, "input_pin", 0.607375, -1.127103) && Has(row, "output_pin", -0.586400, 0.996999));
        AssertDistinctAndExact(first, FivePoints);
        Assert.All(run.Rows, row => Assert.Equal((2.1, 0.6, 0), (row["input_pivot_x"], row["input_pivot_y"], row["cognate"])));
    }

    [Fact]
    public void ExampleSevenFixesAPivotAndTwoLengths()
    {
        RunResult run = workspace.Run(Exact(FivePoints, "input_pivot = [2.1, 0.5]\ninput_length = 1\noutput_length = 2"));

        Assert.Single(run.Rows, row => Has(row, "output_pivot", 0.693424, 1.184073)
            && Has(row, "input_pin", 1.206753, 0.050435) && Has(row, "output_pin", 0.334109, -0.783385));
        Assert.All(run.Rows, row => Assert.Equal((1, 2), (row["input_length"], row["output_length"])));
        AssertDistinctAndExact(run.Rows, FivePoints);
    }

    [Theory]
    [InlineData(2, "input_pivot output_pivot input_pin output_length")]
    [InlineData(3, "input_pivot output_pivot output_pin")]
    [InlineData(3, "input_pivot output_pivot input_length output_length")]
    [InlineData(4, "input_pivot output_pivot input_pin_x")]
    [InlineData(4, "input_pivot output_pivot coupler_length")]
    [InlineData(5, "input_pin output_pin")]
    [InlineData(6, "input_pivot output_pivot_y")]
    [InlineData(2, "timing input_pivot output_pivot output_pin_x input_length")]
    [InlineData(3, "timing input_pivot output_pivot")]
    [InlineData(4, "timing input_length output_length")]
    [InlineData(5, "timing")]
    [InlineData(5, "slider input_pivot slide_angle")]
    [InlineData(4, "slider input_pivot output_pin")]
    [InlineData(4, "slider timing input_length")]
    public void ALinkageIsAmongTheSolutionsForItsOwnPoints(int count, string given)
    {
        PlainTracer source = given.StartsWith("slider", StringComparison.Ordinal) ? PlainTracer.SliderCrank : PlainTracer.CrankRocker;
        Complex[] points = source.Trace(Rotations[..count]);
        RunResult run = workspace.Run(Exact(points, string.Join("\n", given.Split(' ').Select(key => key switch
        {
            "slider" => "mechanism = 'slider-crank'",
            "timing" => Timing(Rotations[..count].Select(rotation => rotation + 50)),
            "slide_angle" => "slide_angle = 40",
            "input_pivot" => $"{key} = {Toml(source.InputPivot)}",
            "input_pin" => $"{key} = {Toml(source.InputPin)}",
            "output_pivot" => $"{key} = {Toml(source.OutputPivot)}",
            "output_pin" => $"{key} = {Toml(source.OutputPin)}",
            "input_pin_x" => $"{key} = {source.InputPin.Real}",
            "output_pin_x" => $"{key} = {source.OutputPin.Real}",
            "output_pivot_y" => $"{key} = {source.OutputPivot.Imaginary}",
            "input_length" => $"{key} = {(source.InputPin - source.InputPivot).Magnitude}",
            "coupler_length" => $"{key} = {(source.OutputPin - source.InputPin).Magnitude}",
            _ => $"{key} = {(source.OutputPin - source.OutputPivot).Magnitude}",
        }))));

        ResultRow found = Assert.Single(run.Rows, row => PlainTracer.Of(row).Distance(source) < 1e-8);
        Assert.Equal("none", found.Text("defect"));
        Near.Equal(Rotations[count - 1], found, "input_travel", 1e-7);
        Near.Equal(source.LeastTransmission(Rotations[count - 1]), found, "min_transmission_angle", 1e-4);
        Assert.Equal(0, Counter(run, "paths_failed"));
        AssertDistinctAndExact(run.Rows, points);
    }

    [Fact]
    public void NinePointsHave1442TriplesOfCognates()
    {
        Complex[] points = PlainTracer.CrankRocker.Trace(Rotations);
        RunResult run = workspace.Run(Exact(points, ""), "--threads", "1");

        Assert.Equal((1442, 0), (Counter(run, "paths"), Counter(run, "paths_failed")));
        Assert.Single(run.Rows, row => PlainTracer.Of(row).Distance(PlainTracer.CrankRocker) < 1e-7);
        Assert.Equal(run.Rows.Count, 3 * run.Rows.Count(row => row["cognate"] == 0));
        Assert.Contains("may be missing", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void RowsWithoutADefectCanBeDrivenThroughThePointsInOrder()
    {
        RunResult run = workspace.Run(Workspace.Read("configs/five-point-locus.toml"), "--set", "filter.defect=['none']");

        Assert.NotEmpty(run.Rows);
        Assert.All(run.Rows, row =>
        {
            PlainTracer linkage = PlainTracer.Of(row);
            double[] rotations = Array.ConvertAll(FivePoints, point => linkage.Nearest(point, row["input_travel"]));
            Assert.All(linkage.Trace(rotations).Zip(FivePoints), pair => Assert.InRange((pair.First - pair.Second).Magnitude, 0, 1e-8));
            Assert.Equal(rotations.OrderBy(Math.Abs), rotations);
            Near.Equal(rotations[^1], row, "input_travel", 1e-6);
        });
    }

    [Theory]
    [InlineData(1e-3, 0)]
    [InlineData(1e3, 1e6)]
    public void TheFrameChangesNothing(double size, double shift)
    {
        Complex scale = size * PlainTracer.Turn(70);
        string pivots = $"input_pivot = {Toml(new Complex(2.1, 0.6) * scale + shift)}\n"
            + $"output_pivot = {Toml(new Complex(1.5, 4.2) * scale + shift)}";
        RunResult plain = workspace.Run(Exact(FivePoints, Pivots));
        RunResult moved = workspace.Run(Exact(FivePoints.Select(point => point * scale + shift), pivots));

        Assert.Equal(plain.Rows.Select(row => row.Text("defect")), moved.Rows.Select(row => row.Text("defect")));
        Assert.All(plain.Rows.Zip(moved.Rows), pair =>
            Assert.InRange(PlainTracer.Of(pair.First).Moved(scale, shift).Distance(PlainTracer.Of(pair.Second)), 0, 1e-7 * size));
    }

    [Fact]
    public void CognatesAreMarkedAndMeetTheSamePoints()
    {
        RunResult run = workspace.Run(Exact(FivePoints, Pivots, "cognates = true"));

        Assert.Equal(60, run.Rows.Count);
        AssertDistinctAndExact(run.Rows, FivePoints);
        Assert.All(run.Rows.Chunk(3), triple =>
        {
            PlainTracer original = PlainTracer.Of(triple[0]);
            Complex shape = (original.Point - original.InputPin) / (original.OutputPin - original.InputPin);
            Complex third = original.InputPivot + shape * (original.OutputPivot - original.InputPivot);
            Assert.Equal([0, 1, 2], triple.Select(row => row["cognate"]));
            Assert.Equal([double.NaN, triple[0]["solution"], triple[0]["solution"]], triple.Select(row => row["cognate_of"]));
            Near.Equal(third, triple[1], "output_pivot", 1e-9);
            Near.Equal(third, triple[2], "input_pivot", 1e-9);
        });
    }

    [Fact]
    public void ACognateHasItsOwnLengths()
    {
        string task = Pivots + "\ninput_length = 1";
        RunResult run = workspace.Run(Exact(FivePoints[..4], task, "cognates = true"));

        Assert.Contains(run.Rows, row => row["cognate"] == 2);
        Assert.All(run.Rows, row => Near.Equal((row.Point("input_pin") - row.Point("input_pivot")).Length, row, "input_length", 1e-9));
    }

    [Fact]
    public void SpecialPlacesOnALocusAreCountedAndLoseNoPath()
    {
        // The output pivot falls on the input pivot, and on one of the points.
        RunResult run = workspace.Run(Exact(FivePoints, "input_pivot = [2, 1]\noutput_pivot = { values = [[2, 1], [2, 2]] }"));

        Assert.Equal((1, 36, 0), (run["singular"], Counter(run, "paths"), Counter(run, "paths_failed")));
        Assert.InRange(Counter(run, "paths_singular"), 1, Counter(run, "paths_retried"));
        AssertDistinctAndExact(run.Rows, FivePoints);
    }

    [Fact]
    public void AGearedFiveBarIsFoundByASearchThatSaysSo()
    {
        PlainTracer source = PlainTracer.CrankRocker with { Gear = (new(1.4, 0.6), -2) };
        Complex[] points = source.Trace(Rotations[..5]);
        string task = $"mechanism = 'geared-five-bar'\ngear_ratio = -2\ninput_pivot = {Toml(source.InputPivot)}\n" + Timing(Rotations[..5]);
        RunResult run = workspace.Run(Exact(points, task, "starts = 1024"));

        Assert.Single(run.Rows, row => PlainTracer.Of(row).Distance(source) < 1e-6);
        Assert.All(run.Rows, row => Assert.All(
            PlainTracer.Of(row).Trace(Rotations[..5]).Zip(points), pair => Assert.InRange((pair.First - pair.Second).Magnitude, 0, 1e-8)));
        Assert.Contains("may be incomplete", run.Out, StringComparison.Ordinal);
    }

    private static long Counter(RunResult run, string name) => run.Manifest.GetProperty("counters").GetProperty(name).GetInt64();

    private static bool Has(ResultRow row, string joint, double x, double y) =>
        (row.Point(joint) - new Solvers.Geometry.Point(x, y)).Length < 2e-6;

    private static void AssertDistinctAndExact(IReadOnlyList<ResultRow> rows, Complex[] points)
    {
        PlainTracer[] linkages = [.. rows.Select(PlainTracer.Of)];
        Assert.NotEmpty(linkages);
        Assert.All(rows, row => Assert.InRange(row["error_max"], 0, 1e-8));
        Assert.All(linkages, linkage =>
        {
            Assert.Single(linkages, other => other.Distance(linkage) < 1e-5);
            Assert.All(points, point => Assert.InRange(linkage.Gap(point), 0, 1e-7));
        });
    }
}
