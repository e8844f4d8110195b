namespace Linkage.Explore.Designs;

/// <summary>What became of some trials.</summary>
internal sealed class Tally(int filters)
{
    public long Trials { get; set; }

    /// <summary>Candidates that are no linkage: a singular system, or a link of no length or of infinite length.</summary>
    public long Singular { get; set; }

    public long Passed { get; set; }

    /// <summary>By the first filter failed, in the order of <see cref="Filters.Order"/>.</summary>
    public long[] Rejected { get; } = new long[filters];

    /// <summary>What a study counts besides, by the name that it has in the manifest.</summary>
    public Dictionary<string, long> Counters { get; } = [];

    public long Designs => Passed + Rejected.Sum();

    /// <summary>The counts of the filters that are on, by their keys.</summary>
    public Dictionary<string, long> RejectedBy(Filters applied) => applied.Order.Index().Where(filter => filter.Item is not null)
        .ToDictionary(filter => filter.Item!.Name, filter => Rejected[filter.Index]);

    public void Count(string counter, long amount) => Counters[counter] = Counters.GetValueOrDefault(counter) + amount;

    public void Add(Tally other)
    {
        Trials += other.Trials;
        Singular += other.Singular;
        Passed += other.Passed;
        for (int i = 0; i < Rejected.Length; i++)
        {
            Rejected[i] += other.Rejected[i];
        }

        foreach ((string counter, long amount) in other.Counters)
        {
            Count(counter, amount);
        }
    }

    public void Clear()
    {
        Trials = Singular = Passed = 0;
        Array.Clear(Rejected);
        Counters.Clear();
    }
}

/// <summary>The counts and the rows that some trials gave.</summary>
internal sealed record Harvest(Tally Tally, RowTable Rows)
{
    public Harvest(Schema schema, Filters filters)
        : this(new Tally(filters.Order.Count), new RowTable(schema))
    {
    }

    public void Clear()
    {
        Tally.Clear();
        Rows.Clear();
    }
}
