using Linkage.Tests.Support;
using static Linkage.Tests.FunctionGeneration.FunctionJobs;

namespace Linkage.Tests.FunctionGeneration;

public class VectorWidthTests
{
    private const string Powers =
        "function = 'x^n'; x = [0, 1]; parameters = { n = { values = [0.5, 1.5, 2] } }; input_travel = 70; output_travel = 50; "
        + "input_start = { from = 20, to = 160, steps = 5 }";

    [Theory]
    [InlineData(Powers, "points = 4")]
    [InlineData(Powers, "spacing = 'equal-peaks'; error_samples = 21")]
    [InlineData(Powers + "; output_start = 80", "name = 'continuous'")]
    [InlineData(
        Powers + "; mechanism = 'slider-crank'; output_start = -90", "name = 'continuous'; objective = 'structural'; weights = 'n + x'")]
    [InlineData("function = 'x^2'; x = [0, 1]; input_travel = { values = [60, 90] }; output_travel = 50", "curve_points = 21")]
    public void RowsAndTheirOrderAreTheSameBitForBitAtAnyWidth(string task, string method)
    {
        using var workspace = new Workspace();
        string job = Job(task, method, AnyDefect);
        RunResult scalar = workspace.Run(job, "--vector-width", "64"), widest = workspace.Run(job);
        Assert.InRange(scalar.Rows.Count, 10, 50);
        Assert.Equal(scalar.Rows.Select(row => row.ToString()), widest.Rows.Select(row => row.ToString()));
        Assert.Equal(scalar["singular"], widest["singular"]);
    }
}
