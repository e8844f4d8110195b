using Linkage.Explore.Cli;
using Linkage.Tests.Support;
using static Linkage.Tests.Running.Sweeps;

namespace Linkage.Tests.Running;

public sealed class DamageTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void ACompleteRunSaysSoAndAChangedJobIsRefusedAndNeitherTouchesAFile()
    {
        (string job, string folder) = workspace.Unbroken(Job(20));
        string[] before = Listing(folder);

        Assert.Contains("already complete", Succeed("run", job, "--out", folder).Error);
        Assert.Contains("already complete", Succeed("merge", folder).Error);
        Assert.Equal(2, Workspace.Command("run", job, "--out", folder, "--set", "task.input_travel=61").ExitCode);
        Assert.Equal(2, Workspace.Command("run", job, "--out", folder, "--shard", "0/2").ExitCode);
        Assert.Equal(before, Listing(folder));
    }

    [Fact]
    public void OnlyTheDamagedPartIsRecomputed()
    {
        (string job, string folder) = workspace.Unbroken(Job(280, "error_samples = 5\n[filter]\ndefect = \"any\""));
        (string digest, string[] before) = (Digest(folder), Listing(folder));
        FlipBit(Path.Combine(folder, "part-000001.parquet"));

        Assert.Contains("part-000001.parquet is damaged", Succeed("run", job, "--out", folder).Error);
        Assert.Equal(digest, Digest(folder));
        Assert.Contains(before.Single(file => file.Contains("part-000000")), Listing(folder));
    }

    [Fact]
    public void ATrialOfManyRowsFillsSeveralPartsWhichAreMendedTogether()
    {
        (string job, string folder) = workspace.Unbroken("""
            [task]
            kind = "motion"
            poses = [[0, 0, 0], [1, 0.5, 20], [2, 1.5, 45], [2.5, 3, 80]]
            [method]
            curve_points = { values = [10, 270] }
            [filter]
            defect = "any"
            """);
        string digest = Digest(folder);
        Assert.Equal(3, Directory.GetFiles(folder, "part-*").Length);
        File.Delete(Path.Combine(folder, "part-000002.parquet"));

        Assert.Contains("part-000002.parquet is damaged", Succeed("run", job, "--out", folder, "--vector-width", "128").Error);
        Assert.Equal(digest, Digest(folder));
    }

    [Theory]
    [InlineData(EveryRow)]
    [InlineData(Best)]
    public void EveryFileOfTheResultsIsMendedWhetherFlippedCutShortOrDeleted(string keep)
    {
        (string job, string folder) = workspace.Unbroken(Job(20, keep));
        string digest = Digest(folder);
        Action<string>[] harms = [FlipBit, path => File.WriteAllBytes(path, File.ReadAllBytes(path)[..5]), File.Delete];
        string[][] victims = [["part-000000.parquet"], ["_run.json"], ["_checksums"], ["_checkpoint-s0", "part-000000.parquet"]];
        foreach ((Action<string> harm, string[] files) in harms.SelectMany(harm => victims.Select(files => (harm, files))))
        {
            Array.ForEach(files, file => harm(Path.Combine(folder, file)));

            Assert.Contains("damaged", Succeed("run", job, "--out", folder).Error);
            Assert.Equal(digest, Digest(folder));
        }
    }

    [Fact]
    public void ReadingADamagedRunGivesAWarning()
    {
        (_, string folder) = workspace.Unbroken(Job(20));
        Assert.Empty(Succeed("status", folder).Error);

        FlipBit(Path.Combine(folder, "part-000000.parquet"));
        Assert.Contains("part-000000.parquet has been changed", Succeed("status", folder).Error);
        File.Delete(Path.Combine(folder, "part-000000.parquet"));
        Assert.Contains("part-000000.parquet has been changed", Succeed("show", folder).Error);
    }

    [Fact]
    public void TheFoldersJobFileIsRestoredAndEditingItMakesAnotherJob()
    {
        (string job, string folder) = workspace.Unbroken(Job(20));
        string copy = Path.Combine(folder, "_job.toml"), text = File.ReadAllText(copy);
        foreach (Action<string> harm in (Action<string>[])[FlipBit, File.Delete])
        {
            harm(copy);

            Assert.Contains("already complete", Succeed("run", job, "--out", folder).Error);
            Assert.Equal(text, File.ReadAllText(copy));
        }

        File.WriteAllText(copy, text.Replace("input_travel = 60", "input_travel = 61", StringComparison.Ordinal));
        Assert.Contains("another job", Workspace.Command("run", copy, "--out", folder).Error);
    }

    [Fact]
    public void ALogInTheFolderOrOnAFullDiskStopsNothing()
    {
        (string job, string folder) = (workspace.Write("job.toml", Job(2)), Directory.CreateDirectory(workspace.PathOf("out")).FullName);
        File.WriteAllText(Path.Combine(folder, "_log"), "");
        Succeed("run", job, "--out", folder);

        using var full = new StreamWriter(new FileStream("/dev/full", FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0));
        full.AutoFlush = true;
        using var log = new MessageLog(full);
        Assert.Equal(0, CommandLine.Run(["run", job, "--out", folder], new Terminal(TextWriter.Null, log)));
    }

    [Fact]
    public void AShardIsRecomputedWhenAllOfItsBookkeepingIsGarbled()
    {
        (string job, string unbroken) = workspace.Unbroken(Job(20, Best));
        string folder = workspace.PathOf("shards");
        Succeed("run", job, "--out", folder, "--shard", "0/2");
        foreach (string path in Directory.GetFiles(folder).Where(path => Path.GetFileName(path) != "_job.toml"))
        {
            File.WriteAllText(path, "neither a number nor a checkpoint");
        }

        Assert.Contains("damaged", Succeed("run", job, "--out", folder, "--shard", "0/2").Error);
        Succeed("run", job, "--out", folder, "--shard", "1/2");
        Succeed("merge", folder);
        Assert.Equal(Digest(unbroken), Digest(folder));
    }

    [Fact]
    public void WhatACrashLeavesBehindIsCleared()
    {
        (string job, string folder) = workspace.Unbroken(Job(20));
        string digest = Digest(folder);
        File.Delete(Path.Combine(folder, "_SUCCESS"));
        File.Copy(Path.Combine(folder, "part-000000.parquet"), Path.Combine(folder, "part-000001.parquet"));
        File.WriteAllText(Path.Combine(folder, ".part-000002.parquet.0123.tmp"), "PAR1");

        Succeed("run", job, "--out", folder);

        Assert.Equal(digest, Digest(folder));
    }
}
