using System.Text.RegularExpressions;

namespace Linkage.Explore.Jobs.Tables;

/// <summary>A column that a table must or may have, and the headings that it goes by, the surest first.</summary>
internal sealed record Field(Measure Measure, params string[] Headings)
{
    public string Name => Headings[0];

    public bool IsRequired { get; init; } = true;

    /// <summary>Whether only some rows need give it.</summary>
    public bool IsSparse { get; init; }
}

/// <summary>A field's place in a sheet, and the unit that its heading gives.</summary>
internal sealed record FieldColumn(Field Field, int Index, string Unit);

/// <summary>Which rows of a sheet are data, and which columns are the fields.</summary>
internal sealed partial record Layout(IReadOnlyList<FieldColumn> Columns, IReadOnlyList<SheetRow> Rows)
{
    private const int LongestPreamble = 200, LongestHeading = 100;

    /// <summary>Words that add nothing to a heading, as in "x coordinate".</summary>
    private static readonly string[] Filler = ["coordinate", "coord", "position", "pos", "point", "pose"];

    public static Layout Of(Sheet sheet, IReadOnlyList<Field> fields)
    {
        int header = FindHeader(sheet, fields);
        return header >= 0 ? ByHeader(sheet, fields, header) : ByOrder(sheet, [.. fields.Where(field => field.IsRequired)]);
    }

    /// <summary>The index of the first row that names every required field, or -1.</summary>
    public static int FindHeader(Sheet sheet, IReadOnlyList<Field> fields) =>
        sheet.Rows.FindIndex(0, Math.Min(sheet.Rows.Count, LongestPreamble), row => Missing(row, fields).Length == 0);

    private static string[] Missing(SheetRow row, IReadOnlyList<Field> fields)
    {
        HashSet<string> names = [.. row.Cells.Select(cell => Heading(cell.Text).Name)];
        return [.. fields.Where(field => field.IsRequired && !names.Overlaps(field.Headings)).Select(field => field.Name)];
    }

    private static Layout ByHeader(Sheet sheet, IReadOnlyList<Field> fields, int index)
    {
        SheetRow header = sheet.Rows[index];
        (string Name, string Unit)[] headings = Array.ConvertAll(header.Cells, cell => Heading(cell.Text));
        List<FieldColumn> columns = [];
        foreach (Field field in fields)
        {
            string? name = field.Headings.FirstOrDefault(name => headings.Any(heading => heading.Name == name));
            int[] found = [.. Enumerable.Range(0, headings.Length).Where(c => headings[c].Name == name)];
            columns.AddRange(found.Length <= 1
                ? found.Select(c => new FieldColumn(field, c, headings[c].Unit))
                : throw sheet.Error(header, $": columns {found[0] + 1} and {found[1] + 1} are both {field.Name}. Rename or remove one."));
        }

        List<SheetRow> rows = [.. sheet.Rows.Skip(index + 1).Where(row => !row.IsComment)];
        if (rows is [{ NumericCells: 0 } units, ..]
            && columns.Exists(column => BareUnit(units[column.Index].Text) is var unit && (unit == "-" || Unit.IsKnown(unit))))
        {
            columns = columns.ConvertAll(
                column => units[column.Index].IsEmpty ? column : column with { Unit = BareUnit(units[column.Index].Text) });
            rows.RemoveAt(0);
        }

        if (sheet.Separator is ',' or ' ' && rows.Find(row => row.Cells.Skip(headings.Length).Any(cell => cell.IsNumeric)) is { } overrun)
        {
            throw sheet.Error(
                overrun,
                $" has {overrun.Cells.Length} cells, but the header has {headings.Length}. "
                + "Name every column, and with decimal commas put semicolons between the cells.");
        }

        // Between runs of blanks an empty cell can't be seen, and the cells after it would move left.
        if (sheet.Separator == ' ' && rows.Find(row => row.Cells.Length < headings.Length) is { } gap)
        {
            throw sheet.Error(
                gap, $" has {gap.Cells.Length} of {headings.Length} cells, so one is empty. Fill it in, or use commas between cells.");
        }

        return rows.Count > 0 ? new(columns, rows) : throw sheet.Error(header, " is a header, but no rows follow it. Add them.");
    }

    /// <summary>Without a header, the columns that hold numbers must be exactly the required fields.</summary>
    private static Layout ByOrder(Sheet sheet, Field[] fields)
    {
        string remedy = $"Head the columns {Wording.List(fields.Select(field => field.Name), "and")}.";
        int first = sheet.Rows.FindIndex(row => !row.IsComment && row.NumericCells >= Math.Clamp(row.TextCells, 1, fields.Length));
        if (first < 0)
        {
            throw sheet.Place.Error(
                $"the file has no rows of numbers. Give one row for each, with {string.Join(", ", fields.Select(field => field.Name))}.");
        }

        List<SheetRow> rows = [.. sheet.Rows.Skip(first).Where(row => !row.IsComment)];
        int[] numeric = [.. rows.SelectMany(row => Enumerable.Range(0, row.Cells.Length).Where(c => row[c].IsNumeric)).Distinct().Order()];
        bool LooksLikeHeader(SheetRow row) => !row.IsComment
            && numeric.Count(c => !row[c].IsEmpty) >= Math.Min(numeric.Length, Math.Max(2, fields.Length))
            && (sheet.Separator != ' ' || row.Cells.Length == rows[0].Cells.Length);
        if (first > 0 && sheet.Rows[first - 1] is var above && LooksLikeHeader(above))
        {
            throw sheet.Error(above, $" looks like a header, but has no column called {Wording.List(Missing(above, fields))}. {remedy}");
        }

        if (numeric.Length != fields.Length)
        {
            throw sheet.Error(
                rows.MaxBy(row => row.NumericCells)!,
                $": numbers stand in {numeric.Length} column{(numeric.Length == 1 ? "" : "s")}, not {fields.Length}, "
                + $"and no header tells which is which. {remedy}");
        }

        return new([.. fields.Zip(numeric, (field, index) => new FieldColumn(field, index, ""))], rows);
    }

    private static string BareUnit(string text) => text.Trim('[', ']', '(', ')', '{', '}', ' ', '.').ToLowerInvariant() switch
    {
        ['i', 'n', ' ', .. var unit] => unit,
        var unit => unit,
    };

    /// <summary>Takes apart "Angle (rad)", "x [mm]", "x/mm", "InputAngle_deg" or "angle in degrees".</summary>
    private static (string Name, string Unit) Heading(string text)
    {
        if (text.Length > LongestHeading)
        {
            return ("", "");
        }

        int bracket = text.IndexOfAny(['[', '(', '{', '/']);
        string unit = bracket < 0 ? "" : BareUnit(text[(bracket + 1)..]);
        List<string> words = [.. Word().Matches(bracket < 0 ? text : text[..bracket]).Select(word => word.Value.ToLowerInvariant())];
        if (bracket < 0 && words is [_, .., var last] && Unit.IsKnown(last))
        {
            unit = last;
            words = words[..^(words is [_, .., "in", _] ? 2 : 1)];
        }

        return (string.Join(' ', words.Except(Filler)), unit);
    }

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+[0-9]*|\p{Lu}+[0-9]*|[^\s_\-.,:#'*]")]
    private static partial Regex Word();
}
