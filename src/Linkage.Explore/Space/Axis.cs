using Linkage.Solvers.Geometry;

namespace Linkage.Explore.Space;

/// <summary>
/// One dimension of a sweep: numbers, or the points of a locus. A number is held in <see cref="Point.X"/>.
/// A box is two axes, one for each coordinate.
/// </summary>
internal abstract class Axis(long count)
{
    /// <summary>The number of values on a grid.</summary>
    public long Count { get; } = count;

    /// <summary>Whether the values between the grid's belong to the axis too.</summary>
    public virtual bool IsContinuous => true;

    public virtual Point At(long index) => Along(FractionOf(index));

    /// <summary>The value at a fraction of the way along, from 0 to 1.</summary>
    public abstract Point Along(double fraction);

    /// <summary>How far along a grid value lies.</summary>
    public virtual double FractionOf(long index) => Count == 1 ? 0 : (double)index / (Count - 1);
}

/// <summary>Evenly spaced numbers or points, both ends included.</summary>
internal sealed class LineAxis(Point from, Point to, long count) : Axis(count)
{
    // Multiplying first makes a value exact wherever it can be: 0 to 180 in 181 steps gives whole degrees.
    public override Point At(long index) => index == 0 ? from
        : index == Count - 1 ? to
        : from + new Point((to.X - from.X) * index / (Count - 1), (to.Y - from.Y) * index / (Count - 1));

    public override Point Along(double fraction) => fraction >= 1 ? to : from + fraction * (to - from);
}

/// <summary>Numbers a given step apart, where the last step is cut short to end on <paramref name="to"/>.</summary>
internal sealed class StepAxis(double from, double to, double step, long count) : Axis(count)
{
    public override Point At(long index) => new(index == Count - 1 ? to : from + index * step, 0);

    public override Point Along(double fraction) => new(fraction >= 1 ? to : from + fraction * (to - from), 0);

    public override double FractionOf(long index) => (At(index).X - from) / (to - from);
}

internal sealed class ListAxis(IReadOnlyList<Point> values) : Axis(values.Count)
{
    public override bool IsContinuous => false;

    public override Point At(long index) => values[(int)index];

    public override Point Along(double fraction) => At(Math.Min((long)(fraction * Count), Count - 1));

    public override double FractionOf(long index) => (index + 0.5) / Count;
}

/// <summary>Points round a circle, counter-clockwise from +x. The first is not repeated at the end.</summary>
internal sealed class CircleAxis(Point center, double radius, long count) : Axis(count)
{
    public override Point Along(double fraction) => center + Point.Polar(radius, 360 * fraction);

    public override double FractionOf(long index) => (double)index / Count;
}

/// <summary>Points evenly spaced by arc length along a polyline, both ends included.</summary>
internal sealed class PolylineAxis : Axis
{
    private readonly IReadOnlyList<Point> corners;
    private readonly double[] distances;

    public PolylineAxis(IReadOnlyList<Point> corners, long count)
        : base(count)
    {
        this.corners = corners;
        distances = new double[corners.Count];
        for (int i = 1; i < corners.Count; i++)
        {
            distances[i] = distances[i - 1] + (corners[i] - corners[i - 1]).Length;
        }
    }

    public override Point Along(double fraction)
    {
        double distance = Math.Clamp(fraction, 0, 1) * distances[^1];
        int found = Array.BinarySearch(distances, distance);
        if (found >= 0)
        {
            return corners[found];
        }

        int next = ~found;
        double share = (distance - distances[next - 1]) / (distances[next] - distances[next - 1]);
        return corners[next - 1] + share * (corners[next] - corners[next - 1]);
    }
}
