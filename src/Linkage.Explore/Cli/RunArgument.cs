using System.CommandLine;
using Linkage.Explore.Results;

namespace Linkage.Explore.Cli;

/// <summary>A run's folder, as the commands that read one take it.</summary>
internal sealed class RunArgument : Argument<string>
{
    public RunArgument(string name = "DIR", string description = "A run's output folder")
        : base(name) => Description = description;

    /// <summary>A run that has changed since it was completed is still opened, since its owner may have meant that.</summary>
    public static StoredRun Open(string path, Terminal terminal)
    {
        StoredRun run = StoredRun.Open(path);
        if (Checksums.FirstChange(run.Folder) is { } name)
        {
            terminal.Error.WriteLine(
                $"warning: {Path.Combine(path, name)} has been changed, removed or added since the run was completed. "
                + $"To mend the folder: linkage run {Shell.Quote(run.Folder.JobFile)} --out {Shell.Quote(path)}");
        }

        return run;
    }

    public StoredRun Open(ParseResult parsed, Terminal terminal) => Open(parsed.GetRequiredValue(this), terminal);
}
