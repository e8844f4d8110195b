using System.Diagnostics;
using Linkage.Explore.Designs;
using Linkage.Explore.Results;
using Linkage.Explore.Studies;
using Linkage.Explore.Studies.Refinement;

namespace Linkage.Explore.Running;

/// <summary>
/// The end of every run: turns the checkpoints of its finished shards, be there only one, into a complete folder. The shards' parts stay
/// where they are, and the rows that they held are poured together. It changes nothing that it reads, so it can always be done again.
/// </summary>
internal sealed class Merge(Plan plan, ResultFolder folder, int shards, Resources resources)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Tally tally = new(plan.Filters.Order.Count);
    private readonly Keeper? keeper = plan.CreateKeeper();
    private readonly RowTable held = new(plan.Schema);
    private readonly Dictionary<string, ulong> parts = [];
    private readonly List<Effort> efforts = [];
    private int nextPart;
    private long written;

    /// <param name="beforeSeal">Adds files that derive from the results, while the folder is not yet marked complete.</param>
    /// <param name="cancel">Stops it between steps.</param>
    public StoredRun Execute(Action<StoredRun> beforeSeal, CancellationToken cancel)
    {
        foreach (Shard shard in Shard.All(shards, plan.Space.Trials))
        {
            cancel.ThrowIfCancellationRequested();
            Checkpoint? checkpoint = Checkpoint.Load(folder, plan, shard);
            Pour(shard, checkpoint ?? throw new IOException($"{folder.Checkpoint(shard.Index)} was changed during the merge"));
        }

        WriteHeld();
        FolderClaim.Delete(folder.Parts.Except(parts.Keys));
        if (plan.Refines)
        {
            Refine(cancel);
        }

        if (keeper is not null || parts.Count == 0)
        {
            WritePart(keeper is null ? held : plan.FinalRows(keeper));
        }

        foreach ((string name, RowTable rows) in plan.Variants[0].Study.SideTables())
        {
            AtomicFile.Write(folder.SideTable(name), stream => ParquetEncoder.Write(rows, stream));
        }

        var run = new StoredRun(folder, plan, Describe());
        AtomicFile.Write(folder.ManifestFile, run.Manifest.ToJson());
        beforeSeal(run);
        Checksums.Seal(folder, parts);
        return run;
    }

    private void Pour(Shard shard, Checkpoint checkpoint)
    {
        tally.Add(checkpoint.Tally);
        efforts.Add(checkpoint.Effort);
        for (int p = 0; p < checkpoint.Parts.Count; p++)
        {
            parts[folder.Part(p, shard.Label)] = checkpoint.Parts[p].Checksum;
            written += checkpoint.Parts[p].Rows;
        }

        nextPart = Math.Max(nextPart, checkpoint.Parts.Count);
        if (keeper is not null)
        {
            keeper.Add(checkpoint.Held);
            return;
        }

        held.Append(checkpoint.Held);
        if (held.Count >= PartWriter.PartRows)
        {
            WriteHeld();
        }
    }

    private void Refine(CancellationToken cancel)
    {
        IEnumerable<RowTable> swept = keeper is null ? parts.Keys.Select(part => ParquetDecoder.Read(part, plan.Schema)) : [keeper.Kept()];
        Harvest polished = Refiner.Run(plan, swept, resources.Lanes, resources.Threads, cancel);
        tally.Add(polished.Tally);
        keeper?.Add(polished.Rows);
        if (keeper is null && polished.Rows.Count > 0)
        {
            WritePart(polished.Rows);
        }
    }

    private void WriteHeld()
    {
        if (held.Count > 0)
        {
            held.SortById();
            WritePart(held);
            held.Clear();
        }
    }

    private void WritePart(RowTable rows)
    {
        string path = folder.Part(nextPart++);
        parts[path] = PartWriter.Write(path, rows);
        written += rows.Count;
    }

    private Manifest Describe() => new()
    {
        Trials = tally.Trials,
        Singular = tally.Singular,
        Designs = tally.Designs,
        Passed = tally.Passed,
        Written = written,
        Rejected = tally.RejectedBy(plan.Filters),
        Counters = tally.Counters.Keys.Order(StringComparer.Ordinal).ToDictionary(name => name, name => tally.Counters[name]),
        Notes = [.. plan.Notes],
        Version = Machine.Version,
        Cpu = efforts[0].Cpu,
        VectorWidth = 64 * efforts[0].Resources.Lanes,
        Threads = efforts[0].Resources.Threads,
        Shards = shards,
        Started = efforts.Min(effort => effort.Started),
        Finished = DateTime.UtcNow,
        Seconds = efforts.Sum(effort => effort.Seconds) + clock.Elapsed.TotalSeconds,
    };
}
