using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Fitting;

/// <summary>
/// A slider-crank's shape is its rod c and its offset h, and G.y + c e.y = h. Half a turn of the whole swaps the assemblies, so the shape
/// needs only the one with the slider ahead.
/// </summary>
internal sealed class SliderCrankCurve<T>(int points) : CurveModel<T>(points)
    where T : unmanaged, ILanes<T>
{
    public override int ShapeSize => 2;

    public override int[] Joints { get; } = [Joint.InputPivot, Joint.InputPin, Joint.OutputPin];

    public override int Links => 2;

    public override void Draw(Span<T> shape)
    {
        shape[0] = RandomLength(shape[0]) * 1.5;
        shape[1] = (shape[1] * 2 - 1) * (shape[0] + shape[2]);
    }

    [MethodImpl(Kernel.Step)]
    public override void Trace(ReadOnlySpan<T> shape, T assembly, ReadOnlySpan<T> angles)
    {
        for (int j = 0; j < angles.Length; j++)
        {
            Pins[j] = Vec<T>.Direction(angles[j] * Trig.DegreesPerRadian);
            Couplers[j] = RodAt(shape, Pins[j]);
        }
    }

    [MethodImpl(Kernel.Step)]
    public override Vec<T> Differentiate(int point, ReadOnlySpan<T> shape, in Vec<T> scale, in Vec<T> arm, Span<Vec<T>> byShape)
    {
        Vec<T> rod = Couplers[point], swing = 1 / (shape[0] * rod.X) * arm.Turn(rod).Left;
        if (!byShape.IsEmpty)
        {
            byShape[0] = -rod.Y * swing;
            byShape[1] = swing;
        }

        return scale.Turn(Pins[point].Left) - Pins[point].X * swing;
    }

    [MethodImpl(Kernel.Step)]
    public override void Describe(ReadOnlySpan<T> shape, T assembly, T first, T from, T travel, Outline<T> outline)
    {
        T c = shape[0], h = shape[1], share = 1 / (c + 1);
        outline.Pin = outline.Joints[Joint.InputPin] = Vec<T>.Direction(first);
        outline.Coupler = RodAt(shape, outline.Pin);
        outline.Joints[Joint.OutputPin] = outline.Pin + c * outline.Coupler;
        (outline.Links[0], outline.Links[1]) = (1, c);
        (outline.Folds[0], outline.Folds[1]) = ((c - 1 - h) * share, (c - 1 + h) * share);
        Assessment<T> assessment = default;
        MechanismAssessor<T>.Classify(Dimensions<T>.SliderCrank(default, 1, c, new(1, 0), h), ref assessment);
        outline.Grashof = assessment.Grashof;

        Arc<T>.Sweep(Vec<T>.Direction(from), travel).Extent(new(0, 1), out T least, out T most);
        outline.Cosines[0] = (h - least) / c;
        outline.Cosines[1] = (most - h) / c;
        outline.Cosines[2] = (h + 1) / c;
        outline.Cosines[3] = (1 - h) / c;
    }

    [MethodImpl(Kernel.Inline)]
    private static Vec<T> RodAt(ReadOnlySpan<T> shape, Vec<T> pin)
    {
        T rise = (shape[1] - pin.Y) / shape[0];
        return new(T.Sqrt(T.Fnma(rise, rise, 1)), rise);
    }
}
