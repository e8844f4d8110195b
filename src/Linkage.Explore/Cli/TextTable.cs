using System.CommandLine;
using System.Text;
using System.Text.Json;
using Linkage.Explore.Jobs;

namespace Linkage.Explore.Cli;

internal enum OutputFormat
{
    Table,
    Csv,
    Json,
}

/// <summary>Rows to print for people or for programs. A cell is null, text, a flag, a long or a double.</summary>
internal sealed record TextTable(IReadOnlyList<string> Headers, IReadOnlyList<IReadOnlyList<object?>> Rows)
{
    public static Option<OutputFormat> FormatOption() =>
        new Option<OutputFormat>("--format") { Description = "How to print [default: table]" }
            .OneOf(Labels.Of<OutputFormat>(), Labels.Parse<OutputFormat>);

    /// <summary>Prints one JSON document.</summary>
    public static void PrintJson(TextWriter output, Action<Utf8JsonWriter> write)
    {
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true }))
        {
            write(json);
        }

        output.WriteLine(Encoding.UTF8.GetString(buffer.ToArray()));
    }

    /// <summary>Aligned, with numbers to the right and cut to six digits.</summary>
    public void PrintTable(TextWriter output)
    {
        string[][] lines = [[.. Headers], .. Rows.Select(row => row.Select(Brief).ToArray())];
        int[] widths = [.. Headers.Select((_, c) => lines.Max(line => line[c].Length))];
        bool[] isText = [.. Headers.Select((_, c) => Rows.Any(row => row[c] is string))];
        foreach (string[] line in lines)
        {
            output.WriteLine(
                string.Join("  ", line.Select((cell, c) => isText[c] ? cell.PadRight(widths[c]) : cell.PadLeft(widths[c]))).TrimEnd());
        }
    }

    /// <summary>With every digit.</summary>
    public void PrintCsv(TextWriter output)
    {
        foreach (IEnumerable<object?> row in Rows.Prepend(Headers))
        {
            output.WriteLine(string.Join(',', row.Select(cell => cell is string text ? Quote(text) : InFull(cell) ?? "")));
        }
    }

    /// <summary>As an array of objects.</summary>
    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteStartArray();
        foreach (IReadOnlyList<object?> row in Rows)
        {
            json.WriteStartObject();
            WriteFields(row, json);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>One row, as fields of the object that is open.</summary>
    public void WriteFields(IReadOnlyList<object?> row, Utf8JsonWriter json)
    {
        foreach ((string name, object? cell) in Headers.Zip(row))
        {
            json.WritePropertyName(name);
            if (cell is string text)
            {
                json.WriteStringValue(text);
            }
            else
            {
                json.WriteRawValue(InFull(cell) ?? "null");
            }
        }
    }

    private static string? InFull(object? cell) =>
        cell is null || (cell is double number && !double.IsFinite(number)) ? null : cell is bool ? Brief(cell) : $"{cell}";

    private static string Brief(object? cell) => cell switch
    {
        null or double.NaN => "-",
        double number => $"{number + 0.0:G6}".Replace('E', 'e'),
        long count => $"{count:N0}",
        bool flag => flag ? "true" : "false",
        _ => string.Concat($"{cell}".Select(c => char.IsControl(c) ? ' ' : c)),
    };

    /// <summary>A spreadsheet would run text that starts like a formula, even in quotes; an apostrophe keeps it text.</summary>
    private static string Quote(string text)
    {
        text = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",\"\r\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
