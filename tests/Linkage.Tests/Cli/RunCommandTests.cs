using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Linkage.Tests.Support;

namespace Linkage.Tests.Cli;

public sealed class RunCommandTests : IDisposable
{
    private static readonly string Job = Workspace.Read("configs/log10.toml").Replace("1801", "181", StringComparison.Ordinal);
    private static readonly string EveryRow = Job[..Job.IndexOf("[keep]", StringComparison.Ordinal)];

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void TheFolderHoldsTheResultsAndAJobThatGivesThemAgain()
    {
        RunResult run = workspace.Run(Job, "--set", "keep.best=7", "--set", "filter.grashof=['double-rocker']");
        RunResult again = workspace.Run(File.ReadAllText(Path.Combine(run.Folder, "_job.toml")));

        Assert.All(
            Directory.GetFileSystemEntries(run.Folder), path => Assert.Matches(@"^([_.].*|part-.*\.parquet)$", Path.GetFileName(path)));
        Assert.True(File.Exists(Path.Combine(run.Folder, "_SUCCESS")));
        Assert.Equal((1, 181 * 181, 7), (run["format_version"], run["trials"], run["written"]));
        Assert.Equal(
            run["designs"], run["passed"] + run.Manifest.GetProperty("rejected").EnumerateObject().Sum(filter => filter.Value.GetInt64()));
        Assert.Equal(run["trials"], run["designs"] + run["singular"]);
        Assert.Equal(run.Rows.Select(row => row.ToString()), again.Rows.Select(row => row.ToString()));
    }

    [Fact]
    public void TheSummaryAndShowGiveTheCountsAndTheBestDesign()
    {
        RunResult run = workspace.Run(EveryRow);
        ResultRow best = run.Rows.MinBy(row => row["error_max"])!;
        JsonElement shown = JsonElement.Parse(Workspace.Command("show", run.Folder, "--format", "json").Out);
        string table = Workspace.Command("show", run.Folder, "--format", "csv", "--top", "1").Out;
        string[][] csv = [.. table.Split('\n').Select(line => line.Trim().Split(','))];

        Assert.All([run.Out, Workspace.Command("show", run.Folder).Out], text =>
        {
            Assert.Matches($@"rejected by min_transmission_angle +{run.Rejected("min_transmission_angle"):N0} ", text);
            Assert.Matches($@"design +error_max.*\n{best.Trial} ", text);
        });
        Assert.Equal(run["passed"], shown.GetProperty("passed").GetInt64());
        Assert.Equal(best["error_max"], shown.GetProperty("best")[0].GetProperty("error_max").GetDouble());
        Assert.Equal(best["input_length"], double.Parse(csv[1][Array.IndexOf(csv[0], "input_length")], CultureInfo.InvariantCulture));
    }

    [Fact]
    public void WhereNothingPassesItSaysWhatToRelaxAndWritesAnEmptyPart()
    {
        RunResult run = workspace.Run(Job, "--set", "filter.max_link_ratio=1.01");

        Assert.Contains("Relax max_link_ratio", run.Out);
        Assert.Empty(run.Rows);
        Assert.Single(Directory.GetFiles(run.Folder, "part-*.parquet"));
    }

    [Fact]
    public void ADryRunEstimatesTheRowsAndWritesNothing()
    {
        RunResult run = workspace.Run(EveryRow);
        Outcome dry = Workspace.Command("run", workspace.Write("dry.toml", EveryRow), "--out", workspace.PathOf("dry"), "--dry-run");
        double Figure(string name) =>
            double.Parse(Regex.Match(dry.Out, name + @" +about ([\d,.]+)").Groups[1].Value, CultureInfo.InvariantCulture);
        double bytes = Figure("disk") * (dry.Out.Contains(" kB", StringComparison.Ordinal) ? 1e3 : 1e6);

        Assert.StartsWith("32,761 trials", dry.Out);
        Assert.InRange(Figure("passed") / run["passed"], 0.5, 2);
        Assert.InRange(bytes / new FileInfo(Directory.GetFiles(run.Folder, "part-*").Single()).Length, 0.5, 2);
        Assert.False(Directory.Exists(workspace.PathOf("dry")));
    }

    [Fact]
    public void ADryRunDoesNotWaitForASlowTrial()
    {
        string job = Path.Combine(Workspace.Repository, "configs", "timed-path.toml");

        Assert.Contains("too slow to sample", Workspace.Command("run", job, "--dry-run", "--set", "method.starts=100000").Out);
    }

    [Fact]
    public void AnotherJobsResultsAreReplacedOnlyWhenAsked()
    {
        RunResult first = workspace.Run(Job);
        string[] other = ["run", workspace.Write("other.toml", Job), "--set", "keep.best=3", "--out", first.Folder];

        Outcome refused = Workspace.Command(other);
        Assert.Equal((2, 100), (refused.ExitCode, ResultRow.ReadFolder(first.Folder).Count));
        Assert.Contains("--overwrite", refused.Error);
        Assert.Equal((0, 3), (Workspace.Command([.. other, "--overwrite"]).ExitCode, ResultRow.ReadFolder(first.Folder).Count));
    }

    [Fact]
    public void AFolderOfOtherFilesIsNeverUsed()
    {
        Assert.Equal(2, Workspace.Command("run", workspace.Write("job.toml", Job), "--out", workspace.Root, "--overwrite").ExitCode);
        Assert.Single(Directory.GetFileSystemEntries(workspace.Root));
    }

    [Fact]
    public void InitListsEveryExampleAndSuggestsTheNearest()
    {
        IEnumerable<string?> examples =
            Directory.GetFiles(Path.Combine(Workspace.Repository, "configs"), "*.toml").Select(Path.GetFileNameWithoutExtension);

        Assert.Equal(
            examples.Order(),
            Workspace.Command("init").Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ')[0]));
        Assert.Contains("Did you mean steering?", Workspace.Command("init", "stering").Error);
    }
}
