using System.Runtime.InteropServices;
using Linkage.Explore.Designs;

namespace Linkage.Explore.Results;

/// <summary>
/// Reads a run in order of ID, however its rows are spread over its parts, in bounded memory. Each window holds the next so many rows,
/// from the parts whose IDs reach into it. A run on one machine is read once; the parts of shards interleave, and are read several times.
/// </summary>
internal sealed class RowsById
{
    private static readonly DesignId Highest = new(long.MaxValue, int.MaxValue);

    private readonly Schema schema;
    private readonly int windowRows;
    private readonly List<(string Path, DesignId First, DesignId Last)> parts = [];
    private readonly RowTable window;
    private DesignId reached = new(long.MinValue, 0);
    private int next;

    public RowsById(StoredRun run, Schema schema, int windowRows)
    {
        (this.schema, this.windowRows, window) = (schema, windowRows, new RowTable(schema));
        foreach (string path in run.Folder.Parts)
        {
            if (StoredRun.ReadPart(path, new Schema(Columns.Trial, Columns.Solution)) is { Count: > 0 } ids)
            {
                parts.Add((path, ids.Rows.Min(row => row.Id), ids.Rows.Max(row => row.Id)));
            }
        }

        parts.Sort((a, b) => a.First.CompareTo(b.First));
    }

    /// <summary>The next row, good until the next call, or null at the end.</summary>
    public Row? Next()
    {
        if (next == window.Count)
        {
            Fill();
        }

        return next < window.Count ? new Row(window, next++) : null;
    }

    private void Fill()
    {
        window.Clear();
        next = 0;
        DesignId limit = Highest, covered = reached;
        parts.RemoveAll(part => part.Last.CompareTo(reached) <= 0);
        foreach ((string path, DesignId first, DesignId last) in parts)
        {
            if (first.CompareTo(limit) > 0 || (window.Count > 0 && first.CompareTo(covered) > 0))
            {
                break;
            }

            RowTable rows = StoredRun.ReadPart(path, schema);
            List<int> inside =
                [.. rows.Rows.Where(row => row.Id.CompareTo(reached) > 0 && row.Id.CompareTo(limit) <= 0).Select(row => row.Index)];
            window.Append(rows, CollectionsMarshal.AsSpan(inside));
            covered = last.CompareTo(covered) > 0 ? last : covered;
            if (window.Count > windowRows)
            {
                window.SortById();
                window.Truncate(windowRows);
                limit = new Row(window, windowRows - 1).Id;
            }
        }

        window.SortById();
        reached = window.Count > 0 ? new Row(window, window.Count - 1).Id : Highest;
    }
}
