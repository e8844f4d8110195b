using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>A four-bar function generator in each lane, seen with its ground along +x.</summary>
/// <param name="lengths">The links.</param>
/// <param name="input">The input link's own direction at rotation 0: its start, or the opposite if it is turned round.</param>
/// <param name="output">The same for the output link.</param>
internal readonly struct FourBarGenerator<T>(FourBarLengths<T> lengths, Vec<T> input, Vec<T> output)
    where T : unmanaged, ILanes<T>
{
    public readonly FourBarLengths<T> Lengths = lengths;
    public readonly Vec<T> Input = input;
    public readonly Vec<T> Output = output;

    /// <summary>The same linkage with a ground of 1, as <see cref="LoopEquation{T}"/> takes it.</summary>
    [MethodImpl(Kernel.Step)]
    public Generator<T> Normalised()
    {
        T a = Lengths.Input, b = Lengths.Output, c = Lengths.Coupler, d = Lengths.Ground;
        T constant = T.Fma(a - c, a + c, T.Fma(b, b, d * d)) / (a * b * 2);
        return new() { Input = new(Input, d / a), Output = new(Output, d / b), Constant = constant };
    }

    /// <summary>Assesses it at its design positions, over the arc of input rotations that the task covers.</summary>
    [MethodImpl(Kernel.Step)]
    public void Assess(ReadOnlySpan<Turns<T>> positions, in Arc<T> travel, ref Assessment<T> result)
    {
        // (pivot - a input) x (b output) = b (d sin(phi) - a sin(phi - psi))
        Vec<T> first = Lengths.Ground * Lengths.Output * Output, second = Lengths.Input * Lengths.Output * Output.TurnBack(Input);
        var sides = new Signs<T>(Sine(first, positions[0].Output) - Sine(second, positions[0].Relative));
        var halves = new Signs<T>(Sine(Input, positions[0].Input));
        for (int j = 1; j < positions.Length; j++)
        {
            ref readonly Turns<T> position = ref positions[j];
            sides.Add(Sine(first, position.Output) - Sine(second, position.Relative));
            halves.Add(Sine(Input, position.Input));
        }

        // The travel is in rotations from the input's start, so it is given the ground as the input sees it.
        FourBarAssessor<T>.Assess(Lengths, new(Input.X, -Input.Y), sides, halves, travel, ref result);
    }

    /// <summary>
    /// Of some lanes, given as bits, those whose error may be within a limit at all these positions; it needs no square root or division.
    /// Put the output where it is asked to be, and the coupler's squared length is off by G. Turning the output by t changes G by at most
    /// 2 t |coupler x output| + t^2 b (a + d), so where G is larger the loop closes farther than t away.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public uint MayErrWithin(double degrees, ReadOnlySpan<Turns<T>> positions, uint lanes)
    {
        double t = degrees * Trig.RadiansPerDegree;
        T reach = Lengths.Input + Lengths.Ground, size = reach + Lengths.Output, couplerSquared = Lengths.Coupler * Lengths.Coupler;
        T slack = T.Fma(Lengths.Output * reach, t * t, size * size * (10 * Tolerances.ChangePoint));
        Vec<T> input = Lengths.Input * Input, output = Lengths.Output * Output;
        for (int j = 0; j < positions.Length && lanes != 0; j++)
        {
            Vec<T> rocker = output.Turn(positions[j].Output);
            Vec<T> coupler = rocker + new Vec<T>(Lengths.Ground, 0) - input.Turn(positions[j].Input);
            lanes &= ~T.Bits(T.Abs(coupler.LengthSquared - couplerSquared) > T.Fma(T.Abs(coupler.Cross(rocker)), 2 * t, slack));
        }

        return lanes;
    }

    /// <summary>
    /// The largest and the root mean square of <see cref="ErrorAt"/> over some positions, out of <paramref name="outOf"/> in all.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public void MeasureError(ReadOnlySpan<Turns<T>> positions, int outOf, T assembly, out T largest, out T rms)
    {
        T top = 0, squares = 0, half = 0.5 / Lengths.Output;
        foreach (ref readonly Turns<T> position in positions)
        {
            T error = ErrorAt(position, assembly, half);
            top = T.Max(top, T.Abs(error));
            squares = T.Fma(error, error, squares);
        }

        rms = T.Sqrt(squares / outOf);
        largest = T.Select(Masks.Finite(rms), top, double.NaN);
    }

    /// <summary>
    /// The structural error in degrees: the output's real direction on an assembly, less the one asked for. The input must reach there.
    /// With the diagonal e from the input pin to the output pivot, the output's unit vector is e (along + i across) / |e|^2.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    private T ErrorAt(in Turns<T> position, T assembly, T halfOverOutput)
    {
        Vec<T> crank = Input.Turn(position.Input);
        Vec<T> diagonal = new(T.Fnma(Lengths.Input, crank.X, Lengths.Ground), -(Lengths.Input * crank.Y));
        T span = diagonal.LengthSquared;
        T along = ((Lengths.Coupler - Lengths.Output) * (Lengths.Coupler + Lengths.Output) - span) * halfOverOutput;
        T across = assembly * T.Sqrt(T.Max(0, T.Fnma(along, along, span)));
        Vec<T> error = diagonal.TurnBack(Output.Turn(position.Output)).Turn(new(along, across));

        // The half-angle's tangent spares errors under 45 degrees the general arc tangent's reduction.
        T small = error.X > T.Abs(error.Y), angle = Trig.SmallAtan(error.Y / (span + error.X)) * 2;
        return Masks.All(small) ? angle : T.Select(small, angle, error.Angle);
    }

    [MethodImpl(Kernel.Inline)]
    private static T Sine(Vec<T> start, Vec<T> turn) => T.Fma(start.X, turn.Y, start.Y * turn.X);
}
