namespace Linkage.Explore.Jobs;

/// <summary>Pieces of messages.</summary>
internal static class Wording
{
    /// <summary>"a, b or c".</summary>
    public static string List(IEnumerable<string> items, string conjunction = "or")
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>The nearest known name if the one given looks like a slip, else all of them.</summary>
    public static string Suggest(string given, IEnumerable<string> known)
    {
        string[] names = [.. known];
        string typed = Brief(given).ToLowerInvariant();
        string? nearest = names.MinBy(name => EditDistance(typed, name));
        if (nearest is null || EditDistance(typed, nearest) > Math.Max(2, typed.Length / 3))
        {
            nearest =
                typed.Length < 4 ? null : names.Where(name => name.Contains(typed, StringComparison.Ordinal)).MinBy(name => name.Length);
        }

        return nearest is null ? $"Use {List(names)}." : $"Did you mean {nearest}?";
    }

    /// <summary>A user's text cut to fit in one line of a message.</summary>
    public static string Brief(string text) =>
        string.Concat(text.Take(80).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > 80 ? "..." : "");

    private static int EditDistance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1)));
            }
        }

        return row[b.Length];
    }
}
