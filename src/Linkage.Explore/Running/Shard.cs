using Linkage.Solvers.Simd;

namespace Linkage.Explore.Running;

/// <summary>
/// One of several equal shares of a sweep; a whole run is shard 0 of 1. The trials are cut into stripes, which are dealt out in rounds.
/// The deal moves on by one each round, and jumps pseudo-randomly after each full circle, so that no shard keeps getting the same stretch
/// of an axis, whatever its period.
/// A position counts a shard's own trials from 0, in rising order.
/// </summary>
internal sealed record Shard(int Index, int Count, long AllTrials)
{
    public const int MostShards = 100_000;

    /// <summary>
    /// Enough to spread a cluster of designs, and few enough to leave the long stretches that share work between trials.
    /// </summary>
    private const long Rounds = 512;

    /// <summary>How many trials are its own.</summary>
    public long Trials => FullRounds * Stripe + Math.Clamp(AllTrials - StripeStart(FullRounds), 0, Stripe);

    /// <summary>What tells its parts from those of the others, if there are any.</summary>
    public int? Label => Count == 1 ? null : Index;

    private long Stripe => Count == 1 ? AllTrials : Math.Max(1, AllTrials / (Count * Rounds));

    private long FullRounds => AllTrials / (Stripe * Count);

    public static IEnumerable<Shard> All(int count, long trials) =>
        Enumerable.Range(0, count).Select(index => new Shard(index, count, trials));

    /// <summary>The trial at a position, and how many from it on are consecutive.</summary>
    public (long Trial, long Stretch) Locate(long position)
    {
        (long round, long offset) = Math.DivRem(position, Stripe);
        return (StripeStart(round) + offset, Stripe - offset);
    }

    public override string ToString() => $"{Index}/{Count}";

    private long StripeStart(long round)
    {
        long jump = (long)(new SeededRandom(0).Uniform(round / Count) * Count);
        return (round * Count + (Index + round + jump) % Count) * Stripe;
    }
}
