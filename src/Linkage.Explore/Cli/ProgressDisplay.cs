using System.Diagnostics;
using Linkage.Explore.Designs;
using Spectre.Console;

namespace Linkage.Explore.Cli;

/// <summary>Shows how a sweep is going: a bar on a terminal, and in a log an occasional line.</summary>
internal static class ProgressDisplay
{
    private static readonly TimeSpan BarInterval = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan FirstLine = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(30);

    /// <summary>Does the work, watching a tally that it raises to a number of trials. Work that is over at once shows nothing.</summary>
    public static void While(Terminal terminal, long trials, Tally tally, Action work)
    {
        using var over = new ManualResetEventSlim();
        long before = tally.Trials;
        var clock = Stopwatch.StartNew();
        string Status()
        {
            double rate = (tally.Trials - before) / clock.Elapsed.TotalSeconds;
            string left = rate > 0 ? $", {Units.Duration((trials - tally.Trials) / rate)} left" : "";
            return $"{Units.Rate(rate)}, {tally.Passed:N0} passed{left}";
        }

        var watcher = new Thread(() =>
        {
            if (terminal.IsLive && !over.Wait(BarInterval))
            {
                Animate(terminal.Error, over, () => (double)tally.Trials / trials, Status);
            }

            for (TimeSpan wait = FirstLine; !over.Wait(wait); wait = LineInterval)
            {
                terminal.Error.WriteLine($"{100.0 * tally.Trials / trials:0.0}%: {Status()}");
            }
        });
        watcher.Start();
        try
        {
            work();
        }
        finally
        {
            over.Set();
            watcher.Join();
        }
    }

    private static void Animate(TextWriter error, ManualResetEventSlim over, Func<double> fraction, Func<string> status)
    {
        IAnsiConsole console =
            AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(error), Interactive = InteractionSupport.Yes });
        console.Progress().AutoClear(true).AutoRefresh(false)
            .Columns(new ProgressBarColumn { Width = 24 }, new PercentageColumn(), new TaskDescriptionColumn())
            .Start(context =>
            {
                ProgressTask task = context.AddTask(status(), maxValue: 1);
                do
                {
                    (task.Value, task.Description) = (fraction(), status());
                    context.Refresh();
                }
                while (!over.Wait(BarInterval));
            });
    }
}
