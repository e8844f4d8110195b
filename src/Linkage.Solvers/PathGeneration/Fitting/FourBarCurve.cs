using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Fitting;

/// <summary>
/// A four-bar's shape is its coupler c, output b and ground d. The output link F = G + c e - d keeps its length, so a change of anything
/// turns the coupler by
/// <code>d(theta) = (b db - F . (dG + e dc - dd)) / (c e x F)</code>
/// </summary>
internal class FourBarCurve<T>(int points) : CurveModel<T>(points)
    where T : unmanaged, ILanes<T>
{
    public override int ShapeSize => 3;

    public override int[] Joints { get; } = [Joint.InputPivot, Joint.InputPin, Joint.OutputPivot, Joint.OutputPin];

    public override int Links => 4;

    public override void Draw(Span<T> shape)
    {
        // Dividing by a random input gives all four links one distribution.
        T input = RandomLength(shape[3]);
        for (int i = 0; i < 3; i++)
        {
            shape[i] = RandomLength(shape[i]) / T.Sqrt(input);
        }
    }

    [MethodImpl(Kernel.Step)]
    public override void Trace(ReadOnlySpan<T> shape, T assembly, ReadOnlySpan<T> angles)
    {
        for (int j = 0; j < angles.Length; j++)
        {
            Pins[j] = Vec<T>.Direction(angles[j] * Trig.DegreesPerRadian);
        }

        Close(shape, assembly);
    }

    [MethodImpl(Kernel.Step)]
    public override Vec<T> Differentiate(int point, ReadOnlySpan<T> shape, in Vec<T> scale, in Vec<T> arm, Span<Vec<T>> byShape)
    {
        Follow(point, shape, arm, byShape, out Vec<T> output, out Vec<T> swing);
        return Moved(Pins[point].Left, scale, output, swing);
    }

    [MethodImpl(Kernel.Step)]
    public override void Describe(ReadOnlySpan<T> shape, T assembly, T first, T from, T travel, Outline<T> outline)
    {
        T c = shape[0], b = shape[1], d = shape[2];
        Vec<T> input = Vec<T>.Direction(first);
        Place(shape, assembly, input, input, outline);

        T share = 1 / (1 + b + c + d);
        outline.Folds[0] = (1 + d - b - c) * share;
        outline.Folds[1] = (1 + b - c - d) * share;
        outline.Folds[2] = (1 + c - b - d) * share;
        Assessment<T> assessment = default;
        FourBarAssessor<T>.Classify(new(d, 1, c, b), ref assessment);
        outline.Grashof = assessment.Grashof;

        Arc<T>.Sweep(Vec<T>.Direction(from), travel).Extent(new(1, 0), out T least, out T most);
        T scale = 1 / (b * c), middle = T.Fma(b - 1, b + 1, (c - d) * (c + d)) * 0.5 * scale, swing = d * scale;
        outline.Cosines[0] = T.Fma(swing, most, middle);
        outline.Cosines[1] = -T.Fma(swing, least, middle);
        outline.Cosines[2] = swing + middle;
        outline.Cosines[3] = swing - middle;
    }

    /// <summary>How the tracer moves when the coupler's first joint does.</summary>
    [MethodImpl(Kernel.Inline)]
    protected static Vec<T> Moved(Vec<T> pinRate, Vec<T> scale, Vec<T> output, Vec<T> swing) =>
        scale.Turn(pinRate) - output.Dot(pinRate) * swing;

    /// <summary>Fills the joints and the four lengths.</summary>
    [MethodImpl(Kernel.Step)]
    protected static void Place(ReadOnlySpan<T> shape, T assembly, in Vec<T> input, in Vec<T> pin, Outline<T> outline)
    {
        outline.Pin = pin;
        outline.Coupler = CouplerAt(shape, assembly, pin);
        outline.Joints[Joint.InputPin] = input;
        outline.Joints[Joint.OutputPivot] = new(shape[2], 0);
        outline.Joints[Joint.OutputPin] = pin + shape[0] * outline.Coupler;
        outline.Links[0] = 1;
        shape[..3].CopyTo(outline.Links.Span[1..]);
    }

    [MethodImpl(Kernel.Step)]
    protected void Close(ReadOnlySpan<T> shape, T assembly)
    {
        for (int j = 0; j < Pins.Length; j++)
        {
            Couplers[j] = CouplerAt(shape, assembly, Pins[j]);
        }
    }

    /// <summary>
    /// Fills the derivatives by the three lengths. Gives F, and the tracer's movement for each unit of the numerator above.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    protected void Follow(int point, ReadOnlySpan<T> shape, in Vec<T> arm, Span<Vec<T>> byShape, out Vec<T> output, out Vec<T> swing)
    {
        Vec<T> coupler = Couplers[point], pin = Pins[point];
        output = new(T.Fma(shape[0], coupler.X, pin.X - shape[2]), T.Fma(shape[0], coupler.Y, pin.Y));
        swing = 1 / (shape[0] * coupler.Cross(output)) * arm.Turn(coupler).Left;
        if (!byShape.IsEmpty)
        {
            byShape[0] = -coupler.Dot(output) * swing;
            byShape[1] = shape[1] * swing;
            byShape[2] = output.X * swing;
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static Vec<T> CouplerAt(ReadOnlySpan<T> shape, T assembly, Vec<T> pin) =>
        1 / shape[0] * new FourBarLengths<T>(shape[2], 1, shape[0], shape[1]).CouplerVector(new(shape[2] - pin.X, -pin.Y), assembly);
}
