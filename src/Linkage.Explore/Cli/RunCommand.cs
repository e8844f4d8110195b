using System.CommandLine;
using System.Globalization;
using Linkage.Explore.Jobs;
using Linkage.Explore.Running;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Cli;

/// <summary>`linkage run`.</summary>
internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var job = new JobOptions();
        Option<int?> threads = Session.ThreadsOption();
        var width = new Option<int?>("--vector-width") { Description = "Bits in a vector; 64 is scalar [default: the widest]" };
        var share = new Option<string?>("--shard") { Description = "Do share I of N, counting from 0; then merge", HelpName = "I/N" };
        var dryRun = new Option<bool>("--dry-run") { Description = "Count the trials and estimate the time and disk, writing nothing" };
        width.OneOf(["64", "128", "256", "512"], bits => int.Parse(bits, CultureInfo.InvariantCulture));
        Option<bool> noReport = ReportCommand.OmitOption();
        var command = new Command("run", "Run or resume a sweep")
        {
            job.Job, job.Out, threads, width, job.Set, share, dryRun, job.Overwrite, noReport,
        };
        command.SetAction(parsed => Interruption.Guard(terminal, cancel =>
        {
            var resources = new Resources(Session.Threads(parsed.GetValue(threads)), parsed.GetValue(width) / 64 ?? Sweeper.WidestLanes);
            Plan plan = job.Plan(parsed);
            Shard? shard = parsed.GetValue(share) is { } text ? ReadShard(text, plan.Space.Trials) : null;
            var session = new Session(terminal, plan, job.Folder(parsed), resources, !parsed.GetValue(noReport));
            if (parsed.GetValue(dryRun))
            {
                PrintEstimate(plan, shard, resources, terminal.Out);
            }
            else if (shard is null)
            {
                session.Run(parsed.GetValue(job.Overwrite), cancel);
            }
            else
            {
                session.RunShard(shard, parsed.GetValue(job.Overwrite), cancel);
            }
        }));
        return command;
    }

    private static Shard ReadShard(string text, long trials) =>
        text.Split('/') is [var i, var n] && int.TryParse(i, out int index) && int.TryParse(n, out int count)
        && index >= 0 && index < count && count <= Shard.MostShards
            ? new(index, count, trials)
            : throw new BadInputException(
                $"--shard {Wording.Brief(text)}: expected I/N, such as 0/4, with I from 0 to N - 1 and N at most {Shard.MostShards:N0}.");

    private static void PrintEstimate(Plan plan, Shard? shard, Resources resources, TextWriter output)
    {
        output.WriteLine(Units.Count(plan.Space.Trials, "trial"));
        Estimate estimate = Estimator.Of(plan, resources);
        bool isSampled = estimate.Sampled > 0;
        output.WriteLine(isSampled ? $"From a sample of {estimate.Sampled:N0}:" : "One trial is too slow to sample. From its usual cost:");
        output.WriteLine($"  time    about {Units.Duration(estimate.Seconds)} on {Units.Count(resources.Threads, "thread")}");
        if (isSampled)
        {
            string rows = Units.Count((long)Math.Round(estimate.Rows), "row") + (plan.Pareto.Count > 0 ? " on the sample's front" : "");
            output.WriteLine($"  passed  about {estimate.Passed:N0}");
            output.WriteLine($"  disk    about {Units.Size(estimate.Bytes)}, for {rows}");
        }
        else
        {
            output.WriteLine($"  disk    about {Units.Size(sizeof(double) * plan.Schema.Columns.Count)} for each design written");
        }

        if (shard is not null)
        {
            double seconds = estimate.Seconds * shard.Trials / shard.AllTrials;
            output.WriteLine($"Shard {shard}: {Units.Count(shard.Trials, "trial")}, about {Units.Duration(seconds)}");
        }
    }
}
