using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// A mechanism of two dyads as it stands on the plane, in each lane; all lanes are of one kind. The fields are the columns of
/// docs/mechanisms.md, and what a kind lacks is NaN.
/// </summary>
internal struct Dimensions<T>
    where T : unmanaged, ILanes<T>
{
    public MechanismKind Kind;
    public Vec<T> InputPivot;
    public Vec<T> OutputPivot;

    /// <summary>The point of the fixed guides from which a slider's place is measured.</summary>
    public Vec<T> Guide;

    /// <summary>The unit direction of the input's guide or a yoke's slot. In an Oldham coupling, only its angle to Slide matters.</summary>
    public Vec<T> InputSlide;

    /// <summary>The unit direction of the output's guide, or of the only one.</summary>
    public Vec<T> Slide;

    public T Ground;
    public T Input;
    public T Coupler;
    public T Output;

    /// <summary>How far a slider-crank's guide lies left of its pivot, or a block's line left of the input pin.</summary>
    public T Offset;

    [MethodImpl(Kernel.Inline)]
    private Dimensions(MechanismKind kind)
    {
        T none = double.NaN;
        Kind = kind;
        InputPivot = OutputPivot = Guide = InputSlide = Slide = new(none, none);
        Ground = Input = Coupler = Output = Offset = none;
    }

    public readonly FourBarLengths<T> Lengths => new(Ground, Input, Coupler, Output);

    [MethodImpl(Kernel.Step)]
    public static Dimensions<T> FourBar(in Vec<T> inputPivot, in Vec<T> outputPivot, T input, T coupler, T output) =>
        new(MechanismKind.FourBar)
        {
            InputPivot = inputPivot,
            OutputPivot = outputPivot,
            Ground = (outputPivot - inputPivot).Length,
            Input = input,
            Coupler = coupler,
            Output = output,
        };

    [MethodImpl(Kernel.Step)]
    public static Dimensions<T> SliderCrank(in Vec<T> pivot, T crank, T rod, in Vec<T> slide, T offset) =>
        new(MechanismKind.SliderCrank)
        {
            InputPivot = pivot,
            Guide = pivot + offset * slide.Left,
            Slide = slide,
            Input = crank,
            Coupler = rod,
            Offset = offset,
        };

    [MethodImpl(Kernel.Step)]
    public static Dimensions<T> SliderDrivenCrank(in Vec<T> pivot, T rod, T crank, in Vec<T> slide, T offset) =>
        new(MechanismKind.SliderDrivenCrank)
        {
            OutputPivot = pivot,
            Guide = pivot + offset * slide.Left,
            InputSlide = slide,
            Slide = slide,
            Coupler = rod,
            Output = crank,
            Offset = offset,
        };

    [MethodImpl(Kernel.Step)]
    public static Dimensions<T> InvertedSliderCrank(in Vec<T> inputPivot, in Vec<T> outputPivot, T crank, T offset) =>
        new(MechanismKind.InvertedSliderCrank)
        {
            InputPivot = inputPivot,
            OutputPivot = outputPivot,
            Ground = (outputPivot - inputPivot).Length,
            Input = crank,
            Offset = offset,
        };

    [MethodImpl(Kernel.Step)]
    public static Dimensions<T> DoubleSlider(in Vec<T> crossing, in Vec<T> inputSlide, in Vec<T> slide, T rod) =>
        new(MechanismKind.DoubleSlider) { Guide = crossing, InputSlide = inputSlide, Slide = slide, Coupler = rod };

    [MethodImpl(Kernel.Step)]
    public static Dimensions<T> ScotchYoke(in Vec<T> pivot, T crank, in Vec<T> slot, in Vec<T> slide) =>
        new(MechanismKind.ScotchYoke) { InputPivot = pivot, Guide = pivot, InputSlide = slot, Slide = slide, Input = crank };

    [MethodImpl(Kernel.Step)]
    public static Dimensions<T> Oldham(in Vec<T> inputPivot, in Vec<T> outputPivot, in Vec<T> inputSlide, in Vec<T> slide) =>
        new(MechanismKind.Oldham)
        {
            InputPivot = inputPivot,
            OutputPivot = outputPivot,
            InputSlide = inputSlide,
            Slide = slide,
            Ground = (outputPivot - inputPivot).Length,
        };

    /// <summary>A Rapson's slide whose guide passes through a given point.</summary>
    [MethodImpl(Kernel.Step)]
    public static Dimensions<T> RapsonSlide(in Vec<T> onGuide, in Vec<T> inputSlide, in Vec<T> pivot, T offset)
    {
        T left = inputSlide.Cross(onGuide - pivot);
        return new(MechanismKind.RapsonSlide)
        {
            OutputPivot = pivot,
            Guide = pivot + left * inputSlide.Left,
            InputSlide = inputSlide,
            Ground = T.Abs(left),
            Offset = offset,
        };
    }

    /// <summary>
    /// The mechanism with these joints in one position; those that its kind lacks are not read. Slides are unit vectors.
    /// The parallel slides of a double slider or an Oldham coupling cross nowhere: see <see cref="IsSound"/>.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public static Dimensions<T> Of(
        MechanismKind kind, in Vec<T> inputPivot, in Vec<T> inputPin, in Vec<T> inputSlide,
        in Vec<T> outputPivot, in Vec<T> outputPin, in Vec<T> slide, out Placement<T> placement)
    {
        T crank = (inputPin - inputPivot).Length, rod = (outputPin - inputPin).Length, rocker = (outputPin - outputPivot).Length;
        T blockOffset = slide.Cross(outputPivot - inputPin);
        placement = kind switch
        {
            MechanismKind.Oldham => new(Crossing(inputPivot, inputSlide, outputPivot, slide), slide),
            MechanismKind.ScotchYoke => new(inputPin, inputSlide),
            _ => new(inputPin, kind.OutputIsBlock ? slide : 1 / rod * (outputPin - inputPin)),
        };
        return kind switch
        {
            MechanismKind.FourBar => FourBar(inputPivot, outputPivot, crank, rod, rocker),
            MechanismKind.SliderCrank => SliderCrank(inputPivot, crank, rod, slide, slide.Cross(outputPin - inputPivot)),
            MechanismKind.SliderDrivenCrank =>
                SliderDrivenCrank(outputPivot, rod, rocker, inputSlide, inputSlide.Cross(inputPin - outputPivot)),
            MechanismKind.InvertedSliderCrank => InvertedSliderCrank(inputPivot, outputPivot, crank, blockOffset),
            MechanismKind.DoubleSlider => DoubleSlider(Crossing(inputPin, inputSlide, outputPin, slide), inputSlide, slide, rod),
            MechanismKind.ScotchYoke => ScotchYoke(inputPivot, crank, inputSlide, slide),
            MechanismKind.Oldham => Oldham(inputPivot, outputPivot, inputSlide, slide),
            MechanismKind.RapsonSlide => RapsonSlide(inputPin, inputSlide, outputPivot, blockOffset),
            _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "This mechanism is not made of two dyads."),
        };
    }

    /// <summary>The mask of the lanes that hold a mechanism: no link vanishes or is infinite, and slides that must cross do.</summary>
    [MethodImpl(Kernel.Step)]
    public readonly T IsSound()
    {
        LinkLengths(out T shortest, out T longest);
        T sound = (shortest * Tolerances.LinkRatio > longest) & Masks.Finite(longest) & (shortest > 0);
        T complete = Kind switch
        {
            MechanismKind.FourBar => Masks.Finite(Ground + Input + Coupler + Output),
            MechanismKind.SliderCrank => Masks.Finite(Input + Coupler + Guide.X),
            MechanismKind.SliderDrivenCrank => Masks.Finite(Output + Coupler + Guide.X),
            MechanismKind.InvertedSliderCrank => Masks.Finite(Ground + Input + Offset),
            MechanismKind.RapsonSlide => Masks.Finite(Offset),
            _ => T.Abs(InputSlide.Cross(Slide)) * Tolerances.LinkRatio > 1,
        };
        return sound & complete;
    }

    /// <summary>The extremes of the lengths that this kind has.</summary>
    [MethodImpl(Kernel.Inline)]
    public readonly void LinkLengths(out T shortest, out T longest)
    {
        // Min and Max pass over a NaN in their first place.
        shortest = T.Min(Ground, T.Min(Input, T.Min(Coupler, T.Min(Output, double.PositiveInfinity))));
        longest = T.Max(Ground, T.Max(Input, T.Max(Coupler, T.Max(Output, 0))));
    }

    /// <summary>The pin of an input link that points along a unit vector.</summary>
    [MethodImpl(Kernel.Inline)]
    public readonly Vec<T> PinAt(Vec<T> direction) => InputPivot + Input * direction;

    /// <summary>The pin of an input slider at a place along its guide.</summary>
    [MethodImpl(Kernel.Inline)]
    public readonly Vec<T> PinAt(T stroke) => Guide + stroke * InputSlide;

    /// <summary>The position at an input, in degrees or along the guide. Its coupler is NaN where the links can't close.</summary>
    [MethodImpl(Kernel.Step)]
    public readonly Placement<T> Place(T input, T assembly) =>
        Kind.InputSlides ? Close(PinAt(input), assembly) : Place(Vec<T>.Direction(input), assembly);

    /// <summary>The position where an input that turns points along a unit vector.</summary>
    [MethodImpl(Kernel.Step)]
    public readonly Placement<T> Place(in Vec<T> direction, T assembly)
    {
        if (Kind != MechanismKind.Oldham)
        {
            return Close(PinAt(direction), assembly);
        }

        Vec<T> slide = direction.Turn(Slide.TurnBack(InputSlide));
        return new(Crossing(InputPivot, direction, OutputPivot, slide), slide);
    }

    /// <summary>The position with a given input pin. An Oldham coupling has no such pin, and takes only <c>Place</c>.</summary>
    [MethodImpl(Kernel.Step)]
    public readonly Placement<T> Close(in Vec<T> pin, T assembly)
    {
        if (Kind.HasOneAssembly)
        {
            return new(pin, InputSlide);
        }

        if (Kind.OutputSlides)
        {
            T sine = Slide.Cross(Guide - pin) / Coupler;
            return new(pin, Slide.Turn(new(assembly * Leg(1, sine), sine)));
        }

        Vec<T> diagonal = OutputPivot - pin;
        T span = diagonal.LengthSquared;
        return Kind.OutputIsBlock
            ? new(pin, 1 / span * diagonal.Turn(new(assembly * Leg(span, Offset), -Offset)))
            : new(pin, 1 / Coupler * Lengths.CouplerVector(diagonal, assembly));
    }

    /// <summary>The unit direction of an input that turns.</summary>
    [MethodImpl(Kernel.Inline)]
    public readonly Vec<T> InputDirection(in Placement<T> at) =>
        Kind == MechanismKind.Oldham ? at.Coupler.Turn(InputSlide.TurnBack(Slide)) : 1 / Input * (at.Pin - InputPivot);

    /// <summary>The input: a direction in degrees, or a place along the guide.</summary>
    [MethodImpl(Kernel.Step)]
    public readonly T InputOf(in Placement<T> at) => Kind.InputSlides ? InputSlide.Dot(at.Pin - Guide) : InputDirection(at).Angle;

    /// <summary>The output: a direction in degrees, or a place along the guide.</summary>
    [MethodImpl(Kernel.Step)]
    public readonly T OutputOf(in Placement<T> at) =>
        Kind.OutputSlides ? Slide.Dot(OutputPin(at) - Guide) : (Kind.OutputIsBlock ? at.Coupler : OutputPin(at) - OutputPivot).Angle;

    /// <summary>The output pin; NaN where a block takes its place.</summary>
    [MethodImpl(Kernel.Step)]
    public readonly Vec<T> OutputPin(in Placement<T> at) => Kind switch
    {
        MechanismKind.Oldham => at.Pin,
        MechanismKind.ScotchYoke => Crossing(Guide, Slide, at.Pin, InputSlide),
        _ => at.Pin + Coupler * at.Coupler,
    };

    [MethodImpl(Kernel.Step)]
    private static Vec<T> Crossing(in Vec<T> a, in Vec<T> alongA, in Vec<T> b, in Vec<T> alongB) =>
        a + (b - a).Cross(alongB) / alongA.Cross(alongB) * alongA;

    /// <summary>The other leg of a right triangle. One that is imaginary within rounding is at a dead point, and is 0.</summary>
    [MethodImpl(Kernel.Inline)]
    private static T Leg(T hypotenuseSquared, T leg)
    {
        T squared = T.Fnma(leg, leg, hypotenuseSquared);
        return T.Sqrt(squared & ~((squared < 0) & (squared > hypotenuseSquared * (-2 * Tolerances.ChangePoint))));
    }
}
