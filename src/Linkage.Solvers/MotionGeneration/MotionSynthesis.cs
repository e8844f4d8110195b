using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// Dyads and mechanisms that guide a body through poses. Every method returns all that it finds, and an empty list where there is no real
/// solution. Each throws an <see cref="ArgumentException"/> for a repeated pose, and for poses that leave too much free to list.
/// </summary>
public static class MotionSynthesis
{
    /// <summary>How many samples a curve of dyads gets by default.</summary>
    internal const int CurvePoints = 200;

    /// <summary>The link from a fixed pivot that meets three poses; null where the pivot is a pole, or its pin is at infinity.</summary>
    public static Dyad? FromPivot(IReadOnlyList<Pose> poses, Point pivot) =>
        OnlyLink(poses, origin => new(DyadKind.Pin) { Pivot = pivot - origin });

    /// <summary>The link to a pin of the body that meets three poses; null where the pin's three places are on a line.</summary>
    public static Dyad? FromPin(IReadOnlyList<Pose> poses, Point pin) =>
        OnlyLink(poses, origin => new(DyadKind.Pin) { Pin = pin - origin });

    /// <summary>The dyads of a kind that meet four or five poses, or the slides that meet three.</summary>
    /// <param name="poses">The poses.</param>
    /// <param name="kind">The kind of dyad.</param>
    /// <param name="curvePoints">How many to take, in order along each branch, where the dyads form a curve.</param>
    public static IReadOnlyList<Dyad> Dyads(IReadOnlyList<Pose> poses, DyadKind kind = DyadKind.Pin, int curvePoints = CurvePoints)
    {
        BodyMotion motion = Check(poses, kind == DyadKind.Pin ? 4 : 3, 5);
        return [.. Exact(motion, kind, curvePoints).Select(dyad => dyad.Shifted(Origin(poses)))];
    }

    /// <summary>
    /// The dyads of a kind that come nearest to five or more poses, best first: the local minima that a seeded search finds.
    /// </summary>
    public static IReadOnlyList<Dyad> FitDyads(IReadOnlyList<Pose> poses, DyadKind kind = DyadKind.Pin) =>
        [.. Fit(Check(poses, 5, int.MaxValue), kind).Minima.Select(dyad => dyad.Shifted(Origin(poses)))];

    /// <summary>The mechanism that two dyads make, and how well it guides the body; null if it can't get near every pose.</summary>
    /// <exception cref="ArgumentException">A concurrency dyad is to drive one of another kind.</exception>
    public static MotionGenerator? Join(IReadOnlyList<Pose> poses, Dyad input, Dyad output)
    {
        BodyMotion motion = Check(poses, 2, int.MaxValue);
        MechanismKind kind = DyadChain.Joining(input.Kind, output.Kind)
            ?? throw new ArgumentException("A concurrency dyad can drive only another. Swap the two dyads.", nameof(input));
        Point back = -1 * Origin(poses);
        return Linkages(kind, motion).Measure(input.Shifted(back), output.Shifted(back)) is { } linkage ? Describe(linkage, poses) : null;
    }

    /// <summary>Every mechanism of a kind that two of <see cref="Dyads"/> make, defects and all.</summary>
    public static IReadOnlyList<MotionGenerator> Precision(
        IReadOnlyList<Pose> poses, MechanismKind kind = MechanismKind.FourBar, int curvePoints = CurvePoints)
    {
        BodyMotion motion = Check(poses, 4, 5);
        Dyad[] inputs = Exact(motion, DyadChain.Input(kind), curvePoints), outputs = Exact(motion, DyadChain.Output(kind), curvePoints);
        return [.. Linkages(kind, motion).Pair(inputs, outputs).Select(linkage => Describe(linkage, poses))];
    }

    /// <summary>Distinct mechanisms without a defect, each fitted as a whole to five or more poses, best first.</summary>
    public static IReadOnlyList<MotionGenerator> LeastSquares(IReadOnlyList<Pose> poses, MechanismKind kind = MechanismKind.FourBar)
    {
        BodyMotion motion = Check(poses, 5, int.MaxValue);
        DyadFit inputs = Fit(motion, DyadChain.Input(kind)), outputs = Fit(motion, DyadChain.Output(kind));
        IEnumerable<FittedLinkage> linkages = Linkages(kind, motion).Search(inputs, outputs, LinkageFit.DefaultStarts);
        return [.. linkages.Where(linkage => linkage.IsRefined).Select(linkage => Describe(linkage, poses))];
    }

    private static Point Origin(IReadOnlyList<Pose> poses) => new(poses[0].X, poses[0].Y);

    private static DyadFit Fit(BodyMotion motion, DyadKind kind) => new(motion, new(kind), Window.Around(motion), seed: 0);

    private static Dyad? OnlyLink(IReadOnlyList<Pose> poses, Func<Point, Given> givenFrom) =>
        GivenDyads.Solve(Check(poses, 3, 3), givenFrom(Origin(poses))) is { Isolated: [var link] } ? link.Shifted(Origin(poses)) : null;

    private static LinkageFit Linkages(MechanismKind kind, BodyMotion motion) =>
        kind is MechanismKind.ScotchYoke or MechanismKind.GearedFiveBar
            ? throw new ArgumentException($"A {kind} is not two dyads of pins, sliders and blocks.", nameof(kind))
            : new(kind, motion, new(DyadChain.Input(kind)), new(DyadChain.Output(kind)));

    private static Dyad[] Exact(BodyMotion poses, DyadKind kind, int curvePoints)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(curvePoints, 1);
        DyadSet dyads = (poses.IsDegenerate ? null : GivenDyads.Solve(poses, new(kind)))
            ?? throw new ArgumentException("The body only turns about one point, or only shifts along a circle or a line.");
        return [.. dyads.Sample(curvePoints, Window.Around(poses)).Select(sample => sample.Dyad)];
    }

    private static BodyMotion Check(IReadOnlyList<Pose> poses, int least, int most)
    {
        ArgumentNullException.ThrowIfNull(poses);
        ArgumentOutOfRangeException.ThrowIfLessThan(poses.Count, least);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(poses.Count, most);
        BodyMotion motion = poses.All(pose => double.IsFinite(pose.X + pose.Y + pose.Angle))
            ? BodyMotion.Of(poses)
            : throw new ArgumentException("A pose is not finite.", nameof(poses));
        return motion.Repeated() is var (first, second)
            ? throw new ArgumentException($"The poses at indices {first} and {second} are the same.", nameof(poses))
            : motion;
    }

    private static MotionGenerator Describe(FittedLinkage linkage, IReadOnlyList<Pose> poses)
    {
        Point origin = Origin(poses) + linkage.Origin;
        Dyad input = linkage.Input.Shifted(origin), output = linkage.Output.Shifted(origin);
        GuidedBody<Lanes1> local = linkage.Body, placed = local;
        placed.Shift(origin);
        return new(placed.Dimensions.ToMechanism(0, local.Point[0]))
        {
            Input = input,
            Output = output,
            Inputs = [.. linkage.Moves.Select(move => local.Dimensions.InputOf(local.After(move)).Value)],
            Assembly = (int)local.Assessment.Assembly.Value,
            Defect = (Defect)local.Assessment.Defect.Value,
            MinTransmissionAngle = Trig.Acos(local.Assessment.TransmissionCosine).Value,
            Error = linkage.Error,
        };
    }
}
