using System.Runtime.InteropServices;

namespace Linkage.Explore.Designs;

/// <summary>
/// Holds the rows that a [keep] table selects. What it holds depends on the set of rows given and not on their order or grouping,
/// so the keepers of checkpoints and shards can be poured together.
/// </summary>
internal abstract class Keeper
{
    /// <summary>No row whose ranking cost is above this can be kept. It only falls, and any thread may read it.</summary>
    public virtual double Cutoff => double.PositiveInfinity;

    /// <summary>Takes rows in. One thread at a time.</summary>
    public abstract void Add(RowTable rows);

    /// <summary>The rows kept so far, best first. More may be added afterwards.</summary>
    public abstract RowTable Kept();
}

/// <summary>The N best rows.</summary>
internal sealed class BestKeeper(Schema schema, Ranking ranking, int count) : Keeper
{
    private readonly List<int> contenders = [];
    private RowTable held = new(schema);
    private double cutoff = double.PositiveInfinity;

    public override double Cutoff => Volatile.Read(ref cutoff);

    public override void Add(RowTable rows)
    {
        Span<double> values = rows[ranking.Column];
        contenders.Clear();
        for (int i = 0; i < values.Length; i++)
        {
            if (ranking.Cost(values[i]) <= cutoff)
            {
                contenders.Add(i);
            }
        }

        held.Append(rows, CollectionsMarshal.AsSpan(contenders));

        // Sorting when a quarter more have come keeps the cost of a row at O(log N), and the cutoff fresh.
        if (held.Count > count + count / 4)
        {
            Trim();
        }
    }

    public override RowTable Kept() => ranking.Best(held, count);

    private void Trim()
    {
        held = Kept();
        Volatile.Write(ref cutoff, ranking.Cost(held[ranking.Column][^1]));
    }
}
