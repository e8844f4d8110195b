using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>A geared five-bar through up to eight conditions exactly. The job fixes as many of its seven freedoms as they leave.</summary>
internal sealed class GearedFunctionStudy : Study
{
    private const int MostConditions = 8;

    private static readonly (JobKey Key, GearedParts Part)[] Parts =
    [
        (Keys.GearRatio, GearedParts.Ratio),
        (Keys.InputStart, GearedParts.InputStart), (Keys.GearStart, GearedParts.GearStart), (Keys.OutputStart, GearedParts.OutputStart),
        (Keys.InputLength, GearedParts.InputLength), (Keys.GearLength, GearedParts.GearLength),
        (Keys.CouplerLength, GearedParts.CouplerLength), (Keys.OutputLength, GearedParts.OutputLength),
        (Keys.InputPin, GearedParts.InputPin), (Keys.GearPin, GearedParts.GearPin), (Keys.OutputPin, GearedParts.OutputPin),
    ];

    /// <summary>Pins that between them settle a link, and the keys of that link.</summary>
    private static readonly (JobKey[] Pins, JobKey[] Settled)[] Links =
    [
        ([Keys.InputPin], [Keys.InputLength, Keys.InputStart]),
        ([Keys.OutputPin], [Keys.OutputLength, Keys.OutputStart]),
        ([Keys.InputPin, Keys.GearPin], [Keys.GearLength, Keys.GearStart]),
    ];

    private readonly Dictionary<GearedParts, JobValue> values = [];

    public GearedFunctionStudy(Settings settings)
    {
        if (settings.Text(Keys.Method) is { } method and not "precision")
        {
            throw settings.Error(
                Keys.Method, $"a geared five-bar has no {method} synthesis. Use precision, with gear_ratio swept and refine = true.");
        }

        (InputPivot, OutputPivot) = FunctionPivots.Read(settings);
        Target = FunctionTarget.Read(settings);
        ReadParts(settings);
        var exact = new GeneratorMethod(settings, Target, Math.Max(GearedFreedoms.Left(Given, 0), 2));
        Positions = !exact.Respaces ? exact.Positions
            : throw settings.Error(Keys.Spacing, "a geared five-bar's points aren't respaced. Use chebyshev, uniform or a list of x.");
        (Target as PositionsTarget)?.RequireDistinct(Positions.Count);
        Conditions = [.. exact.Rates.SelectMany(ConditionsAt)];
        RequireNoFreedom(settings);
        Starts = settings.Count(Keys.Starts) ?? GearedFreedoms.DefaultStarts(Given);
        Seed = settings[Keys.Seed]?.Integer ?? 0;
    }

    public FunctionTarget Target { get; }

    public PointQuantity InputPivot { get; }

    public PointQuantity OutputPivot { get; }

    public GearedParts Given { get; private set; }

    public Stations Positions { get; }

    public IReadOnlyList<Requirement> Conditions { get; }

    public int Starts { get; }

    public long Seed { get; }

    public override IReadOnlyList<Column> ExtraColumns =>
        Target is FormulaTarget ? [GeneratorColumns.YErrorMax, GeneratorColumns.YErrorRms] : [];

    /// <summary>Between listed positions there is no error to rank by.</summary>
    public override Column DefaultRanking => Target is FormulaTarget ? Columns.ErrorMax : Columns.MinTransmission;

    public override IReadOnlyList<string> Notes => GearedFreedoms.DefaultStarts(Given) == 1 ? [] :
    [
        $"These solutions come from a search with {Starts:N0} starts a trial, which may be incomplete. "
        + "More starts or another seed may find others.",
    ];

    public override double TrialMicroseconds => 10 + Starts;

    public override string Freedom => $"It takes {Wording.List(Parts.Select(part => part.Key.Name), "and")}, and the fixed pivots.";

    public override Evaluator CreateEvaluator<T>(Workbench bench) => new GearedFunctionEvaluator<T>(bench, this);

    /// <summary>A fixed number, or 0 for a part that is free.</summary>
    public Quantity Number(GearedParts part) => values.GetValueOrDefault(part)?.Quantity ?? 0;

    public PointQuantity Pin(GearedParts part) => values.GetValueOrDefault(part)?.Point ?? new(0, 0);

    private static IEnumerable<Requirement> ConditionsAt(Quantity[] rates, int position)
    {
        Quantity[] all = [.. rates, 0, 0, 0];
        return Enumerable.Range(0, rates.Length + 1).Select(order => new Requirement(position, order, all[0], all[1], all[2]));
    }

    private void ReadParts(Settings settings)
    {
        foreach ((JobKey key, GearedParts part) in Parts.Where(part => settings.Has(part.Key)))
        {
            values[part] = settings[key]!;
            Given |= part;
        }

        foreach ((JobKey[] pins, JobKey[] settled) in Links)
        {
            if (pins.All(settings.Has) && Array.Find(settled, settings.Has) is { } key)
            {
                throw settings.Error(
                    key,
                    $"too much is fixed: {key.Name} follows from {Wording.List(pins.Select(pin => pin.Name), "and")}. Remove one.");
            }
        }

        // The search takes pins at rotation 0, and rows give them in the first position.
        if (Target is PositionsTarget { Positions: [var first, ..] } && values.Values.Any(value => value is ListValue)
            && (first["input"]!.Quantity != 0 || first["output"]!.Quantity != 0))
        {
            throw first.Error("where a geared five-bar's pin is given, the first position is at rotation 0. Count the rotations from it.");
        }

        if (Given.HasFlag(GearedParts.Ratio) && settings.Always((trials, i) => trials[Number(GearedParts.Ratio), i] == 0))
        {
            throw settings.Error(Keys.GearRatio, "a ratio of 0 locks the gear link to the input link. Give another, or use a four-bar.");
        }
    }

    private void RequireNoFreedom(Settings settings)
    {
        JobKey target = Target is PositionsTarget ? Keys.Positions : settings.Has(Keys.PointCount) ? Keys.PointCount : Keys.Spacing;
        int count = Conditions.Count, left = GearedFreedoms.Left(Given, count);
        if (count is > MostConditions or < 2)
        {
            throw settings.Error(
                target,
                $"a geared five-bar meets 2 to {MostConditions} conditions exactly, and here {(count == 1 ? "is" : "are")} {count}. "
                + (count == 1 ? "Add a position." : "Give fewer, or fit a four-bar with least-squares."));
        }

        string Named(bool given) => Wording.List(Parts.Where(part => Given.HasFlag(part.Part) == given).Select(part => part.Key.Name));
        if (left > 0)
        {
            throw settings.Error(
                target,
                $"too little is fixed: {count} conditions leave {left} of a geared five-bar's freedoms open. "
                + $"Give {count + left} conditions, or fix or sweep {left} more of {Named(given: false)}. A pin counts as two.");
        }

        if (left < 0)
        {
            throw settings.Error(
                Array.FindLast(Parts, part => Given.HasFlag(part.Part)).Key,
                $"too much is fixed: {count} conditions leave {MostConditions - count} of a geared five-bar's freedoms, and the job fixes "
                + $"{MostConditions - count - left}. Give fewer conditions, or free {Named(given: true)}. A pin counts as two.");
        }
    }

    /// <summary>A <see cref="GearedCondition{T}"/> as the job gives it, at one of the <see cref="Positions"/>.</summary>
    internal readonly record struct Requirement(int Position, int Order, Quantity Velocity, Quantity Acceleration, Quantity Jerk)
    {
        public GearedCondition<T> Load<T>(TargetSamples<Lanes1> positions, TrialBlock trials, int index)
            where T : unmanaged, ILanes<T> => new(
            positions.Inputs[Position].Value, positions.Outputs[Position].Value, Order,
            trials[Velocity, index], trials[Acceleration, index], trials[Jerk, index]);
    }
}
