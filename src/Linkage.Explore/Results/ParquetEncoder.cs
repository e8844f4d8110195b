using System.Buffers;
using Linkage.Explore.Designs;
using Parquet;
using Parquet.Schema;

namespace Linkage.Explore.Results;

/// <summary>Rows to Parquet, in the plain types and encodings that Spark reads too. NaN is written as null.</summary>
internal static class ParquetEncoder
{
    /// <summary>Writes one row group, or none for no rows.</summary>
    public static void Write(RowTable rows, Stream stream) => WriteAsync(rows, stream).GetAwaiter().GetResult();

    private static async Task WriteAsync(RowTable rows, Stream stream)
    {
        IReadOnlyList<Column> columns = rows.Schema.Columns;
        DataField[] fields = [.. columns.Select(FieldOf)];
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        foreach (Column column in columns.Where(column => column.Type == ColumnType.Label))
        {
            options.ColumnEncodingHints[column.Name] = EncodingHint.Dictionary;
        }

        await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream, options);
        if (rows.Count == 0)
        {
            return;
        }

        using ParquetRowGroupWriter group = writer.CreateRowGroup();
        for (int c = 0; c < columns.Count; c++)
        {
            IReadOnlyList<string> labels = columns[c].Labels;
            await (columns[c].Type switch
            {
                ColumnType.Real => WriteAsync(group, fields[c], rows, c, value => value),
                ColumnType.Integer => WriteAsync(group, fields[c], rows, c, value => (int)value),
                ColumnType.Long => WriteAsync(group, fields[c], rows, c, BitConverter.DoubleToInt64Bits),
                _ => WriteAsync(group, fields[c], rows, c, value => labels[(int)value].AsMemory()),
            });
        }
    }

    private static DataField FieldOf(Column column) => new(
        column.Name,
        column.Type switch { ColumnType.Real => typeof(double), ColumnType.Integer => typeof(int), ColumnType.Long => typeof(long), _ => typeof(string) },
        isNullable: true);

    private static async Task WriteAsync<TValue>(ParquetRowGroupWriter group, DataField field, RowTable rows, int column, Func<double, TValue> convert)
        where TValue : struct
    {
        TValue[] values = ArrayPool<TValue>.Shared.Rent(rows.Count);
        int[] defined = ArrayPool<int>.Shared.Rent(rows.Count);
        int count = 0, row = 0;
        foreach (double value in rows.ColumnAt(column))
        {
            defined[row++] = double.IsNaN(value) ? 0 : 1;
            if (!double.IsNaN(value))
            {
                values[count++] = convert(value);
            }
        }

        await group.WriteAllPartsAsync<TValue>(field, values.AsMemory(0, count), defined.AsMemory(0, rows.Count), null, default);
        ArrayPool<TValue>.Shared.Return(values);
        ArrayPool<int>.Shared.Return(defined);
    }
}
