namespace Linkage.Explore.Designs;

internal enum ColumnType
{
    Real,
    Integer,

    /// <summary>64 bits, which a double can't hold: in memory, the bits of the double are the integer.</summary>
    Long,

    /// <summary>Text, held in memory as an index into <see cref="Column.Labels"/>.</summary>
    Label,
}

/// <summary>
/// A column of the results, declared once for the schema, the docs and ranking. In memory it is doubles, and NaN is null.
/// </summary>
internal sealed class Column(string name, string unit, string meaning)
{
    public const string Degrees = "deg";
    public const string Length = "length";

    private static int declared;

    /// <summary>Its place in a <see cref="DesignBlock"/>.</summary>
    public int Id { get; } = Interlocked.Increment(ref declared) - 1;

    public string Name => name;

    public string Unit => unit;

    public string Meaning => meaning;

    public ColumnType Type { get; init; }

    public IReadOnlyList<string> Labels { get; private init; } = [];

    public bool LargerIsBetter { get; init; }

    public static Column OfLabels(string name, IReadOnlyList<string> labels, string meaning) =>
        new(name, "", meaning) { Type = ColumnType.Label, Labels = labels };

    /// <summary>A value that a study carries from one stage to the next. It is in no schema, so it is never written.</summary>
    public static Column Scratch() => new("", "", "");
}

/// <summary>The two columns of a point or a vector.</summary>
internal sealed record PointColumns(Column X, Column Y)
{
    public PointColumns(string name, string meaning)
        : this(new Column(name + "_x", Column.Length, meaning), new Column(name + "_y", Column.Length, meaning))
    {
    }

    public static PointColumns Scratch() => new(Column.Scratch(), Column.Scratch());
}
