using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// Sets a <see cref="Generator{T}"/> on the plane. Synthesis is done in this frame, so place and size cost it no digits.
/// </summary>
/// <param name="kind">The mechanism.</param>
/// <param name="origin">The input pivot, a slider-crank's only pivot, or where a double slider's guides cross.</param>
/// <param name="far">A four-bar's output pivot.</param>
/// <param name="axis">The unit direction of the ground, or of the first guide.</param>
/// <param name="unit">The length of the ground, or about that of the strokes.</param>
/// <param name="hand">+1 where a double slider's output slides to the left of its input, and -1 to the right.</param>
internal readonly struct GeneratorFrame<T>(GeneratorKind kind, Vec<T> origin, Vec<T> far, Vec<T> axis, T unit, T hand)
    where T : unmanaged, ILanes<T>
{
    public Vec<T> Axis => axis;

    public T Unit => unit;

    [MethodImpl(Kernel.Step)]
    public Dimensions<T> DimensionsOf(in Generator<T> generator)
    {
        T coupler = LoopEquation<T>.Coupler(kind, generator) * unit, input = generator.Input.Size, output = generator.Output.Size;
        return kind switch
        {
            GeneratorKind.FourBar => Dimensions<T>.FourBar(origin, far, unit / T.Abs(input), coupler, unit / T.Abs(output)),
            GeneratorKind.SliderOutput => Dimensions<T>.SliderCrank(origin, unit / T.Abs(input), coupler, axis, output * unit),
            GeneratorKind.SliderInput => Dimensions<T>.SliderDrivenCrank(origin, coupler, unit / T.Abs(output), axis, input * unit),
            _ => Dimensions<T>.DoubleSlider(origin, axis, axis.Turn(new(output, hand * T.Sqrt(T.Fnma(output, output, 1)))), coupler),
        };
    }

    /// <summary>The position that a pair asks for, whether or not the coupler fits it exactly.</summary>
    [MethodImpl(Kernel.Step)]
    public Placement<T> Place(in Generator<T> generator, in Dimensions<T> mechanism, in Pair<T> position)
    {
        Vec<T> input = kind.InputSlides
            ? mechanism.PinAt(InputAt(generator, position.Input))
            : mechanism.PinAt(Direction(generator.Input, position.Input));
        Vec<T> output = kind.OutputSlides
            ? mechanism.Guide + (generator.Output.Start.X + position.Output.X) * unit * mechanism.Slide
            : mechanism.OutputPivot + mechanism.Output * Direction(generator.Output, position.Output);
        return new(input, 1 / mechanism.Coupler * (output - input));
    }

    /// <summary>The input after a movement from its start: the link's direction in degrees, or the slider's place.</summary>
    [MethodImpl(Kernel.Step)]
    public T InputAt(in Generator<T> generator, Vec<T> moved) =>
        kind.InputSlides ? (generator.Input.Start.X + moved.X) * unit : Direction(generator.Input, moved).Angle;

    /// <summary>The output at its start, in the same way.</summary>
    [MethodImpl(Kernel.Step)]
    public T OutputStart(in Generator<T> generator) =>
        kind.OutputSlides ? generator.Output.Start.X * unit : Direction(generator.Output, new(1, 0)).Angle;

    /// <summary>Turns the sign of <see cref="LoopEquation{T}.ByOutput"/> into the assembly, and the assembly into that sign.</summary>
    [MethodImpl(Kernel.Inline)]
    public T Assembly(in Generator<T> generator, T side)
    {
        T input = kind.InputSlides ? 1 : generator.Input.Size;
        T output = kind.OutputSlides ? 1 : -generator.Output.Size;
        return side ^ ((input ^ output) & -0.0);
    }

    [MethodImpl(Kernel.Inline)]
    private Vec<T> Direction(in Joint<T> link, Vec<T> moved) => ((link.Size & -0.0) | 1) * link.Start.Turn(moved).Turn(axis);
}
