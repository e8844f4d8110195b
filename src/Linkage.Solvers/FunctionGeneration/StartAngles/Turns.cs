using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// A position of a function task, as unit vectors: how far each link has turned from its start, and the output from the input.
/// </summary>
internal readonly struct Turns<T>
    where T : unmanaged, ILanes<T>
{
    public readonly Vec<T> Input;
    public readonly Vec<T> Output;
    public readonly Vec<T> Relative;

    /// <summary>From the two rotations, in degrees.</summary>
    [MethodImpl(Kernel.Inline)]
    public Turns(T input, T output)
    {
        Trig.SinCosInline(input, out T inputSin, out T inputCos);
        Trig.SinCosInline(output, out T outputSin, out T outputCos);
        Input = new(inputCos, inputSin);
        Output = new(outputCos, outputSin);
        Relative = Output.TurnBack(Input);
    }
}
