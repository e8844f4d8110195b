using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.MotionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Motion;

/// <summary>Mechanisms that come near poses: the pairs of best-fitting dyads, and linkages fitted as a whole inside the filters.</summary>
internal sealed class FittedMotionStudy : Study
{
    public static readonly Column AngleErrorMax = new("angle_error_max", Column.Degrees, "the body's largest error of direction at a pose");
    public static readonly Column AngleErrorRms = new("angle_error_rms", Column.Degrees, "the root mean square of those errors");
    public static readonly Column PoseError = new("pose_error", Column.Length, "the errors in position and in weighted angle, together");
    public static readonly Column BodyAngle = new("body_angle", Column.Degrees, "the body's real direction in the first position");
    public static readonly Column Fitted =
        Column.OfLabels("fitted", ["dyads", "linkage"], "what was fitted: each dyad alone, or the whole");

    private readonly MotionTask task;
    private readonly bool minimax;
    private readonly int starts;
    private readonly long seed;
    private readonly Quantity? angleWeight;

    public FittedMotionStudy(MotionTask task, bool minimax)
    {
        (this.task, this.minimax) = (task, minimax);
        Settings settings = task.Settings;
        starts = settings.Count(Keys.Starts) ?? LinkageFit.DefaultStarts / (task.Sides.All(side => side.Pattern.FixesPoint) ? 4 : 1);
        seed = settings[Keys.Seed]?.Integer ?? 0;
        angleWeight = settings.Number(Keys.AngleWeight);
        Limits = settings.Job[Keys.MaxAngleError] is { } most ? [new(Keys.MaxAngleError, AngleErrorMax, Most: most.Number)] : [];
        foreach (DyadSide side in task.Sides)
        {
            if (side.Excess < -1)
            {
                throw settings.Error(Keys.Poses, DyadAdvice.TooLittle(task, side));
            }

            Given given = side.Pattern;
            if (given.PivotX.HasValue != given.PivotY.HasValue || given.PinX.HasValue != given.PinY.HasValue)
            {
                JobKey coordinate = side.GivenKeys.First(key => key.Name is [.., '_', 'x' or 'y']);
                throw settings.Error(coordinate, "a fit takes a whole point or none of it. Add the other coordinate, or remove this one.");
            }
        }
    }

    public override IReadOnlyList<Column> ExtraColumns => [Columns.InputTravel, AngleErrorMax, AngleErrorRms, PoseError, BodyAngle, Fitted];

    public override IReadOnlyList<Limit> Limits { get; }

    public override Column DefaultRanking => PoseError;

    public override double TrialMicroseconds => 500.0 * starts * task.Poses.Count;

    public override IReadOnlyList<string> Notes =>
        ["The fits come from a seeded search, which may miss some. More starts in [method] search longer."];

    public override string Freedom => "A fit takes a link's pivot, pin and length, a slider's pin, a block's pivot, and slide angles.";

    public override IEnumerable<(string Name, RowTable Rows)> SideTables()
    {
        Window window = task.WindowIn(task.MiddleTrial(), 0);
        return [DyadTable.Of(task, 0, (motion, given) => new(new DyadFit(motion, given, window, seed).Minima, []))];
    }

    /// <summary>Each fit takes its own course, so there is nothing to share between lanes.</summary>
    public override Evaluator CreateEvaluator<T>(Workbench bench) => new Fitter(bench, this);

    /// <summary>The shares by which a linkage is beyond the filters. Every linkage of a mechanism has as many.</summary>
    private static List<double> Gaps(Filters filters, Point origin, double size, FittedLinkage linkage)
    {
        Assessment<Lanes1> design = linkage.Body.Assessment;
        Dimensions<Lanes1> links = linkage.Body.Dimensions;
        bool faulty = filters.Defects?.Contains((Defect)design.Defect.Value) == false
            || filters.GrashofTypes?.Contains((GrashofType)design.Grashof.Value) == false;
        List<double> gaps = [faulty ? double.PositiveInfinity : -1];

        // An angle that can't be measured fails its filter; a link or a joint that the mechanism lacks passes.
        void Add(double? share, double ifNaN = -1)
        {
            if (share is { } gap)
            {
                gaps.Add(double.IsNaN(gap) ? ifNaN : gap);
            }
        }

        void AddAngle(Lanes1 cosine, double? least) =>
            Add(least is { } degrees ? cosine.Value - double.CosPi(degrees / 180) : null, double.PositiveInfinity);
        AddAngle(design.TransmissionCosine, filters.MinTransmission > 0 ? filters.MinTransmission : null);
        AddAngle(design.CycleTransmissionCosine, filters.MinCycleTransmission);
        foreach (Lanes1 link in (ReadOnlySpan<Lanes1>)[links.Ground, links.Input, links.Coupler, links.Output])
        {
            Add(link.Value / design.ShortestLink.Value / filters.MaxLinkRatio - 1);
            Add(filters.LinkLength?.Least / link.Value - 1);
            Add(link.Value / filters.LinkLength?.Most - 1);
        }

        if (filters.Region is var (low, high))
        {
            Placement<Lanes1> first = linkage.Body.First;
            ReadOnlySpan<Vec<Lanes1>> joints = [links.InputPivot, links.OutputPivot, first.Pin, links.OutputPin(first)];
            foreach (Vec<Lanes1> joint in joints)
            {
                (double x, double y) = joint[0] + linkage.Origin + origin;
                Add(Math.Max(low.X - x, x - high.X) / size);
                Add(Math.Max(low.Y - y, y - high.Y) / size);
            }
        }

        return gaps;
    }

    /// <summary>A fit's pins and turning blocks stand where it really puts the body, which is only near the first pose.</summary>
    private IEnumerable<KeyValuePair<Column, Quantity>> FixedToGround() => task.Sides.SelectMany(side => side.Values.Where(value =>
        value.Key.Name.Split('_') is not [_, "pin", _] && (side.Kind != DyadKind.Concurrency || value.Key.Unit != Column.Degrees)));

    private sealed class Fitter(Workbench bench, FittedMotionStudy study)
        : MotionEvaluator<Lanes1>(bench, study.task, study.FixedToGround())
    {
        private readonly (DyadSide Side, Watch<Lanes1> Watch)[] sides =
            [.. study.task.Sides.Select(side => (side, new Watch<Lanes1>(side.Quantities)))];
        private readonly DyadFit[] dyads = new DyadFit[2];

        protected override void Synthesize(TrialBlock trials)
        {
            for (int i = 0; i < trials.Count; i++)
            {
                BodyMotion motion = Task.Poses.MotionOf(trials, i);
                if (motion.IsDegenerate || !Fit(trials, i, motion))
                {
                    CountSingular(Masks.Of<Lanes1>(true));
                }
            }
        }

        protected override void Measure()
        {
        }

        /// <summary>Offers a trial's designs, and returns whether it has any.</summary>
        private bool Fit(TrialBlock trials, int i, BodyMotion motion)
        {
            foreach ((int k, (DyadSide side, Watch<Lanes1> watch)) in sides.Index())
            {
                if (watch.Changed(trials, i))
                {
                    dyads[k] = k == 1 && Task.SidesAreAlike ? dyads[0]
                        : new(motion, side.GivenIn(trials, i), Task.WindowIn(trials, i), study.seed);
                }
            }

            Point origin = trials[Task.Poses.Origin, i];
            var fit = new LinkageFit(Task.Mechanism, motion, Task.Input.GivenIn(trials, i), Task.Output.GivenIn(trials, i))
            {
                Minimax = study.minimax,
                Travel = Task.Input.Travel<Lanes1>(trials, i).Value,
                Gaps = linkage => Gaps(Task.Filters, origin, motion.Size, linkage),
                AngleWeight = study.angleWeight is { } weight ? trials[weight, i] : null,
            };
            List<FittedLinkage> linkages = fit.Search(dyads[0], dyads[1], study.starts);
            foreach ((int solution, FittedLinkage linkage) in linkages.Index())
            {
                if (AdmitOfOneTrial(linkage.Body.Assessment, Masks.Of<Lanes1>(true), i, solution, out int row))
                {
                    Store(row, linkage.Body, linkage.Origin);
                    Designs.Writable(Columns.InputTravel)[row] = linkage.Travel;
                    Designs.Writable(Columns.ErrorMax)[row] = linkage.Error.Max;
                    Designs.Writable(Columns.ErrorRms)[row] = linkage.Error.Rms;
                    Designs.Writable(AngleErrorMax)[row] = linkage.Error.AngleMax;
                    Designs.Writable(AngleErrorRms)[row] = linkage.Error.AngleRms;
                    Designs.Writable(PoseError)[row] = fit.Cost(linkage);
                    Designs.Writable(BodyAngle)[row] = trials[Task.Poses.FirstAngle, i] + linkage.Reached[0].Turn.Angle;
                    Designs.Writable(Fitted)[row] = linkage.IsRefined ? 1 : 0;
                }
            }

            return linkages.Count > 0;
        }
    }
}
