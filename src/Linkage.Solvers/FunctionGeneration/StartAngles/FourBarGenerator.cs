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
    /// The largest and the root mean square, out of <paramref name="outOf"/> in all, of the structural error at some positions: the
    /// output's real direction on an assembly less the one asked for, in degrees. The input must reach there.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public void MeasureError(ReadOnlySpan<Turns<T>> positions, int outOf, T assembly, out T largest, out T rms)
    {
        (largest, rms) = (0, 0);
        AddErrors(positions[AddSmallErrors(positions, assembly, ref largest, ref rms)..], assembly, ref largest, ref rms);
        rms = T.Sqrt(rms / outOf);
        largest = T.Select(Masks.Finite(rms), largest, double.NaN);
    }

    /// <summary>Stops at an error over 45 degrees, and returns its index. With no call in it, this loop stays in registers.</summary>
    [MethodImpl(Kernel.Step)]
    private int AddSmallErrors(ReadOnlySpan<Turns<T>> positions, in T assembly, ref T largest, ref T squares)
    {
        var closure = new Closure(this, assembly);
        (T top, T sum, int j) = (largest, squares, 0);
        for (; j < positions.Length; j++)
        {
            Vec<T> error = closure.Error(positions[j], out T length);
            if (!Masks.All(error.X > T.Abs(error.Y)))
            {
                break;
            }

            T angle = SmallAngle(error, length);
            (top, sum) = (T.Max(top, T.Abs(angle)), T.Fma(angle, angle, sum));
        }

        (largest, squares) = (top, sum);
        return j;
    }

    [MethodImpl(Kernel.Step)]
    private void AddErrors(ReadOnlySpan<Turns<T>> positions, in T assembly, ref T largest, ref T squares)
    {
        foreach (ref readonly Turns<T> position in positions)
        {
            Vec<T> error = new Closure(this, assembly).Error(position, out T length);
            T angle = T.Select(error.X > T.Abs(error.Y), SmallAngle(error, length), error.Angle);
            (largest, squares) = (T.Max(largest, T.Abs(angle)), T.Fma(angle, angle, squares));
        }
    }

    /// <summary>Under 45 degrees, the half-angle's tangent needs none of the general arc tangent's reduction.</summary>
    [MethodImpl(Kernel.Inline)]
    private static T SmallAngle(Vec<T> vector, T length) => Trig.SmallAtan(vector.Y / (length + vector.X)) * 2;

    [MethodImpl(Kernel.Inline)]
    private static T Sine(Vec<T> start, Vec<T> turn) => T.Fma(start.X, turn.Y, start.Y * turn.X);

    /// <summary>
    /// Closes the loop. With the diagonal e from the input pin to the output pivot, the output's unit vector is
    /// e (along + i across) / |e|^2.
    /// </summary>
    [method: MethodImpl(Kernel.Inline)]
    private readonly struct Closure(in FourBarGenerator<T> generator, T assembly)
    {
        private readonly T ground = generator.Lengths.Ground;
        private readonly Vec<T> backward = -generator.Lengths.Input * generator.Input;
        private readonly Vec<T> output = generator.Output;
        private readonly T halfOverOutput = 0.5 / generator.Lengths.Output;
        private readonly T excess =
            (generator.Lengths.Coupler - generator.Lengths.Output) * (generator.Lengths.Coupler + generator.Lengths.Output);

        /// <summary>A vector whose direction is the error.</summary>
        [MethodImpl(Kernel.Inline)]
        public Vec<T> Error(in Turns<T> position, out T length)
        {
            Vec<T> fromPin = backward.Turn(position.Input), diagonal = new(fromPin.X + ground, fromPin.Y);
            length = diagonal.LengthSquared;
            T along = (excess - length) * halfOverOutput, across = assembly * T.Sqrt(T.Max(0, T.Fnma(along, along, length)));
            return diagonal.TurnBack(output.Turn(position.Output)).Turn(new(along, across));
        }
    }
}
