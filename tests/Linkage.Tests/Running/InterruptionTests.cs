using System.Text.Json;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;
using Linkage.Explore.Running;
using Linkage.Explore.Studies;
using Linkage.Tests.Support;
using static Linkage.Tests.Running.Sweeps;

namespace Linkage.Tests.Running;

/// <summary>Real processes, stopped in every way that a night can bring.</summary>
public sealed class InterruptionTests : IDisposable
{
    private readonly Workspace workspace = new();

    private string Folder => workspace.PathOf("out");

    private long Done => File.Exists(Path.Combine(Folder, "_job.toml")) ? Status(Folder).GetProperty("done").GetInt64() : 0;

    private DateTime Saved => File.GetLastWriteTimeUtc(Path.Combine(Folder, "_checkpoint-s0"));

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData(EveryRow, 2)]
    [InlineData(Pareto, 1)]
    public void AfterKillsAtRandomMomentsTheRowsAreThoseOfAnUnbrokenRun(string keep, int kills)
    {
        (string job, string unbroken) = workspace.Unbroken(Job(keep == EveryRow ? 500 : 350, keep));
        var random = new Random(kills);
        for (int kill = 0; kill < kills; kill++)
        {
            // Scalar code on one thread is slow enough to be caught in the middle.
            (long before, DateTime saved) = (Done, Saved);
            using var tool = ToolProcess.Start("run", job, "--out", Folder, "--threads", "1", "--vector-width", "64");
            tool.Until(() => Saved != saved && Done > before);
            Thread.Sleep(random.Next(150));
            tool.Stop("KILL");
        }

        Succeed("run", job, "--out", Folder, "--threads", "3");
        Assert.Equal(Digest(unbroken), Digest(Folder));
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public void ARunWithNoRowsStillSavesKeepsOthersOutAndStopsAtASignal(string signal, int exitCode)
    {
        string[] run =
            ["run", workspace.Write("job.toml", Job(10_000_000, "[filter]\nmax_link_ratio = 1")), "--out", Folder, "--shard", "1/2"];
        using var tool = ToolProcess.Start([.. run, "--threads", "1"]);
        tool.Until(() => File.Exists(Path.Combine(Folder, "_checkpoint-s1")) && Done > 0);
        JsonElement running = Status(Folder);
        string[][] rivals = [run, run[..^2], [.. run[..^2], "--overwrite"], ["merge", Folder]];
        Outcome[] others = Array.ConvertAll(rivals, Workspace.Command);
        Outcome stopped = tool.Stop(signal);

        Assert.Equal("running", running.GetProperty("shards")[1].GetProperty("state").GetString());
        Assert.All(others, other => Assert.Equal((2, true), (other.ExitCode, other.Error.Contains("another process"))));
        Assert.Equal((exitCode, ""), (stopped.ExitCode, stopped.Out));
        Assert.Contains("resume", stopped.Error);
        Assert.Equal("stopped", Status(Folder).GetProperty("shards")[1].GetProperty("state").GetString());
        Assert.True(Done >= running.GetProperty("done").GetInt64());
    }

    [Fact]
    public void ARunThatIsCancelledLosesNoTrialThatItHasCounted()
    {
        var plan = new Plan(JobFile.Load(workspace.Write("job.toml", Job(10_000_000, Best))));
        var folder = new ResultFolder(workspace.Root);
        ShardRun Open() => new(plan, folder, new Shard(0, 1, plan.Space.Trials), new Resources(1, Sweeper.WidestLanes), Assert.Fail);
        ShardRun first = Open();
        using var cancel = new CancellationTokenSource();
        var stopper = new Thread(() =>
        {
            SpinWait.SpinUntil(() => first.Tally.Trials > 0);
            cancel.Cancel();
        });
        stopper.Start();

        Assert.Throws<OperationCanceledException>(() => first.Execute(cancel.Token));
        stopper.Join();
        Assert.Equal((first.Tally.Trials, first.Tally.Passed), (Open().Tally.Trials, Open().Tally.Passed));
    }

    [Fact]
    public void AFailedWriteEndsTheRunWithOneMessageAndItResumes()
    {
        (string job, string unbroken) = workspace.Unbroken(Job(200));

        // The limit would also stop the runtime from mapping its code twice.
        Outcome full = ToolProcess.Run("""ulimit -f 500; DOTNET_EnableWriteXorExecute=0 exec "$@" """, "run", job, "--out", Folder);

        Assert.Equal(1, full.ExitCode);
        Assert.Matches("error: File too large .* resume.\n$", full.Error);
        Assert.Empty(Directory.GetFiles(Folder, "*.parquet*"));
        Succeed("run", job, "--out", Folder);
        Assert.Equal(Digest(unbroken), Digest(Folder));
    }

    [Fact]
    public void ASweepWritesFarMoreRowsThanItsMemoryHolds()
    {
        const long Heap = 128 << 20, BytesInARow = 250;
        string job = workspace.Write("job.toml", Job(800, "error_samples = 5\n[filter]\ndefect = \"any\""));

        Outcome run = ToolProcess.Run(
            $"""DOTNET_GCHeapHardLimit={Heap:X} exec "$@" """, "run", job, "--out", Folder, "--threads", "1", "--no-report");

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.True(Status(Folder).GetProperty("passed").GetInt64() * BytesInARow > Heap);
    }
}
