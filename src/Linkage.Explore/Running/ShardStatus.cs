using Linkage.Explore.Results;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Running;

internal enum ShardState
{
    Missing,
    Running,
    Stopped,
    Damaged,
    Done,
}

/// <summary>How far a shard had got at its last checkpoint.</summary>
internal sealed record ShardStatus(Shard Shard, ShardState State, long Done, long Passed, double Seconds)
{
    /// <summary>Of every shard in a folder. It writes nothing, and may be called while they run.</summary>
    public static ShardStatus[] Of(ResultFolder folder, Plan plan) =>
        [.. Shard.All(folder.Shards, plan.Space.Trials).Select(shard => Of(folder, plan, shard))];

    /// <summary>The shards that are not done, as "0,3-5", which is how Slurm's --array takes them.</summary>
    public static string Unfinished(IEnumerable<ShardStatus> shards) => string.Join(
        ',',
        shards.Where(status => status.State != ShardState.Done).Select(status => status.Shard.Index).Index()
            .GroupBy(shard => shard.Item - shard.Index, shard => shard.Item)
            .Select(range => range.Count() == 1 ? $"{range.First()}" : $"{range.First()}-{range.Last()}"));

    private static ShardStatus Of(ResultFolder folder, Plan plan, Shard shard)
    {
        bool isSaved = File.Exists(folder.Checkpoint(shard.Index));
        Checkpoint? checkpoint = Checkpoint.Load(folder, plan, shard);
        ShardState state = checkpoint?.Tally.Trials == shard.Trials ? ShardState.Done
            : FolderClaim.IsHeld(folder, shard.Index) || FolderClaim.IsHeld(folder) ? ShardState.Running
            : checkpoint is not null ? ShardState.Stopped
            : isSaved ? ShardState.Damaged
            : ShardState.Missing;
        return new(shard, state, checkpoint?.Tally.Trials ?? 0, checkpoint?.Tally.Passed ?? 0, checkpoint?.Effort.Seconds ?? 0);
    }
}
