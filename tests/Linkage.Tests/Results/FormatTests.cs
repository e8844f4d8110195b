using System.Text.Json;
using Linkage.Explore.Designs;
using Linkage.Explore.Results;
using Linkage.Explore.Running;
using Linkage.Tests.Support;
using static Linkage.Tests.Running.Sweeps;

namespace Linkage.Tests.Results;

public sealed class FormatTests : IDisposable
{
    /// <summary>Written by version 0.1.0, and never to be regenerated.</summary>
    private static readonly string FormatOne = Path.Combine(Workspace.Repository, "tests", "stored", "format-1");

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void ARunOfFormatOneStillOpens()
    {
        ResultRow best = ResultRow.ReadFolder(FormatOne)[0];
        JsonElement shown = JsonElement.Parse(Succeed("show", FormatOne, "--format", "json").Out);

        Assert.Equal((1, 181 * 181), (shown.GetProperty("format_version").GetInt32(), shown.GetProperty("trials").GetInt32()));
        Assert.Equal(best["error_max"], shown.GetProperty("best")[0].GetProperty("error_max").GetDouble());
        Assert.Contains(best.Text("grashof")!, Succeed("analyze", FormatOne, "--design", $"{best.Trial}").Out);
        Assert.True(Status(FormatOne).GetProperty("complete").GetBoolean());
        Assert.True(Checksums.IsIntact(new ResultFolder(FormatOne)));
        Succeed("compare", FormatOne, workspace.Run(File.ReadAllText(Path.Combine(FormatOne, "_job.toml"))).Folder, "--tolerance", "1e-6");
    }

    [Fact]
    public void ARunOfALaterFormatIsRefused()
    {
        StoredRun run = StoredRun.Open(workspace.Run(Job(2)).Folder);
        File.WriteAllText(run.Folder.ManifestFile, (run.Manifest with { FormatVersion = Manifest.CurrentFormat + 1 }).ToJson());

        Assert.Contains("Update linkage", Workspace.Command("show", run.Folder.Root).Error);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1003)]
    public void FullEmptyAndGappedColumnsOfEveryTypeReadBackInBothReaders(int count)
    {
        var random = new Random(count);
        var schema = new Schema(
            Columns.Trial, Columns.ErrorMax, Columns.ErrorRms, Columns.LinkRatio, Columns.PointU, Columns.Assembly, Columns.Grashof,
            Columns.Defect);
        double[] nullShare = [0, 0.3, 0, 1, 0, 0.3, 0.1, 1];
        var rows = new RowTable(schema);
        rows.Extend(count);
        foreach ((int c, Column column) in schema.Columns.Index())
        {
            foreach (ref double value in rows.ColumnAt(c))
            {
                value = random.NextDouble() < nullShare[c] ? double.NaN : column.Type switch
                {
                    ColumnType.Real => random.NextDouble(),
                    ColumnType.Long => BitConverter.Int64BitsToDouble(random.NextInt64(1L << 60)),
                    _ => random.Next(5) / 2,
                };
            }
        }

        string path = workspace.PathOf("part.parquet");
        PartWriter.Write(path, rows);
        (List<ResultRow> byArrow, RowTable byOurs) = (ResultRow.ReadFile(path), ParquetDecoder.Read(path, schema));

        Assert.All(schema.Columns, column =>
        {
            object?[] expected = [.. rows.Rows.Select(row => row.Value(column))];
            Assert.Equal(expected, byOurs.Rows.Select(row => row.Value(column)));
            Assert.Equal(expected, byArrow.Select(row => row.Value(column.Name) is int number ? (long)number : row.Value(column.Name)));
        });
    }
}
