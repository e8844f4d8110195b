using System.IO.Compression;
using System.Xml.Linq;

namespace Linkage.Tests.Support;

/// <summary>Writes the least of a workbook that Excel's format allows.</summary>
internal static class Xlsx
{
    private const string Formats = "http://schemas.openxmlformats.org/";

    private static readonly XNamespace Main = Formats + "spreadsheetml/2006/main";
    private static readonly XNamespace Links = Formats + "officeDocument/2006/relationships";
    private static readonly XNamespace Package = Formats + "package/2006/relationships";

    /// <summary>A cell is text, a number or null.</summary>
    public static byte[] Of(params (string Name, object?[][] Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string path, XElement content)
            {
                using Stream entry = zip.CreateEntry(path).Open();
                content.Save(entry);
            }

            Add("xl/workbook.xml", new(Main + "workbook", new XElement(Main + "sheets", sheets.Select((sheet, s) => new XElement(
                Main + "sheet", new XAttribute("name", sheet.Name),
                new XAttribute("sheetId", s + 1), new XAttribute(Links + "id", $"s{s}"))))));
            Add("xl/_rels/workbook.xml.rels", new(Package + "Relationships", sheets.Select((_, s) => new XElement(
                Package + "Relationship", new XAttribute("Id", $"s{s}"), new XAttribute("Target", $"worksheets/sheet{s + 1}.xml")))));
            foreach ((int s, (_, object?[][] rows)) in sheets.Index())
            {
                Add($"xl/worksheets/sheet{s + 1}.xml", new(Main + "worksheet", new XElement(Main + "sheetData", rows.Select(Row))));
            }
        }

        return bytes.ToArray();
    }

    private static XElement Row(object?[] cells, int row) => new(
        Main + "row",
        new XAttribute("r", row + 1),
        cells.Select((cell, c) => cell is null ? null : new XElement(
            Main + "c",
            new XAttribute("r", $"{(char)('A' + c)}{row + 1}"),
            cell is string ? new XAttribute("t", "inlineStr") : null,
            cell is string ? new XElement(Main + "is", new XElement(Main + "t", cell)) : new XElement(Main + "v", cell))));
}
