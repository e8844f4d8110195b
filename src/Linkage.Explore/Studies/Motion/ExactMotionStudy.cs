using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Solvers.MotionGeneration;

namespace Linkage.Explore.Studies.Motion;

/// <summary>Mechanisms that meet two to five poses exactly: each of the input's dyads with each of the output's.</summary>
internal class ExactMotionStudy : Study
{
    /// <summary>Two curves are paired within one trial, whose rows must fit in memory together.</summary>
    private const int MostPairedPoints = 5000;

    private readonly DyadSide[] curves;

    public ExactMotionStudy(MotionTask task)
    {
        Task = task;
        CurvePoints = task.Settings.Count(Keys.CurvePoints) ?? MotionSynthesis.CurvePoints;
        foreach (DyadSide side in task.Sides)
        {
            RequireSolvable(side);
        }

        curves = [.. task.Sides.Where(task.HasCurve)];
        if (curves.Length == 2 && CurvePoints > MostPairedPoints)
        {
            throw task.Settings.Error(
                Keys.CurvePoints,
                $"every two of these points make a design, which is too many for one trial. Take at most {MostPairedPoints}, "
                + "and narrow the region in [filter] or sweep input_pivot_x for a finer search.");
        }
    }

    public MotionTask Task { get; }

    public int CurvePoints { get; }

    public override IReadOnlyList<Column> ExtraColumns => [Columns.InputTravel];

    public override Column DefaultRanking => Columns.MinTransmission;

    public override string Freedom => string.Join(' ', Task.Sides.Select(side => DyadAdvice.Takes(side, Task.Poses.Count)));

    public override IReadOnlyList<string> Notes =>
    [
        .. Task.Sides.Select(side => DyadAdvice.Note(Task, side, curves.Contains(side), CurvePoints))
            .Concat([DyadAdvice.UnusedSlide(Task, DyadKind.Slider), DyadAdvice.UnusedSlide(Task, DyadKind.Concurrency)]).OfType<string>(),
    ];

    public override double TrialMicroseconds => Math.Max(1, 0.05 * Math.Pow(CurvePoints, curves.Length))
        + 300 * Task.Sides.Count(side => side.Quantities.Length > 0 && !IsConstructed(side));

    /// <summary>Whether a side's dyads are found in lanes, for many trials at once.</summary>
    public bool IsConstructed(DyadSide side) =>
        side.Pattern.ConstructionFor(Task.Poses.Count) != Construction.None && !curves.Contains(side);

    public override IEnumerable<(string Name, RowTable Rows)> SideTables() => [DyadTable.Of(Task, CurvePoints, GivenDyads.Solve)];

    public override Evaluator CreateEvaluator<T>(Workbench bench) => new DyadPairing<T>(bench, this);

    private void RequireSolvable(DyadSide side)
    {
        Settings settings = Task.Settings;
        if (settings.Always((trials, i) => side.Solve(trials, i) is null))
        {
            throw settings.Error(side.GivenKeys.Count > 0 ? side.GivenKeys[^1] : Keys.Poses, DyadAdvice.TooLittle(Task, side));
        }

        // A slide has one number fewer than a link. Where the mechanism is an axis, what suits the links only leaves it without designs.
        bool forLinks = side is { Kind: not DyadKind.Pin, Excess: 1 } && Task.SweepsMechanism;
        if (side is { Excess: > 0, GivenKeys: [.., var last] } && !forLinks
            && settings.Always((trials, i) => side.Solve(trials, i) is null or { IsEmpty: true }))
        {
            throw settings.Error(last, DyadAdvice.TooMuch(side, Task.Poses.Count));
        }
    }
}
