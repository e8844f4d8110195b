using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Tests.Mechanisms;

public class MechanismTests
{
    private static readonly Point Guided = new(0.4, -0.7);

    public static TheoryData<MechanismKind> Kinds => DrivenMechanism.Kinds;

    [Theory]
    [MemberData(nameof(Kinds))]
    public void DerivativesMatchDifferences(MechanismKind kind)
    {
        const double H = 1e-4;
        double step = kind.InputSlides ? H : H * Trig.DegreesPerRadian;
        foreach ((Dimensions<Lanes1> dimensions, MechanismPosition at) in Positions(kind))
        {
            Mechanism mechanism = dimensions.ToMechanism(0, Guided);
            MechanismPosition[] near = [.. mechanism.Drive([at.Input - step, at.Input, at.Input + step], at.Assembly)];
            void Check(Func<MechanismPosition, double> value, double velocity, double acceleration)
            {
                Assert.Equal((value(near[2]) - value(near[0])) / (2 * H), velocity, 1e-5 * (1 + Math.Abs(velocity)));
                double bend = value(near[2]) - 2 * value(near[1]) + value(near[0]);
                Assert.Equal(bend / (H * H), acceleration, 1e-4 * (1 + Math.Abs(acceleration)));
            }

            Check(p => p.Output * (kind.OutputSlides ? 1 : Trig.RadiansPerDegree), at.OutputVelocity, at.OutputAcceleration);
            Check(p => p.CouplerAngle * Trig.RadiansPerDegree, at.CouplerVelocity, at.CouplerAcceleration);
            Check(p => p.CouplerPoint.X, at.PointVelocity.X, at.PointAcceleration.X);
            Check(p => p.CouplerPoint.Y, at.PointVelocity.Y, at.PointAcceleration.Y);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ASketchHasRigidLinksAndBlocksOnTheirRails(MechanismKind kind)
    {
        foreach ((Dimensions<Lanes1> dimensions, MechanismPosition at) in Positions(kind))
        {
            Mechanism mechanism = dimensions.ToMechanism(0, Guided);
            Sketch here = mechanism.Draw(at), there = mechanism.Draw(mechanism.At(at.Input + 0.01, at.Assembly)!);
            static IEnumerable<double> Sides(Sketch sketch) =>
                sketch.Links.SelectMany(link => link.Points.SelectMany(a => link.Points.Select(b => (a - b).Length)));

            Assert.Equal(Sides(here), Sides(there), (a, b) => Math.Abs(a - b) < 1e-12);
            Assert.All(here.Slides, slide => Assert.Equal(0, Point.Polar(1, slide.Angle).Cross(slide.Block - slide.Anchor), 1e-12));
            Assert.Equal(4, here.Pivots.Length + here.Pins.Length + here.Slides.Length);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void SensitivityMatchesRebuildingWithEachLengthOff(MechanismKind kind)
    {
        const double H = 1e-7;
        foreach ((Dimensions<Lanes1> d, MechanismPosition at) in Positions(kind))
        {
            MechanismPosition[] off = [.. Lengthened(d, H).Select(other => other.ToMechanism(0, Guided).At(at.Input, at.Assembly)!)];
            foreach (bool ofPoint in new[] { false, true })
            {
                Point[] effects = [.. off.Select(p => 1 / H * (ofPoint ? p.CouplerPoint - at.CouplerPoint : new(p.Output - at.Output, 0)))];
                double worst = Enumerable.Range(0, 1 << effects.Length).Max(signs =>
                    effects.Select((effect, i) => ((signs >> i & 1) * 2 - 1) * effect).Aggregate((a, b) => a + b).Length);
                var sensitivity = new Sensitivity<Lanes1>(ofPoint, Guided);
                sensitivity.Add(d, d.Place(at.Input, at.Assembly));

                Assert.Equal(worst, sensitivity.WorstCase.Value, 1e-4 * (1 + worst));
                Assert.Equal(Math.Sqrt(effects.Sum(effect => effect.Dot(effect))), sensitivity.Statistical.Value, 1e-4 * (1 + worst));
            }
        }
    }

    [Theory]
    [InlineData(MechanismKind.FourBar)]
    [InlineData(MechanismKind.SliderCrank)]
    [InlineData(MechanismKind.SliderDrivenCrank)]
    [InlineData(MechanismKind.InvertedSliderCrank)]
    [InlineData(MechanismKind.DoubleSlider)]
    [InlineData(MechanismKind.ScotchYoke)]
    public void ClosedFormStrokesMatchTheLimitsFoundBySearch(MechanismKind kind)
    {
        foreach (Dimensions<Lanes1> d in DrivenMechanism.Samples(kind, 24).Select(sample => sample.Dimensions))
        {
            Assessment<Lanes1> type = default;
            MechanismAssessor<Lanes1>.Classify(d, ref type);
            Mechanism mechanism = d.ToMechanism();
            MotionLimits limits = mechanism.Limits()!;

            Assert.Equal(limits.Output?.Length ?? double.NaN, Strokes<Lanes1>.Swing(d, type, out Lanes1 timeRatio).Value, 1e-9);
            Assert.Equal(limits.TimeRatio ?? double.NaN, timeRatio.Value, 1e-9);
            Assert.Equal(mechanism.InputRanges[0].Length, Strokes<Lanes1>.InputRange(d, type, out Lanes1 from).Value, 1e-9);
            Assert.Equal(mechanism.InputRanges[0].From, from.Value, 1e-9);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(37)]
    [InlineData(90)]
    [InlineData(180)]
    [InlineData(-90)]
    public void AGuideWorksAtEveryAngle(double angle)
    {
        // A crank of 1 that points away from the guide leaves a 3-4-5 triangle.
        MechanismPosition at = new SliderCrank(1, 5, 2, angle).At(angle - 90)!;

        Assert.Equal(4, at.Output, 1e-14);
        Assert.Equal(0, (at.OutputPin - new Point(4, 2).Rotate(angle)).Length, 1e-14);
        Assert.Equal(1, at.OutputVelocity, 1e-14);
    }

    [Theory]
    [InlineData(1, 3, 2, GrashofType.ChangePoint)]
    [InlineData(1, 3, -2, GrashofType.ChangePoint)]
    [InlineData(1, 3, 1.999, GrashofType.CrankRocker)]
    [InlineData(1, 3, 2.001, GrashofType.TripleRocker)]
    [InlineData(3, 1, 1, GrashofType.DoubleRocker)]
    public void SliderCranksHaveTheirClass(double crank, double rod, double offset, GrashofType expected) =>
        Assert.Equal(expected, new SliderCrank(crank, rod, offset).Grashof);

    [Fact]
    public void SlidersPassTheirChangePointsSmoothly()
    {
        double[] turn = [.. Enumerable.Range(0, 721).Select(i => (double)i)];

        Assert.All(new SliderCrank(1, 1).Drive(turn), at => Assert.Equal(2 * double.CosPi(at.Input / 180), at.Output, 1e-13));
        Assert.All(new InvertedSliderCrank(default, new(1, 0), 1).Drive(turn), at => Assert.Equal(0.5, at.OutputVelocity, 1e-13));
        Assert.All(
            new SliderDrivenCrank(1, 1).Drive([-1, -0.5, 0, 0.5, 1]), at => Assert.Equal(at.Input / 2, at.OutputPin.X, 1e-13));
        Assert.Equal(2 * Math.Sqrt(12), new SliderCrank(1, 3, 2).Limits()!.Output!.Value.Length, 1e-12);
    }

    [Fact]
    public void ACentredSliderCrankHasItsTogglesOnTheGuide()
    {
        MotionLimits limits = new SliderCrank(1, 3).Limits()!;

        Assert.Equal([0, 180], limits.Toggles.Select(at => Math.Round(at.Input, 9)));
        Assert.Equal((new Interval(2, 4), 1), (limits.Output, Math.Round(limits.TimeRatio!.Value, 12)));
    }

    [Theory]
    [InlineData(10, 50, 200, 190)]
    [InlineData(10, -100, 100, -270)]
    [InlineData(170, -170, -150, 40)]
    public void TheTravelRunsTheWayThatMeetsThePositionsInOrder(double first, double second, double third, double travel)
    {
        Dimensions<Lanes1> d = new FourBar(1, 0.5, 1.2, 0.8).Dimensions!.Value;
        Placement<Lanes1>[] positions = [d.Place(first, 1), d.Place(second, 1), d.Place(third, 1)];

        Assert.Equal(travel, MechanismAssessor<Lanes1>.TravelThrough(d, positions).Value, 1e-12);
    }

    [Fact]
    public void TwoPositionsTakeTheLongWayRoundADeadPoint()
    {
        Dimensions<Lanes1> d = new FourBar(1, 1, 2, 1.5).Dimensions!.Value;

        Assert.Equal(280, MechanismAssessor<Lanes1>.TravelThrough(d, [d.Place(40, 1), d.Place(-40, 1)]).Value, 1e-12);
    }

    /// <summary>Positions well clear of dead points.</summary>
    private static IEnumerable<(Dimensions<Lanes1>, MechanismPosition)> Positions(MechanismKind kind) =>
        from sample in DrivenMechanism.Samples(kind, 12)
        from state in sample.Circuits[0].States.Where((_, i) => i % 211 == 0)
        from assembly in new[] { 1, -1 }
        let at = sample.Dimensions.ToMechanism(0, Guided).At(sample.Dimensions.InputOf(sample.PlacementOf(state)).Value, assembly)!
        where at.TransmissionAngle is > 20 and < 160
        select (sample.Dimensions, at);

    /// <summary>The mechanism with each of its lengths in turn made longer.</summary>
    private static IEnumerable<Dimensions<Lanes1>> Lengthened(Dimensions<Lanes1> d, double by)
    {
        bool rapson = d.Kind == MechanismKind.RapsonSlide;
        (Lanes1 Length, Dimensions<Lanes1> Longer)[] all =
        [
            (d.Input, d with { Input = d.Input + by }),
            (d.Coupler, d with { Coupler = d.Coupler + by }),
            (d.Output, d with { Output = d.Output + by }),
            (d.Offset, d with { Offset = d.Offset + by }),
            (d.Ground, rapson
                ? d with { Guide = d.Guide + by * d.InputSlide.Left }
                : d with { OutputPivot = d.OutputPivot + by / d.Ground * (d.OutputPivot - d.InputPivot) }),
        ];
        return all.Where(each => double.IsFinite(each.Length.Value)).Select(each => each.Longer);
    }
}
