using System.IO.Hashing;
using System.Text.Json;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;
using Linkage.Explore.Running;
using Linkage.Explore.Studies;
using Linkage.Tests.Support;
using static Linkage.Tests.Running.Sweeps;

namespace Linkage.Tests.Results;

public sealed class FormatTests : IDisposable
{
    /// <summary>This and its unfinished twin were written by version 0.1.0, and are never to be regenerated.</summary>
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
    public void AnUnfinishedRunOfFormatOneResumesToTheUnbrokenRows()
    {
        string folder = Directory.CreateDirectory(workspace.PathOf("out")).FullName;
        string[] stored = Directory.GetFiles(FormatOne + "-unfinished");
        Array.ForEach(stored, path => File.Copy(path, Path.Combine(folder, Path.GetFileName(path))));

        string told = Succeed("run", Path.Combine(FormatOne, "_job.toml"), "--out", folder).Error;

        Assert.StartsWith("Resuming shard 0/2 after", told);
        Assert.DoesNotContain("damaged", told);
        Succeed("compare", FormatOne, folder, "--tolerance", "1e-6");
    }

    [Fact]
    public void RowsSavedWithOtherColumnsAndLabelsAreTakenUpByName()
    {
        var plan = new Plan(JobFile.Load(workspace.Write("job.toml", Job(2))));
        var folder = new ResultFolder(workspace.PathOf("out"));
        FolderClaim.OfFolder(folder, plan.Job, shards: null, overwrite: false).Dispose();
        File.AppendAllText(folder.JobFile, "# As another version might have spelt it.\n");
        RowTable OldRow(long trial)
        {
            Column grashof = Column.OfLabels("grashof", ["double-rocker", "crank-rocker"], "");
            var rows = new RowTable(new Schema(Columns.Trial, Columns.Solution, new Column("retired", "", ""), grashof));
            rows.Extend(1);
            (rows.Trials[0], rows[Columns.Solution][0], rows.ColumnAt(2)[0], rows[grashof][0]) = (trial, 0, 7, trial);
            return rows;
        }

        Part part = new(End: 1, Rows: 1, PartWriter.Write(folder.Part(0), OldRow(0)));
        var effort = new Effort(DateTime.UtcNow, 1, "", new Resources(1, 1));
        new Checkpoint(new Tally(plan.Filters.Order.Count) { Trials = 4, Passed = 2 }, [part], OldRow(1), effort)
            .Save(folder, plan, new Shard(0, 1, 4));

        Succeed("run", workspace.PathOf("job.toml"), "--out", folder.Root);

        List<ResultRow> rows = ResultRow.ReadFolder(folder.Root);
        Assert.Equal(["double-rocker", "crank-rocker"], rows.Select(row => row.Text("grashof")));
        Assert.All(rows, row => Assert.Equal(plan.Schema.Columns.Select(column => column.Name), row.Columns));
        Assert.All(rows, row => Assert.Null(row.Value("error_max")));
    }

    [Fact]
    public void ACheckpointOfALaterFormatIsRefused()
    {
        (string job, string folder) = workspace.Unbroken(Job(2));
        byte[] body = BitConverter.GetBytes(Checkpoint.CurrentFormat + 1);
        File.WriteAllBytes(Path.Combine(folder, "_checkpoint-s0"), [.. BitConverter.GetBytes(XxHash64.HashToUInt64(body)), .. body]);
        File.Delete(Path.Combine(folder, "_SUCCESS"));

        Assert.Contains("Update linkage", Workspace.Command("run", job, "--out", folder).Error);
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
