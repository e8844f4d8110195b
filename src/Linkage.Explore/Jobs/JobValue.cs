using Linkage.Explore.Space;

namespace Linkage.Explore.Jobs;

/// <summary>Where a value was written. Line 0 is the file as a whole.</summary>
internal readonly record struct Place(string File, int Line, string Key)
{
    public BadInputException Error(string message) =>
        new($"{File}{(Line > 0 ? $":{Line}" : "")}: {(Key.Length > 0 ? Key + ": " : "")}{message}");

    public Place Child(string name) => this with { Key = Key.Length == 0 ? name : $"{Key}.{name}" };

    /// <summary>Items are counted from 1, as people count poses.</summary>
    public Place Item(int index) => this with { Key = $"{Key}[{index + 1}]" };
}

/// <summary>
/// A node of a job. As read, it mirrors the TOML. Once checked against its <see cref="Shape"/>, each axis has become a
/// <see cref="SweptNumber"/> or a <see cref="SweptChoice"/>, and the accessors of that shape can't fail.
/// </summary>
internal abstract record JobValue(Place Place)
{
    /// <summary>What this is, for a message.</summary>
    public abstract string Description { get; }

    public Quantity Quantity => this is SweptNumber swept ? Quantity.InSlot(swept.Slot) : Number;

    public PointQuantity Point => new(this[0].Quantity, this[1].Quantity);

    public double Number => ((NumberValue)this).Value;

    public long Integer => ((NumberValue)this).Whole ?? (long)Number;

    public string Text => ((TextValue)this).Value;

    public IReadOnlyList<JobValue> Items => ((ListValue)this).Values;

    public JobValue this[int index] => Items[index];

    public JobValue? this[string key] => ((TableValue)this).Entries.GetValueOrDefault(key);

    public BadInputException Error(string message) => Place.Error(message);
}

/// <summary>A number. An integer keeps all its digits in <paramref name="Whole"/>.</summary>
internal sealed record NumberValue(Place Place, double Value, long? Whole = null) : JobValue(Place)
{
    public override string Description => $"the number {Value}";
}

internal sealed record TextValue(Place Place, string Value) : JobValue(Place)
{
    public override string Description => $"the text \"{Wording.Brief(Value)}\"";
}

internal sealed record FlagValue(Place Place, bool Value) : JobValue(Place)
{
    public override string Description => Value ? "true" : "false";
}

internal sealed record ListValue(Place Place, IReadOnlyList<JobValue> Values) : JobValue(Place)
{
    public override string Description => Values.Count == 0 ? "an empty list" : $"a list of {Values.Count}";
}

internal sealed record TableValue(Place Place) : JobValue(Place)
{
    /// <summary>Sorted, so that nothing depends on the order of keys in the file.</summary>
    public SortedDictionary<string, JobValue> Entries { get; } = new(StringComparer.Ordinal);

    public override string Description => "a table";
}

/// <summary>A number that an axis gives.</summary>
internal sealed record SweptNumber(Place Place, int Slot) : JobValue(Place)
{
    public override string Description => "an axis";
}

/// <summary>An axis over choices or counts. Each of its options makes a study of its own.</summary>
internal sealed record SweptChoice(Place Place, string Name, IReadOnlyList<JobValue> Options) : JobValue(Place)
{
    public override string Description => "an axis";
}
