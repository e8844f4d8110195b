using System.CommandLine;
using Linkage.Explore.Jobs;
using Linkage.Explore.Reporting;
using Linkage.Explore.Results;
using Linkage.Explore.Running;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Cli;

/// <summary>One sitting of `run` or `merge` at an output folder, and what the user is told of it.</summary>
internal sealed class Session(Terminal terminal, Plan plan, ResultFolder folder, Resources resources, bool writesReport)
{
    private const int MostThreads = 4096;

    public static Option<int?> ThreadsOption() =>
        new("--threads") { Description = "Worker threads [default: one a core, or what Slurm allots]", HelpName = "N" };

    public static int Threads(int? given) => given is < 1 or > MostThreads
        ? throw new BadInputException($"--threads: expected a whole number from 1 to {MostThreads}.")
        : given ?? Machine.Cores;

    /// <summary>Does all that is left of the run, in however many shards the folder has it.</summary>
    public void Run(bool overwrite, CancellationToken cancel)
    {
        using var claim = FolderClaim.OfFolder(folder, plan.Job, shards: null, overwrite);
        Print(IsComplete() ? StoredRun.Open(folder.Root) : Complete(claim, cancel));
    }

    public void RunShard(Shard shard, bool overwrite, CancellationToken cancel)
    {
        using var claim = FolderClaim.OfShard(folder, plan.Job, shard, overwrite);
        if (!IsComplete())
        {
            claim.Reopen();
            (long passed, bool wasDone) = Sweep(shard, cancel);
            terminal.Error.WriteLine(
                $"Shard {shard} is {(wasDone ? "already " : "")}complete: {Units.Count(shard.Trials, "trial")}, {passed:N0} passed. "
                + $"Once all are, run: linkage merge {Shell.Quote(folder.Root)}");
        }
    }

    public void Merge(CancellationToken cancel)
    {
        using var claim = FolderClaim.OfFolder(folder, plan.Job, shards: null, overwrite: false);
        if (IsComplete())
        {
            Print(StoredRun.Open(folder.Root));
            return;
        }

        ShardStatus[] shards = ShardStatus.Of(folder, plan);
        string unfinished = ShardStatus.Unfinished(shards);
        Print(unfinished.Length == 0 ? Complete(claim, cancel) : throw new BadInputException(shards.Length == 1
            ? $"{folder.Root}: this run is unfinished, and not in shards. Run its job again to resume it."
            : $"{folder.Root}: of {shards.Length} shards, these are missing, unfinished or damaged: {unfinished}. "
                + $"Run each with --shard I/{shards.Length}, or submit the job again; then merge."));
    }

    private bool IsComplete()
    {
        bool isIntact = Checksums.IsIntact(folder);
        if (folder.IsComplete)
        {
            terminal.Error.WriteLine(
                $"The run in {folder.Root} {(isIntact ? "is already complete" : "has been damaged since it was completed")}.");
        }

        return isIntact;
    }

    private StoredRun Complete(FolderClaim claim, CancellationToken cancel)
    {
        int shards = folder.Shards;
        claim.Reopen();
        foreach (Shard shard in Shard.All(shards, plan.Space.Trials))
        {
            Sweep(shard, cancel);
        }

        return new Merge(plan, folder, shards, resources).Execute(WriteReport, cancel);
    }

    private void WriteReport(StoredRun run)
    {
        if (writesReport)
        {
            Report.Write(run, ReportEffort.Automatic);
        }
    }

    private (long Passed, bool WasDone) Sweep(Shard shard, CancellationToken cancel)
    {
        var run = new ShardRun(plan, folder, shard, resources, terminal.Error.WriteLine);
        long before = run.Tally.Trials;
        if (before > 0 && before < shard.Trials)
        {
            terminal.Error.WriteLine(
                $"Resuming {(shard.Count == 1 ? "" : $"shard {shard} ")}after {before:N0} of {shard.Trials:N0} trials.");
        }

        ProgressDisplay.While(terminal, shard.Trials, run.Tally, () => run.Execute(cancel));
        return (run.Tally.Passed, before > 0 && before == shard.Trials);
    }

    private void Print(StoredRun run)
    {
        Summary.Print(run, Summary.DefaultTop, terminal.Out);
        if (File.Exists(folder.ReportFile))
        {
            terminal.Out.WriteLine();
            terminal.Out.WriteLine($"To see the designs move, open {folder.ReportFile}");
        }
    }
}
