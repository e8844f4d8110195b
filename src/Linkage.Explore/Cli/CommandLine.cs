using System.CommandLine;
using System.CommandLine.Help;
using Linkage.Explore.Jobs;

namespace Linkage.Explore.Cli;

/// <summary>Results go to <paramref name="Out"/>, and messages to <paramref name="Error"/>, which animates only if it is live.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsLive = false);

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;
    public const int Terminated = 143;
}

/// <summary>The `linkage` command: its subcommands, and the one place where errors become messages and exit codes.</summary>
internal static class CommandLine
{
    private static readonly Dictionary<string, Func<Terminal, Command>> Commands = new()
    {
        ["init"] = InitCommand.Create,
        ["run"] = RunCommand.Create,
        ["show"] = ShowCommand.Create,
        ["analyze"] = AnalyzeCommand.Create,
        ["report"] = ReportCommand.Create,
        ["export"] = ExportCommand.Create,
        ["submit"] = SubmitCommand.Create,
        ["status"] = StatusCommand.Create,
        ["merge"] = MergeCommand.Create,
        ["compare"] = CompareCommand.Create,
        ["schema"] = SchemaCommand.Create,
    };

    public static int Run(string[] args, Terminal terminal)
    {
        // A RootCommand would take its name from the assembly.
        var root = new Command("linkage", "Design planar linkages: sweep a job file's candidates, and write those that work to Parquet.")
        {
            new HelpOption(),
            new VersionOption(),
        };

        // Building a command takes a millisecond or two, so the others are built only for help or a mistake.
        bool isNamed = args.Length > 0 && Commands.ContainsKey(args[0]);
        foreach ((string name, Func<Terminal, Command> create) in Commands)
        {
            if (!isNamed || name == args[0])
            {
                root.Add(create(terminal));
            }
        }

        // A path may start with @, which would otherwise name a file of arguments.
        ParseResult parsed = root.Parse(
            args is [] or ["help", ..] ? [.. args.Skip(1), "--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            return parsed.Errors.Count > 0 && parsed.Action is not HelpAction
                ? throw Usage.Mistake(parsed)
                : parsed.Invoke(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"error: {error.Message}");
            return error is BadInputException ? ExitCode.BadInput : ExitCode.Failed;
        }
    }
}
