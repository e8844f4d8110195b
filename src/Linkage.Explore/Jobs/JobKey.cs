namespace Linkage.Explore.Jobs;

/// <summary>A key of the job file, declared once for checking, suggestions, the JSON Schema and the docs.</summary>
internal sealed class JobKey(string table, string name, Shape shape, string meaning)
{
    public string Table => table;

    public string Name => name;

    public Shape Shape => shape;

    public string Meaning => meaning;

    /// <summary>A key that only tunes a method is let pass where the method has no use for it. Any other is then refused.</summary>
    public bool IsTuning { get; init; }

    public bool CanSweep { get; init; } = table is "task" or "method";
}
