using Linkage.Solvers.Geometry;
using Linkage.Solvers.MotionGeneration;
using Linkage.Tests.MotionGeneration;
using Linkage.Tests.Support;

namespace Linkage.Tests.Studies.Motion;

/// <summary>Writes motion jobs, and checks their rows by plain geometry.</summary>
internal static class MotionJob
{
    public const string AnyDefect = "[filter]\ndefect = \"any\"";

    /// <summary>A job whose lines follow the poses in [task].</summary>
    public static string Of(IEnumerable<Pose> poses, params string[] lines) =>
        $"[task]\nkind = \"motion\"\nposes = [{string.Join(", ", poses.Select(pose => $"[{pose.X:R}, {pose.Y:R}, {pose.Angle:R}]"))}]\n"
        + string.Join('\n', lines);

    public static string Toml(Point point) => $"[{point.X:R}, {point.Y:R}]";

    public static List<ResultRow> Dyads(this RunResult run) => ResultRow.ReadFile(Path.Combine(run.Folder, "_dyads.parquet"));

    /// <summary>A side's dyad, from the columns that are not null.</summary>
    public static Dyad DyadOf(this ResultRow row, string side)
    {
        Point pivot = row.Point(side + "_pivot"), pin = row.Point(side + "_pin");
        if (double.IsFinite(row[side + "_length"]))
        {
            return new(DyadKind.Pin, pivot, pin, (pin - pivot).Unit, row[side + "_length"]);
        }

        Point slide = Point.Polar(1, row[side == "input" ? "input_slide_angle" : "slide_angle"]);
        return double.IsNaN(pivot.X) ? new(DyadKind.Slider, pin, pin, slide, 0) : new(DyadKind.Concurrency, pivot, pivot, slide, 0);
    }

    /// <summary>There are rows, both dyads of each meet every pose, and one without a defect reports no error.</summary>
    public static void AssertExact(RunResult run, Pose[] poses, double tolerance = 1e-9)
    {
        Assert.NotEmpty(run.Rows);
        Assert.All(run.Rows, row =>
        {
            Assert.InRange(RandomLinkage.Miss(row.DyadOf("input"), poses), 0, tolerance);
            Assert.InRange(RandomLinkage.Miss(row.DyadOf("output"), poses), 0, tolerance);
            Assert.InRange(row.Text("defect") == "none" && row["min_transmission_angle"] > 1 ? row["error_max"] : 0, 0, 100 * tolerance);
        });
    }

    public static void Near(Point expected, Point actual, double tolerance) =>
        Assert.True((expected - actual).Length <= tolerance, $"{actual} is not {expected}");
}
