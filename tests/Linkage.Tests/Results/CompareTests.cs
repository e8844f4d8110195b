using System.Text.Json;
using Linkage.Explore.Designs;
using Linkage.Explore.Results;
using Linkage.Explore.Running;
using Linkage.Tests.Support;
using static Linkage.Tests.Running.Sweeps;

namespace Linkage.Tests.Results;

public sealed class CompareTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void DesignsGainedAndLostAreThoseThatAnOutsideReaderFinds()
    {
        RunResult a = workspace.Run(Job(30, "[filter]\nmax_link_ratio = 4"));
        RunResult b = workspace.Run(Job(30, "[filter]\nmin_transmission_angle = 25"));
        long[] ofA = [.. a.Rows.Select(row => row.Trial)], ofB = [.. b.Rows.Select(row => row.Trial)];
        (int gained, int lost) = (ofB.Except(ofA).Count(), ofA.Except(ofB).Count());
        (int exitCode, JsonElement found) = Compare(a.Folder, b.Folder);

        Assert.True(gained > 0 && lost > 0);
        Assert.Equal((1, gained, lost, 0), (exitCode, Count(found, "gained"), Count(found, "lost"), Count(found, "changed")));
        Assert.Equal(
            a.Manifest.GetProperty("seconds").GetDouble() / b.Manifest.GetProperty("seconds").GetDouble(),
            found.GetProperty("throughput_ratio").GetDouble(),
            1e-9);
        Assert.Contains($"{gained} gained, {lost} lost, 0 changed", Workspace.Command("compare", a.Folder, b.Folder).Out);
        Assert.Contains(
            $"true,{ofA.Length - lost},{gained},{lost},0,", Workspace.Command("compare", a.Folder, b.Folder, "--format", "csv").Out);
    }

    [Fact]
    public void AChangeCountsOnlyBeyondTheTolerance()
    {
        RunResult a = workspace.Run(Job(10)), b = workspace.Run(Job(10), "--set", "task.input_travel=60.000001");
        (int exitCode, JsonElement found) = Compare(a.Folder, b.Folder);

        Assert.Equal((1, a.Rows.Count), (exitCode, Count(found, "changed")));
        Assert.Equal(
            a.Rows.Zip(b.Rows).Max(pair => Math.Abs(pair.First["input_length"] - pair.Second["input_length"])),
            found.GetProperty("columns").EnumerateArray().Single(row => row.GetProperty("column").ValueEquals("input_length"))
                .GetProperty("largest_change").GetDouble());
        Assert.Equal(0, Compare(a.Folder, b.Folder, "--tolerance", "1e-3").ExitCode);
        Assert.Equal(2, Workspace.Command("compare", a.Folder, b.Folder, "--tolerance", "-1").ExitCode);
    }

    [Fact]
    public void ALabelOrANullIsAChangeAtAnyToleranceAndAWholeTurnIsNot()
    {
        RunResult a = workspace.Run(Job(10)), b = workspace.Run(Job(10));
        StoredRun edited = StoredRun.Open(b.Folder);
        RowTable rows = edited.Read().Single();
        rows[Columns.Grashof][0] = (rows[Columns.Grashof][0] + 1) % 3;
        rows[Columns.ErrorMax][1] = double.NaN;
        rows[Columns.InputAngle][2] -= 360;
        PartWriter.Write(edited.Folder.Part(0), rows);

        JsonElement found = Compare(a.Folder, b.Folder, "--tolerance", "0.1").Found;

        Assert.Equal(
            ["grashof", "error_max"], found.GetProperty("examples").EnumerateArray().Select(row => row.GetProperty("column").GetString()));
    }

    [Fact]
    public void ACountThatChangesAmongDesignsNotKeptIsADifference()
    {
        RunResult a = workspace.Run(Job(30, "[keep]\nbest = 1")), b = workspace.Run(Job(30, "[filter]\nmax_error = 1\n[keep]\nbest = 1"));
        (int exitCode, JsonElement found) = Compare(a.Folder, b.Folder);

        Assert.Equal((1, 1), (exitCode, Count(found, "same")));
        Assert.Contains(found.GetProperty("counts").EnumerateArray(), row => row.GetProperty("count").ValueEquals("passed"));
    }

    [Theory]
    [InlineData(7)]
    [InlineData(1000)]
    public void RowsInAnyOrderAndAnyPartsAreMatchedThroughASmallWindow(int window)
    {
        RunResult a = workspace.Run(Job(12)), b = workspace.Run(Job(12));
        StoredRun shuffled = StoredRun.Open(b.Folder);
        RowTable rows = shuffled.Read().Single();
        int[] order = [.. Enumerable.Range(0, rows.Count)];
        new Random(window).Shuffle(order.AsSpan(10));
        foreach ((int part, int[] some) in order[..^3].Chunk(10).Index())
        {
            PartWriter.Write(shuffled.Folder.Part(part), rows.Select(some));
        }

        var found = new Comparison(StoredRun.Open(a.Folder), shuffled, tolerance: 0, window);

        Assert.Equal((rows.Count - 3, 0, 3, 0), (found.Same, found.Gained, found.Lost, found.Changed));
    }

    private static int Count(JsonElement found, string name) => found.GetProperty(name).GetInt32();

    private static (int ExitCode, JsonElement Found) Compare(params string[] arguments)
    {
        Outcome outcome = Workspace.Command(["compare", .. arguments, "--format", "json"]);
        return (outcome.ExitCode, JsonElement.Parse(outcome.Out));
    }
}
