using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;

namespace Linkage.Explore.Cli;

/// <summary>Writes the batch scripts of a sweep, and hands them to sbatch.</summary>
internal sealed partial class Slurm
{
    /// <summary>The user's options, each with its value. They follow ours in a script, and so override them.</summary>
    private readonly List<List<string>> options = [];

    public Slurm(IEnumerable<string> arguments)
    {
        foreach (string argument in arguments)
        {
            bool isOption = argument.StartsWith('-');
            if (argument.Any(char.IsControl) || (!isOption && options.Count == 0))
            {
                throw new BadInputException(
                    $"\"{Wording.Brief(argument)}\" is no option for sbatch. Write each on one line, after --, as in -- --time=8:00:00.");
            }

            if (isOption)
            {
                options.Add([]);
            }

            options[^1].Add(argument);
        }
    }

    /// <summary>Options for `linkage merge` itself.</summary>
    public IReadOnlyList<string> MergeOptions { get; init; } = [];

    /// <summary>The words that start this very program, which the nodes are taken to see at the same path.</summary>
    private static string[] Tool => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(Slurm).Assembly.Location]
        : [Environment.ProcessPath!];

    public static string FindSbatch() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.GetFullPath(Path.Combine(folder, "sbatch")))
            .FirstOrDefault(File.Exists)
        ?? throw new BadInputException(
            "sbatch is not on the PATH. Submit from a login node of the cluster, or print the script with --dry-run.");

    /// <summary>Submits a script, and returns the job's ID.</summary>
    public static string Send(string sbatch, string script, params string[] arguments)
    {
        var start = new ProcessStartInfo(sbatch, ["--parsable", .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        };
        using Process process = Start(start);
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        try
        {
            using StreamWriter input = process.StandardInput;
            input.Write(script);
        }
        catch (IOException)
        {
            // It has ended without reading, and its own words say why.
        }

        process.WaitForExit();
        return process.ExitCode == 0 && JobId().Match(output.Result) is { Success: true } id
            ? id.Groups[1].Value
            : throw new IOException(
                $"sbatch queued no job: {(error.Result + output.Result).Trim().ReplaceLineEndings(" ").TrimEnd('.')}.");
    }

    /// <summary>The script of the array. Its arguments are the job file and whatever else `run` is to be given.</summary>
    public string ArrayScript(IEnumerable<string> arguments, ResultFolder folder, int shards, bool logInFolder) => Script(
        [["--job-name=linkage"], [$"--array=0-{shards - 1}"], .. logInFolder ? Log(folder, "%A_%a") : [], .. options],
        "Each task runs one shard, with a thread for each of its SLURM_CPUS_PER_TASK. A requeued task resumes from its checkpoint.",
        $"{Words(["run", .. arguments, "--out", folder.Root])} --shard \"$SLURM_ARRAY_TASK_ID/{shards}\"");

    public string MergeScript(ResultFolder folder) => Script(
        [
            ["--job-name=linkage-merge"], ["--kill-on-invalid-dep=yes"], .. Log(folder, "%j"),
            .. options.Where(option => option[0].Split('=')[0] is not ("--array" or ['-', 'a', ..])),
        ],
        "Completes the run once every shard is done.",
        Words(["merge", folder.Root, .. MergeOptions]));

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (System.ComponentModel.Win32Exception error)
        {
            throw new IOException(error.Message, error);
        }
    }

    /// <summary>With exec, Slurm's SIGTERM reaches the tool itself, which saves a checkpoint.</summary>
    private static string Script(List<List<string>> directives, string comment, string command) =>
        "#!/bin/sh\n#SBATCH --requeue\n#SBATCH --open-mode=append\n"
        + string.Concat(directives.Select(words => $"#SBATCH {string.Join(' ', words.Select(Escape))}\n"))
        + $"\n# {comment}\nexec {command}\n";

    /// <summary>
    /// A directive has no way to spell a line break, and a backslash turns off Slurm's patterns: such paths leave the logs to Slurm.
    /// </summary>
    private static List<List<string>> Log(ResultFolder folder, string pattern) => folder.Root.Any(c => c == '\\' || char.IsControl(c))
        ? []
        : [[$"--output={Path.Combine(folder.Root.Replace("%", "%%", StringComparison.Ordinal), $"_slurm-{pattern}.log")}"]];

    private static string Words(IEnumerable<string> arguments) => string.Join(' ', Tool.Concat(arguments).Select(Shell.Quote));

    /// <summary>sbatch reads a directive by rules of its own: quotes group, and a backslash escapes anywhere.</summary>
    private static string Escape(string word) => word.Length > 0 && word.All(Shell.IsPlain)
        ? word
        : $"\"{word.Replace("\\", @"\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    /// <summary>"123" or "123;cluster". Sites' wrappers print lines of their own, and some drop --parsable.</summary>
    [GeneratedRegex(@"^(?:Submitted batch job )?(\d+)(?:;.*| on cluster .*)?\r?$", RegexOptions.Multiline)]
    private static partial Regex JobId();
}
