using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.MotionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Motion;

/// <summary>What a motion task fixes or sweeps of the input's dyad, or of the output's.</summary>
internal sealed class DyadSide
{
    private readonly PoseList poses;
    private readonly bool isYoke;
    private readonly double? defaultPin;
    private readonly Dictionary<Column, Quantity> values = [];
    private readonly List<JobKey> keys = [];
    private readonly (Quantity? X, Quantity? Y) pivot;
    private readonly (Quantity? X, Quantity? Y) pin;
    private readonly (bool OfPivot, PointQuantity Point, Point Step)? crossing;

    public DyadSide(Settings settings, MechanismKind mechanism, PoseList poses, bool isInput, bool isExact)
    {
        this.poses = poses;
        Name = isInput ? "input" : "output";
        Kind = isInput ? DyadChain.Input(mechanism) : DyadChain.Output(mechanism);
        isYoke = !isInput && mechanism == MechanismKind.ScotchYoke;
        (PointColumns pivotColumns, PointColumns pinColumns) =
            isInput ? (Columns.InputPivot, Columns.InputPin) : (Columns.OutputPivot, Columns.OutputPin);
        if (Kind != DyadKind.Slider)
        {
            pivot = isInput
                ? ReadPoint(settings, pivotColumns, Keys.InputPivot, Keys.InputPivotX, Keys.InputPivotY)
                : ReadPoint(settings, pivotColumns, Keys.OutputPivot, Keys.OutputPivotX, Keys.OutputPivotY);
        }

        if (Kind != DyadKind.Concurrency && !isYoke)
        {
            pin = isInput
                ? ReadPoint(settings, pinColumns, Keys.InputPin, Keys.InputPinX, Keys.InputPinY)
                : ReadPoint(settings, pinColumns, Keys.OutputPin, Keys.OutputPinX, Keys.OutputPinY);
        }

        // All points of a yoke move alike, so its crank serves at any. Left to choose, it takes the guided point.
        bool drivesYoke = isInput && mechanism == MechanismKind.ScotchYoke && keys.Count == 0;
        defaultPin = drivesYoke && settings.Always((trials, i) => poses.MotionOf(trials, i).Translates) ? 0 : null;

        // A slider-driven crank has one guide, which either key may name.
        bool ownSlide = isInput && (mechanism != MechanismKind.SliderDrivenCrank || settings.Has(Keys.InputSlideAngle));
        SizeKey = Kind != DyadKind.Pin ? ownSlide ? Keys.InputSlideAngle : Keys.SlideAngle : isInput ? Keys.InputLength : Keys.OutputLength;
        if (Kind == DyadKind.Pin)
        {
            Length = Read(settings, SizeKey, isInput ? Columns.InputLength : Columns.OutputLength);
        }
        else
        {
            SlideAngle = Read(settings, SizeKey, ownSlide ? MechanismColumns.InputSlideAngle : Columns.SlideAngle);
        }

        Timing = isInput ? ReadTiming(settings) : null;
        Pattern = GivenIn(settings.Job.Representatives, 0);
        Quantities = [.. poses.Quantities.Concat(values.Values).Concat(Timing ?? []).Where(quantity => quantity.IsSwept)];

        // A point that fixes one number too many, and that is swept along a line, is asked to be where the line crosses the dyads' curve.
        if (isExact && Excess == 1 && (CrossingOf(settings, Pin, false) ?? CrossingOf(settings, Pivot, true)) is var (ofPivot, point, step)
            && !settings.Always((trials, i) => Solve(trials, i) is { IsEmpty: false }))
        {
            crossing = (ofPivot, point, step);
            (pivot, pin) = ofPivot ? (default, pin) : (pivot, default((Quantity?, Quantity?)));
            values.Remove(ofPivot ? pivotColumns.X : pinColumns.X);
            values.Remove(ofPivot ? pivotColumns.Y : pinColumns.Y);
            Pattern = GivenIn(settings.Job.Representatives, 0);
        }
    }

    public string Name { get; }

    public DyadKind Kind { get; }

    /// <summary>Shows which parts are given. Its values are those of some trial.</summary>
    public Given Pattern { get; }

    /// <summary>The keys that the job gives for this side.</summary>
    public IReadOnlyList<JobKey> GivenKeys => keys;

    /// <summary>The key of a link's length, or of a slide's direction.</summary>
    public JobKey SizeKey { get; }

    /// <summary>The given values, by the columns that show them.</summary>
    public IReadOnlyDictionary<Column, Quantity> Values => values;

    /// <summary>The swept values on which its dyads depend.</summary>
    public Quantity[] Quantities { get; }

    public PointQuantity? Pivot => pivot is ({ } x, { } y) ? new(x, y) : null;

    public PointQuantity? Pin => pin is ({ } x, { } y) ? new(x, y) : null;

    public Quantity? Length { get; }

    public Quantity? SlideAngle { get; }

    public Quantity[]? Timing { get; }

    /// <summary>How many more conditions it has than numbers: 0 leaves a few dyads, and -1 a curve of them.</summary>
    public int Excess => isYoke ? 0 : Pattern.Fixed - Pattern.Allowance(poses.Count);

    public Given GivenIn(TrialBlock trials, int index)
    {
        Point origin = trials[poses.Origin, index];
        double? Value(Quantity? quantity) => quantity is { } given ? trials[given, index] : null;
        Point? direction = Value(SlideAngle) is { } angle ? Vec<Lanes1>.Direction(angle)[0] : null;
        return isYoke ? Given.Yoke(direction ?? new(1, 0)) : new(Kind)
        {
            PivotX = Value(pivot.X) - origin.X,
            PivotY = Value(pivot.Y) - origin.Y,
            PinX = Value(pin.X) - origin.X ?? defaultPin,
            PinY = Value(pin.Y) - origin.Y ?? defaultPin,
            Length = Value(Length),
            Direction = direction,
            Segment = crossing is var (ofPivot, point, step) ? new(ofPivot, trials[point, index] - origin, step) : null,
            Turns = Timing?.Select(turn => Vec<Lanes1>.Direction(trials[turn, index] - trials[Timing[0], index])[0]).ToArray(),
        };
    }

    /// <summary>Its exact dyads in a trial; null where they are more than a curve, or the poses are degenerate.</summary>
    public DyadSet? Solve(TrialBlock trials, int index) =>
        poses.MotionOf(trials, index) is { IsDegenerate: false } motion ? GivenDyads.Solve(motion, GivenIn(trials, index)) : null;

    /// <summary>The input's prescribed turn from the first pose to the last; NaN with no timing, or with one that turns back.</summary>
    public T Travel<T>(TrialBlock trials, int index)
        where T : unmanaged, ILanes<T>
    {
        if (Timing is null)
        {
            return double.NaN;
        }

        var steps = new Signs<T>(0);
        for (int j = 1; j < Timing.Length; j++)
        {
            steps.Add(trials.Load<T>(Timing[j], index) - trials.Load<T>(Timing[j - 1], index));
        }

        return T.Select(steps.Differ(0), double.NaN, trials.Load<T>(Timing[^1], index) - trials.Load<T>(Timing[0], index));
    }

    /// <summary>If a point takes even steps along a line, the vector from each to the next.</summary>
    private static (bool, PointQuantity, Point)? CrossingOf(Settings settings, PointQuantity? given, bool ofPivot)
    {
        TrialSpace space = settings.Job.Space;
        SweptValue[] axes = [.. space.Axes.Where(axis => axis.Slot == given?.X.Slot || axis.Slot == given?.Y.Slot)];
        if (given is not { } point || !space.IsGrid || axes is not [{ Axis: LineAxis { Count: > 1 } line }])
        {
            return null;
        }

        Point step = line.At(1) - line.At(0);
        return (ofPivot, point, point.X.IsSwept ? step : step.Left);
    }

    private (Quantity?, Quantity?) ReadPoint(Settings settings, PointColumns columns, JobKey whole, JobKey x, JobKey y)
    {
        if (settings.Point(whole) is not { } point)
        {
            return (Read(settings, x, columns.X), Read(settings, y, columns.Y));
        }

        if (settings.Has(x) || settings.Has(y))
        {
            throw settings.Error(settings.Has(x) ? x : y, $"too much is fixed: {whole.Name} gives this coordinate too. Remove one.");
        }

        keys.Add(whole);
        return (values[columns.X] = point.X, values[columns.Y] = point.Y);
    }

    private Quantity? Read(Settings settings, JobKey key, Column column)
    {
        if (settings.Number(key) is not { } number)
        {
            return null;
        }

        keys.Add(key);
        return values[column] = number;
    }

    private Quantity[]? ReadTiming(Settings settings)
    {
        if (settings[Keys.Timing] is not { } timing)
        {
            return null;
        }

        if (Kind != DyadKind.Pin)
        {
            throw timing.Error("timing is the rotation of an input link, which this mechanism lacks. Remove it.");
        }

        keys.Insert(0, Keys.Timing);
        return timing.Items.Count == poses.Count
            ? [.. timing.Items.Select(turn => turn.Quantity)]
            : throw timing.Error($"this has {timing.Items.Count} rotations for {poses.Count} poses. Give one for each pose.");
    }
}
