using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;

namespace Linkage.Explore.Jobs;

/// <summary>Checks values against their shapes, and collects the axes among them in the order met.</summary>
internal sealed class ShapeChecker(bool needsSteps)
{
    private int slots;

    public List<SweptValue> Axes { get; } = [];

    public List<SweptChoice> Choices { get; } = [];

    /// <summary>Where each axis was written, by the name that it has in the results.</summary>
    public Dictionary<string, Place> Places { get; } = [];

    /// <summary>Checks a value in which nothing may be swept.</summary>
    public static JobValue Constant(JobValue value, Shape shape) => new ShapeChecker(false).Check(value, shape, null);

    /// <summary>Checks a value. It may be or hold axes where it has a <paramref name="name"/> for their columns.</summary>
    public JobValue Check(JobValue value, Shape shape, string? name)
    {
        if (value is TableValue table && name is not null && shape is not NamedNumbersShape && AxisReader.IsAxis(table, shape))
        {
            return Sweep(table, shape, name);
        }

        string? Named(object part) => name is null ? null : $"{name}_{part}";
        switch (shape, value)
        {
            case (EitherShape either, _) when either.Options.FirstOrDefault(option => IsOfKind(value, option)) is { } option:
                return Check(value, option, name);
            case (NumberShape number, NumberValue { Value: var x }) when x >= number.Least && x <= number.Most:
            case (TextShape, TextValue) or (FlagShape, FlagValue):
                return value;
            case (NumberShape, NumberValue { Value: var x }) when !(Math.Abs(x) <= JobLimits.Magnitude):
                throw value.Error($"{x} is out of range. Give a finite number, no larger than {JobLimits.Magnitude:0e0}.");
            case (CountShape count, NumberValue { Value: var x }) when double.IsInteger(x) && x >= count.Least && x <= count.Most:
                return value;
            case (ChoiceShape choice, TextValue text):
                return choice.Options.Contains(text.Value)
                    ? value
                    : throw value.Error(
                        $"\"{Wording.Brief(text.Value)}\" is not a choice here. {Wording.Suggest(text.Value, choice.Options)}");
            case (TupleShape tuple, ListValue list) when list.Values.Count == tuple.Names.Count:
                return list with { Values = [.. list.Values.Select((item, i) => Check(item, tuple.Item, Named(tuple.Names[i])))] };
            case (ListShape items, ListValue list):
                return list.Values.Count < items.Least ? throw value.Error($"this is {value.Description}. Give at least {items.Least}.")
                    : list.Values.Count > items.Most ? throw value.Error($"this is {value.Description}. Give at most {items.Most:N0}.")
                    : list with { Values = [.. list.Values.Select((item, i) => Check(item, items.Item, Named(i + 1)))] };
            case (RecordShape record, TableValue fields):
                RequireKnownKeys(fields, record.Names);
                return record.Names.Take(record.Required).FirstOrDefault(field => fields[field] is null) is { } missing
                    ? throw value.Error($"{missing} is missing. Write {shape.Expected}.")
                    : CheckNumbers(fields, Named);
            case (NamedNumbersShape, TableValue numbers):
                return CheckNumbers(numbers, part => name is null ? null : part);
            case (NumberShape or CountShape or ChoiceShape, ListValue) when name is not null:
                throw value.Error($"expected {shape.Expected}, but this is {value.Description}. To sweep it, write {{ values = [...] }}.");
            case (NumberShape or CountShape or FlagShape, TextValue):
                throw value.Error($"expected {shape.Expected}, but this is {value.Description}. Write the value alone, with no quotes.");
            default:
                throw value.Error($"expected {shape.Expected}, but this is {value.Description}.");
        }
    }

    public static void RequireKnownKeys(TableValue table, IReadOnlyCollection<string> known)
    {
        if (table.Entries.Keys.FirstOrDefault(key => !known.Contains(key)) is { } unknown)
        {
            throw table[unknown]!.Error($"unknown key. {Wording.Suggest(unknown, known)}");
        }
    }

    public static Point PointOf(JobValue value) => new(value[0].Number, value[1].Number);

    private static bool IsOfKind(JobValue value, Shape shape) => (shape, value) is (NumberShape or CountShape, NumberValue)
        or (TextShape or ChoiceShape, TextValue) or (FlagShape, FlagValue) or (TupleShape or ListShape, ListValue)
        or (RecordShape or NamedNumbersShape, TableValue);

    private TableValue CheckNumbers(TableValue numbers, Func<string, string?> nameOf)
    {
        var result = new TableValue(numbers.Place);
        foreach ((string key, JobValue number) in numbers.Entries)
        {
            result.Entries[key] = key.Length > 0 && !char.IsAsciiDigit(key[0]) && key.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
                ? Check(number, Shape.Number, nameOf(key))
                : throw number.Error("a name is made of a to z, digits and _, and doesn't start with a digit. Rename it.");
        }

        return result;
    }

    private JobValue Sweep(TableValue table, Shape shape, string name)
    {
        if (shape is EitherShape either && either.Options.FirstOrDefault(option => option is NumberShape) is { } numeric)
        {
            shape = numeric;
        }

        if (shape is NumberShape number)
        {
            return Add(table.Place, name, AxisReader.Numbers(table, number, needsSteps), isPoint: false);
        }

        if (!ReferenceEquals(shape, Shape.Point))
        {
            Choices.Add(new SweptChoice(table.Place, name, AxisReader.Options(table, shape)));
            Claim(table.Place, name);
            return Choices[^1];
        }

        Axis[] axes = AxisReader.Locus(table, needsSteps);
        SweptNumber x = Add(table.Place, axes.Length == 1 ? name : name + "_x", axes[0], isPoint: axes.Length == 1);
        SweptNumber y = axes.Length == 1 ? x with { Slot = x.Slot + 1 } : Add(table.Place, name + "_y", axes[1], isPoint: false);
        return new ListValue(table.Place, [x, y]);
    }

    private SweptNumber Add(Place place, string name, Axis axis, bool isPoint)
    {
        Axes.Add(new SweptValue(name, axis, slots, isPoint));
        slots += isPoint ? 2 : 1;
        foreach (string column in Axes[^1].ColumnNames)
        {
            Claim(place, column);
        }

        return new SweptNumber(place, Axes[^1].Slot);
    }

    private void Claim(Place place, string column)
    {
        if (!Places.TryAdd(column, place))
        {
            throw place.Error($"this axis and {Places[column].Key} would both be the column {column}. Rename or fix one of them.");
        }

        if (Axes.Count + Choices.Count > JobLimits.Axes)
        {
            throw place.Error($"a job can have at most {JobLimits.Axes} axes. Fix some of these values.");
        }
    }
}
