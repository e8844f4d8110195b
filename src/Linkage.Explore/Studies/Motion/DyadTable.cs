using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.MotionGeneration;

namespace Linkage.Explore.Studies.Motion;

/// <summary>
/// The dyads of a task's middle trial, for plotting: those of its two sides, and those of each kind that the poses have anyway.
/// </summary>
internal static class DyadTable
{
    public const string Name = "dyads";

    public static readonly Column Curve = Column.OfLabels("curve", Labels.Of<Family>(), "what the dyad is part of");
    public static readonly Column Kind = Column.OfLabels("kind", Labels.Of<DyadKind>(), "the dyad's joints");
    public static readonly Column Branch = new("branch", "", "numbers the unbroken pieces of curves") { Type = ColumnType.Integer };
    public static readonly PointColumns Pivot = new("pivot", "the centre point, or the concurrency point");
    public static readonly PointColumns Pin = new("pin", "the circle point or the slider point, in the first pose");
    public static readonly Column Length = new("length", Column.Length, "the link's length");

    private static readonly Schema Schema =
        new(Curve, Kind, Branch, Pivot.X, Pivot.Y, Pin.X, Pin.Y, Length, Columns.SlideAngle, Columns.ErrorRms);

    private enum Family
    {
        Isolated,
        Burmester,
        SliderCircle,
        ConcurrencyCircle,
    }

    public static (string Name, RowTable Rows) Of(MotionTask task, int curvePoints, Func<BodyMotion, Given, DyadSet?> solve)
    {
        TrialBlock trial = task.MiddleTrial();
        BodyMotion motion = task.Poses.MotionOf(trial, 0);
        Point origin = trial[task.Poses.Origin, 0];
        Given[] sides = [.. task.Sides.Select(side => side.GivenIn(trial, 0)).Where(given => !given.IsYoke)];
        var rows = new RowTable(Schema);
        int branches = 0;
        foreach (Given given in motion.IsDegenerate ? [] : sides.Union(Enum.GetValues<DyadKind>().Select(kind => new Given(kind))))
        {
            int count = sides.Contains(given) ? curvePoints : MotionSynthesis.CurvePoints, first = branches;
            foreach ((Dyad dyad, int? branch) in solve(motion, given)?.Sample(count, task.WindowIn(trial, 0)) ?? [])
            {
                Append(rows, dyad.Shifted(origin), first + branch, motion.RmsMiss(dyad));
                branches = first + branch + 1 ?? branches;
            }
        }

        return (Name, rows);
    }

    private static void Append(RowTable rows, Dyad dyad, int? branch, double miss)
    {
        const double Null = double.NaN;
        bool isLink = dyad.Kind == DyadKind.Pin;
        Family family = branch is null ? Family.Isolated
            : isLink ? Family.Burmester
            : dyad.Kind == DyadKind.Slider ? Family.SliderCircle : Family.ConcurrencyCircle;
        Point pivot = dyad.Kind == DyadKind.Slider ? new(Null, Null) : dyad.Pivot;
        Point pin = dyad.Kind == DyadKind.Concurrency ? new(Null, Null) : dyad.Pin;
        ReadOnlySpan<double> values =
        [
            (int)family, (int)dyad.Kind, branch ?? Null, pivot.X, pivot.Y, pin.X, pin.Y,
            isLink ? dyad.Length : Null, isLink ? Null : dyad.Direction.Angle, miss,
        ];
        int row = rows.Extend(1);
        for (int c = 0; c < values.Length; c++)
        {
            rows.ColumnAt(c)[row] = values[c];
        }
    }
}
