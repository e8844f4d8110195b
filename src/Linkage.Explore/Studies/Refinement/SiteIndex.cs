using Linkage.Explore.Space;

namespace Linkage.Explore.Studies.Refinement;

/// <summary>
/// Finds whether a site has a neighbour: one of the same variant and listed values, within a radius along every continuous axis.
/// Sites are filed in cells of that width along the first two such axes, so that only nine cells need be searched.
/// </summary>
internal sealed class SiteIndex(IReadOnlyList<SweptValue> axes, double radius)
{
    /// <summary>A cell's own neighbours are likeliest in itself.</summary>
    private static readonly int[] Offsets = [0, -1, 1];

    private readonly Axis[] axes = [.. axes.Select(axis => axis.Axis)];
    private readonly int[] filed = [.. axes.Index().Where(axis => axis.Item.Axis.IsContinuous).Take(2).Select(axis => axis.Index)];
    private readonly Dictionary<long, List<Site>> cells = [];

    /// <summary>Adds a site, and says whether it has no neighbour among the earlier ones.</summary>
    public bool AddIsAlone(Site site)
    {
        const long Row = 1 << 24;
        long cell = (long)(site.Fractions[filed[0]] / radius) * Row + (long)(site.Fractions[filed[^1]] / radius);
        bool alone = true;
        for (int k = 0; k < 9 && alone; k++)
        {
            long nearby = cell + Offsets[k / 3] * Row + Offsets[k % 3];
            alone = !cells.TryGetValue(nearby, out List<Site>? others) || !HasNeighbour(site, others);
        }

        (cells.TryGetValue(cell, out List<Site>? own) ? own : cells[cell] = []).Add(site);
        return alone;
    }

    private bool HasNeighbour(Site site, List<Site> others)
    {
        foreach (Site other in others)
        {
            bool near = other.Variant == site.Variant;
            for (int a = 0; a < axes.Length && near; a++)
            {
                (double x, double y) = (site.Fractions[a], other.Fractions[a]);
                near = axes[a].IsContinuous ? Math.Abs(x - y) <= radius : axes[a].Along(x) == axes[a].Along(y);
            }

            if (near)
            {
                return true;
            }
        }

        return false;
    }
}
