using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>Everything about a function generator of one coupler but its synthesis: assessing, placing and measuring it.</summary>
internal abstract class GeneratorEvaluator<T>(Workbench bench, GeneratorTask task) : Evaluator<T>(bench)
    where T : unmanaged, ILanes<T>
{
    /// <summary>A pin this near to the one that the job gives, as a share of the coupler, is that pin.</summary>
    private const double SamePin = 1e-9;

    private readonly GeneratorLayout layout = task.Layout;
    private readonly GeneratorKind kind = task.Layout.Kind;
    private readonly Watch<T> frameWatch = new(task.Layout.FrameQuantities);
    private readonly TargetSamples<T> start = task.Target.Sample<T>(task.Target.ErrorStations.Pick(0));
    private readonly TargetSamples<T> probes = task.Target.Sample<T>(task.Target.ProbeStations);
    private readonly TargetSamples<T> samples = task.Target.Sample<T>(task.Target.ErrorStations);
    private readonly T[] errors = new T[task.Target.ErrorStations.Count];
    private readonly GeneratorQuality<T> quality = new(task);
    private readonly PrecisionPoints<T>? respaced = task.Method.Respaces ? new(task) : null;

    // A fit of the real error follows one assembly, so it has no design positions that could lie on another.
    private readonly Placement<T>[] placed = new Placement<T>[task.Method.Goal is { Structural: true } ? 1 : task.Method.Positions.Count];
    private GeneratorFrame<T> frame;
    private Vec<T> travelStart;
    private T travel;

    protected DesignPoints<T> Points { get; } = new(task);

    /// <summary>Moves on to the trials from <paramref name="index"/>.</summary>
    [MethodImpl(Kernel.Step)]
    protected void Locate(TrialBlock trials, int index)
    {
        bool retargeted = Points.Update(trials, index);
        if (retargeted)
        {
            (T least, T most) = task.Target.Travel<T>(trials, index);
            (travelStart, travel) = (layout.Input.Slides ? new(least / Points.Unit, 0) : Vec<T>.Direction(least), most - least);
        }

        if (frameWatch.Changed(trials, index) || retargeted)
        {
            frame = layout.Frame(trials, index, Points.Unit);
        }
    }

    /// <summary>The dimensions that the job fixes, in the trials last given to <see cref="Locate"/>.</summary>
    protected Generator<T> Given(TrialBlock trials, int index) => layout.Given(trials, index, frame, Points.First);

    /// <summary>
    /// Assesses generators of those trials. A fit of the real error gives the side that it follows; for others that is not read.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    protected void Assess(
        TrialBlock trials, int index, in Generator<T> generator, in T side, out Dimensions<T> mechanism, ref Assessment<T> assessment)
    {
        mechanism = frame.DimensionsOf(generator);
        layout.RestoreSizes(trials, index, ref mechanism);
        for (int j = 0; j < placed.Length; j++)
        {
            placed[j] = frame.Place(generator, mechanism, Points.Positions[j]);
        }

        MechanismAssessor<T>.Assess(mechanism, placed, frame.InputAt(generator, travelStart), travel, ref assessment);
        assessment.TransmissionCosine |= ~Masks.Finite(mechanism.Coupler);
        if (task.Method.Goal is { Structural: true })
        {
            assessment.Assembly = frame.Assembly(generator, side);
        }
    }

    /// <summary>Stores admitted generators.</summary>
    protected void Store(int row, in Generator<T> generator, in Dimensions<T> mechanism)
    {
        Designs.Store(row, mechanism);
        Designs.Store(row, generator);
        Designs.Store(GeneratorColumns.Unit, row, frame.Unit);
    }

    [MethodImpl(Kernel.Step)]
    protected override void Place()
    {
        for (int row = 0; row < Designs.Count; row += T.Count)
        {
            start.Update(Designs.Trials, row);
            GeneratorFrame<T> own = FrameAt(row);
            Generator<T> generator = Designs.LoadGenerator<T>(row);
            Dimensions<T> mechanism = Designs.LoadDimensions<T>(layout.Mechanism, row);
            Vec<T> pin = own.Place(generator, mechanism, DesignPoints<T>.PairAt(kind, start, 0, 1 / own.Unit)).Pin;
            Designs.StorePosition(row, mechanism, mechanism.Close(pin, Designs.Load<T>(Columns.Assembly, row)));

            T input = own.InputAt(generator, new(layout.Input.Slides ? 0 : 1, 0)), output = own.OutputStart(generator);
            StoreEnd(row, layout.Input, MechanismColumns.InputOf(layout.Mechanism), Columns.InputPin, input, generator.Input.Size);
            StoreEnd(row, layout.Output, MechanismColumns.OutputOf(layout.Mechanism), Columns.OutputPin, output, generator.Output.Size);
            StoreGuides(row);
        }
    }

    protected override void Probe()
    {
        for (int row = 0; row < Designs.Count; row += T.Count)
        {
            MeasureError(row, Designs.LoadGenerator<T>(row), probes, double.PositiveInfinity);
        }
    }

    protected override void Measure()
    {
        for (int row = 0; row < Designs.Count; row += T.Count)
        {
            Generator<T> generator = Designs.LoadGenerator<T>(row);
            T side = MeasureError(row, generator, samples, double.NaN);
            quality.Measure(Designs, row, generator);
            respaced?.Find(Designs, row, generator, side, errors);
        }
    }

    private GeneratorFrame<T> FrameAt(int row) => layout.Frame(Designs.Trials, row, Designs.Load<T>(GeneratorColumns.Unit, row));

    /// <summary>Stores an end's start. What the job gives is stored to the last bit, since an axis shares these columns.</summary>
    [MethodImpl(Kernel.Step)]
    private void StoreEnd(int row, GivenEnd end, Column column, PointColumns pin, T found, T size)
    {
        T turnedRound = end.Slides ? 0 : (size < 0) & 180;
        Designs.Store(column, row, end.Start is { } given ? Designs.Trials.Load<T>(given, row) + turnedRound : found);
        if (end.Pin is { } place)
        {
            Vec<T> wanted = Designs.Trials.Load<T>(place, row), assembled = Designs.Load<T>(pin, row);
            T same = (assembled - wanted).Length <= Designs.Load<T>(Columns.CouplerLength, row) * SamePin;
            Designs.Store(pin, row, Vec<T>.Select(same, wanted, assembled));
        }
    }

    private void StoreGuides(int row)
    {
        T angle = Designs.Trials.Load<T>(layout.GuideAngle, row);
        if (layout.Input.Slides)
        {
            Designs.Store(MechanismColumns.InputSlideAngle, row, angle);
        }

        if (kind is GeneratorKind.SliderInput or GeneratorKind.SliderOutput)
        {
            Designs.Store(Columns.SlideAngle, row, angle);
        }
        else if (kind == GeneratorKind.DoubleSlider && layout.Output.Size is { } second)
        {
            Designs.Store(Columns.SlideAngle, row, layout.HasPlainGuide ? angle + 90 : Designs.Trials.Load<T>(second, row));
        }
    }

    /// <summary>
    /// Sets the two error columns from some stations, leaves each one's error in <see cref="errors"/>, and returns the side.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private T MeasureError(int row, in Generator<T> generator, TargetSamples<T> at, double outOfReach)
    {
        GeneratorFrame<T> own = FrameAt(row);
        T side = own.Assembly(generator, Designs.Load<T>(Columns.Assembly, row)), perUnit = 1 / own.Unit, largest = 0, squares = 0;
        T reaches = Designs.Load<T>(Columns.Reaches, row) > 0;
        at.Update(Designs.Trials, row);
        for (int j = 0; j < at.Inputs.Length && Masks.Any(reaches); j++)
        {
            Pair<T> wanted = DesignPoints<T>.PairAt(kind, at, j, perUnit);
            T error = errors[j] = LoopEquation<T>.ErrorAt(kind, generator, wanted, side, reaches: true);
            (largest, squares) = (T.Max(largest, T.Abs(error)), T.Fma(error, error, squares));
        }

        T scale = layout.Output.Slides ? own.Unit : Trig.DegreesPerRadian, known = reaches & Masks.Finite(squares);
        Designs.Store(Columns.ErrorMax, row, T.Select(known, largest * scale, outOfReach));
        Designs.Store(Columns.ErrorRms, row, T.Select(known, T.Sqrt(squares / errors.Length) * scale, outOfReach));
        return side;
    }
}
