using System.Buffers;
using System.Text.Json;
using Linkage.Explore.Designs;
using Linkage.Explore.Results;

namespace Linkage.Explore.Reporting;

/// <summary>A run as one HTML file. Its script draws everything from the data written here, as declared in Page/types.d.ts.</summary>
internal static class Report
{
    public const int MostBytes = 4_900_000;

    private const int BestRows = 1000;
    private const int BestRowsOfManyParts = 12;
    private const int OtherRows = 3000;
    private const int MostJobLetters = 20_000;

    public static void Write(StoredRun run, ReportEffort effort)
    {
        var page = new PageTemplate();
        (RowTable stored, int best) = StoredRows(run, effort);
        var data = new ArrayBufferWriter<byte>();

        // What a row costs is known only once it is encoded, so a page that comes out too large is made again with fewer.
        for (int rows = effort.Rows; data.WrittenCount == 0 || page.Length + data.WrittenCount > MostBytes;)
        {
            data.ResetWrittenCount();
            var sample = new SpaceSample(run, stored, effort with { Rows = rows });
            WriteData(data, run, sample, Math.Min(best, sample.Stored), effort);
            rows = (int)(0.95 * sample.Rows.Count * MostBytes / (page.Length + data.WrittenCount));
        }

        AtomicFile.Write(run.Folder.ReportFile, stream => page.Write(stream, data.WrittenSpan));
    }

    /// <summary>The best rows, in order, and then an even sample of the rest. Only one part is in memory at a time.</summary>
    private static (RowTable Rows, int Best) StoredRows(StoredRun run, ReportEffort effort)
    {
        if (run.Folder.Parts.Count > effort.Parts)
        {
            RowTable few = run.Best(run.Plan.Ranking, BestRowsOfManyParts);
            return (few, few.Count);
        }

        var keeper = new BestKeeper(run.Plan.Schema, run.Plan.Ranking, BestRows);
        var others = new RowTable(run.Plan.Schema);
        var thinner = new Thinner((double)OtherRows / Math.Max(run.Manifest.Written, 1));
        foreach (RowTable part in run.Read())
        {
            keeper.Add(part);
            thinner.Copy(part, others);
        }

        RowTable rows = keeper.Kept();
        int best = rows.Count;
        if (others.Count > best)
        {
            HashSet<DesignId> listed = [.. rows.Rows.Select(row => row.Id)];
            rows.Append(others, [.. others.Rows.Where(row => !listed.Contains(row.Id)).Select(row => row.Index)]);
        }

        return (rows, best);
    }

    /// <summary>The writer escapes &lt;, so nothing from a job can end the element that holds this.</summary>
    private static void WriteData(IBufferWriter<byte> output, StoredRun run, SpaceSample sample, int best, ReportEffort effort)
    {
        using var json = new Utf8JsonWriter(output);
        string job = run.Plan.Job.Text;
        json.WriteStartObject();
        json.WriteString("name", Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(run.Folder.Root))));
        json.WriteString("job", job.Length <= MostJobLetters ? job : job[..(job.LastIndexOf(' ', MostJobLetters) + 1)] + "...");
        json.WritePropertyName("run");
        json.WriteRawValue(run.Manifest.ToJson(), skipInputValidation: true);
        json.WriteStartArray("rankings");
        foreach (Ranking ranking in run.Plan.Pareto.Prepend(run.Plan.Ranking))
        {
            json.WriteStartObject();
            json.WriteString("column", ranking.Column.Name);
            json.WriteBoolean("largerIsBetter", ranking.LargerIsBetter);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteBoolean("isAutomatic", effort == ReportEffort.Automatic);
        json.WriteNumber("rows", sample.Rows.Count);
        json.WriteNumber("best", best);
        json.WriteNumber("stored", sample.Stored);
        json.WriteNumber("scattered", sample.Scattered);
        json.WriteNumber("evaluated", sample.Evaluated);
        SpaceData.Write(json, run, sample);
        double[] tasks = TaskData.Write(json, run.Plan, sample);

        json.WriteStartArray("columns");
        ColumnData.Write(json, sample.Rows, run.Plan.Job.AxisPlaces.Keys);
        var verdicts = new Verdicts(run.Plan);
        ColumnData.Write(json, verdicts.Column, verdicts.Of(sample.Rows));
        ColumnData.Write(json, new Column("_task", "", "") { Type = ColumnType.Integer }, tasks);
        json.WriteEndArray();
        json.WriteEndObject();
    }
}
