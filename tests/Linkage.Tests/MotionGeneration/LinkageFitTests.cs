using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.MotionGeneration;

namespace Linkage.Tests.MotionGeneration;

public class LinkageFitTests
{
    [Fact]
    public void ElevenPosesGiveTheKnownLeastSquaresDyads()
    {
        Dyad[] best = [.. MotionSynthesis.FitDyads(KnownPoses.Eleven).Take(2).OrderBy(link => link.Pivot.X)];
        Assert.InRange((best[0].Pivot - new Point(0.7854, 0.3833)).Length, 0, 1e-4);
        Assert.InRange((best[1].Pivot - new Point(2.2142, 1.6170)).Length, 0, 1e-4);
        Assert.All(best, link =>
        {
            Assert.Equal(1.732, link.Length, 1e-3);
            Assert.Equal(0.0040, BodyMotion.Of(KnownPoses.Eleven).RmsMiss(link.Shifted(new(1, 1))), 5e-5);
        });
    }

    [Theory]
    [MemberData(nameof(RandomLinkage.Kinds), MemberType = typeof(RandomLinkage))]
    public void AFitToNoisyPosesIsAsGoodAsTheLinkageThatMadeThemAndItsErrorsAreThoseOfDrivingIt(MechanismKind kind)
    {
        var random = new Random((int)kind);
        for (int fitted = 0; fitted < 2;)
        {
            var truth = new RandomLinkage(kind, 1, random);
            Point guided = new(truth.Poses[0].X, truth.Poses[0].Y);
            List<double[]> circuit = truth.Driver.Trace([0, 0, 0], out _);
            int start = circuit.FindIndex(state => state is [0, 0, 0]);
            double Noise() => 0.004 * (random.NextDouble() - 0.5);
            Pose[] poses = [.. Enumerable.Range(0, 9).Select(j => RandomLinkage.PoseOf(circuit[(start + 20 * j) % circuit.Count], guided))
                .Select(pose => new Pose(pose.X + Noise(), pose.Y + Noise(), pose.Angle + 50 * Noise()))];
            if (MotionSynthesis.Join(poses, truth.Input, truth.Output) is not { Defect: Defect.None, MinTransmissionAngle: > 15 } original)
            {
                continue;
            }

            fitted++;
            MotionGenerator best = MotionSynthesis.LeastSquares(poses, kind)[0];
            double lever = double.DegreesToRadians(BodyMotion.Of(poses).Size / 2);
            double Cost(PoseError error) => double.Hypot(error.Rms, lever * error.AngleRms);
            Assert.Equal(Defect.None, best.Defect);
            Assert.InRange(Cost(best.Error), 0, Cost(original.Error));
            AssertErrorsByDriving(best, poses);
        }
    }

    private static void AssertErrorsByDriving(MotionGenerator design, Pose[] poses)
    {
        MechanismPosition first = design.Mechanism.At(design.Inputs[0], design.Assembly)!;
        List<double> distances = [], angles = [];
        foreach ((Pose pose, double input) in poses.Zip(design.Inputs))
        {
            double reach = design.Mechanism.InputSlides ? 0.02 : 1;
            MechanismPosition nearest =
                Enumerable.Range(-1000, 2001).Select(i => design.Mechanism.At(input + reach * i / 1000, design.Assembly))
                .OfType<MechanismPosition>().MinBy(at => (at.CouplerPoint - new Point(pose.X, pose.Y)).Length)!;
            distances.Add((nearest.CouplerPoint - new Point(pose.X, pose.Y)).Length);
            angles.Add(Math.IEEERemainder(nearest.CouplerAngle - first.CouplerAngle - (pose.Angle - poses[0].Angle), 360));
        }

        Assert.Equal(distances.Max(), design.Error.Max, 1e-6);
        Assert.Equal(Math.Sqrt(distances.Average(distance => distance * distance)), design.Error.Rms, 1e-6);

        // The body is fixed on the coupler at an angle that driving doesn't tell, so only the spread of the errors is known.
        Assert.InRange(angles.Max() - angles.Min(), design.Error.AngleMax / 2, 2 * design.Error.AngleMax + 1e-3);
    }
}
