using Linkage.Explore.Running;
using Linkage.Tests.Support;
using static Linkage.Tests.Running.Sweeps;

namespace Linkage.Tests.Running;

public sealed class ShardTests : IDisposable
{
    private readonly Workspace workspace = new();

    private string Folder => workspace.PathOf("out");

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void TheShardsCoverEveryTrialOnceAndAreEqualToAStripe()
    {
        var random = new Random(7);
        for (int digits = 0; digits <= 18; digits++)
        {
            (long trials, int count) = (1 + random.NextInt64((long)Math.Pow(10, digits)), random.Next(1, 12));
            Shard[] shards = [.. Shard.All(count, trials)];
            long next = 0;
            foreach ((long first, long length) in shards.SelectMany(Stripes).Order())
            {
                Assert.Equal(next, first);
                next += length;
            }

            Assert.Equal(trials, next);
            Assert.InRange(shards.Max(shard => shard.Trials) - shards.Min(shard => shard.Trials), 0, 1 + trials / count / 500);
        }
    }

    [Theory]
    [InlineData(1 << 24, 1 << 19)]
    [InlineData(1 << 15, 1 << 13)]
    [InlineData(1 << 16, 1 << 15)]
    public void AClusterIsSharedOutEvenWhereItRepeatsWithEachRound(long period, long width)
    {
        // A round of 4 shards over 2^24 trials is 2^15 of them.
        long Share(Shard shard) => Stripes(shard).Where(stripe => stripe.First % period < width).Sum(stripe => stripe.Length);
        long[] shares = [.. Shard.All(4, 1 << 24).Select(Share)];

        Assert.All(shares, share => Assert.InRange(share / shares.Average(), 0.8, 1.2));
    }

    [Theory]
    [InlineData(EveryRow, 60, 3)]
    [InlineData(EveryRow, 2, 7)]
    [InlineData("[filter]\nmax_link_ratio = 1", 10, 2)]
    [InlineData(Best, 60, 4)]
    [InlineData(Pareto, 60, 3)]
    [InlineData("refine = true\nerror_samples = 11\n" + Best, 12, 2)]
    [InlineData("name = { values = [\"precision\", \"least-squares\"] }\npoints = 3", 25, 3)]
    public void ShardsRunAtOnceMergeIntoTheRowsOfOneMachine(string ending, int steps, int count)
    {
        (string job, string unbroken) = workspace.Unbroken(Job(steps, ending));

        Parallel.For(0, count, shard => Succeed("run", job, "--out", Folder, "--shard", $"{count - 1 - shard}/{count}", "--threads", "2"));
        Succeed("merge", Folder);
        Assert.Equal(Digest(unbroken), Digest(Folder));

        // As if the merge had been killed just before its end.
        File.Delete(Path.Combine(Folder, "_SUCCESS"));
        Succeed("merge", Folder);
        Assert.Equal(Digest(unbroken), Digest(Folder));
    }

    [Fact]
    public void AMergeKeepsTheShardsWholePartsAndMendsThem()
    {
        (string job, string unbroken) = workspace.Unbroken(Job(370, "error_samples = 5\n[filter]\ndefect = \"any\""));
        Succeed("run", job, "--out", Folder, "--shard", "1/2");
        Succeed("run", job, "--out", Folder, "--shard", "0/2");
        FlipBit(Path.Combine(Folder, "part-000000-s1.parquet"));

        Assert.Contains("part-000000-s1.parquet is damaged", Succeed("merge", Folder).Error);
        Assert.StartsWith("The runs agree", Succeed("compare", unbroken, Folder, "--tolerance", "0").Out);
    }

    [Fact]
    public void StatusAndMergeNameTheShardsThatAreMissingAndAPlainRunFinishesThem()
    {
        (string job, string unbroken) = workspace.Unbroken(Job(30));
        Array.ForEach(["1/6", "2/6", "5/6"], shard => Succeed("run", job, "--out", Folder, "--shard", shard));
        FlipBit(Path.Combine(Folder, "_checkpoint-s5"));
        string[] before = Listing(Folder);
        Outcome merge = Workspace.Command("merge", Folder);

        Assert.Equal(2, merge.ExitCode);
        Assert.Contains(": 0,3-5.", merge.Error);
        Assert.Contains("300 of 900 trials done (33.3%). Shards missing or unfinished: 0,3-5", Succeed("status", Folder).Out);
        Assert.Equal([0, 3, 4, 5], Status(Folder).GetProperty("missing").EnumerateArray().Select(shard => shard.GetInt32()));
        Assert.Equal(
            ["state", "missing", "done", "done", "missing", "missing", "damaged"],
            Succeed("status", Folder, "--format", "csv").Out.Trim().Split('\n').Select(line => line.Split(',')[1]));
        Assert.Contains("already complete", Succeed("run", job, "--out", Folder, "--shard", "1/6").Error);
        Assert.Contains("6 shards, not 5", Workspace.Command("run", job, "--out", Folder, "--shard", "0/5").Error);
        Assert.Equal(before, Listing(Folder));

        Succeed("run", job, "--out", Folder);
        Assert.Equal(Digest(unbroken), Digest(Folder));
        Assert.True(Status(Folder).GetProperty("complete").GetBoolean());
    }

    [Fact]
    public void OverwritingShardsReplaceAnotherJobButNotEachOther()
    {
        (string job, string unbroken) = workspace.Unbroken(Job(20));
        Succeed("run", job, "--out", Folder, "--set", "task.input_travel=90");

        Array.ForEach(["0/2", "1/2"], shard => Succeed("run", job, "--out", Folder, "--shard", shard, "--overwrite"));
        Succeed("merge", Folder);

        Assert.Equal(Digest(unbroken), Digest(Folder));
    }

    [Theory]
    [InlineData("4/4")]
    [InlineData("0/0")]
    [InlineData("1")]
    [InlineData("one/two")]
    [InlineData("0/1000000")]
    public void ABadShardIsRefused(string shard) => Assert.Contains("expected I/N", workspace.Refusal(Job(2), "--shard", shard));

    private static IEnumerable<(long First, long Length)> Stripes(Shard shard)
    {
        for (long position = 0; position < shard.Trials; position += shard.Locate(position).Stretch)
        {
            yield return (shard.Locate(position).Trial, Math.Min(shard.Locate(position).Stretch, shard.Trials - position));
        }
    }
}
