using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// A four-bar's class, transmission angle and defect, in closed form. With input a, output b, coupler c, ground d, and the input at
/// psi from the ground, the diagonal from the input pin to the output pivot gives
/// <code>2 b c cos(mu) = b^2 + c^2 - a^2 - d^2 + 2 a d cos(psi)</code>
/// so the transmission angle mu is at its worst where cos(psi) is at an extreme.
/// </summary>
internal static class FourBarAssessor<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Assesses a task whose travel is given.</summary>
    /// <param name="lengths">The four-bar.</param>
    /// <param name="ground">The unit vector from the input pivot to the output pivot.</param>
    /// <param name="sides">At the design positions, (input pin to output pivot) x (output link): the assembly.</param>
    /// <param name="halves">At the design positions, ground x (input direction): the side of the ground line.</param>
    /// <param name="travel">The directions of the input link.</param>
    /// <param name="result">Every field is set.</param>
    [MethodImpl(Kernel.Inline)]
    public static void Assess(
        in FourBarLengths<T> lengths, in Vec<T> ground, in Signs<T> sides, in Signs<T> halves, in Arc<T> travel, ref Assessment<T> result)
    {
        ClassifyInline(lengths, ref result);
        Transmit(lengths, ground, travel, ref result);
        FindDefect(lengths, sides, halves, ~result.Reaches, Defect.Reach, ref result);
    }

    /// <summary>Assesses a task whose travel is whichever meets the design positions in order.</summary>
    /// <param name="lengths">The four-bar.</param>
    /// <param name="ground">The unit vector from the input pivot to the output pivot.</param>
    /// <param name="inputs">The input link's unit direction at each design position.</param>
    /// <param name="outputs">The output link's unit direction at each design position.</param>
    /// <param name="result">Every field is set.</param>
    [MethodImpl(Kernel.Step)]
    public static void AssessPositions(
        in FourBarLengths<T> lengths, in Vec<T> ground, ReadOnlySpan<Vec<T>> inputs, ReadOnlySpan<Vec<T>> outputs, ref Assessment<T> result)
    {
        ClassifyInline(lengths, ref result);
        Arc<T> travel = Arc<T>.Through(inputs, out T ordered);
        Transmit(lengths, ground, travel, ref result);
        if (inputs.Length == 2)
        {
            Transmit(lengths, ground, travel.OtherWayWhere(~result.Reaches), ref result);
        }

        Locate(lengths, ground, inputs, outputs, out Signs<T> sides, out Signs<T> halves);
        FindDefect(lengths, sides, halves, ~(ordered & result.Reaches), Defect.Order, ref result);
    }

    /// <summary>The signs that <see cref="Assess"/> takes, from the links' unit directions at the design positions.</summary>
    [MethodImpl(Kernel.Step)]
    public static void Locate(
        in FourBarLengths<T> lengths, in Vec<T> ground, ReadOnlySpan<Vec<T>> inputs, ReadOnlySpan<Vec<T>> outputs,
        out Signs<T> sides, out Signs<T> halves)
    {
        Vec<T> pivot = lengths.Ground * ground;
        sides = new((pivot - lengths.Input * inputs[0]).Cross(outputs[0]) * lengths.Output);
        halves = new(ground.Cross(inputs[0]));
        for (int j = 1; j < inputs.Length; j++)
        {
            sides.Add((pivot - lengths.Input * inputs[j]).Cross(outputs[j]) * lengths.Output);
            halves.Add(ground.Cross(inputs[j]));
        }
    }

    /// <summary>
    /// Sets the type, the mobilities and the extreme lengths. The signs of three sums tell the 27 classes apart:
    /// each says whether a link can lie along the ground line, pointing one way or the other.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public static void Classify(in FourBarLengths<T> lengths, ref Assessment<T> result) => ClassifyInline(lengths, ref result);

    [MethodImpl(Kernel.Inline)]
    private static void ClassifyInline(in FourBarLengths<T> lengths, ref Assessment<T> result)
    {
        T a = lengths.Input, b = lengths.Output, c = lengths.Coupler, d = lengths.Ground;
        result.ShortestLink = T.Min(T.Min(a, b), T.Min(c, d));
        result.LongestLink = T.Max(T.Max(a, b), T.Max(c, d));

        T tolerance = result.LongestLink * Tolerances.ChangePoint;
        T a1 = a + d - (b + c), c1 = a + b - (c + d), d1 = a + c - (b + d);
        T aZero = T.Abs(a1) <= tolerance, cZero = T.Abs(c1) <= tolerance, dZero = T.Abs(d1) <= tolerance;
        T inputAtPi = aZero | (a1 < 0), inputAtZero = cZero | dZero | (c1 * d1 > 0);
        T outputAtZero = dZero | (d1 > 0), outputAtPi = aZero | cZero | (a1 * c1 < 0);
        result.InputMobility = MobilityOf(inputAtZero, inputAtPi);
        result.OutputMobility = MobilityOf(outputAtZero, outputAtPi);

        T grashof = T.Select(
            inputAtPi,
            T.Select(outputAtPi, (int)GrashofType.DoubleCrank, (int)GrashofType.CrankRocker),
            T.Select(outputAtPi, (int)GrashofType.RockerCrank, (int)GrashofType.DoubleRocker));
        grashof = T.Select(inputAtPi ^ inputAtZero, (int)GrashofType.TripleRocker, grashof);
        result.Grashof = T.Select(aZero | cZero | dZero, (int)GrashofType.ChangePoint, grashof);
    }

    [MethodImpl(Kernel.Inline)]
    private static T MobilityOf(T atZero, T atPi) => T.Select(
        atZero,
        T.Select(atPi, (int)Mobility.Crank, (int)Mobility.ZeroRocker),
        T.Select(atPi, (int)Mobility.PiRocker, (int)Mobility.Rocker));

    [MethodImpl(Kernel.Inline)]
    private static void Transmit(in FourBarLengths<T> lengths, in Vec<T> ground, in Arc<T> travel, ref Assessment<T> result)
    {
        T a = lengths.Input, b = lengths.Output, c = lengths.Coupler, d = lengths.Ground;
        travel.Extent(ground, out T least, out T most);
        T middle = T.Fma(b - a, b + a, (c - d) * (c + d)) * 0.5, swing = a * d, scale = 1 / (b * c);
        result.TransmissionCosine = T.Max(T.Abs(T.Fma(swing, least, middle)), T.Abs(T.Fma(swing, most, middle))) * scale;

        T crank = T.Equal(result.InputMobility, (int)Mobility.Crank);
        result.CycleTransmissionCosine = T.Select(crank, (T.Abs(middle) + swing) * scale, double.NaN);

        // A diagonal e that is too long or short by t moves the cosine by e t / (b c), and e is at most b + c.
        T slack = result.LongestLink * Tolerances.ChangePoint * (b + c) * scale;
        result.Reaches = crank | (result.TransmissionCosine <= 1 + slack);
    }

    /// <summary>
    /// A Grashof linkage has two circuits: its two assemblies if the input is a crank, else the two sides of the ground line.
    /// Any other has one, on which the assembly changes only at a dead point.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    private static void FindDefect(
        in FourBarLengths<T> lengths, in Signs<T> sides, in Signs<T> halves, T blocked, Defect whereBlocked, ref Assessment<T> result)
    {
        T tolerance = lengths.Coupler * lengths.Output * Tolerances.DeadPoint;
        T flips = sides.Differ(tolerance);
        T circuit = (flips & (result.Grashof <= (int)GrashofType.DoubleCrank))
            | (halves.Differ(0) & T.Equal(result.InputMobility, (int)Mobility.Rocker));
        result.Assembly = sides.First(tolerance);
        result.Defect = T.Select(circuit, (int)Defect.Circuit, T.Select(flips, (int)Defect.Branch, blocked & (int)whereBlocked));
    }
}
