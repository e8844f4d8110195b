using System.Text.Json;
using Linkage.Explore.Reporting;
using Linkage.Explore.Results;
using Linkage.Tests.Support;

namespace Linkage.Tests.Reporting;

public sealed class ReportTests : IDisposable
{
    private readonly Workspace workspace = new() { WritesReports = true };

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData(ReportJobs.Function + """
        [filter]
        grashof = ["double-crank", "triple-rocker", "crank-rocker"]
        min_transmission_angle = 15
        max_link_ratio = 8
        link_length = [0.3, 5]
        region = [[-2, -2], [2.5, 3]]
        max_error = 0.35
        [keep]
        best = 1
        """)]
    [InlineData("""
        [task]
        kind = "atlas"
        input_length = { from = 0.11, to = 0.9, steps = 12 }
        coupler_length = { from = 0.5, to = 2.1, steps = 12 }
        output_length = 1.03
        point_u = 2
        point_v = 1
        [filter]
        defect = "any"
        min_cycle_transmission_angle = 10
        link_length = [0.15, 3]
        min_swing = 50
        max_time_ratio = 1.3
        [keep]
        best = 1
        """)]
    public void TheMapHoldsEveryRejectedDesignUnderTheFilterThatTheRunCountedItFor(string job)
    {
        RunResult run = workspace.Run(job);
        var report = new ReportFile(run.Folder);
        string[] verdicts = report.Labels("_verdict")[report["stored"]..];

        Assert.Equal(run["designs"], verdicts.Length);
        Assert.Equal(run["passed"], verdicts.Count(verdict => verdict == "passed"));
        Assert.All(run.Manifest.GetProperty("rejected").EnumerateObject(), filter =>
        {
            Assert.InRange(filter.Value.GetInt64(), 1, long.MaxValue);
            Assert.Equal(filter.Value.GetInt64(), verdicts.Count(verdict => verdict == filter.Name));
        });
    }

    [Theory]
    [InlineData("")]
    [InlineData("[sampling]\nkind = \"sobol\"\ntrials = 500\n")]
    public void EachCellOfASliceHasItsLevelsAndOtherwiseTheBestDesignsValues(string sampling)
    {
        RunResult run = workspace.Run(ReportJobs.Motion + sampling + "[keep]\nbest = 3\n");
        var report = new ReportFile(run.Folder);
        string[] axes = ["input_pivot_x", "input_pivot_y", "output_pivot_x", "output_pivot_y"];

        Assert.Equal(6, report.Slices.Length);
        Assert.Contains("defect", report.Labels("_verdict")[3..(3 + report["scattered"])]);
        foreach (JsonElement slice in report.Slices)
        {
            (JsonElement x, JsonElement y) = (slice.GetProperty("x"), slice.GetProperty("y"));
            int across = x.GetProperty("levels").GetArrayLength();
            int[] cells = ReportFile.Unpack<int>(slice.GetProperty("cells"));
            Assert.NotEmpty(cells);
            foreach (string axis in axes)
            {
                double[] expected = Array.ConvertAll(cells, cell =>
                    x.GetProperty("axis").ValueEquals(axis) ? x.GetProperty("levels")[cell % across].GetDouble()
                    : y.GetProperty("axis").ValueEquals(axis) ? y.GetProperty("levels")[cell / across].GetDouble()
                    : run.Rows[0][axis]);
                IEnumerable<double> found = report.Numbers(axis).Skip(slice.GetProperty("firstRow").GetInt32()).Take(cells.Length);
                Assert.Equal(expected, found, (a, b) => Math.Abs(a - b) < 1e-12);
            }
        }
    }

    [Fact]
    public void ARunOfSeveralPartsGivesAPageUnder5MBThatStartsWithItsBestRows()
    {
        string job = workspace.Write("job.toml", ReportJobs.Function + ReportJobs.AnyDefect), folder = workspace.PathOf("large");
        string[] finer = ["--set", "task.input_start.steps=370", "--set", "task.output_start.steps=370"];
        Workspace.Command(["run", job, "--out", folder, "--no-report", .. finer]);
        StoredRun run = StoredRun.Open(folder);
        double[] best = [.. run.Best(run.Plan.Ranking, 12).Trials.ToArray().Select(trial => (double)trial)];
        Assert.InRange(run.Folder.Parts.Count, 2, int.MaxValue);

        // Far more rows than fit, and fewer parts than there are.
        Report.Write(run, ReportEffort.Full with { Rows = 100_000, Parts = 1 });
        Assert.InRange(new FileInfo(run.Folder.ReportFile).Length, 4_000_000, 4_999_999);
        Assert.Equal(best, new ReportFile(folder).Numbers("trial")[..12]);

        Assert.Equal(run.Folder.ReportFile, Workspace.Command("report", folder).Out.TrimEnd());
        var report = new ReportFile(folder);
        Assert.Equal(best, report.Numbers("trial")[..12]);
        Assert.InRange(report["stored"], 3900, 4100);
    }

    [Theory]
    [InlineData(0.2, 0)]
    [InlineData(0.5, 1)]
    [InlineData(2, 2)]
    public void AReportEvaluatesOnlyTheTrialsThatItCanAfford(double allowance, int evaluated)
    {
        StoredRun run = StoredRun.Open(workspace.Run(ReportJobs.Of("geared-five-bar") + "[keep]\nbest = 1\n").Folder);

        Report.Write(run, ReportEffort.Automatic with { Microseconds = allowance * run.Plan.Variants[0].Study.TrialMicroseconds });

        Assert.Equal(evaluated, new ReportFile(run.Folder.Root)["evaluated"]);
    }

    [Fact]
    public void TheSameRunGivesTheSamePageAndItNamesNoAddress()
    {
        StoredRun run = StoredRun.Open(workspace.Run(ReportJobs.Motion).Folder);
        string first = new ReportFile(run.Folder.Root).Text;

        Report.Write(run, ReportEffort.Automatic);

        Assert.Equal(first, new ReportFile(run.Folder.Root).Text);
        Assert.DoesNotContain("://", first, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ARunAndAMergeWriteTheReportUnlessToldNotTo(bool isWanted)
    {
        string job = workspace.Write("job.toml", ReportJobs.Function);
        string whole = workspace.PathOf("whole"), shared = workspace.PathOf("shared");
        string[] option = isWanted ? [] : ["--no-report"];
        Workspace.Command("run", job, "--out", shared, "--shard", "0/2");
        Workspace.Command("run", job, "--out", shared, "--shard", "1/2");

        Outcome[] outcomes = [Workspace.Command(["run", job, "--out", whole, .. option]), Workspace.Command(["merge", shared, .. option])];

        Assert.All(outcomes, outcome =>
            Assert.Equal((0, isWanted), (outcome.ExitCode, outcome.Out.Contains("_report.html", StringComparison.Ordinal))));
        Assert.All([whole, shared], folder => Assert.Equal(isWanted, File.Exists(Path.Combine(folder, "_report.html"))));
    }

    [Fact]
    public void AnEmptyRunHasAReportAndAnUnfinishedOneIsRefused()
    {
        RunResult run = workspace.Run(ReportJobs.Function + "[filter]\nmax_error = 1e-9\n");
        Outcome empty = Workspace.Command("report", run.Folder);
        File.Delete(Path.Combine(run.Folder, "_SUCCESS"));
        Outcome unfinished = Workspace.Command("report", run.Folder);

        Assert.Equal((0, 2), (empty.ExitCode, unfinished.ExitCode));
        Assert.Contains("no design passed", empty.Error, StringComparison.Ordinal);
        Assert.Contains("max_error", new ReportFile(run.Folder).Labels("_verdict"));
        Assert.Contains("unfinished", unfinished.Error, StringComparison.Ordinal);
    }
}
