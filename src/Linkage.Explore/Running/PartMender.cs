using Linkage.Explore.Designs;

namespace Linkage.Explore.Running;

/// <summary>Writes a sweep's rows over some parts, from <paramref name="next"/> on, and brings their records up to date.</summary>
internal sealed class PartMender(Schema schema, string[] paths, Part[] parts, int next) : IHarvestSink
{
    private RowTable held = new(schema);

    public double Cutoff => double.PositiveInfinity;

    public bool NeedsOrder => true;

    public Action? Commit(Harvest harvest)
    {
        Spill(harvest.Rows);
        return null;
    }

    public void Spill(RowTable rows)
    {
        held.Append(rows);
        while (parts[next].End == Part.Continued && held.Count >= parts[next].Rows)
        {
            Write(parts[next].Rows);
        }
    }

    /// <summary>Writes the rows that are left, and every part before <paramref name="end"/>.</summary>
    public void Finish(int end)
    {
        while (next < end)
        {
            Write(held.Count);
        }
    }

    private void Write(int count)
    {
        int[] all = [.. Enumerable.Range(0, held.Count)];
        parts[next] = parts[next] with { Rows = count, Checksum = PartWriter.Write(paths[next], held.Select(all.AsSpan(0, count))) };
        held = held.Select(all.AsSpan(count));
        next++;
    }
}
