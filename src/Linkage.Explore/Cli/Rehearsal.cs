using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Reporting;
using Linkage.Explore.Results;
using Linkage.Explore.Running;

namespace Linkage.Explore.Cli;

/// <summary>
/// Most of a small run is the runtime loading and compiling code. While the main thread does that for the sweep, a spare core does it
/// for the steps before and after, by going through them in memory with one made-up row.
/// </summary>
internal static class Rehearsal
{
    public static void Start()
    {
        if (Machine.Cores > 1)
        {
            new Thread(Perform) { IsBackground = true }.Start();
        }
    }

    private static void Perform()
    {
        _ = new Job(TomlReader.Read("[task]\nx = [0, { from = 1, to = 2, steps = 2 }]", ""));

        var rows = new RowTable(new Schema(Columns.Trial, Columns.Solution, Columns.Defect, Columns.ErrorMax));
        rows.Extend(1);
        foreach (Column column in rows.Schema.Columns)
        {
            rows[column].Clear();
        }

        using var part = new MemoryStream();
        ParquetEncoder.Write(rows, part);
        Checksums.Of(part, from: 0);
        new Manifest { Rejected = new() { [""] = 0 }, Counters = [], Notes = [], Version = Machine.Version, Cpu = Machine.Cpu }.ToJson();
        new Ranking(Columns.ErrorMax).Best(ParquetDecoder.Read(part, rows.Schema), 1);
        _ = new PageTemplate();
    }
}
