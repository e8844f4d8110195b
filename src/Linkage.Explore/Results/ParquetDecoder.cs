using System.Buffers;
using Linkage.Explore.Designs;
using Parquet;
using Parquet.Schema;

namespace Linkage.Explore.Results;

/// <summary>Parquet to rows.</summary>
internal static class ParquetDecoder
{
    /// <summary>Reads just the columns of a schema. One that the file lacks is null, so older runs open in newer versions.</summary>
    public static RowTable Read(string path, Schema schema)
    {
        using FileStream stream = File.OpenRead(path);
        return Read(stream, schema);
    }

    public static RowTable Read(Stream stream, Schema schema) => ReadAsync(new BlockingStream(stream), schema).GetAwaiter().GetResult();

    public static HashSet<string> ColumnNames(string path) =>
        [.. ParquetReader.ReadSchemaAsync(path).GetAwaiter().GetResult().GetDataFields().Select(field => field.Name)];

    private static async Task<RowTable> ReadAsync(Stream stream, Schema schema)
    {
        var rows = new RowTable(schema);
        await using ParquetReader reader = await ParquetReader.CreateAsync(stream);
        Dictionary<string, DataField> fields = reader.Schema.GetDataFields().ToDictionary(field => field.Name);
        for (int g = 0; g < reader.RowGroupCount; g++)
        {
            using ParquetRowGroupReader group = reader.OpenRowGroupReader(g);
            int first = rows.Extend((int)group.RowCount);
            foreach ((int c, Column column) in schema.Columns.Index())
            {
                rows.ColumnAt(c)[first..].Fill(double.NaN);
                if (group.RowCount > 0 && fields.TryGetValue(column.Name, out DataField? field))
                {
                    await ReadAsync(new Chunk(group, field, rows, c, first), column);
                }
            }
        }

        return rows;
    }

    /// <summary>It goes by the file's type, since pandas saves integers with nulls as doubles.</summary>
    private static Task ReadAsync(Chunk chunk, Column column) => column.Type switch
    {
        ColumnType.Label => chunk.ReadAsync<ReadOnlyMemory<char>>(label => NumberOf(label.Span, column)),
        ColumnType.Long => chunk.ReadAsync<long>(BitConverter.Int64BitsToDouble),
        _ when chunk.Field.ClrType == typeof(int) => chunk.ReadAsync<int>(value => value),
        _ when chunk.Field.ClrType == typeof(long) => chunk.ReadAsync<long>(value => value),
        _ => chunk.ReadAsync<double>(value => value),
    };

    private static int NumberOf(ReadOnlySpan<char> label, Column column)
    {
        for (int number = 0; number < column.Labels.Count; number++)
        {
            if (label.SequenceEqual(column.Labels[number]))
            {
                return number;
            }
        }

        throw new InvalidDataException($"The column {column.Name} holds an unknown value, \"{label}\".");
    }

    /// <summary>One column of a row group, and its place in a table.</summary>
    private sealed record Chunk(ParquetRowGroupReader Group, DataField Field, RowTable Rows, int Column, int First)
    {
        public async Task ReadAsync<TValue>(Func<TValue, double> convert)
            where TValue : struct
        {
            int count = (int)Group.RowCount;
            TValue[] values = ArrayPool<TValue>.Shared.Rent(count);
            int[] defined = ArrayPool<int>.Shared.Rent(count);
            await Group.ReadRawAsync<TValue>(
                Field, values.AsMemory(0, count), Field.IsNullable ? defined.AsMemory(0, count) : (Memory<int>?)null, null, default);
            Span<double> to = Rows.ColumnAt(Column)[First..];
            for (int row = 0, present = 0; row < count; row++)
            {
                if (!Field.IsNullable || defined[row] != 0)
                {
                    to[row] = convert(values[present++]);
                }
            }

            ArrayPool<TValue>.Shared.Return(values, clearArray: !typeof(TValue).IsPrimitive);
            ArrayPool<int>.Shared.Return(defined);
        }
    }
}
