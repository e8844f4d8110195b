using Linkage.Solvers.Geometry;

namespace Linkage.Tests.MotionGeneration;

/// <summary>Poses whose dyads are known.</summary>
internal static class KnownPoses
{
    /// <summary>Suh and Radcliffe's Examples 1 to 4. The first two are parallel.</summary>
    public static Pose[] Four => [new(1, 1, 0), new(2, 0.5, 0), new(3, 1.5, 45), new(2, 2, 90)];

    public static Pose[] Three => Four[..3];

    /// <summary>A slider-crank made these: the guided point slides at 60 degrees, and the crank's pivot is (1.5, 2).</summary>
    public static Pose[] Five =>
    [
        new(5.24080746, 4.36781272, 43.88348278), new(5.05087057, 4.03883237, 57.45578356), new(4.76358093, 3.54123213, 66.99534998),
        new(4.43453496, 2.97130779, 72.10014317), new(4.10748142, 2.40483444, 72.30529428),
    ];

    public static Pose[] Eleven =>
    [
        new(-1, -1, 90), new(-1.239, -0.5529, 77.3621), new(-1.4204, 0.3232, 55.0347), new(-1.1668, 1.2858, 30.1974),
        new(-0.5657, 1.8871, 10.021), new(-0.0292, 1.9547, 1.712), new(0.2632, 1.5598, 10.03), new(0.5679, 0.9339, 30.1974),
        new(1.0621, 0.3645, 55.0346), new(1.6311, 0.0632, 77.362), new(2, 0, 90),
    ];

    /// <summary>Where a point of the body in its first pose is in another.</summary>
    public static Point Carry(Pose first, Pose pose, Point point) =>
        new Point(pose.X, pose.Y) + (point - new Point(first.X, first.Y)).Rotate(pose.Angle - first.Angle);

    /// <summary>The pose that a turn about a point gives.</summary>
    public static Pose Turn(Pose pose, Point about, double degrees)
    {
        Point place = about + (new Point(pose.X, pose.Y) - about).Rotate(degrees);
        return new(place.X, place.Y, pose.Angle + degrees);
    }
}
