using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Linkage.Explore.Jobs;

/// <summary>TOML to a tree that remembers its lines. It walks Tomlyn's syntax tree, whose deserializer allows repeated keys.</summary>
internal static class TomlReader
{
    public static TableValue Read(string text, string file)
    {
        var root = new TableValue(new(file, 0, ""));
        DocumentSyntax document = Parse(text, root.Place);
        Add(root, document.KeyValues);
        var headers = new Dictionary<string, int>();
        foreach (TableSyntaxBase section in document.Tables)
        {
            string[] path = PathOf(section.Name!);
            int line = LineOf(section.Name!);
            TableValue table;
            if (section is TableArraySyntax)
            {
                table = AppendTable(Descend(root, path[..^1], line), path[^1], line);
            }
            else
            {
                table = Descend(root, path, line);
                if (!headers.TryAdd(table.Place.Key, line))
                {
                    throw (table.Place with { Line = line }).Error(
                        $"this table is repeated: it is also on line {headers[table.Place.Key]}. Put its keys under one header.");
                }
            }

            Add(table, section.Items);
        }

        return root;
    }

    /// <summary>The table at a path, made if it isn't there.</summary>
    public static TableValue Descend(TableValue table, IEnumerable<string> path, int line)
    {
        foreach (string name in path)
        {
            Place place = table.Place.Child(name) with { Line = line };
            table.Entries.TryAdd(name, new TableValue(place));
            table = table.Entries[name] switch
            {
                TableValue inner => inner,
                ListValue { Values: [.., TableValue last] } => last,
                var other => throw Repeated(place, other),
            };
        }

        return table;
    }

    private static DocumentSyntax Parse(string text, Place file)
    {
        // The syntax tree takes a kilobyte a value, so a job that is far too large is told by its punctuation.
        int Count(char mark) => text.AsSpan().Count(mark);
        if (Math.Max(Count(','), Count('=')) > JobLimits.Values || Count('[') + Count('{') > JobLimits.Lists)
        {
            throw file.Error(
                $"the job is past the limit of {JobLimits.Values:N0} values or {JobLimits.Lists:N0} lists. "
                + $"Give at most {JobLimits.Points:N0} positions, poses or points, and write long axes as ranges.");
        }

        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, new TomlSerializerOptions { MaxDepth = JobLimits.Nesting }, file.File, false);
        }
        catch (TomlException error)
        {
            throw (file with { Line = error.Line ?? 0 }).Error(error.Message.Contains("depth", StringComparison.Ordinal)
                ? $"lists or tables are nested more than {JobLimits.Nesting} deep. Close every bracket."
                : $"this is not valid TOML: {Wording.Brief(error.Message)}");
        }

        if (document.Diagnostics.Where(message => message.Kind == DiagnosticMessageKind.Error)
            .MinBy(message => message.Span.Start.Offset) is { } first)
        {
            string[] lines = text.Split('\n');
            int index = Math.Clamp(first.Span.Start.Line, 0, lines.Length - 1);
            throw (file with { Line = index + 1 }).Error(
                $"`{Wording.Brief(lines[index].Trim())}` is not valid TOML: {Wording.Brief(first.Message).TrimEnd('.')}. "
                + "Write key = value, with text in quotes, numbers like 0.5 and every bracket closed.");
        }

        return document;
    }

    private static TableValue AppendTable(TableValue parent, string name, int line)
    {
        Place place = parent.Place.Child(name) with { Line = line };
        parent.Entries.TryAdd(name, new ListValue(place, new List<JobValue>()));
        if (parent.Entries[name] is not ListValue { Values: List<JobValue> items })
        {
            throw Repeated(place, parent.Entries[name]);
        }

        var table = new TableValue(place.Item(items.Count));
        items.Add(table);
        return table;
    }

    private static void Add(TableValue table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string[] path = PathOf(pair.Key!);
            int line = LineOf(pair.Key!);
            if (path.Length > JobLimits.Nesting)
            {
                throw (table.Place with { Line = line }).Error($"a key has more than {JobLimits.Nesting} parts. Shorten it.");
            }

            TableValue parent = Descend(table, path[..^1], line);
            Place place = parent.Place.Child(path[^1]) with { Line = line };
            if (!parent.Entries.TryAdd(path[^1], Convert(pair.Value!, place)))
            {
                throw Repeated(place, parent.Entries[path[^1]]);
            }
        }
    }

    private static JobValue Convert(ValueSyntax value, Place place)
    {
        switch (value)
        {
            case IntegerValueSyntax integer:
                return new NumberValue(place, integer.Value, integer.Value);
            case FloatValueSyntax number:
                return new NumberValue(place, number.Value);
            case StringValueSyntax text:
                return new TextValue(place, text.Value ?? "");
            case BooleanValueSyntax flag:
                return new FlagValue(place, flag.Value);
            case ArraySyntax array:
                return new ListValue(
                    place,
                    array.Items.Select((item, i) => Convert(item.Value!, place.Item(i) with { Line = LineOf(item.Value!) })).ToArray());
            case InlineTableSyntax inline:
                var table = new TableValue(place);
                Add(table, inline.Items.Select(item => item.KeyValue!));
                return table;
            default:
                throw place.Error("a date or time has no use in a job. Write a number, or text in quotes.");
        }
    }

    private static BadInputException Repeated(Place place, JobValue earlier) =>
        place.Error($"this key is repeated: it is also on line {earlier.Place.Line}. Remove one of the two.");

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string[] PathOf(KeySyntax key) => [NameOf(key.Key), .. key.DotKeys.Select(part => NameOf(part.Key))];

    private static string NameOf(BareKeyOrStringValueSyntax? key) =>
        (key as BareKeySyntax)?.Key?.Text ?? (key as StringValueSyntax)?.Value ?? "";
}
