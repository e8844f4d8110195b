using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>Every real generator that meets two to five conditions exactly, for any choice of as many unknowns.</summary>
internal static class ExactSynthesis<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Two links of given lengths can meet three conditions in six ways.</summary>
    public const int MaxSolutions = 6;

    /// <summary>
    /// A link this much shorter or longer than the ground is a trivial root, of no length or infinite, that rounding has moved.
    /// A double root moves by the square root of the rounding error.
    /// </summary>
    private const double Trivial = 1e-6;

    /// <summary>Fills the first places of <paramref name="solutions"/> and returns their number. Any may be empty in a lane.</summary>
    /// <param name="kind">The mechanism. Strokes should be scaled to about 1.</param>
    /// <param name="unknowns">What to find.</param>
    /// <param name="given">Holds the other dimensions.</param>
    /// <param name="conditions">As many as the unknowns can meet.</param>
    /// <param name="solutions">Room for <see cref="MaxSolutions"/>.</param>
    /// <param name="singular">Marks lanes that are empty because their conditions are dependent, and not for want of a real root.</param>
    [MethodImpl(Kernel.Step), SkipLocalsInit]
    public static int Solve(
        GeneratorKind kind, Unknowns unknowns, in Generator<T> given, ReadOnlySpan<Condition<T>> conditions, Span<Generator<T>> solutions,
        out T singular)
    {
        singular = 0;
        if (kind == GeneratorKind.DoubleSlider)
        {
            return DoubleSliderSynthesis<T>.Solve(unknowns, given, conditions, solutions);
        }

        Span<DyadEquation<T>> equations = stackalloc DyadEquation<T>[conditions.Length - 1];
        DyadEquation<T>.Write(kind, conditions, equations);
        Span<Vec<T>> inputs = stackalloc Vec<T>[MaxSolutions], outputs = stackalloc Vec<T>[MaxSolutions];
        bool inputSlides = kind == GeneratorKind.SliderInput, outputSlides = kind == GeneratorKind.SliderOutput;
        PinLocus<T> input = new(given.Input, inputSlides, unknowns.HasFlag(Unknowns.InputStart), unknowns.HasFlag(Unknowns.InputSize));
        PinLocus<T> output = new(
            given.Output, outputSlides, unknowns.HasFlag(Unknowns.OutputStart), unknowns.HasFlag(Unknowns.OutputSize));

        int count = 3;
        if (unknowns == Unknowns.All)
        {
            DyadSpace<T>.Solve(kind != GeneratorKind.FourBar, equations, inputSlides ? outputs : inputs, inputSlides ? inputs : outputs);
        }
        else
        {
            bool inputFirst = input.Shape <= output.Shape;
            for (int j = 0; inputFirst == inputSlides && j < equations.Length; j++)
            {
                equations[j].Swap();
            }

            count = inputFirst
                ? PinElimination<T>.Solve(equations, input, output, inputs, outputs, out singular)
                : PinElimination<T>.Solve(equations, output, input, outputs, inputs, out singular);
        }

        for (int i = 0; i < count; i++)
        {
            input.JointAt(inputs[i], out solutions[i].Input);
            output.JointAt(outputs[i], out solutions[i].Output);
            Assemble(kind, ref solutions[i], conditions[0].Position);
        }

        return count;
    }

    /// <summary>Joins a generator's two joints by the coupler that takes it through a position, unless it is a trivial one.</summary>
    [MethodImpl(Kernel.Step)]
    public static void Assemble(GeneratorKind kind, ref Generator<T> generator, in Pair<T> position)
    {
        LoopEquation<T>.Close(kind, ref generator, position);
        generator.KeepOnly(IsProper(kind, generator));
    }

    /// <summary>The mask of the lanes in which no link is trivial, and a double slider's guides cross.</summary>
    [MethodImpl(Kernel.Inline)]
    public static T IsProper(GeneratorKind kind, in Generator<T> generator) =>
        IsProper(generator.Input, kind.InputSlides)
        & IsProper(generator.Output, kind.OutputSlides)
        & (kind == GeneratorKind.DoubleSlider ? T.Abs(generator.Output.Size) < 1 - Trivial * Trivial : Masks.Of<T>(true));

    [MethodImpl(Kernel.Inline)]
    private static T IsProper(in Joint<T> joint, bool slides) =>
        (T.Abs(joint.Size) < 1 / Trivial) & (slides ? T.Abs(joint.Start.X) < 1 / Trivial : T.Abs(joint.Size) > Trivial);
}
