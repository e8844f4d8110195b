using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// The equation F = 0 which says that the coupler keeps its length, and its derivatives, at one position. With link directions U and V,
/// slider places S and T, and the constant k:
/// <code>
/// four-bar, links a and b          F = k - Ux / b + Vx / a - U.V          (Freudenstein's equation)
/// slider-crank, crank a, offset e  F = k + S^2 / 2a - S Ux - e Uy
/// double slider, guides at angle g F = k + (S^2 + T^2) / 2 - S T cos g
/// </code>
/// </summary>
internal struct LoopEquation<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>F: the design error.</summary>
    public T Residual;

    /// <summary>The derivative by the input's start, and so by the input.</summary>
    public T ByInput;

    public T ByInputSize;

    /// <summary>The derivative by the output's start, and so by the output. Its sign tells the two assemblies apart.</summary>
    public T ByOutput;

    public T ByOutputSize;

    public T ByOutputTwice;

    [MethodImpl(Kernel.Inline)]
    public static void At(GeneratorKind kind, in Generator<T> generator, in Pair<T> moved, out LoopEquation<T> loop)
    {
        ref readonly Joint<T> input = ref generator.Input, output = ref generator.Output;
        if (kind == GeneratorKind.FourBar)
        {
            Vec<T> u = input.Start.Turn(moved.Input), v = output.Start.Turn(moved.Output);
            T cross = u.Cross(v);
            loop.ByOutputTwice = T.Fnma(input.Size, v.X, u.Dot(v));
            loop.Residual = T.Fnma(output.Size, u.X, generator.Constant) - loop.ByOutputTwice;
            (loop.ByInput, loop.ByInputSize) = (T.Fma(output.Size, u.Y, -cross), v.X);
            (loop.ByOutput, loop.ByOutputSize) = (T.Fnma(input.Size, v.Y, cross), -u.X);
        }
        else if (kind == GeneratorKind.DoubleSlider)
        {
            T s = input.Start.X + moved.Input.X, t = output.Start.X + moved.Output.X;
            (loop.ByInput, loop.ByInputSize) = (T.Fnma(output.Size, t, s), 0);
            (loop.ByOutput, loop.ByOutputSize, loop.ByOutputTwice) = (T.Fnma(output.Size, s, t), -s * t, 1);
            loop.Residual = T.Fma(T.Fma(s, loop.ByInput, t * loop.ByOutput), 0.5, generator.Constant);
        }
        else
        {
            bool crankDrives = kind == GeneratorKind.SliderOutput;
            ref readonly Joint<T> crank = ref crankDrives ? ref input : ref output, slider = ref crankDrives ? ref output : ref input;
            Vec<T> u = crank.Start.Turn(crankDrives ? moved.Input : moved.Output);
            Vec<T> pin = new(slider.Start.X + (crankDrives ? moved.Output.X : moved.Input.X), slider.Size);
            T square = pin.X * pin.X * 0.5, along = u.Dot(pin), byCrank = pin.Cross(u), bySlider = T.Fma(crank.Size, pin.X, -u.X);
            loop.Residual = T.Fma(crank.Size, square, generator.Constant) - along;
            (loop.ByInput, loop.ByInputSize) = (crankDrives ? byCrank : bySlider, crankDrives ? square : -u.Y);
            (loop.ByOutput, loop.ByOutputSize) = (crankDrives ? bySlider : byCrank, crankDrives ? -u.Y : square);
            loop.ByOutputTwice = crankDrives ? crank.Size : along;
        }
    }

    /// <summary>Sets the constant, and so the coupler, that closes the loop at a position.</summary>
    [MethodImpl(Kernel.Inline)]
    public static void Close(GeneratorKind kind, ref Generator<T> generator, in Pair<T> position)
    {
        generator.Constant = 0;
        At(kind, generator, position, out LoopEquation<T> loop);
        generator.Constant = -loop.Residual;
    }

    /// <summary>A generator's <see cref="StructuralError"/> at a position.</summary>
    [MethodImpl(Kernel.Inline)]
    public static T ErrorAt(GeneratorKind kind, in Generator<T> generator, in Pair<T> wanted, T side, bool reaches = false)
    {
        At(kind, generator, wanted, out LoopEquation<T> loop);
        return loop.StructuralError(kind, wanted, side, out _, reaches);
    }

    /// <summary>The coupler's length, from the constant; NaN where it is not real.</summary>
    [MethodImpl(Kernel.Step)]
    public static T Coupler(GeneratorKind kind, in Generator<T> generator)
    {
        if (kind == GeneratorKind.DoubleSlider)
        {
            return T.Sqrt(generator.Constant * -2);
        }

        T a = kind == GeneratorKind.SliderInput ? generator.Input.Size : 1 / generator.Input.Size;
        T b = kind == GeneratorKind.SliderOutput ? generator.Output.Size : 1 / generator.Output.Size;
        T scale = kind switch { GeneratorKind.FourBar => a * b, GeneratorKind.SliderOutput => a, _ => b };
        return T.Sqrt(T.Fnma(generator.Constant * 2, scale, T.Fma(a, a, T.Fma(b, b, kind == GeneratorKind.FourBar ? 1 : 0))));
    }

    /// <summary>The derivatives by the constant and by each unknown, in the order of the flags.</summary>
    [MethodImpl(Kernel.Inline)]
    public readonly void Gradient(Unknowns unknowns, T scale, Span<T> destination, int stride)
    {
        int at = 0;
        destination[0] = scale;
        if (unknowns.HasFlag(Unknowns.InputStart))
        {
            destination[at += stride] = ByInput * scale;
        }

        if (unknowns.HasFlag(Unknowns.InputSize))
        {
            destination[at += stride] = ByInputSize * scale;
        }

        if (unknowns.HasFlag(Unknowns.OutputStart))
        {
            destination[at += stride] = ByOutput * scale;
        }

        if (unknowns.HasFlag(Unknowns.OutputSize))
        {
            destination[at + stride] = ByOutputSize * scale;
        }
    }

    /// <summary>
    /// The structural error: how much further than wanted the output really moves, in radians or as a stroke. NaN where the loop can't
    /// close. F is a quadratic in the error of a slider, and in the tangent of half that of a link.
    /// </summary>
    /// <param name="kind">The mechanism.</param>
    /// <param name="wanted">The position at which this equation was taken.</param>
    /// <param name="side">+1 or -1: the sign of <see cref="ByOutput"/> on the assembly.</param>
    /// <param name="actual">The position that the generator takes.</param>
    /// <param name="reaches">Whether the loop is known to close, so that any gap is a dead point within an assessor's tolerance.</param>
    [MethodImpl(Kernel.Step)]
    public readonly T StructuralError(GeneratorKind kind, in Pair<T> wanted, T side, out Pair<T> actual, bool reaches = false)
    {
        bool slides = kind.OutputSlides;
        T bend = T.Fma(ByOutputTwice, 2, slides ? 0 : Residual), square = T.Fnma(Residual, bend, ByOutput * ByOutput);
        T touches = (square < 0) & (Masks.Of<T>(reaches) | (square > bend * bend * -Mechanisms.Tolerances.Singular));
        T slope = side * T.Sqrt(square & ~touches), sameSide = (side * ByOutput > 0) & ~touches;
        Vec<T> half = new(T.Select(sameSide, ByOutput + slope, bend), T.Select(sameSide, -Residual, slope - ByOutput));
        T tangent = half.Y / half.X;
        if (slides)
        {
            actual = new(wanted.Input, new(T.Fma(tangent, 2, wanted.Output.X), 0));
            return tangent * 2;
        }

        actual = new(wanted.Input, wanted.Output.Turn(1 / half.LengthSquared * half.Turn(half)));

        // Both ways give the same bits for a small angle.
        return (Masks.All(T.Abs(tangent) < 0.4) ? Trig.SmallAtan(tangent) : Trig.Atan2(tangent, 1)) * (2 * Trig.RadiansPerDegree);
    }
}
