using System.CommandLine;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;
using Linkage.Explore.Running;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Cli;

/// <summary>`linkage run`.</summary>
internal static class RunCommand
{
    private const int MostThreads = 4096;

    public static Command Create(Terminal terminal)
    {
        var job = new Argument<string>("JOB") { Description = "The job file" };
        var output = new Option<string?>("--out") { Description = "The output folder [default: results/ and the job's name]", HelpName = "DIR" };
        var threads = new Option<int?>("--threads") { Description = "Worker threads [default: one a core]", HelpName = "N" };
        var width = new Option<int?>("--vector-width") { Description = "Bits in a vector; 64 is scalar [default: the widest]" };
        var set = new Option<string[]>("--set") { Description = "Override a key with a TOML value, as task.input_start.steps=200; repeats", HelpName = "KEY=VALUE" };
        var dryRun = new Option<bool>("--dry-run") { Description = "Count the trials and estimate the time and disk, writing nothing" };
        var overwrite = new Option<bool>("--overwrite") { Description = "Replace the results that the folder holds" };
        width.AcceptOnlyFromAmong("64", "128", "256", "512");
        var command = new Command("run", "Run or resume a sweep") { job, output, threads, width, set, dryRun, overwrite };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(job);
            var resources = new Resources(parsed.GetValue(threads) ?? Environment.ProcessorCount, parsed.GetValue(width) / 64 ?? Sweeper.WidestLanes);
            if (resources.Threads is < 1 or > MostThreads)
            {
                throw new BadInputException($"--threads: expected a whole number from 1 to {MostThreads}.");
            }

            var plan = new Plan(JobFile.Load(path, parsed.GetValue(set) ?? []));
            if (parsed.GetValue(dryRun))
            {
                PrintEstimate(plan, resources, terminal.Out);
                return ExitCode.Done;
            }

            var folder = new ResultFolder(parsed.GetValue(output) ?? Path.Combine("results", Path.GetFileNameWithoutExtension(path)));
            var run = new Run(plan, folder, resources);
            run.Claim(parsed.GetValue(overwrite));
            StoredRun stored = ProgressDisplay.While(terminal, plan.Space.Trials, run.Tally, () => run.Execute(CancellationToken.None));
            Summary.Print(stored, Summary.DefaultTop, terminal.Out);
            return ExitCode.Done;
        });
        return command;
    }

    private static void PrintEstimate(Plan plan, Resources resources, TextWriter output)
    {
        output.WriteLine($"{plan.Space.Trials:N0} trials");
        Estimate estimate = Estimate.Of(plan, resources);
        output.WriteLine($"From a sample of {estimate.Sampled:N0}:");
        output.WriteLine($"  time    about {Units.Duration(estimate.Seconds)} on {Units.Count(resources.Threads, "thread")}");
        output.WriteLine($"  passed  about {estimate.Passed:N0}");
        output.WriteLine($"  disk    about {Units.Size(estimate.Bytes)}, for {Units.Count((long)Math.Round(estimate.Rows), "row")}");
    }
}
