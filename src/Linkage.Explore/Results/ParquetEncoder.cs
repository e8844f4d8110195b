using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;
using Linkage.Explore.Designs;
using Parquet;
using Parquet.Schema;

namespace Linkage.Explore.Results;

/// <summary>Rows to Parquet, in the plain types and encodings that Spark reads too. NaN is written as null.</summary>
internal static class ParquetEncoder
{
    /// <summary>Writes one row group, or none for no rows.</summary>
    public static void Write(RowTable rows, Stream stream) => WriteAsync(rows, new BlockingStream(stream)).GetAwaiter().GetResult();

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
        using var packer = new Packer(rows.Count);
        for (int c = 0; c < columns.Count; c++)
        {
            IReadOnlyList<string> labels = columns[c].Labels;
            (ReadOnlyMemory<double> values, ReadOnlyMemory<int> defined) = packer.Pack(rows.MemoryAt(c));
            await (columns[c].Type switch
            {
                ColumnType.Real => group.WriteAllPartsAsync(fields[c], values, defined, null, default),
                ColumnType.Integer => WriteAsync(group, fields[c], values, defined, value => (int)value),
                ColumnType.Long => WriteAsync(group, fields[c], values, defined, BitConverter.DoubleToInt64Bits),
                _ => WriteAsync(group, fields[c], values, defined, value => labels[(int)value].AsMemory()),
            });
        }
    }

    private static DataField FieldOf(Column column) => new(
        column.Name,
        column.Type switch
        {
            ColumnType.Real => typeof(double),
            ColumnType.Integer => typeof(int),
            ColumnType.Long => typeof(long),
            _ => typeof(string),
        },
        isNullable: true);

    private static async Task WriteAsync<TValue>(
        ParquetRowGroupWriter group, DataField field, ReadOnlyMemory<double> values, ReadOnlyMemory<int> defined,
        Func<double, TValue> convert)
        where TValue : struct
    {
        TValue[] converted = ArrayPool<TValue>.Shared.Rent(values.Length);
        Convert(MemoryMarshal.Cast<double, long>(values.Span), converted, convert);
        await group.WriteAllPartsAsync<TValue>(field, converted.AsMemory(0, values.Length), defined, null, default);
        ArrayPool<TValue>.Shared.Return(converted);
    }

    /// <summary>Neighbouring designs mostly share their labels, so each run of equal values is converted once.</summary>
    private static void Convert<TValue>(ReadOnlySpan<long> bits, Span<TValue> to, Func<double, TValue> convert)
    {
        for (int row = 0, run; row < bits.Length; row += run)
        {
            run = 1;
            to[row] = convert(BitConverter.Int64BitsToDouble(bits[row]));
            if (row + 1 < bits.Length && bits[row + 1] == bits[row])
            {
                run = bits[row..].IndexOfAnyExcept(bits[row]) is > 0 and var next ? next : bits.Length - row;

                // A label holds a reference, and Fill would tell the collector of each one. A copy tells it once.
                for (int filled = 1; filled < run; filled *= 2)
                {
                    to.Slice(row, Math.Min(filled, run - filled)).CopyTo(to[(row + filled)..]);
                }
            }
        }
    }

    /// <summary>
    /// Splits a column into the values that are there and a flag for each row. Most are full or empty, and need no copy.
    /// </summary>
    private sealed class Packer : IDisposable
    {
        private readonly double[] present;
        private readonly int[] flags;
        private int? flagsAre;

        public Packer(int rows) => (present, flags) = (ArrayPool<double>.Shared.Rent(rows), ArrayPool<int>.Shared.Rent(rows));

        public (ReadOnlyMemory<double> Values, ReadOnlyMemory<int> Defined) Pack(ReadOnlyMemory<double> column)
        {
            int count = CountPresent(column.Span);
            int? uniform = count == 0 ? 0 : count == column.Length ? 1 : null;
            if (uniform is not { } flag)
            {
                Gather(column.Span);
            }
            else if (flagsAre != flag)
            {
                flags.AsSpan(0, column.Length).Fill(flag);
            }

            flagsAre = uniform;
            return (uniform == 1 ? column : present.AsMemory(0, count), flags.AsMemory(0, column.Length));
        }

        public void Dispose()
        {
            ArrayPool<double>.Shared.Return(present);
            ArrayPool<int>.Shared.Return(flags);
        }

        private static int CountPresent(ReadOnlySpan<double> column)
        {
            ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(column);
            Vector<long> counts = Vector<long>.Zero;
            foreach (Vector<double> vector in vectors)
            {
                counts -= Vector.Equals(vector, vector);
            }

            int count = (int)Vector.Sum(counts);
            foreach (double value in column[(vectors.Length * Vector<double>.Count)..])
            {
                count += double.IsNaN(value) ? 0 : 1;
            }

            return count;
        }

        private void Gather(ReadOnlySpan<double> column)
        {
            for (int row = 0, count = 0; row < column.Length; row++)
            {
                present[count] = column[row];
                count += flags[row] = double.IsNaN(column[row]) ? 0 : 1;
            }
        }
    }
}
