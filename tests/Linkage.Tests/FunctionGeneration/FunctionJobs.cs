using Linkage.Tests.Support;

namespace Linkage.Tests.FunctionGeneration;

/// <summary>Function tasks written in a line, with semicolons for line ends.</summary>
internal static class FunctionJobs
{
    public const string Log = "function = 'log10(x)'; x = [1, 2]; input_travel = 60; output_travel = 60";
    public const string Starts = "input_start = 40; output_start = 100";
    public const string AnyDefect = "defect = 'any'";

    public static double LogOutput(double input) => 60 * Math.Log2(1 + input / 60);

    public static double[] Evenly(double last, int count = 101) => [.. Enumerable.Range(0, count).Select(j => last * j / (count - 1))];

    public static string Job(string task, string method = "", string filter = "") =>
        $"[task]; kind = 'function'; {task}; [method]; {method}; [filter]; {filter}".Replace("; ", "\n", StringComparison.Ordinal);

    /// <summary>From "0 0 velocity=0.5, 30 10".</summary>
    public static string Positions(string list) =>
        "positions = [" + string.Join(", ", list.Split(", ").Select(position => position.Split(' '))
        .Select(parts => $"{{ {string.Join(", ", [$"input = {parts[0]}", $"output = {parts[1]}", .. parts[2..]])} }}")) + "]";

    public static IReadOnlyList<ResultRow> RowsOf(string task, string method = "", string filter = "")
    {
        using var workspace = new Workspace();
        return workspace.Run(Job(task, method, filter)).Rows;
    }

    public static double[] Lengths(ResultRow row) => [row["input_length"], row["coupler_length"], row["output_length"]];

    public static double[] LogErrors(ResultRow row, int count = 101) =>
        [.. new DrivenRow(row).Outputs(Evenly(60, count)).Zip(Evenly(60, count), (output, input) => output - LogOutput(input))];

    public static void AssertNear(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);
}
