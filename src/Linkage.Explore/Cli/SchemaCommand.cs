using System.CommandLine;
using Linkage.Explore.Jobs;

namespace Linkage.Explore.Cli;

internal static class SchemaCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("schema", "Print the job file's JSON Schema, for completion and checking in an editor");
        command.SetAction(_ => terminal.Out.Write(JobSchema.Text()));
        return command;
    }
}
