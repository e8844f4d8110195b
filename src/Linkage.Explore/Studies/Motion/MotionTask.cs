using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.MotionGeneration;

namespace Linkage.Explore.Studies.Motion;

/// <summary>A motion task: its poses, its method, and what it gives of the two dyads.</summary>
internal sealed class MotionTask
{
    public MotionTask(Settings settings, MechanismKind mechanism, Filters filters)
    {
        if (mechanism == MechanismKind.GearedFiveBar)
        {
            IEnumerable<string> others = Labels.Of<MechanismKind>().Except([Labels.Of(mechanism)]);
            throw settings.Error(Keys.Mechanism, $"a geared five-bar has no synthesis for poses. Use {Wording.List(others)}.");
        }

        (Settings, Mechanism, Filters) = (settings, mechanism, filters);
        Poses = new PoseList(settings);
        RequireUsablePoses();
        Method = settings.Text(Keys.Method) ?? (Poses.Count > BodyMotion.MostExact ? "least-squares" : "precision");
        Input = new DyadSide(settings, mechanism, Poses, isInput: true, IsExact);
        Output = new DyadSide(settings, mechanism, Poses, isInput: false, IsExact);
    }

    public Settings Settings { get; }

    public MechanismKind Mechanism { get; }

    public Filters Filters { get; }

    public PoseList Poses { get; }

    public string Method { get; }

    public bool IsExact => Method == "precision";

    public bool SweepsMechanism => Settings.Job[Keys.Mechanism] is SweptChoice;

    public DyadSide Input { get; }

    public DyadSide Output { get; }

    public IEnumerable<DyadSide> Sides => [Input, Output];

    /// <summary>Whether both sides take their dyads from one set, so that no dyad is to be paired with itself.</summary>
    public bool SidesAreAlike => Input.Kind == Output.Kind && Input.GivenKeys.Count + Output.GivenKeys.Count == 0;

    /// <summary>Where dyads are sought in a trial: in the region, or else around the poses.</summary>
    public Window WindowIn(TrialBlock trials, int index)
    {
        Point origin = trials[Poses.Origin, index];
        return Filters.Region is var (low, high) ? Window.Box(low - origin, high - origin) : Window.Around(Poses.MotionOf(trials, index));
    }

    /// <summary>Whether the job as a whole, and not only some odd trial, leaves a side a curve of dyads.</summary>
    public bool HasCurve(DyadSide side) => Settings.Always((trials, i) => side.Solve(trials, i) is { Curves.Count: > 0 });

    /// <summary>One trial, with every axis at its middle.</summary>
    public TrialBlock MiddleTrial()
    {
        TrialSpace space = Settings.Job.Space;
        var trial = new TrialBlock(space.SlotCount);
        space.Put(trial, 0, [.. space.Axes.Select(_ => 0.5)]);
        trial.Seal(1);
        return trial;
    }

    private void RequireUsablePoses()
    {
        if (Poses.Count < 2)
        {
            throw Settings.Error(Keys.Poses, "too little is fixed: one pose is no motion. Give at least 2.");
        }

        if (!Settings.Always((trials, i) => Poses.MotionOf(trials, i).IsDegenerate))
        {
            return;
        }

        TrialBlock trial = Settings.Job.Representatives;
        BodyMotion motion = Poses.MotionOf(trial, 0);
        throw Settings.Error(Keys.Poses, motion switch
        {
            { Moves.Length: <= BodyMotion.MostExact } when motion.Repeated() is var (first, second) =>
                $"poses {first + 1} and {second + 1} are the same. Change or remove the repeated one.",
            { CommonPole: { } pole } => $"these poses are a pure rotation about {Describe(pole + trial[Poses.Origin, 0], motion.Size)}, so "
                + "infinitely many links from that point guide the body, and no two make a linkage. "
                + "Use a single hinge there, or change a pose.",
            _ => "these poses are a pure translation along a straight line, so infinitely many parallel sliders guide the body, and no "
                + "link does. Use a single slide, or change a pose.",
        });
    }

    /// <summary>A point without the rounding in its last digits. Adding 0 drops the sign of -0.</summary>
    private static string Describe(Point point, double size)
    {
        double step = Math.Pow(10, Math.Floor(Math.Log10(size)) - 6);
        return $"({Math.Round(point.X / step) * step + 0.0:G12}, {Math.Round(point.Y / step) * step + 0.0:G12})";
    }
}
