using Linkage.Solvers.Geometry;
using Linkage.Tests.MotionGeneration;
using Linkage.Tests.Support;
using static Linkage.Tests.Studies.Motion.MotionJob;

namespace Linkage.Tests.Studies.Motion;

public sealed class FittedMotionTests : IDisposable
{
    private const string Method = "[method]\nstarts = 4";

    private static readonly double[] Turns = [0, 25, 55, 80, 110, 150, 185];

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("timing = [0, 25, 55, 80, 110, 150, 185]")]
    [InlineData("input_pivot = [0, 0]\noutput_length = 3")]
    [InlineData("input_pivot = [0, 0]\ninput_pin = [1, 0]\ninput_length = 1\noutput_pivot = [4, 0]")]
    public void PosesOfACrankRockerGiveItBack(string given)
    {
        RunResult run = workspace.Run(Of(CrankRocker(0), given, Method));
        ResultRow row = run.Rows.Where(row => row["input_length"] < 2).MinBy(row => row["pose_error"])!;
        Near(new(0, 0), row.Point("input_pivot"), 1e-7);
        Near(new(4, 0), row.Point("output_pivot"), 1e-7);
        Assert.InRange(row["error_max"] + row["angle_error_max"], 0, 1e-7);
        Assert.Equal(185, row["input_travel"], 1e-6);
    }

    /// <summary>The reference drives each row through a full turn, and finds its nearest approach to each pose.</summary>
    [Theory]
    [InlineData("least-squares")]
    [InlineData("minimax")]
    public void ErrorsAreThoseOfTheLinkageAsItMoves(string method)
    {
        Pose[] poses = CrankRocker(0.03);
        RunResult run = workspace.Run(Of(poses, Method, $"name = \"{method}\"", "[filter]\ngrashof = \"crank-rocker\""));
        Assert.Equal(["linkage", "dyads"], run.Rows.Select(row => row.Text("fitted")).Distinct());
        foreach (ResultRow row in run.Rows.DistinctBy(row => row.Text("fitted")))
        {
            Pose At(double turn) => Drive(
                row.Point("input_pivot"), row.Point("input_pin"), row.Point("output_pin"), row.Point("output_pivot"),
                new(row["point_u"], row["point_v"]), turn);
            double Distance(Pose a, Pose b) => double.Hypot(a.X - b.X, a.Y - b.Y);
            double Nearest(Pose pose, double about, double step) =>
                Enumerable.Range(-200, 401).Select(i => about + step * i).MinBy(turn => Distance(At(turn), pose));
            Pose[] nearest = [.. poses.Select(pose => At(Nearest(pose, Nearest(pose, Nearest(pose, 0, 1), 0.01), 1e-4)))];
            double[] distances = [.. nearest.Zip(poses, Distance)];
            double[] angles = [.. nearest.Zip(poses, (at, pose) => at.Angle - At(0).Angle + row["body_angle"] - pose.Angle)];
            Assert.Equal(distances.Max(), row["error_max"], 1e-6);
            Assert.Equal(Math.Sqrt(distances.Average(d => d * d)), row["error_rms"], 1e-6);
            Assert.Equal(angles.Max(Math.Abs), row["angle_error_max"], 1e-4);
            Assert.Equal(Math.Sqrt(angles.Average(d => d * d)), row["angle_error_rms"], 1e-4);
        }
    }

    [Fact]
    public void TheMethodAndTheAngleWeightSayWhichErrorIsLeast()
    {
        ResultRow Best(string line) => workspace.Run(Of(CrankRocker(0.03), Method, line)).Rows.MinBy(row => row["pose_error"])!;
        ResultRow squares = Best("angle_weight = 0.01"), angles = Best("angle_weight = 1");
        ResultRow worst = Best("angle_weight = 0.01\nname = \"minimax\"");
        Assert.True(angles["angle_error_rms"] < squares["angle_error_rms"] && angles["error_rms"] > squares["error_rms"]);
        Assert.Equal(double.Hypot(squares["error_rms"], 0.01 * squares["angle_error_rms"]), squares["pose_error"], 1e-12);
        Assert.InRange(worst["pose_error"], 0, Math.Max(squares["error_max"], 0.01 * squares["angle_error_max"]));
    }

    [Theory]
    [InlineData("min_transmission_angle = 15", "min_transmission_angle", 15, 90)]
    [InlineData("link_length = [0.5, 1.8]", "ground_length", 0.5, 1.8)]
    [InlineData("region = [[-3, -3], [2, 3]]", "input_pivot_x", -3, 2)]
    public void TheSearchKeepsInsideFiltersThatTheBestDyadsFail(string filter, string column, double least, double most)
    {
        RunResult run = workspace.Run(Of(KnownPoses.Eleven, "[filter]", filter));
        ResultRow best = run.Rows.MinBy(row => row["pose_error"])!;
        Assert.Equal("linkage", best.Text("fitted"));
        Assert.InRange(best[column], least, most);
        Assert.InRange(best["error_max"], 0, 0.3);
    }

    /// <summary>Few crank-rockers keep both limits, and the one that made the poses keeps neither.</summary>
    [Fact]
    public void TheSearchMeetsTwoLimitsThatPullAgainstEachOther()
    {
        Pose[] poses =
            [.. Enumerable.Range(0, 12).Select(j => Drive(new(0, 0), new(1, 0), new(3, 2.3), new(2.7, 0), new(1.2, 2.1), 30 * j))];
        RunResult run = workspace.Run(Of(poses, Method, "[filter]\nmin_transmission_angle = 45\nmax_link_ratio = 2.6"));
        ResultRow best = run.Rows.MinBy(row => row["pose_error"])!;
        Assert.InRange(best["min_transmission_angle"], 45, 46);
        Assert.InRange(best["link_ratio"], 2.5, 2.6);
        Assert.InRange(best["error_rms"], 0, 0.15);
    }

    [Fact]
    public void TheAngleErrorIsAFilter()
    {
        RunResult run = workspace.Run(Workspace.Read("configs/eleven-poses.toml"), "--set", "filter.max_angle_error=0.255");
        Assert.InRange(run.Rejected("max_angle_error"), 1, run["designs"] - 1);
        Assert.All(run.Rows, row => Assert.InRange(row["angle_error_max"], 0, 0.255));
    }

    [Fact]
    public void RoundedPosesThatNoSliderMeetsExactlyAreFittedWithOne()
    {
        Pose[] rounded =
            [.. KnownPoses.Five.Select(pose => new Pose(Math.Round(pose.X, 3), Math.Round(pose.Y, 3), Math.Round(pose.Angle, 2)))];
        RunResult run =
            workspace.Run(Of(rounded, "mechanism = \"slider-crank\"\ninput_pivot = [1.5, 2]\n[method]\nname = \"least-squares\""));
        ResultRow best = run.Rows.MinBy(row => row["pose_error"])!;
        Assert.InRange(best["error_max"], 0, 1e-3);
        Assert.Equal(new Point(1.5, 2), best.Point("input_pivot"));
        Assert.Equal(2.5, best["input_length"], 0.05);
    }

    [Fact]
    public void AScotchYokeIsFittedToTranslationsNearACircle()
    {
        Pose[] poses = [.. Turns.Select((turn, j) => Point.Polar(2 + 0.01 * (j % 2), turn)).Select(at => new Pose(at.X, at.Y, 0))];
        ResultRow best = workspace.Run(Of(poses, "mechanism = \"scotch-yoke\"\ninput_pivot = [5, 5]")).Rows[0];
        Assert.Equal(2.005, best["input_length"], 0.005);
        Assert.Equal(0, best["angle_error_max"], 1e-9);
        Assert.InRange(best["error_max"], 0.003, 0.01);
    }

    [Fact]
    public void ATrammelIsFittedWhereAllOfItsSlidersLieCloseTogether()
    {
        Pose[] poses = [.. Turns.Select(turn => (Place: Point.Polar(0.01, turn / 2) + Point.Polar(3, -turn / 2), Turn: -turn / 2))
            .Select(at => new Pose(at.Place.X, at.Place.Y, at.Turn))];
        ResultRow best = workspace.Run(Of(poses, "mechanism = \"double-slider\"", Method)).Rows[0];
        Assert.InRange(best["pose_error"], 0, 1e-9);
        Assert.InRange(best["coupler_length"], 0, 0.02 + 1e-9);
    }

    /// <summary>Poses of the four-bar with ground 4, crank 1 and rocker 3, moved by up to some amount.</summary>
    private static Pose[] CrankRocker(double noise) =>
    [
        .. Turns.Select(turn => Drive(new(0, 0), new(1, 0), new(4, 3), new(4, 0), new(1.5, 1), turn))
            .Select((pose, j) =>
                new Pose(pose.X + noise * Math.Sin(5 * j), pose.Y + noise * Math.Cos(9 * j), pose.Angle + 9 * noise * Math.Sin(j * j))),
    ];

    /// <summary>A four-bar's coupler point and coupler direction, once its input has turned from where these joints are.</summary>
    private static Pose Drive(Point inputPivot, Point inputPin, Point outputPin, Point outputPivot, Point point, double turn)
    {
        Point pin = inputPivot + (inputPin - inputPivot).Rotate(turn), diagonal = outputPivot - pin;
        double coupler = (outputPin - inputPin).Length, rocker = (outputPin - outputPivot).Length, span = diagonal.Length;
        double opening = double.AcosPi((span * span + coupler * coupler - rocker * rocker) / (2 * span * coupler)) * 180;
        double angle = diagonal.Angle + Math.Sign((outputPivot - inputPin).Cross(outputPin - inputPin)) * opening;
        Point place = pin + point.Rotate(angle);
        return new(place.X, place.Y, angle);
    }
}
