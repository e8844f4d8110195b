using System.Collections.Concurrent;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Running;

/// <summary>Sweeps a plan into an output folder.</summary>
internal sealed class Run(Plan plan, ResultFolder folder, Resources resources) : IHarvestSink
{
    /// <summary>About 30 MB in memory for each thread that is writing one.</summary>
    private const int PartRows = 120_000;

    private readonly Keeper? keeper = plan.CreateKeeper();
    private readonly ConcurrentBag<RowTable> spare = [];
    private RowTable part = new(plan.Schema);
    private int parts;
    private long written;

    /// <summary>The counts so far. Another thread may read them, for progress.</summary>
    public Tally Tally { get; } = new(plan.Filters.Order.Count);

    public double Cutoff => keeper?.Cutoff ?? double.PositiveInfinity;

    /// <summary>Makes the folder ready, or refuses it and leaves it as it was.</summary>
    public void Claim(bool overwrite)
    {
        Directory.CreateDirectory(folder.Root);
        bool isRun = File.Exists(folder.JobFile);
        if (isRun ? !overwrite && File.ReadAllText(folder.JobFile) != plan.Job.Text : Directory.EnumerateFileSystemEntries(folder.Root).Any())
        {
            throw new BadInputException(isRun
                ? $"{folder.Root}: this folder holds the results of another job. Choose another with --out, or replace them with --overwrite."
                : $"{folder.Root}: this folder holds files that are not a run. Choose an empty or new one with --out.");
        }

        File.Delete(folder.SuccessFile);
        foreach (string file in Directory.GetFiles(folder.Root, "_*.parquet").Concat(folder.Parts))
        {
            File.Delete(file);
        }

        AtomicFile.Write(folder.JobFile, plan.Job.Text);
    }

    public StoredRun Execute(CancellationToken cancel)
    {
        DateTime started = DateTime.UtcNow;
        new ParallelSweep(plan, resources, this, 0, plan.Space.Trials).Run(cancel);
        cancel.ThrowIfCancellationRequested();
        if (keeper is not null)
        {
            part = plan.FinalRows(keeper);
        }

        if (part.Count > 0 || parts == 0)
        {
            ClosePart()();
        }

        foreach ((string name, RowTable rows) in plan.Variants[0].Study.SideTables())
        {
            AtomicFile.Write(folder.SideTable(name), stream => ParquetEncoder.Write(rows, stream));
        }

        Manifest manifest = Describe(started);
        AtomicFile.Write(folder.ManifestFile, manifest.ToJson());
        AtomicFile.Write(folder.SuccessFile, "");
        return new StoredRun(folder, plan, manifest);
    }

    public Action? Commit(long end, Harvest harvest)
    {
        Tally.Add(harvest.Tally);
        if (keeper is not null)
        {
            keeper.Add(harvest.Rows);
            return null;
        }

        part.Append(harvest.Rows);
        return part.Count >= PartRows ? ClosePart() : null;
    }

    private Action ClosePart()
    {
        (RowTable full, string path) = (part, folder.Part(parts++));
        written += full.Count;
        part = spare.TryTake(out RowTable? empty) ? empty : new RowTable(plan.Schema);
        return () =>
        {
            AtomicFile.Write(path, stream => ParquetEncoder.Write(full, stream));
            full.Clear();
            spare.Add(full);
        };
    }

    private Manifest Describe(DateTime started) => new()
    {
        Trials = Tally.Trials,
        Singular = Tally.Singular,
        Designs = Tally.Designs,
        Passed = Tally.Passed,
        Written = written,
        Rejected = plan.Filters.Order.Index().Where(filter => filter.Item is not null).ToDictionary(filter => filter.Item!.Name, filter => Tally.Rejected[filter.Index]),
        Counters = Tally.Counters,
        Notes = [.. plan.Notes],
        Version = Machine.Version,
        Cpu = Machine.Cpu,
        VectorWidth = 64 * resources.Lanes,
        Threads = resources.Threads,
        Started = started,
        Finished = DateTime.UtcNow,
        Seconds = (DateTime.UtcNow - started).TotalSeconds,
    };
}
