using System.CommandLine;
using System.Text.Json;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;
using Linkage.Explore.Running;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Cli;

/// <summary>`linkage status`.</summary>
internal static class StatusCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new RunArgument();
        Option<OutputFormat> format = TextTable.FormatOption();
        var command = new Command("status", "Show how far a run has got, and which shards are missing") { path, format };
        command.SetAction(parsed =>
        {
            ResultFolder folder = StoredRun.Locate(parsed.GetRequiredValue(path));
            bool isComplete = folder.IsComplete;
            ShardStatus[] shards = isComplete
                ? [AsOne(path.Open(parsed, terminal).Manifest)]
                : ShardStatus.Of(folder, new Plan(JobFile.Load(folder.JobFile)));
            var table = new TextTable(
                ["shard", "state", "trials", "done", "percent", "passed", "seconds", "seconds_left"], [.. shards.Select(Cells)]);
            switch (parsed.GetValue(format))
            {
                case OutputFormat.Csv:
                    table.PrintCsv(terminal.Out);
                    break;
                case OutputFormat.Json:
                    TextTable.PrintJson(terminal.Out, json => Write(isComplete, shards, table, json));
                    break;
                default:
                    table.PrintTable(terminal.Out);
                    terminal.Out.WriteLine();
                    terminal.Out.WriteLine(isComplete ? "The run is complete." : Outlook(folder, shards));
                    break;
            }
        });
        return command;
    }

    /// <summary>A complete run needs no checkpoints, and its shards no longer matter.</summary>
    private static ShardStatus AsOne(Manifest manifest) =>
        new(new Shard(0, 1, manifest.Trials), ShardState.Done, manifest.Trials, manifest.Passed, manifest.Seconds);

    private static object?[] Cells(ShardStatus status) =>
    [
        (long)status.Shard.Index, Labels.Of(status.State), status.Shard.Trials, status.Done, Percent(status.Done, status.Shard.Trials),
        status.Passed, Math.Round(status.Seconds, 1),
        status.Done == 0 ? null : Math.Round(status.Seconds * (status.Shard.Trials - status.Done) / status.Done, 1),
    ];

    /// <summary>Rounded down, so that 100 means all.</summary>
    private static double Percent(long done, long trials) => trials == 0 ? 100 : (long)((Int128)done * 1000 / trials) / 10.0;

    private static string Outlook(ResultFolder folder, ShardStatus[] shards)
    {
        long done = shards.Sum(status => status.Done), trials = shards[0].Shard.AllTrials;
        string unfinished = ShardStatus.Unfinished(shards);
        return $"{done:N0} of {Units.Count(trials, "trial")} done ({Percent(done, trials)}%). " + (shards, unfinished) switch
        {
            (_, "") when FolderClaim.IsHeld(folder) => "It is finishing.",
            (_, "") => $"The run is not yet merged: linkage merge {Shell.Quote(folder.Root)}",
            ([{ State: ShardState.Running }], _) => "It is running.",
            ([_], _) => "Run its job again to resume it.",
            _ => $"Shards missing or unfinished: {unfinished} (of {shards.Length}).",
        };
    }

    private static void Write(bool isComplete, ShardStatus[] shards, TextTable table, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteBoolean("complete", isComplete);
        json.WriteNumber("trials", shards[0].Shard.AllTrials);
        json.WriteNumber("done", shards.Sum(status => status.Done));
        json.WriteNumber("passed", shards.Sum(status => status.Passed));
        json.WriteStartArray("missing");
        foreach (ShardStatus status in shards.Where(status => status.State != ShardState.Done))
        {
            json.WriteNumberValue(status.Shard.Index);
        }

        json.WriteEndArray();
        json.WritePropertyName("shards");
        table.WriteJson(json);
        json.WriteEndObject();
    }
}
