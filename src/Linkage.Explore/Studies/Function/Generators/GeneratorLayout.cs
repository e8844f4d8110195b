using System.Runtime.CompilerServices;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>Where a function generator of one coupler stands, and which of its dimensions the job fixes.</summary>
internal sealed record GeneratorLayout
{
    public GeneratorLayout(Settings settings, MechanismKind mechanism)
    {
        Mechanism = mechanism;
        bool twoSliders = Kind == GeneratorKind.DoubleSlider;
        (InputPivot, OutputPivot) = Kind switch
        {
            GeneratorKind.FourBar => FunctionPivots.Read(settings),
            GeneratorKind.SliderOutput => Both(settings.Point(Keys.InputPivot) ?? new Point(0, 0)),
            GeneratorKind.SliderInput => Both(settings.Point(Keys.OutputPivot) ?? new Point(1, 0)),
            _ => Both(settings.Point(Keys.Guide) ?? new Point(0, 0)),
        };
        GuideAngle = Kind == GeneratorKind.FourBar ? 0 : settings.Number(twoSliders ? Keys.InputSlideAngle : Keys.SlideAngle) ?? 0;
        JobKey? inputSize = twoSliders ? null : mechanism.InputSlides ? Keys.Offset : Keys.InputLength;
        JobKey outputSize = twoSliders ? Keys.SlideAngle : mechanism.OutputSlides ? Keys.Offset : Keys.OutputLength;
        Input = new(settings, mechanism.InputSlides, Keys.InputStart, inputSize, twoSliders ? null : Keys.InputPin);
        Output = new(settings, mechanism.OutputSlides, Keys.OutputStart, outputSize, twoSliders ? null : Keys.OutputPin);
        RequireRoom(settings);

        static (PointQuantity, PointQuantity) Both(PointQuantity point) => (point, point);
    }

    public MechanismKind Mechanism { get; }

    public GeneratorKind Kind =>
        (Mechanism.InputSlides ? GeneratorKind.SliderInput : 0) | (Mechanism.OutputSlides ? GeneratorKind.SliderOutput : 0);

    /// <summary>The point from which the input is measured. A slider-crank has one for both ends, and so has a double slider.</summary>
    public PointQuantity InputPivot { get; }

    public PointQuantity OutputPivot { get; }

    /// <summary>The direction of the only guide, or of a double slider's first.</summary>
    public Quantity GuideAngle { get; }

    public GivenEnd Input { get; private init; }

    public GivenEnd Output { get; private init; }

    /// <summary>Whether <see cref="WithPlainGuide"/> has set a dimension that the job leaves out.</summary>
    public bool HasPlainGuide { get; private init; }

    public Unknowns Unknowns => (Input.StartIsFree ? Unknowns.InputStart : 0) | (Input.SizeIsFree ? Unknowns.InputSize : 0)
        | (Output.StartIsFree ? Unknowns.OutputStart : 0) | (Output.SizeIsFree ? Unknowns.OutputSize : 0);

    public IEnumerable<Quantity> FrameQuantities =>
        [InputPivot.X, InputPivot.Y, OutputPivot.X, OutputPivot.Y, GuideAngle, Kind == GeneratorKind.DoubleSlider ? Output.Size ?? 0 : 0];

    public static bool Serves(MechanismKind mechanism) =>
        mechanism is MechanismKind.FourBar or MechanismKind.SliderCrank or MechanismKind.SliderDrivenCrank or MechanismKind.DoubleSlider;

    /// <summary>A slider-crank in line, or a double slider with square guides; null where that choice is not open.</summary>
    public GeneratorLayout? WithPlainGuide() =>
        Output is { Slides: true, SizeIsFree: true } ? this with { Output = Output with { Size = 0 }, HasPlainGuide = true }
        : Input is { Slides: true, SizeIsFree: true } ? this with { Input = Input with { Size = 0 }, HasPlainGuide = true }
        : null;

    /// <summary>The frame of some trials. Its unit is a four-bar's ground, and for the others the scale of the strokes.</summary>
    [MethodImpl(Kernel.Step)]
    public GeneratorFrame<T> Frame<T>(TrialBlock trials, int index, T strokeUnit)
        where T : unmanaged, ILanes<T>
    {
        Vec<T> origin = trials.Load<T>(InputPivot, index), far = trials.Load<T>(OutputPivot, index);
        if (Kind == GeneratorKind.FourBar)
        {
            Vec<T> ground = far - origin;
            T length = ground.Length;
            return new(Kind, origin, far, new(ground.X / length, ground.Y / length), length, 1);
        }

        T hand = Kind == GeneratorKind.DoubleSlider ? T.Select(SecondGuide<T>(trials, index).Y < 0, -1, 1) : 1;
        return new(Kind, origin, far, Vec<T>.Direction(trials.Load<T>(GuideAngle, index)), strokeUnit, hand);
    }

    /// <summary>The dimensions that are fixed, with 0 for the others.</summary>
    [MethodImpl(Kernel.Step)]
    public Generator<T> Given<T>(TrialBlock trials, int index, in GeneratorFrame<T> frame, in Pair<T> first)
        where T : unmanaged, ILanes<T>
    {
        Joint<T> output = Output.Load(trials, index, OutputPivot, frame, first.Output);
        return new()
        {
            Input = Input.Load(trials, index, InputPivot, frame, first.Input),
            Output = Kind == GeneratorKind.DoubleSlider ? new(output.Start, SecondGuide<T>(trials, index).X) : output,
        };
    }

    /// <summary>
    /// Puts back the sizes that the job gives, which scaling has rounded: they may be axes, or at a filter's very limit.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public void RestoreSizes<T>(TrialBlock trials, int index, ref Dimensions<T> mechanism)
        where T : unmanaged, ILanes<T>
    {
        if (Kind != GeneratorKind.DoubleSlider && Input.Size is { } input)
        {
            (Input.Slides ? ref mechanism.Offset : ref mechanism.Input) = trials.Load<T>(input, index);
        }

        if (Kind != GeneratorKind.DoubleSlider && Output.Size is { } output)
        {
            (Output.Slides ? ref mechanism.Offset : ref mechanism.Output) = trials.Load<T>(output, index);
        }
    }

    /// <summary>The direction of a double slider's second guide, seen from its first.</summary>
    [MethodImpl(Kernel.Step)]
    private Vec<T> SecondGuide<T>(TrialBlock trials, int index)
        where T : unmanaged, ILanes<T> => Output.Size is { } angle && !HasPlainGuide
        ? Vec<T>.Direction(trials.Load<T>(angle, index) - trials.Load<T>(GuideAngle, index))
        : new(0, 1);

    private void RequireRoom(Settings settings)
    {
        foreach (var (end, pivot, key) in new[] { (Input, InputPivot, Keys.InputPin), (Output, OutputPivot, Keys.OutputPin) })
        {
            if (end is { Slides: false, Pin: { } pin } && settings.Always((trials, i) => trials[pin, i] == trials[pivot, i]))
            {
                throw settings.Error(key, "this pin is on its own pivot, which leaves the link no length. Move it.");
            }
        }

        if (Kind == GeneratorKind.DoubleSlider && Output.Size is { } angle
            && settings.Always((trials, i) => (trials[angle, i] - trials[GuideAngle, i]) % 180 == 0))
        {
            throw settings.Error(Keys.SlideAngle, "the two guides are parallel, so the sliders would move as one. Turn one of them.");
        }
    }
}
