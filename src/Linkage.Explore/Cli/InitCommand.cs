using System.CommandLine;
using System.Reflection;
using Linkage.Explore.Jobs;

namespace Linkage.Explore.Cli;

/// <summary>`linkage init`: the jobs of configs/, which the tool carries inside it.</summary>
internal static class InitCommand
{
    private const string Prefix = "configs/";

    private static Assembly Tool => typeof(InitCommand).Assembly;

    private static IEnumerable<string> Names =>
        Tool.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..]).Order();

    public static Command Create(Terminal terminal)
    {
        var name =
            new Argument<string?>("NAME") { Description = "The example; with none, they are listed", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("init", "Write a commented example job to NAME.toml") { name };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(name) is { } given)
            {
                Write(given.EndsWith(".toml", StringComparison.Ordinal) ? given[..^5] : given, terminal);
                return;
            }

            int width = Names.Max(example => example.Length) + 2;
            foreach (string example in Names)
            {
                terminal.Out.WriteLine(example.PadRight(width) + Text(example).Split('\n')[0].TrimStart('#', ' '));
            }
        });
        return command;
    }

    private static void Write(string name, Terminal terminal)
    {
        if (!Names.Contains(name))
        {
            throw new BadInputException($"there is no example called \"{Wording.Brief(name)}\". {Wording.Suggest(name, Names)}");
        }

        string path = name + ".toml";
        if (File.Exists(path))
        {
            throw new BadInputException($"{path}: this file is there already, and is left as it is. Move it away to get a fresh copy.");
        }

        File.WriteAllText(path, Text(name));
        terminal.Out.WriteLine($"Wrote {path}. Run it with: linkage run {path}");
    }

    private static string Text(string name)
    {
        using var reader = new StreamReader(Tool.GetManifestResourceStream(Prefix + name)!);
        return reader.ReadToEnd();
    }
}
