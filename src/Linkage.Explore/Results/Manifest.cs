using System.Text.Json;
using System.Text.Json.Serialization;

namespace Linkage.Explore.Results;

/// <summary>What _run.json holds. Later versions may add to it, and may not take away.</summary>
internal sealed record Manifest
{
    public const int CurrentFormat = 1;

    public int FormatVersion { get; init; } = CurrentFormat;

    public long Trials { get; init; }

    /// <summary>Candidates that were no linkage. They are not among the designs.</summary>
    public long Singular { get; init; }

    public long Designs { get; init; }

    public long Passed { get; init; }

    public long Written { get; init; }

    /// <summary>By the first filter failed, in the order in which they are applied.</summary>
    public required Dictionary<string, long> Rejected { get; init; }

    /// <summary>What the study counted besides.</summary>
    public required Dictionary<string, long> Counters { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    public required string Version { get; init; }

    public required string Cpu { get; init; }

    /// <summary>In bits.</summary>
    public int VectorWidth { get; init; }

    public int Threads { get; init; }

    public int Shards { get; init; }

    public DateTime Started { get; init; }

    public DateTime Finished { get; init; }

    /// <summary>The time spent running, added up over all sittings and shards.</summary>
    public double Seconds { get; init; }

    /// <summary>Trials a second, on one machine.</summary>
    [JsonIgnore]
    public double Rate => Trials / Seconds;

    public static Manifest Parse(string json) =>
        JsonSerializer.Deserialize(json, ManifestJson.Default.Manifest) ?? throw new JsonException("It is null.");

    public string ToJson() => JsonSerializer.Serialize(this, ManifestJson.Default.Manifest) + "\n";
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, WriteIndented = true)]
[JsonSerializable(typeof(Manifest))]
internal sealed partial class ManifestJson : JsonSerializerContext;
