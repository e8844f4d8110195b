using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Explore.Studies.Function;

/// <summary>A function task for a mechanism of one coupler, in which what is asked is known to balance what is left free.</summary>
internal sealed class GeneratorTask
{
    private const int DefaultCurvePoints = 720;

    private static readonly JobKey[] MethodKeys = [Keys.Method, Keys.PointCount, Keys.Spacing, Keys.CurvePoints];

    private static readonly JobKey[] GeometricFilters =
        [Keys.Grashof, Keys.MinTransmission, Keys.MinCycleTransmission, Keys.MaxLinkRatio, Keys.LinkLength, Keys.Region];

    private readonly Settings settings;

    public GeneratorTask(Settings settings, MechanismKind mechanism)
    {
        this.settings = settings;
        if (settings.Has(Keys.CouplerLength))
        {
            throw settings.Error(
                Keys.CouplerLength,
                "too much is fixed: the coupler's length is always solved for. Remove it, and fix or sweep a start, a length or a pin of "
                + "the input or the output. To bound it, use link_length in [filter].");
        }

        Layout = new(settings, mechanism);
        Target = FunctionTarget.Read(settings);
        bool allFree = Layout.Unknowns == Unknowns.All;
        int exactCount = allFree && settings.Has(Keys.CurvePoints) ? 4 : Math.Max(Capacity, 2);
        Method = new(settings, Target, exactCount, RefinesByMinimax ? "minimax" : "precision", FindsGuideAngle ? "structural" : null);
        if (Method.Name != "precision")
        {
            RequireEnoughPoints();
        }
        else if (allFree && Method is { Conditions: 4, Respaces: false })
        {
            CurvePoints = settings.Count(Keys.CurvePoints) ?? DefaultCurvePoints;
        }
        else
        {
            Layout = Method.Conditions == Capacity - 1 ? Layout.WithPlainGuide() ?? Layout : Layout;
            RequireBalance();
        }

        (Target as PositionsTarget)?.RequireDistinct(Method.Goal is null ? Method.Positions.Count : Capacity);
        ExactPositions = Method.Goal is null ? Method.Positions : Guesses();
    }

    public FunctionTarget Target { get; }

    public GeneratorLayout Layout { get; }

    public GeneratorMethod Method { get; }

    /// <summary>How many designs to take from the family that four conditions leave, where nothing is fixed; else null.</summary>
    public int? CurvePoints { get; }

    /// <summary>The positions that are solved for exactly: the method's own, or those that give a fit its first guesses.</summary>
    public Stations ExactPositions { get; }

    /// <summary>What was chosen for the job, and how it could do better.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            if (Layout.HasPlainGuide)
            {
                yield return "The job leaves one dimension open, so " + (Layout.Kind == GeneratorKind.DoubleSlider
                    ? "the guides are at right angles. Give slide_angle to change that."
                    : "the guide passes through the crank's pivot. Give offset to change that.");
            }

            if (RefinesByMinimax)
            {
                yield return "The job refines and names no method, so the method is minimax.";
            }
            else if (RefinesError && Method.Goal is not { Structural: true, Minimax: true })
            {
                yield return "refine keeps to the job's method. "
                    + "For the least error_max, use name = \"minimax\" and objective = \"structural\".";
            }

            if (Method.Name != "precision" && (Layout.Unknowns & Unknowns.Starts) != 0 && GeometricFilters.Any(settings.Has))
            {
                yield return "The starts were fitted without regard to the filters. For the best design inside them, sweep input_start "
                    + "and output_start, and add refine = true to [method].";
            }
        }
    }

    /// <summary>A double slider's design error falls as its guides close up, whatever the real error does, so it is no default.</summary>
    private bool FindsGuideAngle => Layout.Kind == GeneratorKind.DoubleSlider && Layout.Output.SizeIsFree;

    private bool RefinesError => Target is FormulaTarget && settings.Flag(Keys.Refine) == true && !settings.Has(Keys.Pareto)
        && (settings.Text(Keys.By) ?? Columns.ErrorMax.Name) == Columns.ErrorMax.Name;

    /// <summary>A job that asks for the least error, and for no method or points, gets the method that reaches it.</summary>
    private bool RefinesByMinimax => RefinesError && !MethodKeys.Any(settings.Has);

    /// <summary>How many conditions the free dimensions can meet.</summary>
    private int Capacity => Layout.Unknowns.Conditions();

    private string Mechanism => Labels.Of(Layout.Mechanism);

    private JobKey CountKey => Target is PositionsTarget ? Keys.Positions : settings.Has(Keys.PointCount) ? Keys.PointCount : Keys.Spacing;

    private void RequireBalance()
    {
        int count = Method.Conditions, most = Layout.Kind == GeneratorKind.DoubleSlider ? 4 : 5;
        string fit = $"use name = \"least-squares\" or \"minimax\" in [method]{(Method.HasDerivatives ? ", without derivatives" : "")}";
        if (count > most)
        {
            bool geared = Layout.Kind == GeneratorKind.FourBar && count <= 8 && !Method.HasDerivatives;
            throw settings.Error(
                CountKey,
                $"a {Mechanism} meets at most {most} conditions exactly, and here are {count}. To come close, {fit}."
                + (geared ? " A geared-five-bar meets up to 8 positions." : ""));
        }

        if (count < 2)
        {
            throw settings.Error(CountKey, "one position says nothing about how the output moves. Add another, or a velocity.");
        }

        if (count > Capacity)
        {
            string[] given = [.. Layout.Input.FixedKeys.Concat(Layout.Output.FixedKeys).Select(key => key.Name)];
            throw settings.Error(
                settings.Has(CountKey) ? CountKey : Keys.Method,
                $"too much is fixed: with {Wording.List(given, "and")} given, a {Mechanism} meets {Capacity} of these {count} "
                + $"conditions exactly. Free {count - Capacity} of those dimensions (a pin is two), or {fit}.");
        }

        if (count < Capacity)
        {
            throw TooLittle(count);
        }

        if (Method.Respaces && Target.ErrorStations.Count <= count)
        {
            throw settings.Error(
                Keys.ErrorSamples, $"{count} precision points leave {count + 1} peaks to make equal. Take more samples than that.");
        }
    }

    private BadInputException TooLittle(int count)
    {
        GivenEnd[] ends = [Layout.Input, Layout.Output];
        JobKey[] free =
        [
            .. ends.Where(end => end.StartIsFree).Select(end => end.StartKey),
            .. ends.Where(end => end.SizeIsFree).Select(end => end.SizeKey!),
        ];
        string[] pins = [.. ends.Select(end => end.FreePinKey?.Name).OfType<string>()];
        return settings.Error(
            free[0],
            $"too little is fixed: {count} conditions leave this {Mechanism} undecided. Fix or sweep {Capacity - count} of "
            + Wording.List(free.Select(key => key.Name), "and")
            + (Capacity - count > 1 && pins.Length > 0 ? $" ({Wording.List(pins)} counts as two)" : "")
            + $", or give {Capacity} conditions. An axis is written {free[0].Name} = {{ from = 0, to = 180, steps = 181 }}.");
    }

    private void RequireEnoughPoints()
    {
        if (Method.Positions.Count < Capacity)
        {
            throw settings.Error(
                settings.Has(CountKey) ? CountKey : Keys.ErrorSamples,
                $"too little is fixed: {Method.Name} has {Capacity} dimensions to find here, from {Method.Positions.Count} points. "
                + $"Give {Capacity} or more, or fix input_start and output_start.");
        }

        if (Method.Weights is { Formula: null } weights && weights.Listed.Count(weight => weight != 0) < Capacity)
        {
            throw weights.Place.Error(
                $"the fit has {Capacity} dimensions to find, and fewer points that count. Give more of them a weight above 0.");
        }
    }

    /// <summary>Chebyshev's points, or the listed positions that stand nearest to them.</summary>
    private Stations Guesses()
    {
        if (Target is not PositionsTarget listed)
        {
            return Stations.Chebyshev(Capacity);
        }

        TrialBlock some = settings.Job.Representatives;
        Quantity InputOf(int j) => listed.Positions[j]["input"]!.Quantity;
        int[] rising = [.. Enumerable.Range(0, listed.Positions.Count).DistinctBy(InputOf).OrderBy(j => some[InputOf(j), some.Count - 1])];
        return Stations.Of(Capacity, j => rising[Spacing.NearestToChebyshev(j, Capacity, rising.Length)]);
    }
}
