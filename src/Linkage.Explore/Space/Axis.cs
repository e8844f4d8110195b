using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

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

    /// <summary>One coordinate of consecutive values.</summary>
    public virtual void At(long first, Span<double> values, bool isY)
    {
        for (int i = 0; i < values.Length; i++)
        {
            Point value = At(first + i);
            values[i] = isY ? value.Y : value.X;
        }
    }

    /// <summary>Turns the fractions in <paramref name="x"/> into their values. A number has no <paramref name="y"/>.</summary>
    public virtual void Along(Span<double> x, Span<double> y)
    {
        for (int i = 0; i < x.Length; i++)
        {
            Point value = Along(x[i]);
            x[i] = value.X;
            if (!y.IsEmpty)
            {
                y[i] = value.Y;
            }
        }
    }

    /// <summary>How far along a grid value lies.</summary>
    public virtual double FractionOf(long index) => Count == 1 ? 0 : (double)index / (Count - 1);
}

/// <summary>Evenly spaced numbers or points, both ends included.</summary>
internal sealed class LineAxis(Point from, Point to, long count) : Axis(count)
{
    public override Point At(long index) => new(At(from.X, to.X, index), At(from.Y, to.Y, index));

    public override Point Along(double fraction) => new(Along(from.X, to.X, fraction), Along(from.Y, to.Y, fraction));

    [MethodImpl(Kernel.Step)]
    public override void At(long first, Span<double> values, bool isY)
    {
        (double start, double end) = isY ? (from.Y, to.Y) : (from.X, to.X);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = At(start, end, first + i);
        }
    }

    [MethodImpl(Kernel.Step)]
    public override void Along(Span<double> x, Span<double> y)
    {
        for (int i = 0; i < y.Length; i++)
        {
            y[i] = Along(from.Y, to.Y, x[i]);
        }

        foreach (ref double value in x)
        {
            value = Along(from.X, to.X, value);
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static double Along(double start, double end, double fraction) => fraction >= 1 ? end : start + fraction * (end - start);

    // Multiplying first makes a value exact wherever it can be: 0 to 180 in 181 steps gives whole degrees.
    [MethodImpl(Kernel.Inline)]
    private double At(double start, double end, long index) =>
        index == 0 ? start : index == Count - 1 ? end : start + (end - start) * index / (Count - 1);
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
