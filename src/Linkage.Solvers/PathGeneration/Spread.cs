namespace Linkage.Solvers.PathGeneration;

/// <summary>
/// Runs independent pieces of work, numbered from 0, in any order and on any threads. The library starts no threads: a caller that has
/// some lends them this way.
/// </summary>
internal delegate void Spread(int pieces, Action<int> work);

internal static class Spreads
{
    public static readonly Spread OneThread = (pieces, work) =>
    {
        for (int piece = 0; piece < pieces; piece++)
        {
            work(piece);
        }
    };

    /// <summary>Cuts a list into pieces of a fixed size, and hands each to <paramref name="work"/>.</summary>
    public static void Over<TItem>(this Spread spread, TItem[] items, int size, Action<ArraySegment<TItem>> work) =>
        spread((items.Length + size - 1) / size, piece => work(new(items, piece * size, Math.Min(size, items.Length - piece * size))));
}
