using System.Globalization;
using System.Text.Json;

namespace Linkage.Tests.Support;

/// <summary>`linkage analyze` as a script calls it. Arguments are split at spaces, but for a run's folder.</summary>
internal static class Analysis
{
    /// <summary>The CSV's rows by column name, with NaN for an empty cell.</summary>
    public static List<Dictionary<string, double>> Csv(string arguments, string? folder = null)
    {
        string[][] lines = [.. Run(arguments + " --format csv", folder).Split(Environment.NewLine)[..^1].Select(line => line.Split(','))];
        Assert.DoesNotContain(lines.SelectMany(line => line), cell => cell is "NaN" or "Infinity" or "-Infinity");
        static double Number(string cell) => cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);
        return [.. lines[1..].Select(line => lines[0].Zip(line.Select(Number)).ToDictionary())];
    }

    public static JsonElement Json(string arguments, string? folder = null) => JsonElement.Parse(Run(arguments + " --format json", folder));

    /// <summary>A field of the JSON as a number, with NaN for null.</summary>
    public static double Number(this JsonElement json, string name) =>
        json.GetProperty(name) is { ValueKind: JsonValueKind.Number } value ? value.GetDouble() : double.NaN;

    public static string Run(string arguments, string? folder = null)
    {
        Outcome outcome = Try(arguments, folder);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome.Out;
    }

    public static Outcome Try(string arguments, string? folder = null) => Workspace.Command(
        ["analyze", .. folder is null ? [] : (string[])[folder], .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    /// <summary>The options that name a row's design.</summary>
    public static string Naming(ResultRow row) => $"--design {row.Trial}.{row["solution"]}";
}
