using System.CommandLine;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;
using Linkage.Explore.Running;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Cli;

/// <summary>`linkage merge`.</summary>
internal static class MergeCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("DIR") { Description = "The output folder that the shards share" };
        Option<int?> threads = Session.ThreadsOption();
        Option<bool> noReport = ReportCommand.OmitOption();
        var command = new Command("merge", "Check that every shard of a sweep is there, and complete the run") { path, threads, noReport };
        command.SetAction(parsed => Interruption.Guard(terminal, cancel =>
        {
            var resources = new Resources(Session.Threads(parsed.GetValue(threads)), Sweeper.WidestLanes);
            ResultFolder folder = StoredRun.Locate(parsed.GetRequiredValue(path));
            new Session(terminal, new Plan(JobFile.Load(folder.JobFile)), folder, resources, !parsed.GetValue(noReport)).Merge(cancel);
        }));
        return command;
    }
}
