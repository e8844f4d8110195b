using System.CommandLine;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;
using Linkage.Explore.Running;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Cli;

/// <summary>`linkage submit`.</summary>
internal static class SubmitCommand
{
    public static Command Create(Terminal terminal)
    {
        var job = new JobOptions();
        var count = new Option<int>("--shards") { Description = "How many tasks the array has", HelpName = "N", Required = true };
        var print = new Option<bool>("--dry-run", "--print") { Description = "Print the array's batch script, and submit nothing" };
        var threads = new Option<int?>("--threads") { Description = "CPUs to ask for each task, as --cpus-per-task", HelpName = "N" };
        Option<bool> noReport = ReportCommand.OmitOption();
        var options =
            new Argument<string[]>("SBATCH_OPTIONS") { Description = "After --, options for sbatch, as -- --time=8:00:00 -c 32" };
        var command = new Command("submit", "Run a sweep on Slurm, as a job array and a merge that waits for it")
        {
            job.Job, count, job.Out, job.Set, threads, job.Overwrite, noReport, print, options,
        };
        command.SetAction(parsed =>
        {
            int shards = parsed.GetValue(count) is >= 1 and <= Shard.MostShards and var given
                ? given
                : throw new BadInputException($"--shards: expected a whole number from 1 to {Shard.MostShards:N0}.");
            string[] cpus = parsed.GetValue(threads) is { } wanted ? [$"--cpus-per-task={Session.Threads(wanted)}"] : [];
            var slurm = new Slurm([.. cpus, .. parsed.GetValue(options) ?? []])
            {
                MergeOptions = parsed.GetValue(noReport) ? [noReport.Name] : [],
            };
            Plan plan = job.Plan(parsed);
            var folder = new ResultFolder(Path.GetFullPath(job.Folder(parsed).Root));
            if (!parsed.GetValue(print))
            {
                Submit(slurm, plan, folder, shards, parsed.GetValue(job.Overwrite), terminal);
                return;
            }

            // Nothing is written, so this script reads the user's own job file, and leaves its logs where Slurm puts them.
            string[] arguments =
            [
                Path.GetFullPath(parsed.GetRequiredValue(job.Job)),
                .. (parsed.GetValue(job.Set) ?? []).SelectMany(setting => new[] { "--set", setting }),
                .. parsed.GetValue(job.Overwrite) ? [job.Overwrite.Name] : Array.Empty<string>(),
            ];
            terminal.Out.Write(slurm.ArrayScript(arguments, folder, shards, logInFolder: false));
            terminal.Error.WriteLine(
                $"Give this script to sbatch. Once every task is done, run: linkage merge {Shell.Quote(folder.Root)}");
        });
        return command;
    }

    /// <summary>The tasks run the folder's copy of the job, so the user's may be edited while they wait.</summary>
    private static void Submit(Slurm slurm, Plan plan, ResultFolder folder, int shards, bool overwrite, Terminal terminal)
    {
        string sbatch = Slurm.FindSbatch();
        using (FolderClaim.OfFolder(folder, plan.Job, shards, overwrite))
        {
            if (Checksums.IsIntact(folder))
            {
                terminal.Error.WriteLine($"The run in {folder.Root} is already complete, so nothing is submitted.");
                return;
            }
        }

        string array = Slurm.Send(sbatch, slurm.ArrayScript([folder.JobFile], folder, shards, logInFolder: true));
        terminal.Out.WriteLine(
            $"Submitted job array {array}: {Units.Count(shards, "shard")} of {Units.Count(plan.Space.Trials, "trial")} in all");
        try
        {
            string merge = Slurm.Send(sbatch, slurm.MergeScript(folder), $"--dependency=afterok:{array}");
            terminal.Out.WriteLine($"Submitted job {merge}: the merge, once they are done");
        }
        catch (IOException error)
        {
            throw new IOException($"{error.Message} The array will still run; then run: linkage merge {Shell.Quote(folder.Root)}", error);
        }

        terminal.Error.WriteLine($"Follow it with: linkage status {Shell.Quote(folder.Root)}");
    }
}
