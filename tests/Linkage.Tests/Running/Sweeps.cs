using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text.Json;
using Linkage.Explore.Designs;
using Linkage.Explore.Results;
using Linkage.Tests.Support;

namespace Linkage.Tests.Running;

/// <summary>Jobs of any size, and ways to tell that two folders hold the same.</summary>
internal static class Sweeps
{
    public const string EveryRow = "";
    public const string Best = "[keep]\nbest = 50\n";
    public const string Pareto = "[keep]\npareto = [\"error_max\", \"min_transmission_angle\"]\n";

    /// <summary>The square of so many trials, of which about half pass. The ending follows the [method] table.</summary>
    public static string Job(int steps, string ending = EveryRow) => $$"""
        [task]
        kind = "function"
        function = "log10(x)"
        x = [1, 2]
        input_travel = 60
        output_travel = 60
        input_start = { from = 0, to = 180, steps = {{steps}} }
        output_start = { from = 0, to = 180, steps = {{steps}} }
        [method]
        {{ending}}
        """;

    /// <summary>Runs a command that must succeed.</summary>
    public static Outcome Succeed(params string[] arguments)
    {
        Outcome outcome = Workspace.Command(arguments[0] is "run" or "merge" ? [.. arguments, "--no-report"] : arguments);
        Assert.True(outcome.ExitCode == 0, outcome.Error + outcome.Out);
        return outcome;
    }

    /// <summary>A job's file, and the folder of its unbroken run.</summary>
    public static (string Job, string Folder) Unbroken(this Workspace workspace, string job)
    {
        (string path, string folder) = (workspace.Write("job.toml", job), workspace.PathOf("unbroken"));
        Succeed("run", path, "--out", folder);
        return (path, folder);
    }

    /// <summary>A run's counts, and a hash of every bit of its rows, in the order in which pandas reads them.</summary>
    public static string Digest(string folder)
    {
        StoredRun run = StoredRun.Open(folder);
        Assert.Equal(
            run.Folder.Parts,
            Directory.GetFileSystemEntries(folder).Where(path => Path.GetFileName(path)[0] is not ('_' or '.'))
                .Order(StringComparer.Ordinal));
        Assert.Empty(run.Folder.Temporaries());
        XxHash64[] hashes = [.. run.Plan.Schema.Columns.Select(_ => new XxHash64())];
        foreach (RowTable rows in run.Read())
        {
            for (int c = 0; c < hashes.Length; c++)
            {
                hashes[c].Append(MemoryMarshal.AsBytes(rows.ColumnAt(c)));
            }
        }

        Manifest counts =
            run.Manifest with { Started = default, Finished = default, Seconds = 1, Threads = 1, VectorWidth = 0, Shards = 1 };
        return counts.ToJson() + string.Join(' ', hashes.Select(hash => hash.GetCurrentHashAsUInt64()));
    }

    /// <summary>Every file's name, time and content.</summary>
    public static string[] Listing(string folder) =>
        [.. Directory.GetFiles(folder).Order().Select(path => $"{path} {File.GetLastWriteTimeUtc(path).Ticks} {Checksums.Of(path)}")];

    public static JsonElement Status(string folder) => JsonElement.Parse(Succeed("status", folder, "--format", "json").Out);

    public static void FlipBit(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(path, bytes);
    }
}
