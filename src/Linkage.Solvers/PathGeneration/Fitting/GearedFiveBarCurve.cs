using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Fitting;

/// <summary>
/// A four-bar whose coupler hangs on the gear pin, G = e^(i psi) + g e^(i (1 + ratio) psi). The shape gains the two parts of g.
/// </summary>
internal sealed class GearedFiveBarCurve<T>(int points, double ratio) : FourBarCurve<T>(points)
    where T : unmanaged, ILanes<T>
{
    private readonly Vec<T>[] gearTurns = new Vec<T>[points];

    public override int ShapeSize => 5;

    public override int[] Joints { get; } = [Joint.InputPivot, Joint.InputPin, Joint.OutputPivot, Joint.OutputPin, Joint.GearPin];

    public override int Links => 5;

    public override void Draw(Span<T> shape)
    {
        // The other links must span the gear pin's whole orbit, so they are drawn in proportion to it.
        T gear = RandomLength(shape[3]) * 0.7;
        Vec<T> link = gear * Vec<T>.Direction(shape[4] * 360);
        (shape[3], shape[4]) = (link.X, link.Y);
        for (int i = 0; i < 3; i++)
        {
            shape[i] = RandomLength(shape[i]) * (gear + 1);
        }
    }

    [MethodImpl(Kernel.Step)]
    public override void Trace(ReadOnlySpan<T> shape, T assembly, ReadOnlySpan<T> angles)
    {
        for (int j = 0; j < angles.Length; j++)
        {
            T degrees = angles[j] * Trig.DegreesPerRadian;
            gearTurns[j] = Vec<T>.Direction(degrees * (1 + ratio));
            Pins[j] = Vec<T>.Direction(degrees) + gearTurns[j].Turn(new(shape[3], shape[4]));
        }

        Close(shape, assembly);
    }

    [MethodImpl(Kernel.Step)]
    public override Vec<T> Differentiate(int point, ReadOnlySpan<T> shape, in Vec<T> scale, in Vec<T> arm, Span<Vec<T>> byShape)
    {
        Follow(point, shape, arm, byShape, out Vec<T> output, out Vec<T> swing);
        Vec<T> turn = gearTurns[point];
        if (!byShape.IsEmpty)
        {
            byShape[3] = Moved(turn, scale, output, swing);
            byShape[4] = Moved(turn.Left, scale, output, swing);
        }

        return Moved((Pins[point] + ratio * turn.Turn(new(shape[3], shape[4]))).Left, scale, output, swing);
    }

    [MethodImpl(Kernel.Step)]
    public override void Describe(ReadOnlySpan<T> shape, T assembly, T first, T from, T travel, Outline<T> outline)
    {
        var links = new GearedFiveBarLinks<T>(new(shape[2], 0), new(1, 0), new(shape[3], shape[4]), ratio, shape[0], shape[1]);
        Place(shape, assembly, Vec<T>.Direction(first), links.GearPin(first), outline);
        outline.Joints[Joint.GearPin] = outline.Pin;
        outline.Links[4] = links.Gear.Length;
        outline.Grashof = double.NaN;

        // Over many turns the geared links take all but every pair of directions, so the diagonal's extremes bound the cycle closely.
        var wave = new TransmissionWave<T>(links);
        T period = links.Period(), far = 1 + outline.Links[4] + shape[2];
        T near = T.Max(0, T.Max(1, T.Max(outline.Links[4], shape[2])) * 2 - far);
        T squares = T.Fma(shape[0], shape[0], shape[1] * shape[1]), scale = 0.5 / (shape[0] * shape[1]);
        outline.Cosines[0] = outline.Cosines[1] = wave.Peak(from, from + travel, 1);
        outline.Cosines[2] = T.Fnma(near, near, squares) * scale;
        outline.Cosines[3] = -T.Fnma(far, far, squares) * scale;
        if (outline.WantsCycle && period[0] <= PathTask.MostTurns * 360)
        {
            outline.Cosines[2] = outline.Cosines[3] = wave.Peak(0, period, 1);
        }
    }
}
