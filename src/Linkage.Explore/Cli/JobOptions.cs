using System.CommandLine;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Cli;

/// <summary>What `run` and `submit` both take: a job, and where its results go.</summary>
internal sealed class JobOptions
{
    public Argument<string> Job { get; } = new("JOB") { Description = "The job file" };

    public Option<string?> Out { get; } =
        new("--out") { Description = "The output folder [default: results/ and the job's name]", HelpName = "DIR" };

    public Option<string[]> Set { get; } =
        new("--set") { Description = "Override a key with a TOML value, as task.input_start.steps=200; repeats", HelpName = "KEY=VALUE" };

    public Option<bool> Overwrite { get; } = new("--overwrite") { Description = "Replace the results that the folder holds" };

    public Plan Plan(ParseResult parsed) => new(JobFile.Load(parsed.GetRequiredValue(Job), parsed.GetValue(Set) ?? []));

    public ResultFolder Folder(ParseResult parsed) =>
        new(parsed.GetValue(Out) ?? Path.Combine("results", Path.GetFileNameWithoutExtension(parsed.GetRequiredValue(Job))));
}
