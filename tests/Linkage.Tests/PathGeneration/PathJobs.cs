using System.Numerics;

namespace Linkage.Tests.PathGeneration;

/// <summary>Writes path jobs.</summary>
internal static class PathJobs
{
    /// <summary>Suh and Radcliffe's Examples 6 and 7.</summary>
    public static readonly Complex[] FivePoints = [new(1, 1), new(2, 0.5), new(3, 1.5), new(2, 2), new(1.5, 1.9)];

    /// <summary>An open wave, which no four-bar draws exactly.</summary>
    public static readonly Complex[] Wave = [.. Enumerable.Range(0, 12).Select(k => new Complex(k / 3.0, Math.Sin(k / 2.0)))];

    public static string Toml(Complex point) => $"[{point.Real}, {point.Imaginary}]";

    public static string Timing(IEnumerable<double> rotations) => $"timing = [{string.Join(", ", rotations)}]\n";

    public static double[] Even(int count, double step) => [.. Enumerable.Range(0, count).Select(k => k * step)];

    public static string Job(IEnumerable<Complex> points, string task, string method, string filter = "") => $"""
        [task]
        kind = "path"
        points = [{string.Join(", ", points.Select(Toml))}]
        {task}
        [method]
        {method}
        [filter]
        {filter}
        """;

    public static string Exact(IEnumerable<Complex> points, string task, string method = "") =>
        Job(points, task, "name = 'precision'\n" + method, "defect = 'any'");

    /// <summary>With an eighth of the usual starts.</summary>
    public static string Fit(IEnumerable<Complex> points, string task = "", string filter = "", string name = "least-squares") =>
        Job(points, task, $"name = '{name}'\nstarts = 512", filter);
}
