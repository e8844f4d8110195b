namespace Linkage.Explore.Results;

/// <summary>The names in an output folder. All but the parts start with _ or a dot, which pandas and Spark pass over.</summary>
internal sealed record ResultFolder(string Root)
{
    public string JobFile => Path.Combine(Root, "_job.toml");

    public string ManifestFile => Path.Combine(Root, "_run.json");

    public string ReportFile => Path.Combine(Root, "_report.html");

    public string ChecksumFile => Path.Combine(Root, "_checksums");

    public string SuccessFile => Path.Combine(Root, "_SUCCESS");

    public bool IsComplete => File.Exists(SuccessFile);

    public IReadOnlyList<string> Parts => Find("part-*.parquet");

    public IReadOnlyList<string> SideTables => Find("_*.parquet");

    public IReadOnlyList<string> Checkpoints => Find("_checkpoint-*");

    /// <summary>How many shards the run is in. Several are marked by a file's name, which can't be damaged as its content could.</summary>
    public int Shards => Find("_shards-*") is [var mark, ..] && int.TryParse(mark.Split('-')[^1], out int count) && count > 0 ? count : 1;

    public string ShardsMark(int shards) => Path.Combine(Root, $"_shards-{shards}");

    /// <summary>The parts of one shard among several carry its number, and those of a whole run or a merge don't.</summary>
    public string Part(int number, int? shard = null) => Path.Combine(Root, $"part-{number:D6}{ShardSuffix(shard)}.parquet");

    public string SideTable(string name) => Path.Combine(Root, $"_{name}.parquet");

    public string Checkpoint(int shard) => Path.Combine(Root, $"_checkpoint{ShardSuffix(shard)}");

    public string Lock(string name) => Path.Combine(Root, $".lock-{name}");

    public IReadOnlyList<string> PartsOf(int shard) => Find($"part-*{ShardSuffix(shard)}.parquet");

    /// <summary>What writes that were cut short have left: those of one shard, or all.</summary>
    public IReadOnlyList<string> Temporaries(int? shard = null) => Find($".*{ShardSuffix(shard)}.*{AtomicFile.TemporarySuffix}");

    private static string ShardSuffix(int? shard) => shard is null ? "" : $"-s{shard}";

    private string[] Find(string pattern)
    {
        string[] paths = Directory.GetFiles(Root, pattern);
        Array.Sort(paths, StringComparer.Ordinal);
        return paths;
    }
}
