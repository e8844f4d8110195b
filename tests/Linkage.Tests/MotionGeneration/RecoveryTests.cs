using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.MotionGeneration;
using Linkage.Tests.Reference;

namespace Linkage.Tests.MotionGeneration;

/// <summary>Poses taken from a random linkage give that linkage back.</summary>
public class RecoveryTests
{
    private const int Count = 10_000;

    public static MatrixTheoryData<MechanismKind, int> Cases => new(RandomLinkage.Kinds.Select(row => row.Data), [4, 5]);

    /// <summary>
    /// Both dyads are found to 1e-6 in 99.9% of linkages. In the rest two poses are all but the same, which is ill-conditioned.
    /// </summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void RandomLinkagesAreRecovered(MechanismKind kind, int poses)
    {
        var random = new Random(poses + 10 * (int)kind);
        int missed = 0;
        for (int i = 0; i < Count; i++)
        {
            var linkage = new RandomLinkage(kind, poses, random);
            if (!IsFound(linkage))
            {
                missed++;
                double[][] states = [.. linkage.Poses.Select(pose => new[] { pose.X, pose.Y, double.DegreesToRadians(pose.Angle) })];
                Assert.InRange(states.SelectMany((a, j) => states[..j].Select(b => DyadDriver.Distance(a, b))).Min(), 0, 0.01);
            }
        }

        Assert.InRange(missed, 0, Count / 1000);
    }

    /// <summary>A yoke's body only translates, so any point of it serves as the crank's pin, and the true one is given.</summary>
    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    public void RandomScotchYokesAreRecovered(int poses)
    {
        var random = new Random(poses);
        Point Anywhere() => new(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);
        for (int i = 0; i < Count; i++)
        {
            Point pin = Anywhere(), crank = Anywhere();
            Point[] places = [.. Enumerable.Range(0, poses).Select(j => crank.Rotate(j == 0 ? 0 : 360 * random.NextDouble()) - crank)];
            var motion = BodyMotion.Of([.. places.Select(place => new Pose(place.X, place.Y, 25))]);
            Dyad link = Assert.Single(GivenDyads.Solve(motion, new(DyadKind.Pin) { Pin = pin })!.Isolated);
            Assert.InRange((link.Pivot + crank - pin).Length, 0, 1e-6);
            Assert.Single(GivenDyads.Solve(motion, Given.Yoke(Anywhere().Unit))!.Isolated);
        }
    }

    /// <summary>A trammel or an Oldham coupling has a slide in every direction, so the one in the true direction is asked for.</summary>
    private static bool IsFound(RandomLinkage linkage)
    {
        var motion = BodyMotion.Of(linkage.Poses);
        DyadSet? links = null;
        return Array.TrueForAll([linkage.Input, linkage.Output], dyad =>
        {
            Dyad truth = dyad.Shifted(new(-linkage.Poses[0].X, -linkage.Poses[0].Y));
            DyadSet set = truth.Kind == DyadKind.Pin ? links ??= ExactDyads.Links(motion) : ExactDyads.Slides(motion, truth.Kind);
            set = truth.Kind != DyadKind.Pin && set.Curves.Count > 0 ? ExactDyads.Slides(motion, truth.Kind, truth.Direction) : set;
            double Distance(Dyad other) => Window.Around(default, 1e9).Distance(other, truth);
            return set.Isolated
                .Concat(set.Curves.Select(curve => Approach(curve, truth)))
                .Concat(set.Curves.SelectMany(curve => curve.Nearest(Distance)))
                .Any(found => DyadSet.Same(truth, found, 1));
        });
    }

    /// <summary>The secant method along a curve, from the nearest of a few dyads. It mostly spares tracing the whole curve.</summary>
    private static Dyad Approach(DyadCurve curve, Dyad truth)
    {
        Window window = Window.Around(truth.Pin, curve.Size);
        double t = Enumerable.Range(0, 24).Select(i => i / 24.0 - 0.5).MinBy(each => window.Distance(curve.At(each), truth)), step = 1e-3;
        Dyad last = curve.At(t);
        for (int i = 0; i < 12 && !DyadSet.Same(truth, last, 1); i++)
        {
            Dyad next = curve.At(t = Math.IEEERemainder(t + step, 1));
            Point pivot = next.Pivot - last.Pivot, pin = next.Pin - last.Pin;
            step *= (pivot.Dot(truth.Pivot - next.Pivot) + pin.Dot(truth.Pin - next.Pin)) / (pivot.Dot(pivot) + pin.Dot(pin));
            (last, step) = (next, Math.Clamp(step, -0.05, 0.05));
        }

        return last;
    }
}
