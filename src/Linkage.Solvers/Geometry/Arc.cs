using System.Runtime.CompilerServices;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Geometry;

/// <summary>
/// The directions that a link takes over a travel: the unit vectors u with normal . u >= offset, which a chord cuts off the circle.
/// Clearances and transmission angles depend on the link through one projection, so their extremes need only its extent.
/// </summary>
internal readonly struct Arc<T>(Vec<T> from, Vec<T> to, Vec<T> normal, T offset)
    where T : unmanaged, ILanes<T>
{
    private readonly Vec<T> from = from;
    private readonly Vec<T> to = to;
    private readonly Vec<T> normal = normal;
    private readonly T offset = offset;

    [MethodImpl(Kernel.Inline)]
    public static Arc<T> Broadcast(in Arc<Lanes1> one) => new(one.from[0], one.to[0], one.normal[0], one.offset[0]);

    /// <summary>The arc that starts at a unit vector and turns through a signed angle in degrees, of any size.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Arc<T> Sweep(Vec<T> from, T degrees)
    {
        Vec<T> half = Vec<T>.Direction(degrees * 0.5), middle = from.Turn(half);
        return new(from, middle.Turn(half), middle, T.Select(T.Abs(degrees) < 360, half.X, -2));
    }

    /// <summary>The arc between two unit vectors, counter-clockwise in the lanes of the mask and clockwise in the others.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Arc<T> Between(Vec<T> from, Vec<T> to, T counterClockwise)
    {
        Vec<T> normal = T.Select(counterClockwise, -1, 1) * (to - from).Left;
        return new(from, to, normal, normal.Dot(from));
    }

    /// <summary>
    /// The arc that meets unit vectors in order, the shorter way round if there are only two. Three points of a circle follow each other
    /// counter-clockwise where their triangle does. Where neither direction serves, <paramref name="ordered"/> is clear and the arc is
    /// the full turn that visiting them would take.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public static Arc<T> Through(ReadOnlySpan<Vec<T>> directions, out T ordered)
    {
        Vec<T> first = directions[0];
        var turns = new Signs<T>(directions.Length > 2 ? 0 : first.Cross(directions[^1]));
        for (int j = 2; j < directions.Length; j++)
        {
            turns.Add((directions[j - 1] - first).Cross(directions[j] - first));
        }

        ordered = ~turns.Differ(0);
        return Between(first, Vec<T>.Select(ordered, directions[^1], first), turns.First(0) > 0);
    }

    /// <summary>This arc turned by a unit vector.</summary>
    [MethodImpl(Kernel.Inline)]
    public Arc<T> Turn(Vec<T> by) => new(from.Turn(by), to.Turn(by), normal.Turn(by), offset);

    /// <summary>The rest of the circle in the lanes of the mask, and this arc in the others.</summary>
    [MethodImpl(Kernel.Inline)]
    public Arc<T> OtherWayWhere(T mask) => new(from, to, Vec<T>.Select(mask, -normal, normal), T.Select(mask, -offset, offset));

    /// <summary>
    /// The least and greatest of u . axis over the arc, for a unit axis: at an end, unless the arc holds the axis itself.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public void Extent(Vec<T> axis, out T least, out T most) => Extent(axis, 1, out least, out most);

    /// <summary>The same for an axis of any known length.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Extent(Vec<T> axis, T length, out T least, out T most)
    {
        T start = from.Dot(axis), end = to.Dot(axis), toward = normal.Dot(axis), chord = offset * length;
        least = T.Select(-toward >= chord, -length, T.Min(start, end));
        most = T.Select(toward >= chord, length, T.Max(start, end));
    }
}
