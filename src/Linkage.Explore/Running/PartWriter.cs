using System.Collections.Concurrent;
using Linkage.Explore.Designs;
using Linkage.Explore.Results;

namespace Linkage.Explore.Running;

/// <summary>
/// Writes a shard's parts. A worker encodes one and goes back to its trials, while another thread waits for the disk. Workers are
/// only held up by a disk that falls behind by a part for each of them.
/// </summary>
internal sealed class PartWriter(Schema schema, ResultFolder folder, Shard shard, int threads)
{
    /// <summary>About 20 MB in memory for each thread that is writing one.</summary>
    public const int PartRows = 56_000;

    private readonly ConcurrentBag<RowTable> spare = [];
    private readonly List<Task<Part>> parts = [];

    /// <summary>The parts so far, some of which may still be on their way to the disk.</summary>
    public Task<Part>[] Parts => [.. parts];

    /// <summary>Writes a part on this thread, and returns its checksum.</summary>
    public static ulong Write(string path, RowTable rows) => Publish(Encode(path, rows));

    /// <summary>Counts in a part that is on disk already.</summary>
    public void Add(Part part) => parts.Add(Task.FromResult(part));

    /// <summary>Takes over a table as the next part. What is returned does the writing: a failure shows in <see cref="Parts"/>.</summary>
    public Action Add(RowTable rows, long end)
    {
        var written = new TaskCompletionSource<Part>();
        string path = folder.Part(parts.Count, shard.Label);
        Task earlier = parts.Count > threads ? parts[^(threads + 1)] : Task.CompletedTask;
        parts.Add(written.Task);
        return () =>
        {
            try
            {
                earlier.GetAwaiter().GetResult();
                (AtomicFile file, int count) = (Encode(path, rows), rows.Count);
                rows.Clear();
                spare.Add(rows);
                Task.Run(() => new Part(end, count, Publish(file))).ContinueWith(written.SetFromTask, TaskScheduler.Default);
            }
            catch (Exception error)
            {
                written.SetException(error);
            }
        };
    }

    /// <summary>An empty table for the next part's rows.</summary>
    public RowTable NextTable() => spare.TryTake(out RowTable? table) ? table : new RowTable(schema);

    private static AtomicFile Encode(string path, RowTable rows) => AtomicFile.Stage(path, stream => ParquetEncoder.Write(rows, stream));

    private static ulong Publish(AtomicFile file)
    {
        using (file)
        {
            ulong checksum = file.Checksum();
            file.Publish();
            return checksum;
        }
    }
}
