using System.Numerics;
using Linkage.Tests.Reference;
using Linkage.Tests.Support;

namespace Linkage.Tests.Studies;

/// <summary>Moving, turning, mirroring and scaling a task does the same to its designs, and changes nothing else.</summary>
public sealed class FrameTests : IDisposable
{
    private static readonly Frame Plain = new(0, 0, 1, 1);

    private readonly Workspace workspace = new();

    public static TheoryData<double, double, double, double, int> Frames => new()
    {
        { 40, -7, 0, 1, 1 },
        { 0, 0, 137, 1, 1 },
        { 0, 0, 0, 1, -1 },
        { 0.02, 0.05, -90, 1e-3, 1 },
        { 3e7, -8e6, 211, 1e6, -1 },
        { 250_000, 410_000, 33, 100, 1 },
    };

    public void Dispose() => workspace.Dispose();

    [Theory]
    [MemberData(nameof(Frames))]
    public void AFunctionTaskIsTheSameInAnyFrame(double x, double y, double turn, double scale, int hand) =>
        Compare(new(new(x, y), turn, scale, hand), 1, frame => $$"""
        [task]
        kind = "function"
        function = "exp(x)"
        x = [0, 1]
        input_travel = {{frame.Hand * 110}}
        output_travel = {{frame.Hand * -70}}
        input_pivot = {{frame.Write(0.3, 0.2)}}
        output_pivot = {{frame.Write(2, 1)}}
        input_start = { from = {{frame.Angle(1)}}, to = {{frame.Angle(350)}}, steps = 17 }
        output_start = { from = {{frame.Angle(3)}}, to = {{frame.Angle(170)}}, steps = 13 }
        """);

    [Theory]
    [MemberData(nameof(Frames))]
    public void AMotionTaskIsTheSameInAnyFrame(double x, double y, double turn, double scale, int hand) =>
        Compare(new(new(x, y), turn, scale, hand), scale, frame => $$"""
        [task]
        kind = "motion"
        poses = [{{frame.Write(1, 1, 0)}}, {{frame.Write(2, 0.5, 0)}}, {{frame.Write(3, 1.5, 45)}}]
        input_pivot = { from = {{frame.Write(-3, -2.1)}}, to = {{frame.Write(6, 1)}}, steps = 17 }
        output_pivot = { polyline = [{{frame.Write(0, 0)}}, {{frame.Write(5, 0.3)}}, {{frame.Write(4, 6)}}], steps = 19 }
        """);

    private void Compare(Frame frame, double errorScale, Func<Frame, string> task)
    {
        IReadOnlyList<ResultRow> Rows(Frame f) =>
            workspace.Run(task(f) + $"\n[filter]\ndefect = \"any\"\nlink_length = [{0.05 * f.Scale}, {20 * f.Scale}]").Rows;
        IReadOnlyList<ResultRow> before = Rows(Plain), after = Rows(frame);

        Assert.InRange(before.Count, 100, 400);
        Assert.Equal(before.Select(row => row.Trial), after.Select(row => row.Trial));
        foreach ((ResultRow old, ResultRow row) in before.Zip(after))
        {
            void Scaled(double by, params string[] columns) =>
                Assert.All(columns, column => Near.Equal(old[column] * by, row, column, 1e-7 * Math.Abs(by)));
            Assert.All(
                ["grashof", "input_mobility", "output_mobility", "defect"], column => Assert.Equal(old.Text(column), row.Text(column)));
            Scaled(1, "link_ratio", "min_transmission_angle", "min_cycle_transmission_angle");
            Scaled(frame.Hand, "assembly");
            Scaled(frame.Scale, "ground_length", "input_length", "coupler_length", "output_length", "point_u");
            Scaled(frame.Scale * frame.Hand, "point_v");
            Scaled(errorScale, "error_max", "error_rms");
            Assert.All(["input_angle", "output_angle"], column => Near.Direction(frame.Angle(old[column]), row, column, 1e-7));
            Assert.All(
                ["input_pivot", "output_pivot", "input_pin", "output_pin"],
                point => Near.Equal(frame.Map(SteppedFourBar.At(old, point)), row, point, 1e-7 * frame.Scale));
        }
    }

    private sealed record Frame(Complex Origin, double Turn, double Scale, int Hand)
    {
        public Complex Map(Complex point) =>
            Origin + new Complex(point.Real, Hand * point.Imaginary) * Complex.FromPolarCoordinates(Scale, Turn * SteppedFourBar.Radian);

        public double Angle(double degrees) => Turn + Hand * degrees;

        public string Write(double x, double y, double? angle = null) =>
            $"[{Map(new(x, y)).Real}, {Map(new(x, y)).Imaginary}{(angle is { } given ? $", {Angle(given)}" : "")}]";
    }
}
