using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Fitting;

/// <summary>
/// The curves that a kind of mechanism draws, with shape kept apart from placement. The shape is the mechanism with its input pivot at the
/// origin, its ground or slide along +x and an input of length 1. At an input angle it has the coupler's first joint at G and the
/// coupler's unit direction e, and in complex numbers the tracer is at
/// <code>P = origin + scale G + arm e</code>
/// which is linear in the three numbers that place, turn and size the mechanism and choose the point of its coupler.
/// </summary>
internal abstract class CurveModel<T>(int points)
    where T : unmanaged, ILanes<T>
{
    /// <summary>G at each point, after <see cref="Trace"/>.</summary>
    public AlignedArray<Vec<T>> Pins { get; } = new(points);

    /// <summary>e at each point, after <see cref="Trace"/>; NaN where the links can't close.</summary>
    public AlignedArray<Vec<T>> Couplers { get; } = new(points);

    /// <summary>How many numbers a shape has.</summary>
    public abstract int ShapeSize { get; }

    /// <summary>The numbers of the joints that this kind has.</summary>
    public abstract int[] Joints { get; }

    /// <summary>How many of an outline's links it has.</summary>
    public abstract int Links { get; }

    public static CurveModel<T> For(PathTask task, int points) => task.Mechanism switch
    {
        MechanismKind.SliderCrank => new SliderCrankCurve<T>(points),
        MechanismKind.GearedFiveBar => new GearedFiveBarCurve<T>(points, task.GearRatio),
        _ => new FourBarCurve<T>(points),
    };

    /// <summary>Makes a random shape, in place, of one more number than it has, each uniform in (0, 1).</summary>
    public abstract void Draw(Span<T> shape);

    /// <summary>Solves the positions at input angles in radians.</summary>
    public abstract void Trace(ReadOnlySpan<T> shape, T assembly, ReadOnlySpan<T> angles);

    /// <summary>
    /// The derivative of P by the input angle at a traced point, and by the shape unless <paramref name="byShape"/> is empty.
    /// </summary>
    public abstract Vec<T> Differentiate(int point, ReadOnlySpan<T> shape, in Vec<T> scale, in Vec<T> arm, Span<Vec<T>> byShape);

    /// <summary>Fills an outline, for a first position and a travel in degrees.</summary>
    public abstract void Describe(ReadOnlySpan<T> shape, T assembly, T first, T from, T travel, Outline<T> outline);

    /// <summary>A length between 1/9 and 9, and most often near 1.</summary>
    protected static T RandomLength(T uniform)
    {
        T root = (uniform + 0.5) / (1.5 - uniform);
        return root * root;
    }
}

/// <summary>What the limits ask about a shape. All of it is smooth in the shape, so that a search can slide along a limit.</summary>
internal sealed class Outline<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>In the first position, by their numbers in <see cref="Joint"/>.</summary>
    public readonly AlignedArray<Vec<T>> Joints = new(5);

    /// <summary>Input, coupler, output, ground and gear link.</summary>
    public readonly AlignedArray<T> Links = new(5);

    /// <summary>Sums of lengths, over the total. The type changes only where one of them passes 0.</summary>
    public readonly AlignedArray<T> Folds = new(3);

    /// <summary>The greatest cos mu and the greatest -cos mu over the travel; then the same over a full turn.</summary>
    public readonly AlignedArray<T> Cosines = new(4);

    /// <summary>The coupler's first joint, and its unit direction, in the first position.</summary>
    public Vec<T> Pin, Coupler;

    /// <summary>A <see cref="GrashofType"/>, or NaN.</summary>
    public T Grashof;

    /// <summary>Whether the cosines over a full turn will be read, and so are worth making tight.</summary>
    public bool WantsCycle { get; init; }
}
