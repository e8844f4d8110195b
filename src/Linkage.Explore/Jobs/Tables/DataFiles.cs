namespace Linkage.Explore.Jobs.Tables;

/// <summary>Replaces the names of data files in a job by what they hold, so that the job then stands alone.</summary>
internal static class DataFiles
{
    private static readonly Field X = new(Measure.Length, "x"), Y = new(Measure.Length, "y");
    private static readonly Field Angle = new(Measure.Angle, "angle", "body angle", "orientation", "rotation", "theta", "θ", "phi", "φ");
    private static readonly Field Timing = new(Measure.Travel, "timing") { IsRequired = false };
    private static readonly Field Weight = new(Measure.Plain, "weight", "weights") { IsRequired = false };

    private static readonly string[] InputHeadings =
        ["input", "input rotation", "input angle", "input stroke", "in", "crank angle", "crank"];

    private static readonly string[] OutputHeadings =
        ["output", "output rotation", "output angle", "output stroke", "out", "rocker angle", "rocker", "stroke"];

    private static readonly Dictionary<JobKey, Field[]> Fields = new()
    {
        [Keys.Timing] = [new(Measure.Travel, ["timing", .. InputHeadings])],
        [Keys.Positions] =
        [
            new(Measure.Travel, [.. InputHeadings, "x"]),
            new(Measure.Travel, [.. OutputHeadings, "y"]),
            Derivative("velocity", "output velocity", "vel"), Derivative("acceleration", "output acceleration", "accel", "acc"),
            Derivative("jerk", "output jerk"), Weight,
        ],
        [Keys.Poses] = [X, Y, Angle, Timing],
        [Keys.Points] = [X, Y, Timing],
    };

    public static bool CanName(JobKey key) => Fields.ContainsKey(key);

    /// <param name="job">The job as written.</param>
    /// <param name="folder">The job file's folder, from which relative names start.</param>
    public static void FoldIn(TableValue job, string folder)
    {
        foreach (JobKey key in Keys.All.Where(CanName))
        {
            if (job[key.Table] is not TableValue table || table[key.Name] is not TextValue name)
            {
                continue;
            }

            // The job's own timing stands, whatever the table's column holds.
            Field[] fields = [.. Fields[key].Where(field => field != Timing || table[Keys.Timing.Name] is null)];
            List<TableValue> rows = ReadRows(Open(name, folder, key, fields), fields);
            table.Entries[key.Name] = new ListValue(name.Place, rows.ConvertAll(row => ((ListShape)key.Shape).Item switch
            {
                RecordShape => row,
                TupleShape tuple => new ListValue(row.Place, [.. tuple.Names.Select(part => row[part]!)]),
                _ => row.Entries.Values.Single(),
            }));
            if (fields.Contains(Timing) && rows[0][Timing.Name] is { } first)
            {
                table.Entries[Keys.Timing.Name] =
                    new ListValue(first.Place with { Key = "timing" }, rows.ConvertAll(row => row[Timing.Name]!));
            }
        }
    }

    private static Field Derivative(params string[] headings) => new(Measure.Rate, headings) { IsRequired = false, IsSparse = true };

    /// <summary>Opens "poses.csv", "data\poses.csv" as Windows writes it, or "book.xlsx#Sheet 2".</summary>
    private static Sheet Open(TextValue name, string folder, JobKey key, Field[] fields)
    {
        string? Find(string relative) =>
            new[] { relative, relative.Replace('\\', '/') }.Select(path => Path.Combine(folder, path)).FirstOrDefault(File.Exists);
        (string? path, string? sheet) = Find(name.Value) is null && name.Value.LastIndexOf('#') is > 0 and var mark
            ? (Find(name.Value[..mark]), name.Value[(mark + 1)..])
            : (Find(name.Value), null);
        if (path is null)
        {
            throw name.Error(
                $"there is no file \"{Wording.Brief(name.Value)}\". "
                + "Name a CSV, TSV or xlsx file, from the job file's folder, or list the values.");
        }

        byte[] bytes = UserFile.Read(path);
        var place = new Place(path, 0, name.Place.Key);
        return Workbook.Is(bytes) ? Workbook.Read(bytes, place, sheet, key, fields)
            : sheet is null ? DelimitedText.Read(UserFile.Decode(bytes, place), place, fields)
            : throw name.Error("only a workbook has sheets. Remove the # and what follows it.");
    }

    /// <summary>Each row's numbers under their fields' names, with angles in degrees.</summary>
    private static List<TableValue> ReadRows(Sheet sheet, Field[] fields)
    {
        Layout layout = Layout.Of(sheet, fields);
        FieldColumn[] columns =
            [.. layout.Columns.Where(column => column.Field.IsRequired || layout.Rows.Any(row => !row[column.Index].IsEmpty))];
        string blank = sheet.Separator is null ? "is empty, or its formula has no value" : "is empty";
        List<TableValue> rows = [];
        List<(SheetRow Row, FieldColumn Column, TableValue Values)> cells = [];
        foreach (SheetRow row in layout.Rows)
        {
            rows.Add(new(sheet.Place.Item(rows.Count) with { Line = row.Number }));
            foreach (FieldColumn column in columns.Where(column => !column.Field.IsSparse || row[column.Index].Text is not ("" or "-")))
            {
                cells.Add(row[column.Index].IsEmpty
                    ? throw sheet.Error(row, column.Index, $": the cell for {column.Field.Name} {blank}. Fill it in, or remove the row.")
                    : (row, column, rows[^1]));
            }
        }

        string? lengthUnit = null;
        (double, string)[] numbers = Numerals.ReadAll(sheet, cells.ConvertAll(cell => (cell.Row, cell.Column.Index)));
        foreach (var ((row, column, values), (value, own)) in cells.Zip(numbers))
        {
            (Field field, string unit) = (column.Field, own.Length > 0 ? own : column.Unit);
            double factor = Unit.Factor(unit, field.Measure) ?? throw sheet.Error(
                row, column.Index, $": {field.Name} can't be in the unit \"{Wording.Brief(unit)}\". Use {Unit.Expected(field.Measure)}.");
            if (Unit.LengthName(unit) is { } length && length != (lengthUnit ??= length))
            {
                throw sheet.Error(
                    row, column.Index, $": {field.Name} is in {length}, but other lengths are in {lengthUnit}. Use one unit.");
            }

            values.Entries[field.Name] = new NumberValue(values.Place.Child(field.Name), value * factor);
        }

        return rows;
    }
}
