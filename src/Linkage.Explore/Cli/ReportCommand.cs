using System.CommandLine;
using Linkage.Explore.Reporting;
using Linkage.Explore.Results;

namespace Linkage.Explore.Cli;

/// <summary>`linkage report`.</summary>
internal static class ReportCommand
{
    public static Option<bool> OmitOption() => new("--no-report") { Description = "Don't write _report.html at the end" };

    public static Command Create(Terminal terminal)
    {
        var folder = new RunArgument();
        var command = new Command("report", "Write DIR/_report.html, with a finer map than a run's own") { folder };
        command.SetAction(parsed =>
        {
            StoredRun run = folder.Open(parsed, terminal);
            Report.Write(run, ReportEffort.Full);
            if (run.Manifest.Written == 0)
            {
                terminal.Error.WriteLine("This run is empty: no design passed. The report says what to relax.");
            }

            terminal.Out.WriteLine(run.Folder.ReportFile);
        });
        return command;
    }
}
