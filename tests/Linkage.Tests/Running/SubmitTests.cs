using Linkage.Explore.Cli;
using Linkage.Tests.Support;
using static Linkage.Tests.Running.Sweeps;

namespace Linkage.Tests.Running;

/// <summary>Against a stand-in for sbatch. `.ci/slurm` uses the real one.</summary>
public sealed class SubmitTests : IDisposable
{
    private const string Recorder = """
        here=$(dirname "$0"); id=41; [ -e "$here/41.sh" ] && id=42
        cat >"$here/$id.sh"; echo "$@" >"$here/$id.arguments"; echo "$id;cluster"
        """;

    private readonly Workspace workspace = new();

    private string Folder => workspace.PathOf("it's \"é\" 100% $(exit 1) `false`; #");

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void TheArrayAndItsMergeGiveTheRowsOfALocalRun()
    {
        (string job, string unbroken) = workspace.Unbroken(Job(20));
        Outcome submitted =
            Submit(Recorder, job, "--shards=2", "--threads=5", "--out", Folder, "--no-report", "--", "-t5", "-p", "long", "--array=0-1%1");
        (string array, string merge) = (File.ReadAllText(workspace.PathOf("41.sh")), File.ReadAllText(workspace.PathOf("42.sh")));

        Assert.True(submitted.ExitCode == 0, submitted.Error);
        Assert.Contains("--dependency=afterok:41\n", File.ReadAllText(workspace.PathOf("42.arguments")));
        Assert.All([array, merge], script => Assert.Contains("#SBATCH --cpus-per-task=5\n#SBATCH -t5\n#SBATCH -p long\n", script));
        Assert.Contains("#SBATCH --array=0-1\n", array);
        Assert.DoesNotContain("--array", merge);

        Succeed("run", job, "--out", Folder, "--shard", "1/2");
        File.Delete(job);
        Outcome tasks =
            ToolProcess.Run($"cd {Shell.Quote(workspace.Root)} && SLURM_ARRAY_TASK_ID=0 SLURM_CPUS_PER_TASK=5 sh 41.sh && sh 42.sh");

        Assert.True(tasks.ExitCode == 0, tasks.Error);
        Assert.Contains("5 threads", tasks.Out);
        Assert.DoesNotContain("_report.html", tasks.Out);
        Assert.Equal(Digest(unbroken), Digest(Folder));
    }

    [Fact]
    public void WhatSbatchRefusesIsPassedOn()
    {
        Outcome refused =
            Submit("echo 'invalid partition' >&2; exit 1", workspace.Write("job.toml", Job(2)), "--shards", "2", "--out", Folder);

        Assert.Equal((1, "error: sbatch queued no job: invalid partition.\n"), (refused.ExitCode, refused.Error));
    }

    [Fact]
    public void ThePrintedScriptHasTheOverridesAndOptionsAndNothingIsWritten()
    {
        string job = workspace.Write("job.toml", Job(2));

        string script =
            Succeed("submit", job, "--shards", "8", "--out", Folder, "--set", "task.x=[1, 3]", "--dry-run", "--", "--comment=a \"b\"").Out;

        Assert.Contains("#SBATCH --array=0-7\n#SBATCH \"--comment=a \\\"b\\\"\"\n", script);
        Assert.Contains(" --set 'task.x=[1, 3]' ", script);
        Assert.False(Directory.Exists(Folder));
    }

    [Theory]
    [InlineData("--shards", "0")]
    [InlineData("--shards", "2", "--", "stray")]
    [InlineData("--shards", "2", "--", "--comment=two\nlines")]
    [InlineData("--shards", "2", "--set", "task.x=1")]
    public void BadInputIsRefusedBeforeAnythingIsQueued(params string[] options) =>
        Assert.Equal(2, Workspace.Command(["submit", workspace.Write("job.toml", Job(2)), "--dry-run", .. options]).ExitCode);

    private Outcome Submit(string sbatch, params string[] arguments)
    {
        string path = Shell.Quote(workspace.Write("sbatch", "#!/bin/sh\n" + sbatch));

        // A copy, since another test's child may still hold the file open for writing, and then it can't be run.
        return ToolProcess.Run(
            $"""bin=$(dirname {path}); cp {path} "$bin/copy"; chmod +x "$bin/copy"; mv "$bin/copy" {path}; PATH="$bin:$PATH" exec "$@" """,
            ["submit", .. arguments]);
    }
}
