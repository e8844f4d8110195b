using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.MotionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Motion;

/// <summary>Says why a motion task has no exact dyads or infinitely many, and what to do about it.</summary>
internal static class DyadAdvice
{
    private const string Fit = "set name = \"least-squares\" in [method]";

    /// <summary>What a job may fix of one side.</summary>
    public static string Takes(DyadSide side, int poses)
    {
        string point = PointKeys(side);
        string number = $"{side.SizeKey.Name} or one coordinate, such as {point.Split(' ')[0]}_x";
        string takes = side.Pattern.IsYoke ? side.SizeKey.Name : side.Pattern.Allowance(poses) switch
        {
            3 => $"{point}, and may take {number}",
            2 => $"{point}, or else {number}",
            1 => $"at most {number}",
            _ => "nothing more",
        };
        return $"With {poses} poses{(side.Timing is null ? "" : " and timing")}, the {side.Name}'s {Noun(side.Kind)} takes {takes}.";
    }

    public static string TooMuch(DyadSide side, int poses) =>
        $"too much is fixed: no {AsGiven(side)} meets the poses. "
        + (side.Timing is not null && poses > 3 ? "Timing leaves room for 3 poses." : Takes(side, poses))
        + $" Remove what is too much, or {Fit}.";

    public static string TooLittle(MotionTask task, DyadSide side)
    {
        BodyMotion motion = task.Poses.MotionOf(task.Settings.Job.Representatives, 0);
        string many = $"infinitely many {Noun(side.Kind)}s";
        return side.Pattern.FixesPoint
            ? $"this point is the pole about which the body turns, so {many} from it meet the poses. Move it off the pole."
            : motion.Translates
            ? $"too little is fixed: these poses are a pure translation, so all points of the body move alike and {many} meet them. "
                + $"Add {PointKeys(side)}."
            : $"too little is fixed: {many} meet these poses. {Takes(side, task.Poses.Count)} A point may be a locus.";
    }

    /// <summary>What the summary says of one side's dyads. It has little to say of dyads that differ from trial to trial.</summary>
    public static string? Note(MotionTask task, DyadSide side, bool isCurve, int curvePoints)
    {
        string noun = Noun(side.Kind);
        TrialBlock trial = task.Settings.Job.Representatives;
        DyadSet? dyads = side.Quantities.Length == 0 ? side.Solve(trial, 0) : null;
        string why = side is { Pattern.FixesPoint: true, Excess: >= 0 } ? $", since the {side.Name}'s given point is on a pole" : "";
        return dyads switch
        {
            { Curves.Count: > 0 } when task.Filters.Region is not null && dyads.Sample(1, task.WindowIn(trial, 0)).Count == 0 =>
                $"No {noun} that meets the poses lies inside the region. Widen region in [filter].",
            _ when isCurve => $"Infinitely many {noun}s meet the poses{why}. curve_points took {curvePoints:N0} along their curve.",
            { IsEmpty: true } => WhyNone(task, side),
            { Isolated.Count: 1 } when task.SidesAreAlike => $"Only one {noun} meets the poses, and {Labels.Of(task.Mechanism)} needs two.",
            _ => null,
        };
    }

    /// <summary>Points out a slide among the dyads of five poses, where the job's mechanism has no use for it.</summary>
    public static string? UnusedSlide(MotionTask task, DyadKind slide) =>
        task.Poses.Count == BodyMotion.MostExact && !task.SweepsMechanism && task.Sides.All(side => side.Kind != slide)
            && task.Settings.Always((trials, i) => GivenDyads.Solve(task.Poses.MotionOf(trials, i), new(slide)) is { IsEmpty: false })
            ? $"A dyad of these poses is at infinity: it is a {Noun(slide)}. "
                + $"For its designs, set mechanism = \"{Labels.Of(DyadChain.Joining(DyadKind.Pin, slide)!)}\"."
            : null;

    private static string WhyNone(MotionTask task, DyadSide side)
    {
        BodyMotion motion = task.Poses.MotionOf(task.Settings.Job.Representatives, 0);
        bool translates = motion.Translates, isLink = side.Kind == DyadKind.Pin;
        string none = $"No {AsGiven(side)} meets these poses";
        return side switch
        {
            { Pattern.IsYoke: true } => "A scotch-yoke can't meet these poses, since it never turns the body.",
            { Timing: null } when translates && task.Poses.Count > 2 && side.Length is null =>
                $"{none}: they are a pure translation, and their points are not on one {(isLink ? "circle" : "line")}.",
            { Excess: > 0, GivenKeys.Count: 0 } when !isLink =>
                $"{none}: the best misses them by an RMS of {SlideMiss(motion, side.Kind):G2}, and an exact one by at most "
                + $"{BodyMotion.Met * motion.Size:G2}. Give more digits, or {Fit}.",
            { Excess: > 0 } => $"{none}, which ask more than it has to give. To come near them, {Fit}.",
            { Timing: null, Pivot: not null, Length: null } when isLink =>
                $"{none}: its pin is at infinity. That pivot is a concurrency point, which suits an inverted-slider-crank.",
            { Timing: null, Pin: not null, Length: null } when isLink =>
                $"{none}: its pivot is at infinity. That pin runs on a straight line, which suits a slider-crank.",
            { GivenKeys.Count: 0 } => $"{none}: none of their dyads is real and finite. Sweep a coordinate of a pose, or {Fit}.",
            _ => $"{none}.",
        };
    }

    private static double SlideMiss(BodyMotion motion, DyadKind kind) =>
        new SliderFit<Lanes1>(motion.Lanes, inverse: kind == DyadKind.Concurrency).Miss.Value;

    private static string AsGiven(DyadSide side) =>
        Noun(side.Kind) + (side.GivenKeys.Count == 0 ? "" : $" with this {Wording.List(side.GivenKeys.Select(key => key.Name), "and")}");

    private static string PointKeys(DyadSide side) => side.Kind switch
    {
        DyadKind.Pin => $"{side.Name}_pivot or {side.Name}_pin",
        DyadKind.Slider => $"{side.Name}_pin",
        _ => $"{side.Name}_pivot",
    };

    private static string Noun(DyadKind kind) => kind switch { DyadKind.Pin => "link", DyadKind.Slider => "slider", _ => "turning block" };
}
