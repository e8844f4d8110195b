using System.Runtime.InteropServices;

namespace Linkage.Explore.Designs;

/// <summary>
/// The rows that no other beats: none is as good on every objective and better on one. Equal rows are all kept.
/// Memory goes with the size of the front, however many rows stream past.
/// </summary>
internal sealed class ParetoKeeper(Schema schema, IReadOnlyList<Ranking> objectives, Ranking ranking) : Keeper
{
    private const int LeastEntrants = 256;

    private readonly int[] columns = [.. objectives.Select(objective => schema.IndexOf(objective.Column))];
    private readonly List<int> chosen = [];

    /// <summary>The front as it was when last thinned, and then the rows that have come since and that it doesn't beat.</summary>
    private RowTable held = new(schema);

    private DominanceTree front = new([], objectives.Count);

    public override void Add(RowTable rows)
    {
        held.Append(rows, Unbeaten(rows, front));

        // Waiting until the rows have doubled spreads the cost of a new tree over as many as it holds.
        if (held.Count > 2 * front.Count + LeastEntrants)
        {
            Thin();
        }
    }

    public override RowTable Kept()
    {
        if (held.Count > front.Count)
        {
            Thin();
        }

        return ranking.Best(held, int.MaxValue);
    }

    private void Thin()
    {
        int before = held.Count;
        front = TreeOf(held);
        held = held.Select(Unbeaten(held, front));
        front = held.Count == before ? front : TreeOf(held);
    }

    private DominanceTree TreeOf(RowTable rows)
    {
        double[] costs = new double[rows.Count * columns.Length];
        for (int i = 0; i < rows.Count; i++)
        {
            ReadCosts(rows, i, costs.AsSpan(i * columns.Length, columns.Length));
        }

        return new(costs, columns.Length);
    }

    private ReadOnlySpan<int> Unbeaten(RowTable rows, DominanceTree rivals)
    {
        Span<double> costs = stackalloc double[columns.Length];
        chosen.Clear();
        for (int i = 0; i < rows.Count; i++)
        {
            ReadCosts(rows, i, costs);
            if (!rivals.Beats(costs))
            {
                chosen.Add(i);
            }
        }

        return CollectionsMarshal.AsSpan(chosen);
    }

    private void ReadCosts(RowTable rows, int row, Span<double> costs)
    {
        for (int k = 0; k < costs.Length; k++)
        {
            costs[k] = objectives[k].Cost(rows.ColumnAt(columns[k])[row]);
        }
    }
}
