namespace Linkage.Explore.Jobs;

/// <summary>What a key's value must look like.</summary>
internal abstract record Shape
{
    public static readonly NumberShape Number = new();
    public static readonly NumberShape Positive = new(double.Epsilon);
    public static readonly NumberShape NotNegative = new(0);
    public static readonly Shape Text = new TextShape();
    public static readonly Shape Flag = new FlagShape();
    public static readonly TupleShape Point = new(["x", "y"], Number);
    public static readonly Shape Seed = new CountShape(long.MinValue, long.MaxValue);
    public static readonly Shape Box = new TupleShape(["first corner", "opposite corner"], Point);

    /// <summary>For a message: "expected ...".</summary>
    public abstract string Expected { get; }
}

internal sealed record NumberShape(double Least = -JobLimits.Magnitude, double Most = JobLimits.Magnitude) : Shape
{
    public override string Expected => Least == double.Epsilon ? "a number above 0"
        : Most < JobLimits.Magnitude ? $"a number from {Least} to {Most}"
        : Least > -JobLimits.Magnitude ? $"a number, {Least} or more"
        : "a number";
}

/// <summary>A whole number. As an axis it is a choice.</summary>
internal sealed record CountShape(long Least, long Most) : Shape
{
    public override string Expected => Least == long.MinValue ? "a whole number" : $"a whole number from {Least} to {Most:N0}";
}

internal sealed record ChoiceShape(params IReadOnlyList<string> Options) : Shape
{
    public override string Expected => Wording.List(Options.Select(option => $"\"{option}\""));
}

internal sealed record TextShape : Shape
{
    public override string Expected => "text in quotes";
}

internal sealed record FlagShape : Shape
{
    public override string Expected => "true or false";
}

/// <summary>A list of fixed length whose items have names, such as [x, y, angle].</summary>
internal sealed record TupleShape(IReadOnlyList<string> Names, Shape Item) : Shape
{
    public override string Expected => $"[{string.Join(", ", Names)}]{(Item is TupleShape ? $", each {Item.Expected}" : "")}";
}

internal sealed record ListShape(Shape Item, int Least = 1, int Most = JobLimits.Points) : Shape
{
    public override string Expected => $"a list in which each item is {Item.Expected}";
}

/// <summary>A table of numbers with known names, the first <paramref name="Required"/> of which must be there.</summary>
internal sealed record RecordShape(IReadOnlyList<string> Names, int Required) : Shape
{
    public override string Expected => $"{{ {string.Join(", ", Names.Take(Required).Select(name => name + " = ..."))} }}";
}

/// <summary>A table of numbers under names of the user's choosing.</summary>
internal sealed record NamedNumbersShape : Shape
{
    public override string Expected => "a table of named numbers, such as { rho = 0.5 }";
}

/// <summary>Whichever of some shapes is of the value's kind: number, text, list or table.</summary>
internal sealed record EitherShape(params IReadOnlyList<Shape> Options) : Shape
{
    public override string Expected => string.Join(", or ", Options.Select(option => option.Expected));
}
