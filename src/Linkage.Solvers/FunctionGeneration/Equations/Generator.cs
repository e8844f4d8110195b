using System.Numerics;
using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>The function generators with one coupler, by how their input and output move.</summary>
[Flags]
internal enum GeneratorKind
{
    FourBar = 0,

    /// <summary>A slider-crank driven by its slider. As a flag: the input slides.</summary>
    SliderInput = 1,

    /// <summary>A slider-crank driven by its crank. As a flag: the output slides.</summary>
    SliderOutput = 2,

    DoubleSlider = SliderInput | SliderOutput,
}

/// <summary>In place of HasFlag, which allocates until the JIT has optimised its caller.</summary>
internal static class GeneratorKinds
{
    extension(GeneratorKind kind)
    {
        public bool InputSlides => (kind & GeneratorKind.SliderInput) != 0;

        public bool OutputSlides => (kind & GeneratorKind.SliderOutput) != 0;
    }
}

/// <summary>The dimensions of a <see cref="Generator{T}"/> that a synthesis is to find, besides the coupler's length.</summary>
[Flags]
internal enum Unknowns
{
    None = 0,
    InputStart = 1,
    InputSize = 2,
    OutputStart = 4,
    OutputSize = 8,
    Input = InputStart | InputSize,
    Output = OutputStart | OutputSize,
    Starts = InputStart | OutputStart,
    Sizes = InputSize | OutputSize,
    All = Input | Output,
}

internal static class UnknownsExtensions
{
    /// <summary>How many conditions they can meet: one each, and one for the coupler.</summary>
    public static int Conditions(this Unknowns unknowns) => BitOperations.PopCount((uint)unknowns) + 1;
}

/// <summary>
/// The input or the output of a generator. A link that turns has its unit direction at the start, and as its size 1 / length, negative
/// where it is turned round: Freudenstein's equation is linear in that. A slider has its place along the guide in Start.X, and as its
/// size the guide's offset from the crank's pivot. The size of a double slider's output is the cosine of the angle between the guides.
/// </summary>
internal readonly struct Joint<T>(Vec<T> start, T size)
    where T : unmanaged, ILanes<T>
{
    public readonly Vec<T> Start = start;
    public readonly T Size = size;

    [MethodImpl(Kernel.Inline)]
    public static Joint<T> Link(Vec<T> pin)
    {
        T size = 1 / pin.Length;
        return new(size * pin, size);
    }

    [MethodImpl(Kernel.Inline)]
    public static Joint<T> Slider(T start, T size) => new(new(start, 0), size);

    /// <summary>A link's direction turned on by an angle in radians, or a slider's place moved on.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Vec<T> Advance(Vec<T> from, bool slides, T by) =>
        slides ? new(from.X + by, 0) : from.Turn(Vec<T>.Direction(by * Trig.DegreesPerRadian));

    /// <summary>The pin at the start: from the link's own pivot, or for a slider from the crank's.</summary>
    [MethodImpl(Kernel.Inline)]
    public Vec<T> Pin(bool slides) => slides ? new(Start.X, Size) : 1 / Size * Start;

    [MethodImpl(Kernel.Inline)]
    public static Joint<T> Select(T mask, in Joint<T> whereSet, in Joint<T> elsewhere) =>
        new(Vec<T>.Select(mask, whereSet.Start, elsewhere.Start), T.Select(mask, whereSet.Size, elsewhere.Size));
}

/// <summary>
/// A function generator in each lane, in the frame of its ground: +x runs from the input pivot to the output pivot, at distance 1, or
/// along the guide of a slider-crank. <see cref="LoopEquation{T}"/> relates its input to its output.
/// </summary>
internal struct Generator<T>
    where T : unmanaged, ILanes<T>
{
    public Joint<T> Input;
    public Joint<T> Output;

    /// <summary>The constant term of the loop equation, which sets the coupler's length. NaN in a lane that has no generator.</summary>
    public T Constant;

    public readonly T Exists
    {
        [MethodImpl(Kernel.Inline)]
        get => Masks.Finite(Constant);
    }

    [MethodImpl(Kernel.Inline)]
    public void KeepOnly(T mask) => Constant |= ~mask;

    [MethodImpl(Kernel.Step)]
    public void ReplaceWhere(T mask, in Generator<T> other)
    {
        Input = Joint<T>.Select(mask, other.Input, Input);
        Output = Joint<T>.Select(mask, other.Output, Output);
        Constant = T.Select(mask, other.Constant, Constant);
    }
}
