using Linkage.Tests.Support;
using static Linkage.Tests.FunctionGeneration.FunctionJobs;

namespace Linkage.Tests.FunctionGeneration;

/// <summary>The example jobs do what their first lines say, as `linkage analyze` sees the designs.</summary>
public sealed class FunctionExampleTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void TwoLimitPositionsGiveTheSwingAndTheTimeRatio()
    {
        RunResult run = workspace.Run(Workspace.Read("configs/swing-and-time-ratio.toml"));
        Assert.Equal(50, run.Rows.Count);
        foreach (ResultRow row in run.Rows.Take(3))
        {
            double[] outputs = new DrivenRow(row).Outputs(Evenly(360, 73));
            Assert.Equal(0, outputs.Min(), 1e-9);
            Assert.Equal(45, outputs.Max(), 1e-9);
            Assert.Equal(1.25, Analysis.Json(Analysis.Naming(row), run.Folder).Number("time_ratio"), 1e-9);
        }
    }

    [Fact]
    public void TheDwellStaysWithinHalfADegree()
    {
        RunResult run = workspace.Run(Workspace.Read("configs/dwell.toml"));
        Assert.Equal(91, run.Rows.Count);
        foreach (ResultRow row in run.Rows)
        {
            Assert.All(new DrivenRow(row).Outputs(Evenly(50, 11)), output => Assert.InRange(output, -1e-9, 0.5 + 1e-9));
            Assert.Equal(row["positions_4_output"], new DrivenRow(row).Outputs(190)[0], 1e-8);
        }
    }

    [Fact]
    public void TheSliderFeedsAtASteadyRate()
    {
        RunResult run = workspace.Run(Workspace.Read("configs/slider-crank.toml"), "--set", "task.input_start={ values = [90, 94, 98] }");
        ResultRow best = run.Rows.MinBy(row => row["error_max"])!;
        string range = $"--from {best["input_angle"]} --to {best["input_angle"] + 90} --step 9";
        List<Dictionary<string, double>> motion = Analysis.Csv($"{Analysis.Naming(best)} {range}", run.Folder);
        Assert.InRange(best["error_max"], 0, 0.2);
        AssertNear(Evenly(100, 11), motion.Select(at => at["output_position"] - best["output_position"]), best["error_max"] + 1e-9);
    }

    [Fact]
    public void AWeightOf0TakesAWrongMeasurementOutOfATable()
    {
        IEnumerable<string> lines = Evenly(60, 10).Select(input => $"{input},{LogOutput(input)},1");
        workspace.Write("measured.csv", string.Join('\n', ["input,output,weight", .. lines, "31,25,0"]));
        RunResult run = workspace.Run(Job($"positions = 'measured.csv'; {Starts}", "name = 'least-squares'"));
        AssertNear([2.394748, 1.910708, 2.940449], Lengths(Assert.Single(run.Rows)), 6e-7);
    }
}
