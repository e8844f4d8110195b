using Linkage.Explore.Designs;
using Parquet;
using Parquet.Schema;

namespace Linkage.Explore.Results;

/// <summary>Parquet to rows.</summary>
internal static class ParquetDecoder
{
    /// <summary>Reads the columns of a schema, and only those. One that the file lacks is null, so older runs open in newer versions.</summary>
    public static RowTable Read(string path, Schema schema) => ReadAsync(path, schema).GetAwaiter().GetResult();

    private static async Task<RowTable> ReadAsync(string path, Schema schema)
    {
        var rows = new RowTable(schema);
        using var stream = File.OpenRead(path);
        await using ParquetReader reader = await ParquetReader.CreateAsync(stream);
        Dictionary<string, DataField> fields = reader.Schema.GetDataFields().ToDictionary(field => field.Name);
        for (int g = 0; g < reader.RowGroupCount; g++)
        {
            using ParquetRowGroupReader group = reader.OpenRowGroupReader(g);
            int first = rows.Extend((int)group.RowCount);
            foreach ((int c, Column column) in schema.Columns.Index())
            {
                double[] values = !fields.TryGetValue(column.Name, out DataField? field) ? [.. Enumerable.Repeat(double.NaN, (int)group.RowCount)]
                    : column.Type switch
                    {
                        ColumnType.Real => await ReadAsync<double>(group, field, value => value),
                        ColumnType.Integer => await ReadAsync<int>(group, field, value => value),
                        ColumnType.Long => await ReadAsync<long>(group, field, BitConverter.Int64BitsToDouble),
                        _ => await ReadLabelsAsync(group, field, column),
                    };
                values.CopyTo(rows.ColumnAt(c)[first..]);
            }
        }

        return rows;
    }

    private static async Task<double[]> ReadAsync<TValue>(ParquetRowGroupReader group, DataField field, Func<TValue, double> convert)
        where TValue : struct
    {
        var values = new TValue?[group.RowCount];
        await group.ReadAsync<TValue>(field, values.AsMemory());
        return Array.ConvertAll(values, value => value is { } present ? convert(present) : double.NaN);
    }

    private static async Task<double[]> ReadLabelsAsync(ParquetRowGroupReader group, DataField field, Column column)
    {
        string?[] labels = new string?[group.RowCount];
        await group.ReadAsync(field, labels.AsMemory());
        var numbers = column.Labels.Index().DistinctBy(label => label.Item).ToDictionary(label => label.Item, label => label.Index);
        return Array.ConvertAll(labels, label => label is null ? double.NaN
            : numbers.TryGetValue(label, out int number) ? number
            : throw new InvalidDataException($"The column {column.Name} holds an unknown value, \"{label}\"."));
    }
}
