using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Tests.Mechanisms;

public class FourBarTests
{
    [Theory]
    [InlineData(2, 1, 0, 1)]
    [InlineData(1, 3, 0, 0.1)]
    [InlineData(1, 1, 0, 1)]
    [InlineData(1, 1, 0, 90)]
    [InlineData(0.3, 0.3, 37, 1)]
    [InlineData(1e6, 2e5, -123.4, 45)]
    public void AParallelogramStaysOneThroughTwoTurns(double ground, double crank, double tilt, double step)
    {
        var pivot = new Point(3 * crank, -crank);
        var linkage = new FourBar(pivot, pivot + Point.Polar(ground, tilt), crank, ground, crank);
        double[] inputs = [.. Enumerable.Range(0, (int)(720 / step) + 1).Select(i => tilt + i * step)];
        MechanismPosition[] motion = [.. linkage.Drive(inputs)];

        Assert.Equal(GrashofType.ChangePoint, linkage.Grashof);
        Assert.Equal(inputs.Length, motion.Length);
        Assert.All(motion, at =>
        {
            Assert.Equal(at.Input, at.Output, 1e-9);
            Assert.Equal(1, at.OutputVelocity, 1e-9);
            Assert.Equal(0, at.OutputAcceleration, 1e-9);
            Assert.Equal(tilt, at.CouplerAngle, 1e-9);
        });
    }

    [Theory]
    [InlineData(3, 1, 2.5, 1.5)]
    [InlineData(1, 1, 2, 2)]
    [InlineData(2, 1, 1, 2)]
    [InlineData(2, 1, 2, 1)]
    public void EitherBranchPassesAChangePointSmoothly(double ground, double input, double coupler, double output)
    {
        var linkage = new FourBar(ground, input, coupler, output);
        foreach (int assembly in new[] { 1, -1 })
        {
            MechanismPosition[] motion = [.. linkage.Drive(Enumerable.Range(0, 7201).Select(i => i * 0.1), assembly)];
            Assert.All(motion.Zip(motion[1..]), pair =>
            {
                double slope = (pair.Second.Output - pair.First.Output) / 0.1;
                Assert.Equal(slope, (pair.First.OutputVelocity + pair.Second.OutputVelocity) / 2, 1e-5);
                Assert.Equal(output, (pair.First.OutputPin - linkage.OutputPivot).Length, 1e-12);
            });
        }
    }

    [Fact]
    public void TogglesAreWhereCrankAndCouplerLineUp()
    {
        // 3-4-5 triangles: the output pin is 5 from the crank's pivot when stretched, and 3 when folded.
        MotionLimits limits = new FourBar(4, 1, 4, 3).Limits()!;
        double stretched = new Point(4, 3).Angle, folded = 180 + Math.Acos(2.0 / 3) * 180 / Math.PI;

        Assert.Equal([stretched, folded], limits.Toggles.Select(at => at.Input), (a, b) => Math.Abs(a - b) < 1e-10);
        Assert.Equal((folded - stretched) / (360 - folded + stretched), limits.TimeRatio!.Value, 1e-10);
        Assert.Equal(90, limits.Output!.Value.From, 1e-10);
    }

    [Fact]
    public void AFoldedKiteHasNoSwing() => Assert.Equal(0, new FourBar(3, 2, 2, 3).Limits(-1)!.Output!.Value.Length);

    [Fact]
    public void LinksThatNeverCloseHaveNoPositions()
    {
        var linkage = new FourBar(10, 1, 2, 3);

        Assert.Empty(linkage.InputRanges);
        Assert.Null(linkage.Limits());
        Assert.Empty(linkage.Drive([0, 90, 180]));
        Assert.Throws<ArgumentOutOfRangeException>(() => new FourBar(1, 0, 1, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => linkage.At(0, 0));
    }

    [Fact]
    public void TheAlgebraicEquationsHoldOnBothAssemblies()
    {
        var linkage = new FourBar(new(0.5, -1), new(2, 0.2), 0.7, 1.9, 1.4) { CouplerPoint = new(0.8, -0.6) };
        var equation = InputOutputEquation.Of(linkage);
        var curve = CouplerCurve.Of(linkage);
        double ground = new Point(1.5, 1.2).Angle;
        double HalfTangent(double angle) => double.TanPi((angle - ground) / 360);
        foreach (MechanismPosition at in Enumerable.Range(0, 24).Select(i => linkage.At(i * 15, i % 2 * 2 - 1)!))
        {
            double u = HalfTangent(at.Input), v = HalfTangent(at.Output);
            Assert.Equal(0, equation.Evaluate(u, v) / ((1 + u * u) * (1 + v * v)), 1e-12);
            Assert.Equal(0, curve.Evaluate(at.CouplerPoint), 1e-11);
            Assert.NotEqual(0, curve.Evaluate(at.CouplerPoint + 0.01 * at.PointVelocity.Rotate(90)), 1e-5);
        }

        Assert.Equal([1, 0, 3, 0, 3, 0, 1], Enumerable.Range(0, 7).Select(i => Math.Round(curve.Coefficient(i, 6 - i), 12) + 0));
    }
}
