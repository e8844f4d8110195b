using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Linkage.Explore.Jobs.Tables;

/// <summary>Splits a text file into cells, at whichever separator makes a table of it. The file's extension isn't trusted.</summary>
internal static partial class DelimitedText
{
    private const int SampleLength = 1 << 15;

    /// <summary>In order of preference. A space stands for any run of blanks.</summary>
    private static readonly char[] Separators = ['\t', ';', '|', ',', ' '];

    public static Sheet Read(string text, Place place, IReadOnlyList<Field> fields)
    {
        if (Declaration().Match(text) is { Success: true } declared)
        {
            return Split(text[declared.Length..], declared.Groups[1].Value[0], place);
        }

        string sample = text.Length <= SampleLength ? text : text[..(text.LastIndexOf('\n', SampleLength) + 1)];
        return Split(text, Separators.MaxBy(separator => Merit(Split(sample, separator, place), fields)), place);
    }

    /// <summary>Best is a header that no row overruns; then the most rows that could be data; then the cleanest numbers.</summary>
    private static (int Header, int Rows, int Numbers) Merit(Sheet sheet, IReadOnlyList<Field> fields)
    {
        int header = Layout.FindHeader(sheet, fields), required = fields.Count(field => field.IsRequired);
        SheetRow[] data = [.. sheet.Rows.Skip(header + 1).Where(row => row.NumericCells >= required)];
        return (
            header < 0 ? 0 : data.All(row => row.Cells.Length <= sheet.Rows[header].Cells.Length) ? 2 : 1,
            data.Length,
            data.Sum(row => row.NumericCells - row.TextCells));
    }

    private static Sheet Split(string text, char separator, Place place)
    {
        var sheet = new Sheet(place, separator);
        if (separator == ' ')
        {
            text = string.Join('\n', text.Split('\n').Select(line => string.Join('\t', Word().Matches(line).Select(word => word.Value))));
            separator = '\t';
        }

        // A quote that opens no cell, as in 3" crank, would swallow the rows up to the next one.
        string mark = Regex.Escape($"{separator}");
        text = Regex.Replace(
            text, $"""(?<=^|\n|{mark}) *"(?>[^"]+|"")*" *(?={mark}|\n|$)|(")""", quote => quote.Groups[1].Success ? "″" : quote.Value);
        try
        {
            using SepReader reader = Sep.New(separator)
                .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.Outer })
                .FromText(text);

            // Sep numbers its first row 2 where there is no header, so lines are counted here.
            int line = 1;
            foreach (SepReader.Row row in reader)
            {
                var cells = new Cell[row.ColCount];
                for (int c = 0; c < cells.Length; c++)
                {
                    cells[c] = new(row[c].Span.Trim().ToString());
                }

                sheet.Add(line, cells);
                line += 1 + row.Span.Count('\n');
            }
        }
        catch (NotSupportedException)
        {
            throw place.Error("a line is too long for a row of a table. Is it the right file?");
        }

        return sheet;
    }

    /// <summary>Excel's first line, such as sep=;</summary>
    [GeneratedRegex("""\A"?sep=([\t;|,: ])"?(?=\n)""", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();

    /// <summary>A quoted text, or a word with any unit in brackets after it.</summary>
    [GeneratedRegex("""^\s*#\s*\S+|"[^"\t]*"|[^ \t]+(?: [\[(][^\])\t]{0,20}[\])])?""")]
    private static partial Regex Word();
}
