namespace Linkage.Explore.Designs;

/// <summary>
/// A k-d tree of points whose coordinates are costs, which says whether any of them beats a given point. Each node knows its ideal:
/// the least of each cost below it. Where that doesn't beat the point, nothing below it does.
/// </summary>
internal sealed class DominanceTree
{
    private const int LeafPoints = 8;

    private readonly double[] points;
    private readonly int width;
    private readonly int[] order;

    /// <summary>By node. The root is 1, and the children of n are 2n and 2n + 1.</summary>
    private readonly double[] ideals;

    private int lastWinner;

    /// <param name="points">The points, one after another.</param>
    /// <param name="width">How many costs each has.</param>
    public DominanceTree(double[] points, int width)
    {
        (this.points, this.width) = (points, width);
        order = [.. Enumerable.Range(0, points.Length / width)];
        ideals = new double[4 * (Count / LeafPoints + 1) * width];
        Array.Fill(ideals, double.PositiveInfinity);
        Build(node: 1, 0, Count, axis: 0, keys: new double[Count]);
    }

    public int Count => order.Length;

    /// <summary>Neighbouring trials tend to lose to the same point, so the last winner is tried first.</summary>
    public bool Beats(ReadOnlySpan<double> costs) => Count > 0 && (Beats(At(points, lastWinner), costs) || Search(1, 0, Count, costs));

    private static bool Beats(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        bool better = false;
        for (int k = 0; k < a.Length; k++)
        {
            if (a[k] > b[k])
            {
                return false;
            }

            better |= a[k] < b[k];
        }

        return better;
    }

    private Span<double> At(double[] values, int index) => values.AsSpan(index * width, width);

    private void Build(int node, int from, int to, int axis, double[] keys)
    {
        Span<double> ideal = At(ideals, node);
        for (int i = from; i < to; i++)
        {
            Span<double> point = At(points, order[i]);
            keys[i] = point[axis];
            for (int k = 0; k < width; k++)
            {
                ideal[k] = Math.Min(ideal[k], point[k]);
            }
        }

        if (to - from > LeafPoints)
        {
            Array.Sort(keys, order, from, to - from);
            Build(2 * node, from, (from + to) / 2, (axis + 1) % width, keys);
            Build(2 * node + 1, (from + to) / 2, to, (axis + 1) % width, keys);
        }
    }

    private bool Search(int node, int from, int to, ReadOnlySpan<double> costs)
    {
        if (!Beats(At(ideals, node), costs))
        {
            return false;
        }

        if (to - from > LeafPoints)
        {
            return Search(2 * node, from, (from + to) / 2, costs) || Search(2 * node + 1, (from + to) / 2, to, costs);
        }

        for (int i = from; i < to; i++)
        {
            if (Beats(At(points, order[i]), costs))
            {
                lastWinner = order[i];
                return true;
            }
        }

        return false;
    }
}
