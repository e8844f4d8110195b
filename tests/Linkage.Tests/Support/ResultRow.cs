using System.Globalization;
using Linkage.Solvers.Geometry;
using ParquetSharp;

namespace Linkage.Tests.Support;

/// <summary>A row as read by ParquetSharp, the Arrow C++ reader that pandas uses.</summary>
internal sealed class ResultRow(IReadOnlyDictionary<string, object?[]> columns, int index)
{
    public IEnumerable<string> Columns => columns.Keys;

    public long Trial => (long)Value("trial")!;

    /// <summary>A number, or NaN for null. A NaN in the file itself fails the test that reads it.</summary>
    public double this[string column] => Value(column) is { } value ? Convert.ToDouble(value, CultureInfo.InvariantCulture) : double.NaN;

    /// <summary>Every file that pandas would read, in its order.</summary>
    public static List<ResultRow> ReadFolder(string folder) =>
    [
        .. Directory.GetFileSystemEntries(folder).Where(path => Path.GetFileName(path)[0] is not ('_' or '.'))
            .Order(StringComparer.Ordinal).SelectMany(ReadFile),
    ];

    public static List<ResultRow> ReadFile(string path)
    {
        List<ResultRow> rows = [];
        using var file = new ParquetFileReader(path);
        for (int g = 0; g < file.FileMetaData.NumRowGroups; g++)
        {
            using RowGroupReader group = file.RowGroup(g);
            int count = (int)group.MetaData.NumRows;
            Dictionary<string, object?[]> columns = [];
            for (int c = 0; c < file.FileMetaData.NumColumns; c++)
            {
                using ColumnReader column = group.Column(c);
                using LogicalColumnReader reader = column.LogicalReader();
                object?[] values = reader.Apply(new Boxer(count));
                Assert.DoesNotContain(values, value => value is double number && !double.IsFinite(number));
                columns[column.ColumnDescriptor.Name] = values;
            }

            rows.AddRange(Enumerable.Range(0, count).Select(i => new ResultRow(columns, i)));
        }

        return rows;
    }

    public object? Value(string column) => columns[column][index];

    public string? Text(string column) => (string?)Value(column);

    public Point Point(string name) => new(this[name + "_x"], this[name + "_y"]);

    /// <summary>Every column with every bit, for comparing runs.</summary>
    public override string ToString() => string.Join(", ", columns.Select(column => $"{column.Key} {column.Value[index] ?? "null"}"));

    private sealed class Boxer(int count) : ILogicalColumnReaderVisitor<object?[]>
    {
        public object?[] OnLogicalColumnReader<TElement>(LogicalColumnReader<TElement> columnReader) =>
            [.. columnReader.ReadAll(count).Cast<object?>()];
    }
}
