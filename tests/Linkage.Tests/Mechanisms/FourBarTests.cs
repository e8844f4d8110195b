using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Tests.Mechanisms;

public class FourBarTests
{
    private static readonly FourBar HernandezAndSi = new(6, Math.Sqrt(13), Math.Sqrt(40), Math.Sqrt(29));

    /// <summary>The signs of a - b - c + d, a + b - c - d and a - b + c - d, then the input's and the output's mobility.</summary>
    public static TheoryData<string> Classes => [.. """
        +++00 ++000 ++-RR +0+0C +000C +0-0P +-+RC +-00C +--0P 0++CC 0+0CC 0+-PP 00+CC 000CC
        00-CP 0-+PC 0-0CC 0--CP -++CC -+0CC -+-PP -0+CC -00CC -0-CP --+P0 --0C0 ---CR
        """.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];

    [Theory]
    [MemberData(nameof(Classes))]
    public void Each_of_the_27_classes_has_its_mobility(string row)
    {
        double[] s = [.. row[..3].Select(sign => 0.1 * ("-0+".IndexOf(sign, StringComparison.Ordinal) - 1))];
        Mobility MobilityAt(int i) => (Mobility)"CR0P".IndexOf(row[i], StringComparison.Ordinal);
        var linkage = new FourBar(1 + s[0] - s[1] - s[2], 1 + s[0] + s[1] + s[2], 1 - s[0] - s[1] + s[2], 1 - s[0] + s[1] - s[2]);

        Assert.Equal((MobilityAt(3), MobilityAt(4)), (linkage.InputMobility, linkage.OutputMobility));
        Assert.Equal(s.Contains(0), linkage.Grashof == GrashofType.ChangePoint);
        Assert.Equal(MobilityAt(3) is Mobility.Crank or Mobility.ZeroRocker, linkage.At(0) is not null);
        Assert.Equal(MobilityAt(3) is Mobility.Crank or Mobility.PiRocker, linkage.At(180) is not null);
    }

    [Theory]
    [InlineData(20, 12.02, 0.65, 0.17)]
    [InlineData(140, 78.81, 0.27, -0.37)]
    [InlineData(180, 84.71, 0.04, -0.29)]
    [InlineData(320, -6.81, -0.52, 3.31)]
    public void Hernandez_and_Sis_table_is_met(double rotation, double output, double velocity, double acceleration)
    {
        MechanismPosition at = HernandezAndSi.At(new Point(2, 3).Angle + rotation)!;

        Assert.Equal(output, at.Output - new Point(2, 5).Angle, 0.005);
        Assert.Equal(velocity, at.OutputVelocity, 0.005);
        Assert.Equal(acceleration, at.OutputAcceleration, 0.005);
    }

    [Fact]
    public void Hernandez_and_Sis_other_assembly_is_met() =>
        Assert.Equal(0.48, HernandezAndSi.At(new Point(2, 3).Angle + 140, -1)!.OutputVelocity, 0.005);

    [Theory]
    [InlineData(1)]
    [InlineData(45)]
    [InlineData(179)]
    [InlineData(-270)]
    public void A_crank_rocker_keeps_its_assembly_at_any_step(double step)
    {
        var linkage = new FourBar(1, 0.5, 1.2, 0.8);
        MechanismPosition[] motion = [.. linkage.Drive(Enumerable.Range(0, 400).Select(i => i * step))];

        Assert.Equal(400, motion.Length);
        Assert.All(motion, at => Assert.True(at.Assembly == 1 && at.Output is > 38.624 and < 135.952));
        Interval output = linkage.Limits()!.Output!.Value;
        Assert.Equal(38.625, output.From, 5e-4);
        Assert.Equal(135.951, output.To, 5e-4);
    }

    [Theory]
    [InlineData(2, 1, 0, 1)]
    [InlineData(1, 3, 0, 0.1)]
    [InlineData(1, 1, 0, 1)]
    [InlineData(1, 1, 0, 90)]
    [InlineData(0.3, 0.3, 37, 1)]
    [InlineData(1e6, 2e5, -123.4, 45)]
    public void A_parallelogram_stays_one_through_two_turns(double ground, double crank, double tilt, double step)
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
    public void Either_branch_passes_a_change_point_smoothly(double ground, double input, double coupler, double output)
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
    public void Toggles_are_where_crank_and_coupler_line_up()
    {
        // 3-4-5 triangles: the output pin is 5 from the crank's pivot when stretched, and 3 when folded.
        MotionLimits limits = new FourBar(4, 1, 4, 3).Limits()!;
        double stretched = new Point(4, 3).Angle, folded = 180 + Math.Acos(2.0 / 3) * 180 / Math.PI;

        Assert.Equal([stretched, folded], limits.Toggles.Select(at => at.Input), (a, b) => Math.Abs(a - b) < 1e-10);
        Assert.Equal((folded - stretched) / (360 - folded + stretched), limits.TimeRatio!.Value, 1e-10);
        Assert.Equal(90, limits.Output!.Value.From, 1e-10);
    }

    [Fact]
    public void Links_that_never_close_have_no_positions()
    {
        var linkage = new FourBar(10, 1, 2, 3);

        Assert.Empty(linkage.InputRanges);
        Assert.Null(linkage.Limits());
        Assert.Empty(linkage.Drive([0, 90, 180]));
        Assert.Throws<ArgumentOutOfRangeException>(() => new FourBar(1, 0, 1, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => linkage.At(0, 0));
    }

    [Fact]
    public void The_algebraic_equations_hold_on_both_assemblies()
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
