using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.MotionGeneration;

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
            2 when side.Timing is not null => point,
            2 => $"{point}, or else {number}",
            1 => $"at most {number}",
            _ => "nothing more",
        };
        return $"With {poses} poses{(side.Timing is null ? "" : " and timing")}, the {side.Name}'s {Noun(side.Kind)} takes {takes}.";
    }

    public static string TooMuch(DyadSide side, int poses) =>
        $"too much is fixed: no {Noun(side.Kind)} with this {Wording.List(side.GivenKeys.Select(key => key.Name), "and")} meets the poses. "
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

    /// <summary>What the summary says of the dyads. Each note holds for the job as a whole.</summary>
    public static IEnumerable<string> Notes(MotionTask task, IReadOnlyList<DyadSide> curves, int curvePoints)
    {
        foreach (DyadSide side in task.SidesAreAlike ? [task.Input] : task.Sides)
        {
            bool Always(Func<DyadSet, TrialBlock, int, bool> holds) =>
                task.Settings.Always((trials, i) => side.Solve(trials, i) is { } dyads && holds(dyads, trials, i));
            string noun = Noun(side.Kind), whose = task.SidesAreAlike ? "" : $" for the {side.Name}";
            if (curves.Contains(side))
            {
                string why = side.Pattern.FixesPoint && side.Excess >= 0 ? ", since the given point is on a pole" : "";
                yield return task.Filters.Region is not null && Always((dyads, trials, i) => dyads.Sample(1, task.WindowIn(trials, i)).Count == 0)
                    ? $"No {noun}{whose} lies inside the region. Widen region in [filter]."
                    : $"Infinitely many {noun}s{whose} meet the poses{why}. curve_points took {curvePoints:N0} along their curve.";
            }
            else if (Always((dyads, _, _) => dyads.IsEmpty))
            {
                yield return WhyNone(task, side);
            }
            else if (task.SidesAreAlike && Always((dyads, _, _) => dyads is { Isolated.Count: 1, Curves.Count: 0 }))
            {
                yield return $"Only one {noun} meets the poses, and a {Labels.Of(task.Mechanism)} needs two.";
            }
        }

        foreach (DyadKind slide in (DyadKind[])[DyadKind.Slider, DyadKind.Concurrency])
        {
            if (task.Poses.Count == BodyMotion.MostExact && task.Settings.Job[Keys.Mechanism] is not SweptChoice && task.Sides.All(side => side.Kind != slide)
                && task.Settings.Always((trials, i) => GivenDyads.Solve(task.Poses.MotionOf(trials, i), new(slide)) is { IsEmpty: false }))
            {
                yield return $"One dyad of these poses is at infinity: it is a {Noun(slide)}. "
                    + $"For its designs, set mechanism = \"{Labels.Of(DyadChain.Joining(DyadKind.Pin, slide)!)}\".";
            }
        }
    }

    private static string WhyNone(MotionTask task, DyadSide side)
    {
        bool translates = task.Poses.MotionOf(task.Settings.Job.Representatives, 0).Translates, isLink = side.Kind == DyadKind.Pin;
        string none = side.GivenKeys.Count == 0
            ? $"No {Noun(side.Kind)} meets these poses"
            : $"No {Noun(side.Kind)} with this {Wording.List(side.GivenKeys.Select(key => key.Name), "and")} meets these poses";
        return side switch
        {
            { Pattern.IsYoke: true } => "A scotch-yoke can't meet these poses, since it never turns the body.",
            { Timing: null } when translates && task.Poses.Count > 2 =>
                $"{none}: they are a pure translation, and their points are not on one {(isLink ? "circle" : "line")}.",
            { Excess: > 0 } => $"{none}, which ask more than it has to give. To come near them, {Fit}.",
            { Timing: null, Pivot: not null, Length: null } when isLink =>
                $"{none}: its pin is at infinity. That pivot is a concurrency point, which suits an inverted-slider-crank.",
            { Timing: null, Pin: not null, Length: null } when isLink =>
                $"{none}: its pivot is at infinity. That pin runs on a straight line, which suits a slider-crank.",
            { GivenKeys.Count: 0 } => $"{none}: none of their dyads is real and finite. Sweep a coordinate of a pose, or {Fit}.",
            _ => $"{none}.",
        };
    }

    private static string PointKeys(DyadSide side) => side.Kind switch
    {
        DyadKind.Pin => $"{side.Name}_pivot or {side.Name}_pin",
        DyadKind.Slider => $"{side.Name}_pin",
        _ => $"{side.Name}_pivot",
    };

    private static string Noun(DyadKind kind) => kind switch { DyadKind.Pin => "link", DyadKind.Slider => "slider", _ => "turning block" };
}
