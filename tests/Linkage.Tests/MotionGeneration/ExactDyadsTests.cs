using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.MotionGeneration;
using Linkage.Solvers.Simd;
using static Linkage.Tests.Studies.Motion.MotionJob;

namespace Linkage.Tests.MotionGeneration;

public class ExactDyadsTests
{
    private static readonly Pose Start = new(1, 0.5, 10);

    public static TheoryData<string> FourPoseCases => [.. FourPoses.Keys];

    private static Dictionary<string, Pose[]> FourPoses { get; } = new()
    {
        ["one branch"] = [new(0, 0, 0), new(1, 0.3, 20), new(1.8, 1, 55), new(2, 2, 70)],
        ["two parallel"] = KnownPoses.Four,
        ["two pairs parallel"] = [new(0, 0, 0), new(1, 0.2, 0), new(2, 1, 50), new(1.5, 2, 50)],
        ["three parallel"] = [new(0, 0, 0), new(1, 0.2, 0), new(1.5, 1, 0), new(1, 2, 40)],
        ["symmetric"] = [new(-2, 0, 40), new(-0.7, 1, 15), new(0.7, 1, -15), new(2, 0, -40)],
        ["half-turns"] = [new(0, 0, 0), new(1, 0.5, 180), new(2, 1.5, 90), new(0.5, 2, 270)],
        ["three about one pole"] = [Start, KnownPoses.Turn(Start, default, 30), KnownPoses.Turn(Start, default, 70), new(-1, 2, 100)],
        ["rhombus"] = [new(1, 0, 0), new(0, 1, -90), new(-1, 0, 180), new(0, -1, 90)],
        ["with a loop"] = [new(0, 0, 0), new(2, 0.1, 100), new(0.3, 1, 30), new(-1, 0.4, 160)],
    };

    [Fact]
    public void ThreePosesGiveThePublishedPins()
    {
        Dyad near = MotionSynthesis.FromPivot(KnownPoses.Three, new(0, 0))!.Value;
        Dyad far = MotionSynthesis.FromPivot(KnownPoses.Three, new(5, 0))!.Value;
        Near(new(0.994078, 3.238155), near.Pin, 1e-6);
        Near(new(3.547722, -1.654555), far.Pin, 1e-6);
        Near(new(5, 0), MotionSynthesis.FromPin(KnownPoses.Three, far.Pin)!.Value.Pivot, 1e-13);

        MotionGenerator branched = MotionSynthesis.Join(KnownPoses.Three, near, far)!;
        MotionGenerator good = MotionSynthesis.Join(KnownPoses.Three, far, near)!;
        Assert.Equal((GrashofType.RockerCrank, Defect.Branch), (branched.Mechanism.Grashof, branched.Defect));
        Assert.Equal((GrashofType.CrankRocker, Defect.None), (good.Mechanism.Grashof, good.Defect));
        Assert.Equal(44.627, good.MinTransmissionAngle, 1e-3);
        Near(new(3, 1.5), good.Mechanism.At(good.Inputs[2], good.Assembly)!.CouplerPoint, 1e-12);
    }

    [Fact]
    public void ThePublishedSlidersAreFound()
    {
        DyadSet circle = ExactDyads.Slides(BodyMotion.Of(KnownPoses.Three), DyadKind.Slider).Select(dyad => dyad.Shifted(new(1, 1)));
        Dyad three = Assert.Single(circle.Where(dyad => dyad.Pin.X, 1e-9).Isolated);
        Dyad four = Assert.Single(MotionSynthesis.Dyads(KnownPoses.Four, DyadKind.Slider));
        Near(new(0, 2.453082), three.Pin, 1e-6);
        Near(new(-1.472792, 1.175736), four.Pin, 1e-6);
        Assert.All([three, four], slider => Assert.Equal(-26.565, slider.Direction.Angle, 1e-3));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1000, 2e6)]
    [InlineData(1e-3, 0)]
    public void ALinkMillionsLongComesOutAsASlider(double scale, double offset)
    {
        Point Place(double x, double y) => new(scale * x + offset, scale * y - offset);
        Pose[] poses = [.. KnownPoses.Five.Select(pose => new Pose(Place(pose.X, pose.Y).X, Place(pose.X, pose.Y).Y, pose.Angle))];
        Point[] pivots = [.. MotionSynthesis.Dyads(poses).Select(link => link.Pivot).OrderBy(pivot => pivot.X)];
        Assert.Equal(3, pivots.Length);
        Near(Place(1.5, 2), pivots[0], 2e-6 * scale);
        Near(Place(8.301096, 5.083745), pivots[1], 2e-6 * scale);
        Near(Place(15.604109, -3.436168), pivots[2], 2e-6 * scale);

        Dyad slider = Assert.Single(MotionSynthesis.Dyads(poses, DyadKind.Slider));
        Near(new(poses[0].X, poses[0].Y), slider.Pin, 1e-5 * scale);
        Assert.Equal(60, slider.Direction.Angle, 1e-4);
        Assert.Empty(MotionSynthesis.Dyads(poses, DyadKind.Concurrency));
    }

    [Theory]
    [InlineData(6)]
    [InlineData(7)]
    public void ASliderIsNotAlsoALongLinkWhenThePosesAreRounded(int digits)
    {
        double Round(double value) => Math.Round(value, digits);
        Pose[] poses = [.. KnownPoses.Five.Select(pose => new Pose(Round(pose.X), Round(pose.Y), Round(pose.Angle)))];
        Assert.Equal((3, 1), (MotionSynthesis.Dyads(poses).Count, MotionSynthesis.Dyads(poses, DyadKind.Slider).Count));
    }

    [Fact]
    public void FivePosesGiveEveryRootThatTheCurveOfFourCrossesAndNoOther()
    {
        var random = new Random(5);
        int[] counts = new int[5];
        for (int i = 0; i < 150; i++)
        {
            Pose[] poses =
                [.. Enumerable.Range(0, 5).Select(_ => new Pose(random.NextDouble(), random.NextDouble(), 180 * random.NextDouble()))];
            var motion = BodyMotion.Of(poses);
            IReadOnlyList<Dyad> roots = ExactDyads.Links(motion).Isolated;
            IReadOnlyList<Dyad> crossings =
                ExactDyads.Links(new(motion.Moves[..4])).Where(link => link.Miss(motion.Moves[4]), 1e-10).Isolated;
            counts[roots.Count]++;
            Assert.All(crossings, link => Assert.Contains(roots, root => DyadSet.Same(root, link, 1)));
            Assert.All(MotionSynthesis.Dyads(poses), link => Assert.True(RandomLinkage.Miss(link, poses) < 1e-14 * (10 + link.Length)));
        }

        Assert.True(counts is [> 0, 0, > 0, 0, > 0], string.Join(' ', counts));
    }

    [Fact]
    public void TwoOrientationsLeaveNoRootAtInfinity()
    {
        // Three parallel poses fix the link, and the other two leave it two directions.
        Pose[] poses = [new(0, 0, 0), new(1, 0.2, 0), new(1.5, 1, 0), new(1, 2, 40), new(0.2, 2.3, 40)];
        IReadOnlyList<Dyad> links = MotionSynthesis.Dyads(poses);
        Assert.Equal(2, links.Count);
        Assert.All(links, link => Assert.True(RandomLinkage.Miss(link, poses) < 1e-13 && link.Pin.Length < 100));
    }

    [Fact]
    public void ATrammelHasOneLinkAndACircleOfSliders()
    {
        Pose[] poses = [.. new[] { 10.0, 25, 50, 70, 100 }.Select(turn => (Place: Point.Polar(1, turn) + Point.Polar(0.3, 40 - turn), turn))
            .Select(at => new Pose(at.Place.X, at.Place.Y, -at.turn))];
        Dyad link = Assert.Single(MotionSynthesis.Dyads(poses));
        Near(default, link.Pivot, 1e-9);
        IReadOnlyList<Dyad> sliders = MotionSynthesis.Dyads(poses, DyadKind.Slider, 30);
        Assert.Equal(30, sliders.Count);
        Assert.All(sliders, slider => Assert.Equal(1, (slider.Pin - link.Pin).Length, 1e-9));
    }

    [Fact]
    public void FivePosesWithFourAboutOnePoleHaveLinesOfDyads()
    {
        Pose[] poses = [.. new[] { 0.0, 20, 45, 80 }.Select(turn => KnownPoses.Turn(Start, default, turn)), new(-1, 2, 100)];
        IReadOnlyList<Dyad> links = MotionSynthesis.Dyads(poses, curvePoints: 40);
        Assert.Equal(40, links.Count);
        Assert.All(links, link => Assert.True(RandomLinkage.Miss(link, poses) < 1e-9));
        Assert.Contains(links, link => link.Pivot.Length < 1e-9);
        Assert.Contains(links, link => link.Pin.Length < 1e-9);
    }

    /// <summary>The reference scans a grid of pivots for the change of sign of a determinant, and knows nothing of branches.</summary>
    [Theory]
    [MemberData(nameof(FourPoseCases))]
    public void SamplesCoverTheWholeCurveInsideARegionEvenly(string name)
    {
        Pose[] poses = FourPoses[name];
        Point origin = new(poses[0].X, poses[0].Y), corner = new(5, 5);
        Window window = Window.Box(-1 * corner - origin, corner - origin);
        List<(Dyad Dyad, int? Branch)> samples = ExactDyads.Links(BodyMotion.Of(poses)).Sample(300, window);
        Dyad[] links = [.. samples.Select(sample => sample.Dyad.Shifted(origin))];
        Assert.Equal(300, links.Length);
        Assert.All(samples, sample => Assert.True(window.Holds(sample.Dyad)));
        Assert.All(links, link => Assert.True(RandomLinkage.Miss(link, poses) < 1e-11));

        double[] gaps = [.. samples.Zip(samples.Skip(1)).Where(pair => pair.First.Branch == pair.Second.Branch)
            .Select(pair => window.Distance(pair.First.Dyad, pair.Second.Dyad))];
        Assert.InRange(gaps.Max() / gaps.Min(), 1, 1.5);

        Dyad[] scanned = [.. Scan(poses).Where(link => Window.Box(-0.95 * corner, 0.95 * corner).Holds(link))];
        Assert.NotEmpty(scanned);
        Assert.All(scanned, link => Assert.InRange(links.Min(sample => window.Distance(sample, link)), 0, gaps.Max()));
    }

    [Fact]
    public void LinksOfOneLengthMeetThreePosesAllAlongTheirCurve()
    {
        var random = new Random(3);
        for (int i = 0; i < 50; i++)
        {
            var linkage = new RandomLinkage(MechanismKind.FourBar, 3, random);
            Point origin = new(linkage.Poses[0].X, linkage.Poses[0].Y);
            var motion = BodyMotion.Of(linkage.Poses);
            DyadSet links = ExactDyads.LinksOfLength(motion, linkage.Input.Length);
            Assert.NotEmpty(links.Where(link => (link.Pivot + origin - linkage.Input.Pivot).Length, 1e-9).Isolated);
            Assert.All(links.Sample(20, Window.Around(motion)), sample =>
            {
                Assert.Equal(linkage.Input.Length, sample.Dyad.Length, 1e-11);
                Assert.True(RandomLinkage.Miss(sample.Dyad.Shifted(origin), linkage.Poses) < 1e-11);
            });
        }
    }

    [Fact]
    public void EveryWidthGivesTheSameFivePoseDyads()
    {
        var random = new Random(8);
        for (int i = 0; i < 100; i++)
        {
            BodyMotion[] motions =
                [.. Enumerable.Range(0, 8).Select(k => BodyMotion.Of(new RandomLinkage((MechanismKind)(k % 5), 5, random).Poses))];
            Lanes8 Gather(Func<BodyMotion, double> value) => Lanes8.Load([.. motions.Select(value)], 0);
            Move<Lanes8>[] moves = [.. Enumerable.Range(0, 5).Select(j => new Move<Lanes8>(
                new(Gather(m => m.Moves[j].Turn.X), Gather(m => m.Moves[j].Turn.Y)),
                new(Gather(m => m.Moves[j].Shift.X), Gather(m => m.Moves[j].Shift.Y))))];
            var wide = new Dyad<Lanes8>[4];
            var narrow = new Dyad<Lanes1>[4];
            FivePoseDyads<Lanes8>.Solve(moves, wide);
            for (int lane = 0; lane < 8; lane++)
            {
                FivePoseDyads<Lanes1>.Solve(motions[lane].Lanes, narrow);
                Assert.Equal(
                    narrow.Select(dyad => dyad.Has(0) ? dyad.At(0, DyadKind.Pin) : default),
                    wide.Select(dyad => dyad.Has(lane) ? dyad.At(lane, DyadKind.Pin) : default));
            }
        }
    }

    [Fact]
    public void PosesThatLeaveEverythingFreeAreRefused()
    {
        Pose[] turning = [.. new[] { 0.0, 20, 45, 80 }.Select(turn => KnownPoses.Turn(Start, new(3, 1), turn))];
        Assert.Throws<ArgumentException>(() => MotionSynthesis.Dyads(turning));
        Pose[] repeating = [.. KnownPoses.Three, new(2, 0.5, 360)];
        Assert.Contains("1 and 3", Assert.Throws<ArgumentException>(() => MotionSynthesis.Dyads(repeating)).Message);
        Assert.Empty(MotionSynthesis.Dyads([new(0, 0, 5), new(1, 0, 5), new(2, 1, 5), new(0, 4, 5)]));
    }

    private static IEnumerable<Dyad> Scan(Pose[] poses)
    {
        // Seen from the body, a pivot's four places lie on a circle about the pin.
        Point[] Places(Point pivot) => [.. poses.Select(pose => KnownPoses.Carry(pose, poses[0], pivot) - pivot)];
        double Determinant(Point pivot) => Places(pivot) is [_, var a, var b, var c]
            ? a.Dot(a) * b.Cross(c) + b.Dot(b) * c.Cross(a) + c.Dot(c) * a.Cross(b) : 0;
        for (double u = -4.987; u < 5; u += 0.2)
        {
            for (double v = -4.993; v < 5; v += 0.2)
            {
                foreach (Point step in new Point[] { new(0.2, 0), new(0, 0.2) })
                {
                    Point low = new(u, v), high = low + step;
                    bool negative = Determinant(low) < 0, crosses = negative != Determinant(high) < 0;
                    for (int i = 0; crosses && i < 40; i++)
                    {
                        Point middle = 0.5 * (low + high);
                        (low, high) = Determinant(middle) < 0 == negative ? (middle, high) : (low, middle);
                    }

                    if (crosses && Places(low) is [_, var a, _, var c])
                    {
                        yield return Dyad.Link(low, low + 0.5 / a.Cross(c) * (c.Dot(c) * a - a.Dot(a) * c).Left);
                    }
                }
            }
        }
    }
}
