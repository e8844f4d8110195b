namespace Linkage.Explore.Cli;

/// <summary>Text for a POSIX shell.</summary>
internal static class Shell
{
    /// <summary>One word that the shell takes as it is, whatever it holds.</summary>
    public static string Quote(string word) =>
        word.Length > 0 && word.All(IsPlain) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public static bool IsPlain(char c) => char.IsAsciiLetterOrDigit(c) || "%+,-./:=@_".Contains(c);
}
