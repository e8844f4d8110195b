using System.Globalization;
using System.Text.RegularExpressions;

namespace Linkage.Explore.Jobs.Tables;

/// <summary>
/// Reads numbers written with a decimal point or a decimal comma. A table uses one or the other, and any cell that only one can
/// read tells which. 1,234 tells nothing.
/// </summary>
internal static partial class Numerals
{
    private const int Longest = 400;

    public static bool IsNumber(string text) => Read(text) is not (null, null, _);

    /// <summary>The numbers in some cells, each with any unit written after it.</summary>
    public static (double Value, string Unit)[] ReadAll(Sheet sheet, IReadOnlyList<(SheetRow Row, int Column)> cells)
    {
        Cell CellAt(int i) => cells[i].Row[cells[i].Column];
        BadInputException Error(int i, string cause) =>
            sheet.Error(cells[i].Row, cells[i].Column, $": \"{Wording.Brief(CellAt(i).Text)}\" {cause}");
        Reading[] readings = [.. cells.Select((_, i) => CellAt(i).Stored is { } number ? new(number, number, "") : Read(CellAt(i).Text))];
        if (Array.FindIndex(readings, reading => reading is (null, null, _)) is >= 0 and var unreadable)
        {
            throw Error(unreadable, "is not a number. Write one like 12.5, or remove the row.");
        }

        int point = Array.FindIndex(readings, reading => reading.WithComma is null);
        int comma = Array.FindIndex(readings, reading => reading.WithPoint is null);
        if (point >= 0 && comma >= 0)
        {
            int earlier = Math.Min(point, comma);
            throw Error(
                Math.Max(point, comma),
                $"and \"{CellAt(earlier).Text}\" in row {cells[earlier].Row.Number} have different decimal marks. "
                + "Use a point throughout.");
        }

        int[] doubtful = [.. Enumerable.Range(0, cells.Count).Where(i => readings[i] is ({ } a, { } b, _) && a != b)];
        bool Has(int i, char mark) => CellAt(i).Text.Contains(mark, StringComparison.Ordinal);
        bool usesComma = comma >= 0 || (point < 0 && sheet.Separator == ';' && doubtful.Any(i => Has(i, ',')));
        bool groupsThousands = Enumerable.Range(0, cells.Count).Any(i => Has(i, '.') && Has(i, ','));
        if (!groupsThousands && doubtful.FirstOrDefault(i => Has(i, usesComma ? '.' : ','), -1) is >= 0 and var ambiguous)
        {
            throw Error(
                ambiguous,
                $"is ambiguous: it could be {readings[ambiguous].WithPoint} or {readings[ambiguous].WithComma}. "
                + "Use one decimal mark throughout, best a point, and no mark between thousands.");
        }

        return Array.ConvertAll(readings, reading => ((usesComma ? reading.WithComma : reading.WithPoint)!.Value, reading.Unit));
    }

    private static Reading Read(string text)
    {
        if (text.Length > Longest || Parts().Match(string.Concat(text.Select(Narrow))) is not { Success: true } parts)
        {
            return default;
        }

        string unit = parts.Groups["unit"].Value.ToLowerInvariant(), digits = parts.Groups["digits"].Value;
        string exponent = parts.Groups["exponent"].Value.Replace('−', '-');
        double? Parse(string withPoint) => Grouped().IsMatch(withPoint)
            ? (parts.Groups["minus"].Success ? -1 : 1) * double.Parse(
                string.Concat(withPoint.Where(c => c == '.' || char.IsAsciiDigit(c))) + exponent,
                NumberStyles.Float, CultureInfo.InvariantCulture)
            : null;
        return unit.Length > 0 && !Unit.IsKnown(unit) ? default
            : new(Parse(digits), Parse(string.Concat(digits.Select(c => c == ',' ? '.' : c == '.' ? ',' : c))), unit);
    }

    /// <summary>East Asian keyboards type full-width forms of the ASCII characters.</summary>
    private static char Narrow(char c) => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c;

    /// <summary>A leading apostrophe is how a spreadsheet's user forces text, and word processors turn a minus into a dash.</summary>
    [GeneratedRegex(
        @"\A'?(?:\+|(?<minus>[-−–]))?(?<digits>[.,]?[0-9](?:[.,'’\p{Zs}]?[0-9])*\.?)"
        + @"(?<exponent>[eE][-−+]?[0-9]+)?\s*(?<unit>[^\s0-9]*)\z")]
    private static partial Regex Parts();

    [GeneratedRegex(@"\A(?:[0-9]*|[1-9][0-9]{0,2}(?:[,'’\p{Zs}][0-9]{3})+)(?:\.[0-9]*)?\z")]
    private static partial Regex Grouped();

    /// <summary>A cell's value under each decimal mark, or null where that mark makes no number of it.</summary>
    private readonly record struct Reading(double? WithPoint, double? WithComma, string Unit);
}
