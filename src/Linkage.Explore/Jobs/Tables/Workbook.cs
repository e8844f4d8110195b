using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Linkage.Explore.Jobs.Tables;

/// <summary>Finds the table in an Excel workbook.</summary>
internal static class Workbook
{
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>By the signature of a zip archive (xlsx), or of a compound file (xls).</summary>
    public static bool Is(byte[] bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The sheet of a name; without one, the only sheet that holds such a table, or the one named after the job's key.</summary>
    public static Sheet Read(byte[] bytes, Place place, string? name, JobKey key, IReadOnlyList<Field> fields)
    {
        List<(string Name, Sheet Sheet)> sheets = Sheets(bytes, place, name);
        if (sheets.Count == 0)
        {
            throw place.Error(name is null
                ? "the workbook has no visible sheet."
                : $"there is no sheet called \"{Wording.Brief(name)}\". Check its name.");
        }

        int required = fields.Count(field => field.IsRequired);
        (int, bool) Merit((string Name, Sheet Sheet) found) => (
            Layout.FindHeader(found.Sheet, fields) >= 0 ? 3
            : found.Sheet.Rows.Exists(row => row.NumericCells >= required) ? 2
            : Math.Min(found.Sheet.Rows.Count, 1),
            found.Name.Equals(key.Name, StringComparison.OrdinalIgnoreCase));
        var best = sheets.GroupBy(Merit).MaxBy(group => group.Key)!;
        return best.Count() == 1 || best.Key.Item1 < 2 ? best.First().Sheet : throw place.Error(
            $"the sheets {Wording.List(best.Select(found => $"\"{Wording.Brief(found.Name)}\""), "and")} could each be the table. "
            + $"Name one, as in \"{Path.GetFileName(place.File)}#{Wording.Brief(best.First().Name)}\".");
    }

    private static List<(string Name, Sheet Sheet)> Sheets(byte[] bytes, Place place, string? wanted)
    {
        try
        {
            RequireModestSize(bytes, place);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            List<(string, Sheet)> sheets = [];
            do
            {
                if (wanted?.Equals(reader.Name, StringComparison.OrdinalIgnoreCase) ?? reader.VisibleState == "visible")
                {
                    sheets.Add((reader.Name, ReadSheet(reader, place with { File = $"{place.File}#{Wording.Brief(reader.Name)}" })));
                }
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not BadInputException)
        {
            // A damaged workbook fails inside the zip, XML or Excel reader, with exceptions of every type.
            throw place.Error($"this can't be read as an Excel workbook ({Wording.Brief(error.Message)}). Save it again as xlsx or CSV.");
        }
    }

    private static void RequireModestSize(byte[] bytes, Place place)
    {
        if (bytes[0] == 'P')
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            if (archive.Entries.Sum(entry => entry.Length) > JobLimits.WorkbookBytes)
            {
                throw place.Error(
                    $"the workbook unpacks to more than the limit of {JobLimits.WorkbookBytes >> 20} MB. Save the table by itself.");
            }
        }
    }

    private static Sheet ReadSheet(IExcelDataReader reader, Place place)
    {
        if ((long)reader.RowCount * reader.FieldCount > 10L * JobLimits.TableCells)
        {
            throw place.Error(
                $"the sheet spans {reader.RowCount:N0} rows and {reader.FieldCount:N0} columns. Copy the table to a new sheet.");
        }

        var sheet = new Sheet(place);
        var cells = new Cell[reader.FieldCount];
        for (int number = 1; reader.Read(); number++)
        {
            for (int c = 0; c < cells.Length; c++)
            {
                cells[c] = reader.GetValue(c) switch
                {
                    double value => new(value.ToString(CultureInfo.InvariantCulture), value),
                    DateTime date => new($"the date {date:yyyy-MM-dd}"),
                    var other => new(Convert.ToString(other, CultureInfo.InvariantCulture)!.Trim()),
                };
            }

            sheet.Add(number, cells);
        }

        return sheet;
    }
}
