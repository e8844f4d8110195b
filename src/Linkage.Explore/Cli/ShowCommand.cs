using System.CommandLine;
using System.Text.Json;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;

namespace Linkage.Explore.Cli;

/// <summary>`linkage show`.</summary>
internal static class ShowCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new RunArgument();
        var top = new Option<int>("--top") { Description = "How many designs", HelpName = "N", DefaultValueFactory = _ => 10 };
        Option<OutputFormat> format = TextTable.FormatOption();
        var command = new Command("show", "Print a run's best designs, and how many each filter rejected") { folder, top, format };
        command.SetAction(parsed =>
        {
            int count = parsed.GetValue(top) is >= 1 and <= JobLimits.Best
                ? parsed.GetValue(top)
                : throw new BadInputException($"--top: expected a whole number from 1 to {JobLimits.Best:N0}.");
            StoredRun run = folder.Open(parsed, terminal);
            switch (parsed.GetValue(format))
            {
                case OutputFormat.Csv:
                    AllColumns(run, count).PrintCsv(terminal.Out);
                    break;
                case OutputFormat.Json:
                    TextTable.PrintJson(terminal.Out, json => Write(run, count, json));
                    break;
                default:
                    Summary.Print(run, count, terminal.Out);
                    break;
            }
        });
        return command;
    }

    private static TextTable AllColumns(StoredRun run, int count)
    {
        IReadOnlyList<Column> columns = run.Plan.Schema.Columns;
        return new(
            [.. columns.Select(column => column.Name)],
            [.. run.Best(run.Plan.Ranking, count).Rows.Select(row => columns.Select(row.Value).ToArray())]);
    }

    /// <summary>The manifest's fields, and the designs under "best".</summary>
    private static void Write(StoredRun run, int count, Utf8JsonWriter json)
    {
        using JsonDocument manifest = JsonDocument.Parse(run.Manifest.ToJson());
        json.WriteStartObject();
        foreach (JsonProperty field in manifest.RootElement.EnumerateObject())
        {
            field.WriteTo(json);
        }

        json.WritePropertyName("best");
        AllColumns(run, count).WriteJson(json);
        json.WriteEndObject();
    }
}
