using Linkage.Solvers.Mechanisms;

namespace Linkage.Explore.Jobs;

/// <summary>
/// Every key of the job file. On a grid, an axis declared later here turns faster, so the costly targets come first and the placing of
/// links last. Trial numbers are promised: a new key may go anywhere, but those that exist keep their order.
/// </summary>
internal static class Keys
{
    public static readonly IReadOnlyList<string> Tables = ["task", "method", "sampling", "filter", "keep"];

    private static readonly List<JobKey> Declared = [];

    public static readonly JobKey Kind = Declare(new(
        "task", "kind", new ChoiceShape("function", "motion", "path", "atlas"),
        "what the linkage must do")
    { CanSweep = false });
    public static readonly JobKey Mechanism =
        Task("mechanism", new ChoiceShape(Labels.Of<MechanismKind>()), "the chain of links; `four-bar` by default");

    public static readonly JobKey Method =
        Declare(new("method", "name", new ChoiceShape("precision", "least-squares", "continuous", "minimax"), "how the target is met"));
    public static readonly JobKey PointCount =
        Tuning("points", new CountShape(2, JobLimits.Points), "how many points to take from `function`");
    public static readonly JobKey Spacing = Tuning(
        "spacing", new EitherShape(new ChoiceShape("chebyshev", "uniform", "equal-peaks"), new ListShape(Shape.Number, 2)),
        "where those points lie: a rule, or a list of x");
    public static readonly JobKey Objective =
        Tuning("objective", new ChoiceShape("design", "structural"), "the error that a function task minimises");
    public static readonly JobKey Weights = Declare(new(
        "method", "weights", new EitherShape(Shape.Text, new ListShape(Shape.NotNegative)),
        "of a function's fit: a formula in x, or one for each point"));

    public static readonly JobKey Refine =
        Declare(new("method", "refine", Shape.Flag, "polish the best designs after the sweep") { IsTuning = true, CanSweep = false });
    public static readonly JobKey ErrorSamples =
        Tuning("error_samples", new CountShape(2, JobLimits.Points), "evenly spaced x at which structural error is measured; 101");
    public static readonly JobKey CurvePoints =
        Tuning("curve_points", new CountShape(1, 10_000_000), "samples of a one-parameter family of solutions");
    public static readonly JobKey Starts = Tuning("starts", new CountShape(1, 100_000_000), "starts of a search");
    public static readonly JobKey Seed = Tuning("seed", Shape.Seed, "the seed of a search");
    public static readonly JobKey Cognates =
        Tuning("cognates", Shape.Flag, "add each path generator's cognates; by default, where nothing is fixed");

    public static readonly JobKey AngleWeight =
        Declare(new("method", "angle_weight", Shape.Positive, "in a fit to poses, the distance that counts as much as one degree"));

    public static readonly JobKey Function = Task("function", Shape.Text, "y = f(x)");
    public static readonly JobKey Parameters = Task("parameters", new NamedNumbersShape(), "named numbers that `function` may use");
    public static readonly JobKey X = Task("x", new TupleShape(["first", "last"], Shape.Number), "the range of x");
    public static readonly JobKey Positions = Task(
        "positions", new ListShape(new RecordShape(["input", "output", "velocity", "acceleration", "jerk", "weight"], 2)),
        "rotations from the start angles, in place of `function`");
    public static readonly JobKey InputTravel =
        Task("input_travel", Shape.Number, "the input's signed rotation over the range; x itself by default");
    public static readonly JobKey OutputTravel =
        Task("output_travel", Shape.Number, "the output's signed rotation over the range; y itself by default");

    public static readonly JobKey Poses =
        Task("poses", new ListShape(new TupleShape(["x", "y", "angle"], Shape.Number)), "the poses of the moving body");

    public static readonly JobKey Points = Task("points", new ListShape(Shape.Point), "the points of a path");
    public static readonly JobKey Timing = Task("timing", new ListShape(Shape.Number), "the input's rotation at each point or pose");
    public static readonly JobKey Closed =
        Task("closed", Shape.Flag, "the path returns to its first point; by default, where that is repeated last");

    public static readonly JobKey GearRatio =
        Task("gear_ratio", Shape.Number, "a geared five-bar's gear link turns this much against the input link for each turn of the input");

    public static readonly JobKey GearPin = Task("gear_pin", Shape.Point, "the joint of the gear link and the coupler, at rotation 0");
    public static readonly JobKey GearLength = Task("gear_length", Shape.Positive, "the gear link's length");
    public static readonly JobKey GearStart = Task("gear_start", Shape.Number, "the gear link's direction at rotation 0");

    public static readonly JobKey LengthTolerance =
        Task("length_tolerance", Shape.NotNegative, "how far each length may be off, either way");
    public static readonly JobKey Assembly = Task("assembly", new CountShape(-1, 1), "an atlas's way of closing the loop: 1 or -1");
    public static readonly JobKey SlideAngle = Task("slide_angle", Shape.Number, "the direction of sliding");
    public static readonly JobKey InputSlideAngle = Task("input_slide_angle", Shape.Number, "the direction of the input's guide or a slot");
    public static readonly JobKey Offset = Task("offset", Shape.Number, "how far a slide lies to the left of its pivot or pin");
    public static readonly JobKey GroundLength = Task("ground_length", Shape.Positive, "from pivot to pivot");
    public static readonly JobKey CouplerLength = Task("coupler_length", Shape.Positive, "from pin to pin");
    public static readonly JobKey PointU = Task("point_u", Shape.Number, "the coupler point, from the input pin along the coupler");
    public static readonly JobKey PointV = Task("point_v", Shape.Number, "the coupler point, to the left of the coupler");

    public static readonly JobKey Guide = Task("guide", Shape.Point, "where a double slider's guides cross");
    public static readonly JobKey InputPivot = Task("input_pivot", Shape.Point, "the input link's fixed pivot");
    public static readonly JobKey InputPin = Task("input_pin", Shape.Point, "the input link's moving pivot, in the first position");
    public static readonly JobKey InputLength = Task("input_length", Shape.Positive, "the input link's length");
    public static readonly JobKey OutputPivot = Task("output_pivot", Shape.Point, "the output link's fixed pivot");
    public static readonly JobKey OutputPin = Task("output_pin", Shape.Point, "the output link's moving pivot, in the first position");
    public static readonly JobKey OutputLength = Task("output_length", Shape.Positive, "the output link's length");
    public static readonly JobKey InputStart =
        Task("input_start", Shape.Number, "the input link's direction at the first x, or at rotation 0");
    public static readonly JobKey OutputStart =
        Task("output_start", Shape.Number, "the output link's direction at the first x, or at rotation 0");

    public static readonly JobKey InputPivotX = Coordinate(InputPivot, "x"), InputPivotY = Coordinate(InputPivot, "y");
    public static readonly JobKey InputPinX = Coordinate(InputPin, "x"), InputPinY = Coordinate(InputPin, "y");
    public static readonly JobKey OutputPivotX = Coordinate(OutputPivot, "x"), OutputPivotY = Coordinate(OutputPivot, "y");
    public static readonly JobKey OutputPinX = Coordinate(OutputPin, "x"), OutputPinY = Coordinate(OutputPin, "y");

    public static readonly JobKey SamplingKind = Declare(new("sampling", "kind", new ChoiceShape("grid", "sobol"), "`grid` by default"));
    public static readonly JobKey Trials =
        Declare(new("sampling", "trials", new CountShape(1, JobLimits.Trials), "how many Sobol points to take"));
    public static readonly JobKey SamplingSeed =
        Declare(new("sampling", "seed", Shape.Seed, "shifts the Sobol points; 0") { IsTuning = true });

    public static readonly JobKey Defect =
        Filter("defect", OneOrMore(new ChoiceShape([.. Labels.Of<Defect>(), "any"])), "the defects allowed; `none` by default");
    public static readonly JobKey Grashof =
        Filter("grashof", OneOrMore(new ChoiceShape([.. Labels.Of<GrashofType>(), "any"])), "the types allowed; all by default");
    public static readonly JobKey MinTransmission = Filter("min_transmission_angle", new NumberShape(0, 90), "over the task's travel");
    public static readonly JobKey MinCycleTransmission =
        Filter("min_cycle_transmission_angle", new NumberShape(0, 90), "over a full turn, so the input must be a crank");
    public static readonly JobKey MaxLinkRatio = Filter("max_link_ratio", new NumberShape(1), "longest link over shortest");
    public static readonly JobKey LinkLength =
        Filter("link_length", new TupleShape(["least", "most"], Shape.NotNegative), "limits on every link, the ground included");
    public static readonly JobKey Region = Filter("region", Shape.Box, "a box that holds all pivots and pins in the first position");
    public static readonly JobKey MaxError = Filter("max_error", Shape.NotNegative, "the most `error_max`");
    public static readonly JobKey MaxAngleError = Filter("max_angle_error", Shape.NotNegative, "a fit's most `angle_error_max`");
    public static readonly JobKey MinSwing = Filter("min_swing", Shape.NotNegative, "an atlas's least `swing`");
    public static readonly JobKey MaxSwing = Filter("max_swing", Shape.NotNegative, "an atlas's most `swing`");
    public static readonly JobKey MinTimeRatio = Filter("min_time_ratio", new NumberShape(1), "an atlas's least `time_ratio`");
    public static readonly JobKey MaxTimeRatio = Filter("max_time_ratio", new NumberShape(1), "an atlas's most `time_ratio`");
    public static readonly JobKey MaxToleranceWorst = Filter("max_tolerance_worst", Shape.NotNegative, "the most `tolerance_worst`");
    public static readonly JobKey MaxToleranceRss = Filter("max_tolerance_rss", Shape.NotNegative, "the most `tolerance_rss`");

    public static readonly JobKey Best = Declare(new("keep", "best", new CountShape(1, JobLimits.Best), "keep only this many designs"));
    public static readonly JobKey By = Declare(new("keep", "by", Shape.Text, "the column that ranks them"));
    public static readonly JobKey Pareto =
        Declare(new("keep", "pareto", new ListShape(Shape.Text, 1, 16), "keep the designs that no other beats on these columns"));

    public static IReadOnlyList<JobKey> All => Declared;

    public static IEnumerable<JobKey> In(string table) => Declared.Where(key => key.Table == table);

    /// <summary>The table that a key of this name most likely belongs in.</summary>
    public static string? HomeOf(string name) => Declared.LastOrDefault(key => key.Name == name && key != SamplingKind)?.Table;

    private static EitherShape OneOrMore(Shape item) => new(item, new ListShape(item));

    private static JobKey Task(string name, Shape shape, string meaning) => Declare(new("task", name, shape, meaning));

    private static JobKey Coordinate(JobKey point, string axis) =>
        Task($"{point.Name}_{axis}", Shape.Number, $"fixes only the {axis} of `{point.Name}`");

    private static JobKey Tuning(string name, Shape shape, string meaning) =>
        Declare(new("method", name, shape, meaning) { IsTuning = true });

    private static JobKey Filter(string name, Shape shape, string meaning) => Declare(new("filter", name, shape, meaning));

    private static JobKey Declare(JobKey key)
    {
        Declared.Add(key);
        return key;
    }
}
