using Linkage.Tests.Support;

namespace Linkage.Tests.Jobs;

/// <summary>Each mistake gets exit code 2 and one line with the file, the line, the key and a remedy.</summary>
public sealed class BadJobTests : IDisposable
{
    private const string Function = """
        [task]
        kind = "function"
        function = "log10(x)"
        x = [1, 2]
        input_travel = 60
        output_travel = 60
        input_start = 40
        output_start = 100
        [method]
        points = 3
        [filter]
        max_link_ratio = 10
        [keep]
        by = "error_max"
        best = 5
        """;

    private const string Motion = """
        [task]
        kind = "motion"
        poses = [[1, 1, 0], [2, 0.5, 0], [3, 1.5, 45]]
        input_pivot = [0, 0]
        output_pivot = [5, 0]
        """;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData(5, "input_travle = 60", "task.input_travle", "Did you mean input_travel?")]
    [InlineData(6, "input_travel = 70", "input_travel", "line 5")]
    [InlineData(9, "[methods]", "methods", "Did you mean method?")]
    [InlineData(12, "best = 3", "filter.best", "under [keep]")]
    [InlineData(2, "kind = 'funktion'", "task.kind", "function")]
    [InlineData(7, "input_start = '40'", "task.input_start", "expected a number")]
    [InlineData(7, "input_start = [40, 50]", "task.input_start", "{ values = [...] }")]
    [InlineData(7, "input_start = inf", "task.input_start", "finite")]
    [InlineData(1, "title = 'Scale'\n[task]", "title", "comment")]
    [InlineData(7, "input_start = nan", "task.input_start", "number")]
    [InlineData(7, "input_start = { from = 0, to = 9, steps = 0 }", "task.input_start.steps", "empty")]
    [InlineData(7, "input_start = { values = [] }", "task.input_start.values", "empty")]
    [InlineData(7, "input_start = { from = 0, to = 9 }", "task.input_start", "steps")]
    [InlineData(7, "input_start = { from = 0, to = 9, step = 0 }", "task.input_start.step", "step")]
    [InlineData(7, "input_start = { from = 0, to = 9, step = 1e-29 }", "task.input_start.step", "larger")]
    [InlineData(3, "function = 'log10(x'", "task.function", ") is missing")]
    [InlineData(3, "function = 'lgo10(x)'", "task.function", "Did you mean log10?")]
    [InlineData(3, "function = '2x'", "task.function", "2*x")]
    [InlineData(3, "function = 'sqrt(1.5 - x)'", "task.function", "undefined at x = 2")]
    [InlineData(3, "function = '1 / (x - sqrt(2))'", "task.function", "undefined at x = 1.41421")]
    [InlineData(3, "function = 'tan(x)'", "task.function", "undefined at x = 1.5708")]
    [InlineData(4, "x = [1, 1]", "task.x", "empty")]
    [InlineData(5, "input_travel = 0", "task.input_travel", "standing still")]
    [InlineData(10, "spacing = [1, 1.5, 1.5]", "method.spacing", "repeated")]
    [InlineData(10, "points = 2.5", "method.points", "whole number")]
    [InlineData(12, "min_transmission_angle = 120", "filter.min_transmission_angle", "90")]
    [InlineData(12, "grashof = ['crank_rocker']", "filter.grashof", "Did you mean crank-rocker?")]
    [InlineData(12, "link_length = [3, 1]", "filter.link_length", "Swap")]
    [InlineData(14, "by = 'eror_max'", "keep.by", "Did you mean error_max?")]
    public void AMistakeIsNamedWithItsLine(int line, string text, string key, string remedy)
    {
        string message = workspace.Refusal(Replace(Function, line, text));

        Assert.Contains($".toml:{line}:", message);
        Assert.Contains(key, message);
        Assert.Contains(remedy, message);
    }

    [Theory]
    [InlineData(Function, 3, "function = '(x - 1.5)^2'", "equal values at both ends")]
    [InlineData(Function, 8, "", "too little is fixed")]
    [InlineData(Function, 8, "output_start = 100\ninput_length = 3", "too much is fixed")]
    [InlineData(Function, 8, "output_start = 100\noutput_pivot = [0, 0]", "same place")]
    [InlineData(Function, 3, "function = \"log10(x)", ".toml:3:")]
    [InlineData(Motion, 3, "poses = [[1, 1, 0], [2, 0.5, 0], [1, 1, 360]]", "poses 1 and 3")]
    [InlineData(Motion, 5, "", "too little is fixed")]
    [InlineData(Motion, 5, "output_pivot = [5, 0]\ninput_pin = [1, 3]", "too much is fixed")]
    public void ATaskThatMakesNoSenseIsRefused(string job, int line, string text, string cause) =>
        Assert.Contains(cause, workspace.Refusal(Replace(job, line, text)));

    [Theory]
    [InlineData("--set", "task.input_strat=3", "Did you mean input_start?")]
    [InlineData("--set", "task.input_start", "KEY=VALUE")]
    [InlineData("--threads", "0", "--threads")]
    [InlineData("--threads", "two", "--threads")]
    [InlineData("--thread", "2", "unknown option --thread. Did you mean --threads?")]
    [InlineData("--vector-width", "100", "expected 64, 128, 256 or 512")]
    [InlineData("--set", "input_start=3", "Write task.input_start.")]
    [InlineData("--set", "task.x=[1, 2", "close every bracket")]
    public void ABadOptionIsRefused(string option, string value, string cause) =>
        Assert.Contains(cause, workspace.Refusal(Function, option, value));

    [Theory]
    [InlineData("rnu job.toml", "unknown command rnu. Did you mean run?")]
    [InlineData("show results --format 7", "--format 7: expected table, csv or json.")]
    [InlineData("export results --design 1 --out picture.png", "svg, dxf or csv")]
    public void AMistakenCommandGetsOneLine(string command, string cause)
    {
        Outcome outcome = Workspace.Command(command.Split(' '));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, Assert.Single(outcome.Error.TrimEnd().Split('\n')));
    }

    [Theory]
    [InlineData("[1, 2, 3], ", 300_000, "past the limit of 1,000,000 values or 250,000 lists")]
    [InlineData("[", 100, "nested more than 64 deep")]
    public void AJobThatIsFarTooLargeIsNotParsed(string item, int count, string cause) =>
        Assert.Contains(cause, workspace.Refusal(Replace(Motion, 3, $"poses = [{string.Concat(Enumerable.Repeat(item, count))}]")));

    [Fact]
    public void AFolderThatCannotBeMadeIsBadInput()
    {
        string job = workspace.Write("job.toml", Function);

        Assert.Equal(2, Workspace.Command("run", job, "--out", Path.Combine(job, "results")).ExitCode);
    }

    [Theory]
    [InlineData("task.function=2*x^2", "function = \"2*x^2\"")]
    [InlineData("task.function=-(x + 1)/x", "function = \"-(x + 1)/x\"")]
    [InlineData("keep.pareto=[error_max, largest link_ratio]", "pareto = [\"error_max\", \"largest link_ratio\"]")]
    [InlineData("method.name={values=[precision,least-squares]}", "name = { values = [\"precision\", \"least-squares\"] }")]
    [InlineData("task.input_start.values=[30, 40]", "input_start = { values = [30, 40] }")]
    [InlineData("filter.link_length=[0, inf]", "link_length = [0, inf]")]
    public void WhatIsNoMistakeIsTakenAsItWasMeant(string setting, string line)
    {
        RunResult run = workspace.Run(Replace(Function, 7, "input_start = { from = 0, to = 90, steps = 10 }"), "--set", setting);

        Assert.Contains(line, File.ReadAllLines(Path.Combine(run.Folder, "_job.toml")));
    }

    private static string Replace(string job, int line, string text) =>
        string.Join('\n', job.Split('\n').Select((old, i) => i == line - 1 ? text : old));
}
