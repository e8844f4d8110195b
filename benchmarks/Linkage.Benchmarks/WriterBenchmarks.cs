using BenchmarkDotNet.Attributes;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;
using Linkage.Explore.Running;
using Linkage.Explore.Studies;
using Parquet;
using Parquet.Schema;

namespace Linkage.Benchmarks;

/// <summary>
/// One part of real rows, by the engine's writer and by Parquet.Net alone from arrays that are ready in its own form. Both write the
/// same file to memory, so that the disk's speed doesn't hide a difference. Times are for one row.
/// </summary>
[MemoryDiagnoser]
public class WriterBenchmarks : IDisposable
{
    private const int Rows = PartWriter.PartRows;

    private const string Job = """
        [task]
        kind = "function"
        function = "log10(x)"
        x = [1, 2]
        input_travel = 60
        output_travel = 90
        input_start = { from = 0, to = 180, steps = 1000 }
        output_start = { from = 0, to = 180, steps = 1000 }
        """;

    private readonly MemoryStream file = new();
    private readonly ParquetOptions options = new() { CompressionMethod = CompressionMethod.Snappy };
    private readonly List<(DataField Field, Func<ParquetRowGroupWriter, Task> Write)> columns = [];
    private RowTable rows = null!;
    private RowTable part = null!;

    [GlobalSetup]
    public void Setup()
    {
        var plan = new Plan(new Job(TomlReader.Read(Job, "job")));
        var sweeper = new Sweeper(plan, plan.Filters, Sweeper.WidestLanes);
        var harvest = new Harvest(plan.Schema, plan.Filters);
        for (long trial = 0; harvest.Rows.Count < Rows;)
        {
            trial += sweeper.Run(trial, plan.Space.Trials - trial, harvest);
        }

        (rows, part) = (harvest.Rows, new RowTable(plan.Schema));
        rows.Truncate(Rows);
        foreach (Column column in plan.Schema.Columns)
        {
            options.ColumnEncodingHints[column.Name] = column.Type == ColumnType.Label ? EncodingHint.Dictionary : EncodingHint.Default;
            object?[] cells = [.. rows.Rows.Select(row => row.Value(column))];
            columns.Add(column.Type switch
            {
                ColumnType.Real => Ready(column, typeof(double), cells, cell => (double)cell),
                ColumnType.Integer => Ready(column, typeof(int), cells, cell => (int)(long)cell),
                ColumnType.Long => Ready(column, typeof(long), cells, cell => (long)cell),
                _ => Ready(column, typeof(string), cells, cell => ((string)cell).AsMemory()),
            });
        }

        if (ParquetNetAlone().GetAwaiter().GetResult() != Engine())
        {
            throw new InvalidOperationException("The two writers no longer write the same file.");
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Rows)]
    public async Task<long> ParquetNetAlone()
    {
        file.SetLength(0);
        var schema = new ParquetSchema(columns.Select(column => column.Field));
        await using (ParquetWriter writer = await ParquetWriter.CreateAsync(schema, file, options))
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            foreach ((_, Func<ParquetRowGroupWriter, Task> write) in columns)
            {
                await write(group);
            }
        }

        return file.Length;
    }

    /// <summary>All that a row costs a worker once it is found: gathering it into a part, and encoding it.</summary>
    [Benchmark(OperationsPerInvoke = Rows)]
    public long Engine()
    {
        file.SetLength(0);
        part.Clear();
        part.Append(rows);
        ParquetEncoder.Write(part, file);
        return file.Length;
    }

    /// <summary>What it costs the thread that waits for the disk.</summary>
    [Benchmark(OperationsPerInvoke = Rows)]
    public ulong Checksum() => Checksums.Of(file, from: 0);

    public void Dispose()
    {
        file.Dispose();
        GC.SuppressFinalize(this);
    }

    private static (DataField, Func<ParquetRowGroupWriter, Task>) Ready<TValue>(
        Column column, Type type, object?[] cells, Func<object, TValue> convert)
        where TValue : struct
    {
        TValue[] values = [.. cells.OfType<object>().Select(convert)];
        int[] defined = [.. cells.Select(cell => cell is null ? 0 : 1)];
        var field = new DataField(column.Name, type, isNullable: true);
        return (field, group => group.WriteAllPartsAsync<TValue>(field, values, defined.AsMemory(), null, default));
    }
}
