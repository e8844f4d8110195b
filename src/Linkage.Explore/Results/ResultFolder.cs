namespace Linkage.Explore.Results;

/// <summary>The names in an output folder. All but the parts start with _ or a dot, which pandas and Spark pass over.</summary>
internal sealed record ResultFolder(string Root)
{
    public string JobFile => Path.Combine(Root, "_job.toml");

    public string ManifestFile => Path.Combine(Root, "_run.json");

    public string SuccessFile => Path.Combine(Root, "_SUCCESS");

    public bool IsComplete => File.Exists(SuccessFile);

    public IReadOnlyList<string> Parts => [.. Directory.GetFiles(Root, "part-*.parquet").Order(StringComparer.Ordinal)];

    public string Part(int number) => Path.Combine(Root, $"part-{number:D6}.parquet");

    public string SideTable(string name) => Path.Combine(Root, $"_{name}.parquet");
}
