using System.Text.Json;
using Linkage.Explore.Cli;

namespace Linkage.Tests.Support;

internal sealed record Outcome(int ExitCode, string Out, string Error);

/// <summary>A finished run as an outside script sees it.</summary>
internal sealed record RunResult(string Folder, string Out, JsonElement Manifest, IReadOnlyList<ResultRow> Rows)
{
    public long this[string count] => Manifest.GetProperty(count).GetInt64();

    public long Rejected(string filter) => Manifest.GetProperty("rejected").GetProperty(filter).GetInt64();
}

/// <summary>A scratch folder in which a test uses the command line, in this process, as a user would.</summary>
internal sealed class Workspace : IDisposable
{
    private int jobs;

    /// <summary>The top of the checkout.</summary>
    public static string Repository { get; } = FindRepository();

    public string Root { get; } = Directory.CreateTempSubdirectory("linkage-").FullName;

    /// <summary>Whether its runs write their report, as a user's do. Most tests have no use for one.</summary>
    public bool WritesReports { get; init; }

    /// <summary>The text of a file of the checkout, such as configs/steering.toml.</summary>
    public static string Read(string path) => File.ReadAllText(Path.Combine(Repository, path));

    public static Outcome Command(params string[] args)
    {
        using StringWriter output = new(), error = new();
        int exitCode = CommandLine.Run(args, new Terminal(output, error));
        return new(exitCode, output.ToString(), error.ToString());
    }

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    /// <summary>Runs a job that must succeed, into a new folder, and reads it back with the Arrow reader.</summary>
    public RunResult Run(string job, params string[] options)
    {
        (Outcome outcome, string folder) = Try(job, options);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return new(
            folder, outcome.Out, JsonElement.Parse(File.ReadAllText(Path.Combine(folder, "_run.json"))), ResultRow.ReadFolder(folder));
    }

    /// <summary>Runs a job that must be refused before any work, and returns the message.</summary>
    public string Refusal(string job, params string[] options)
    {
        (Outcome outcome, string folder) = Try(job, options);
        Assert.True(outcome.ExitCode == 2, $"Exit code {outcome.ExitCode}: {outcome.Error}");
        Assert.False(Directory.Exists(folder));
        Assert.Empty(outcome.Out);
        return Assert.Single(outcome.Error.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries));
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Linkage.sln")))
        {
            folder = folder.Parent!;
        }

        return folder.FullName;
    }

    private (Outcome Outcome, string Folder) Try(string job, string[] options)
    {
        int number = Interlocked.Increment(ref jobs);
        string folder = PathOf($"out{number}");
        string[] report = WritesReports ? [] : ["--no-report"];
        return (Command(["run", Write($"job{number}.toml", job), "--out", folder, .. report, .. options]), folder);
    }
}
