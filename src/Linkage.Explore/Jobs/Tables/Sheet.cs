namespace Linkage.Explore.Jobs.Tables;

/// <summary>A cell's trimmed text and, where a spreadsheet stores one, its number.</summary>
internal readonly record struct Cell(string Text, double? Stored = null)
{
    public bool IsEmpty => Text.Length == 0;

    public bool IsNumeric => Stored is not null || Numerals.IsNumber(Text);
}

/// <summary>A row of cells, and its number as an editor or a spreadsheet shows it.</summary>
internal sealed record SheetRow(int Number, Cell[] Cells)
{
    public Cell this[int column] => column < Cells.Length ? Cells[column] : new("");

    public int NumericCells => Cells.Count(cell => cell.IsNumeric);

    public int TextCells => Cells.Count(cell => !cell.IsEmpty && !cell.IsNumeric);

    /// <summary>A spreadsheet's errors, such as #N/A and #DIV/0!, are no comments.</summary>
    public bool IsComment => this[0].Text is ['#', ..] and not ("#N/A" or [.., '!' or '?']) || this[0].Text is ['#', ' ', ..];
}

/// <summary>The rows of a text file, or of one sheet of a workbook, that aren't empty.</summary>
/// <param name="Place">The file, and the job's key that names it.</param>
/// <param name="Separator">What parts the cells of a text file.</param>
internal sealed record Sheet(Place Place, char? Separator = null)
{
    private int cells;

    public List<SheetRow> Rows { get; } = [];

    public void Add(int number, Cell[] row)
    {
        int width = Array.FindLastIndex(row, cell => !cell.IsEmpty) + 1;
        if (width > 0)
        {
            Rows.Add(new(number, row[..width]));
        }

        // Titles and comments are rows too, so the exact limit on points is left to the job's own check.
        if ((cells += width) > JobLimits.TableCells || Rows.Count > 2 * JobLimits.Points)
        {
            throw Place.Error(
                $"the table is past the limit of {JobLimits.Points:N0} rows or {JobLimits.TableCells:N0} cells. Thin it out.");
        }
    }

    public BadInputException Error(SheetRow row, string message) => (Place with { Line = row.Number }).Error($"row {row.Number}{message}");

    public BadInputException Error(SheetRow row, int column, string message) => Error(row, $", column {column + 1}{message}");
}
