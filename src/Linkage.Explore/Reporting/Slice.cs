using Linkage.Explore.Space;

namespace Linkage.Explore.Reporting;

/// <summary>Evenly spread values of one axis. On a grid they are some of its own, so that each cell of a slice is a real trial.</summary>
internal sealed class Levels(TrialSpace space, int axis, int count)
{
    public int Axis => axis;

    public int Count => count;

    private long Last => Available(space, axis) - 1;

    /// <summary>How many different values an axis has.</summary>
    public static long Available(TrialSpace space, int axis) =>
        space.IsGrid || !space.Axes[axis].Axis.IsContinuous ? space.Axes[axis].Axis.Count : long.MaxValue;

    public long IndexAt(int level) => Math.Min((long)Math.Round(Last * ((double)level / (count - 1))), Last);

    public double FractionAt(int level) =>
        Available(space, axis) == long.MaxValue ? (double)level / (count - 1) : space.Axes[axis].Axis.FractionOf(IndexAt(level));
}

/// <summary>A plane of the space: two axes run, and the rest stay as in one trial.</summary>
internal sealed record Slice(Levels X, Levels Y)
{
    private const int MostSlices = 6;
    private const int FewestCells = 64;
    private const int MostLevels = TrialBlock.Capacity;

    public int Cells => X.Count * Y.Count;

    /// <summary>The row of its first design. The rest follow, one for each cell that has any.</summary>
    public int FirstRow { get; set; }

    /// <summary>For each of those rows its cell, counted along x first.</summary>
    public List<int> Filled { get; } = [];

    /// <summary>Shares some cells among the planes of points' coordinates, and then of the longest and latest axes.</summary>
    public static List<Slice> Choose(TrialSpace space, List<int> axes, int cells)
    {
        List<int[]> pairs = [];
        for (int j = axes.Count - 1; j > 0; j--)
        {
            for (int i = j - 1; i >= 0; i--)
            {
                pairs.Add([axes[i], axes[j]]);
            }
        }

        bool IsPoint(int[] pair) => space.Axes[pair[0]].Name is [.. var name, 'x'] && space.Axes[pair[1]].Name == name + "y";
        double Size(int[] pair) => (double)Levels.Available(space, pair[0]) * Levels.Available(space, pair[1]);
        pairs = [.. pairs.OrderBy(pair => IsPoint(pair) ? double.NegativeInfinity : -Size(pair)).Take(MostSlices)];

        // From the last to the first, so that what a small plane leaves goes to those that matter most. These count threefold.
        int Weight(int[] pair) => pair == pairs[0] || IsPoint(pair) ? 3 : 1;
        List<Slice> slices = [];
        for (int p = pairs.Count - 1, weights = pairs.Sum(Weight); p >= 0; weights -= Weight(pairs[p--]))
        {
            int share = cells * Weight(pairs[p]) / weights;
            if (share >= Math.Min(FewestCells, Size(pairs[p])))
            {
                slices.Insert(0, Of(space, pairs[p][0], pairs[p][1], share));
                cells -= slices[0].Cells;
            }
        }

        return slices;
    }

    private static Slice Of(TrialSpace space, int x, int y, int cells)
    {
        int Fit(int axis, double room) => (int)Math.Min(Levels.Available(space, axis), Math.Min(room, MostLevels));
        int across = Fit(x, Math.Max(Math.Sqrt(cells), cells / Fit(y, cells)));
        return new(new(space, x, across), new(space, y, Fit(y, cells / across)));
    }
}
