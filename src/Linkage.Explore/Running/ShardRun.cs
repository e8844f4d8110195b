using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Results;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Running;

/// <summary>
/// Sweeps one shard of a claimed folder, from its checkpoint on. Harvests come in order, so the state is always that of the first so many
/// positions. A thread of its own saves it by the clock, whether rows come or not, and stops the workers only while it takes a copy.
/// </summary>
internal sealed class ShardRun : IHarvestSink
{
    private readonly Plan plan;
    private readonly ResultFolder folder;
    private readonly Shard shard;
    private readonly Resources resources;
    private readonly Action<string> tell;
    private readonly Checkpoint? resumed;
    private readonly Keeper? keeper;
    private readonly PartWriter writer;
    private readonly RowTable copy;
    private readonly Lock state = new();
    private readonly Lock saving = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private RowTable held;
    private long saved;
    private bool isTorn;

    /// <summary>While a trial spills its rows into parts, how many parts came before those.</summary>
    private int? settledParts;

    private ExceptionDispatchInfo? failure;

    public ShardRun(Plan plan, ResultFolder folder, Shard shard, Resources resources, Action<string> tell)
    {
        (this.plan, this.folder, this.shard, this.resources, this.tell) = (plan, folder, shard, resources, tell);
        resumed = Checkpoint.Load(folder, plan, shard);
        if (resumed is null && File.Exists(folder.Checkpoint(shard.Index)))
        {
            tell($"{folder.Checkpoint(shard.Index)} is damaged, so its trials are recomputed.");
        }

        Tally = resumed?.Tally ?? new Tally(plan.Filters.Order.Count);
        saved = resumed?.Tally.Trials ?? -1;
        held = resumed?.Held ?? new RowTable(plan.Schema);
        copy = new RowTable(plan.Schema);
        writer = new PartWriter(plan.Schema, folder, shard, resources.Threads);
        keeper = plan.CreateKeeper();
        keeper?.Add(held);
    }

    /// <summary>The counts so far. Another thread may read them, for progress.</summary>
    public Tally Tally { get; }

    public double Cutoff => keeper?.Cutoff ?? double.PositiveInfinity;

    public bool NeedsOrder => keeper is null;

    /// <summary>Checkpoints start close together and spread out, so that a run that is stopped again and again still gets on.</summary>
    private TimeSpan Interval => TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds / 2, 0.25, 10));

    /// <summary>Mends damaged parts and does the trials that are left. If it is cancelled, it saves them so far and throws.</summary>
    public void Execute(CancellationToken cancel)
    {
        TakeUpParts(cancel);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var saver = new Thread(() => SaveByTheClock(stop));
        saver.Start();
        try
        {
            // Whoever cancels may not wait for a slow trial to end.
            using CancellationTokenRegistration atOnce = stop.Token.Register(Save);
            new ParallelSweep(plan, resources, this, shard, Tally.Trials, shard.Trials).Run(stop.Token);
        }
        finally
        {
            stop.Cancel();
            saver.Join();
        }

        Save();
        failure?.Throw();
        cancel.ThrowIfCancellationRequested();
    }

    public Action? Commit(Harvest harvest)
    {
        lock (state)
        {
            // Running out of memory halfway would leave counts and rows that disagree, and those must never be saved.
            isTorn = true;
            Tally.Add(harvest.Tally);
            keeper?.Add(harvest.Rows);
            Action? write = keeper is null ? Hold(harvest.Rows) : null;
            isTorn = false;
            return write;
        }
    }

    public void Spill(RowTable rows)
    {
        Action? write;
        lock (state)
        {
            write = held.Count > 0 ? Flush(Tally.Trials) : null;
            settledParts ??= writer.Parts.Length;
            RowTable spilt = writer.NextTable();
            spilt.Append(rows);
            write += writer.Add(spilt, Part.Continued);
        }

        write();
    }

    private Action Flush(long end)
    {
        RowTable full = held;
        held = writer.NextTable();
        return writer.Add(full, end);
    }

    private Action? Hold(RowTable rows)
    {
        // Growing by steps would leave several parts' worth of garbage.
        if (held.Count + rows.Count > Sweeper.MostRows)
        {
            held.Reserve(PartWriter.PartRows + Sweeper.MostRows);
        }

        // The last rows of one shard among many wait for the merge, which makes whole parts of them.
        held.Append(rows);
        bool isDue = held.Count >= PartWriter.PartRows || settledParts is not null
            || (shard.Count == 1 && Tally.Trials == shard.Trials && held.Count > 0);
        settledParts = null;
        return isDue ? Flush(Tally.Trials) : null;
    }

    /// <summary>Leaves the shard with just the parts of its checkpoint, each intact.</summary>
    private void TakeUpParts(CancellationToken cancel)
    {
        Part[] parts = [.. resumed?.Parts ?? []];
        string[] paths = [.. parts.Select((_, p) => folder.Part(p, shard.Label))];
        FolderClaim.Delete((shard.Label is { } label ? folder.PartsOf(label) : folder.Parts).Except(paths));
        for (int p = 0, next; p < parts.Length; p = next)
        {
            cancel.ThrowIfCancellationRequested();
            next = Array.FindIndex(parts, p, part => part.End != Part.Continued) + 1;
            int[] group = [.. Enumerable.Range(p, next - p)];
            if (group.FirstOrDefault(g => Checksums.Of(paths[g]) != parts[g].Checksum, -1) is >= 0 and var damaged)
            {
                tell($"{paths[damaged]} is damaged or missing, so it is recomputed.");
                var mender = new PartMender(plan.Schema, paths, parts, p);
                new ParallelSweep(plan, resources, mender, shard, p == 0 ? 0 : parts[p - 1].End, parts[next - 1].End).Run(cancel);
                cancel.ThrowIfCancellationRequested();
                mender.Finish(next);
                saved = -1;
            }
            else if (resumed!.HasOtherColumns)
            {
                // All of a run's parts must have one schema.
                foreach (int g in group)
                {
                    parts[g] = parts[g] with { Checksum = PartWriter.Write(paths[g], ParquetDecoder.Read(paths[g], plan.Schema)) };
                }

                saved = -1;
            }
        }

        Array.ForEach(parts, writer.Add);
    }

    private void SaveByTheClock(CancellationTokenSource stop)
    {
        while (!stop.Token.WaitHandle.WaitOne(Interval))
        {
            Save();
            if (failure is not null)
            {
                stop.Cancel();
            }
        }
    }

    /// <summary>Any thread may call it. After a failure the last good checkpoint stands.</summary>
    private void Save()
    {
        lock (saving)
        {
            try
            {
                if (failure is null && Tally.Trials != saved && Snapshot() is { } checkpoint)
                {
                    checkpoint.Save(folder, plan, shard);
                    saved = checkpoint.Tally.Trials;
                }
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }

    /// <summary>Returns once the parts that it lists are on disk.</summary>
    private Checkpoint? Snapshot()
    {
        var tally = new Tally(Tally.Rejected.Length);
        Task<Part>[] parts;
        RowTable? kept;
        lock (state)
        {
            if (isTorn)
            {
                return null;
            }

            tally.Add(Tally);
            parts = settledParts is { } count ? writer.Parts[..count] : writer.Parts;
            kept = keeper?.Kept();
            copy.Clear();
            if (kept is null)
            {
                copy.Append(held);
            }
        }

        Part[] written = Task.WhenAll(parts).GetAwaiter().GetResult();
        double seconds = clock.Elapsed.TotalSeconds + (resumed?.Effort.Seconds ?? 0);
        DateTime started = resumed?.Effort.Started ?? DateTime.UtcNow - clock.Elapsed;
        return new(tally, written, kept ?? copy, new Effort(started, seconds, Machine.Cpu, resources));
    }
}
