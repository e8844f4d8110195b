using System.Numerics;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.MotionGeneration;
using Linkage.Tests.Reference;

namespace Linkage.Tests.MotionGeneration;

/// <summary>Two random dyads, and poses that the reference driver finds for them anywhere on their circuits.</summary>
internal sealed class RandomLinkage
{
    public RandomLinkage(MechanismKind kind, int poses, Random random)
    {
        Point Anywhere() => new(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);
        Dyad Make(DyadKind of) => of == DyadKind.Pin ? Dyad.Link(Anywhere(), Anywhere())
            : Anywhere() is var point ? new(of, point, point, Point.Polar(1, 360 * random.NextDouble()), 0) : default;
        (Input, Output) = (Make(DyadChain.Input(kind)), Make(DyadChain.Output(kind)));
        Driver = new(ToReference(Input), ToReference(Output));
        Point guided = Anywhere();
        List<double[]> states = [[0, 0, 0]];
        while (states.Count < poses)
        {
            double[] guess = [2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1, 2 * Math.PI * random.NextDouble()];
            if (Driver.Settle(guess) is { } state)
            {
                states.Add(state);
            }
        }

        Poses = [.. states.Select(state => PoseOf(state, guided))];
    }

    public static TheoryData<MechanismKind> Kinds =>
        [.. Enum.GetValues<MechanismKind>().Except([MechanismKind.GearedFiveBar, MechanismKind.ScotchYoke])];

    public Dyad Input { get; }

    public Dyad Output { get; }

    public DyadDriver Driver { get; }

    public Pose[] Poses { get; }

    public static Pose PoseOf(double[] state, Point guided)
    {
        Complex place = DyadDriver.Move(state, new(guided.X, guided.Y));
        return new(place.Real, place.Imaginary, double.RadiansToDegrees(state[2]));
    }

    public static DyadDriver.Dyad ToReference(Dyad dyad) => new(
        dyad.Kind switch
        {
            DyadKind.Pin => DyadDriver.Joint.Crank,
            DyadKind.Slider => DyadDriver.Joint.Slider,
            _ => DyadDriver.Joint.Block,
        },
        new(dyad.Pivot.X, dyad.Pivot.Y),
        new(dyad.Pin.X, dyad.Pin.Y),
        new(dyad.Direction.X, dyad.Direction.Y),
        default);

    /// <summary>The most by which a dyad misses any pose, by plain geometry.</summary>
    public static double Miss(Dyad dyad, Pose[] poses) => poses.Max(pose =>
    {
        Point reach = KnownPoses.Carry(poses[0], pose, dyad.Pin) - dyad.Pivot;
        return Math.Abs(dyad.Kind == DyadKind.Pin
            ? reach.Length - dyad.Length
            : dyad.Direction.Rotate(dyad.Kind == DyadKind.Slider ? 0 : pose.Angle - poses[0].Angle).Cross(reach));
    });
}
