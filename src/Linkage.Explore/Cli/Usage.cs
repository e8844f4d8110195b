using System.CommandLine;
using System.CommandLine.Parsing;
using Linkage.Explore.Jobs;

namespace Linkage.Explore.Cli;

/// <summary>Mistakes on the command line, each as one line.</summary>
internal static class Usage
{
    /// <summary>Has an option take only some words, in any case. <paramref name="read"/> is given the word as it is listed.</summary>
    public static Option<TValue> OneOf<TValue>(this Option<TValue> option, string[] words, Func<string, TValue> read)
    {
        option.HelpName = string.Join('|', words);
        option.CustomParser = result =>
        {
            string typed = result.Tokens[^1].Value;
            if (Array.Find(words, word => word.Equals(typed, StringComparison.OrdinalIgnoreCase)) is { } word)
            {
                return read(word);
            }

            result.AddError($"{option.Name} {Wording.Brief(typed)}: expected {Wording.List(words)}.");
            return default;
        };
        return option;
    }

    /// <summary>A misspelt option shifts the words after it, so it is named before whatever the parser found last.</summary>
    public static BadInputException Mistake(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        bool isRoot = command.Subcommands.Count > 0;
        string? unknown = isRoot ? parsed.UnmatchedTokens is [var first, ..] ? first : null
            : parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
                .FirstOrDefault(token => token is { Type: TokenType.Argument, Value: ['-', '-', ..] })?.Value;
        IEnumerable<string> known = isRoot ? command.Subcommands.Select(one => one.Name) : command.Options.Select(one => one.Name);
        string cause = unknown is null
            ? parsed.Errors[^1].Message.ReplaceLineEndings(" ")
            : $"unknown {(isRoot ? "command" : "option")} {Wording.Brief(unknown)}. {Wording.Suggest(unknown.Split('=')[0], known)}";
        return new($"{cause} See `linkage {(isRoot ? "" : command.Name + " ")}--help`.");
    }
}
