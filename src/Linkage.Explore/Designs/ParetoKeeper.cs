using System.Runtime.InteropServices;

namespace Linkage.Explore.Designs;

/// <summary>
/// The rows that no other beats: none is as good on every objective and better on one. Equal rows are all kept.
/// Memory is that of the front, however many rows stream past.
/// </summary>
internal sealed class ParetoKeeper(Schema schema, IReadOnlyList<Ranking> objectives, Ranking ranking) : Keeper
{
    private readonly List<(double[] Costs, int Row)> front = [];
    private readonly List<int> entrants = [];
    private RowTable held = new(schema);

    public override void Add(RowTable rows)
    {
        int[] columns = [.. objectives.Select(objective => schema.IndexOf(objective.Column))];
        Span<double> costs = stackalloc double[columns.Length];
        entrants.Clear();
        for (int i = 0; i < rows.Count; i++)
        {
            for (int k = 0; k < costs.Length; k++)
            {
                costs[k] = objectives[k].Cost(rows.ColumnAt(columns[k])[i]);
            }

            if (!IsBeaten(costs))
            {
                double[] entrant = costs.ToArray();
                front.RemoveAll(member => Beats(entrant, member.Costs));
                front.Add((entrant, held.Count + entrants.Count));
                entrants.Add(i);
            }
        }

        held.Append(rows, CollectionsMarshal.AsSpan(entrants));
        if (held.Count > 2 * front.Count)
        {
            held = Front();
            for (int i = 0; i < front.Count; i++)
            {
                front[i] = (front[i].Costs, i);
            }
        }
    }

    public override RowTable Kept() => ranking.Best(Front(), int.MaxValue);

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

    private RowTable Front() => held.Select([.. front.Select(member => member.Row)]);

    /// <summary>
    /// Neighbouring trials tend to lose to the same member, so a winner moves up the list and most rows take a few tests.
    /// </summary>
    private bool IsBeaten(ReadOnlySpan<double> costs)
    {
        for (int i = 0; i < front.Count; i++)
        {
            if (Beats(front[i].Costs, costs))
            {
                (front[i], front[i / 2]) = (front[i / 2], front[i]);
                return true;
            }
        }

        return false;
    }
}
