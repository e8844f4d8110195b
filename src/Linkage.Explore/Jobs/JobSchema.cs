using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Linkage.Explore.Jobs.Tables;

namespace Linkage.Explore.Jobs;

/// <summary>The job file as a JSON Schema (draft 7, which TOML editors read), made from the keys and shapes that check a job.</summary>
internal static class JobSchema
{
    private static readonly JsonSerializerOptions Format =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static readonly CountShape Steps = new(1, JobLimits.Trials);

    /// <summary>The shapes that many keys have, which are written once with their axes.</summary>
    private static readonly (string Name, Shape Shape)[] Shared =
        [("number", Shape.Number), ("length", Shape.Positive), ("point", Shape.Point)];

    public static string Text()
    {
        JsonObject job = Table(Keys.Tables.Select(table => (table, Table(Keys.In(table).Select(key => (key.Name, Of(key)))))), "task");
        job.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        job.Insert(1, "title", "A Linkage job");
        job["definitions"] = Named(Shared.Select(shared => (shared.Name, WithAxes(shared.Shape))));
        return job.ToJsonString(Format) + "\n";
    }

    private static JsonObject Of(JobKey key)
    {
        JsonObject value = Of(key.Shape, key.CanSweep);
        if (DataFiles.CanName(key))
        {
            value = AnyOf(value, new() { ["type"] = "string", ["description"] = "a CSV, TSV or xlsx file, from the job file's folder" });
        }

        // Draft 7 ignores whatever stands beside a reference.
        value = value.ContainsKey("$ref") ? new() { ["allOf"] = new JsonArray(value) } : value;
        value.Insert(0, "description", key.Meaning);
        return value;
    }

    private static JsonObject Of(Shape shape, bool canSweep) => !canSweep || shape is NamedNumbersShape ? Plain(shape, canSweep)
        : Array.Find(Shared, shared => shared.Shape == shape).Name is { } name ? new() { ["$ref"] = $"#/definitions/{name}" }
        : WithAxes(shape);

    private static JsonObject Plain(Shape shape, bool partsCanSweep = false) => shape switch
    {
        NumberShape { Least: double.Epsilon } => new() { ["type"] = "number", ["exclusiveMinimum"] = 0 },
        NumberShape number => Bounded("number", number.Least, number.Most, JobLimits.Magnitude),
        CountShape count => Bounded("integer", count.Least, count.Most, JobLimits.Trials),
        ChoiceShape choice => new() { ["enum"] = new JsonArray([.. choice.Options.Select(option => (JsonNode)option)]) },
        TextShape => new() { ["type"] = "string" },
        FlagShape => new() { ["type"] = "boolean" },
        TupleShape tuple => List(Of(tuple.Item, partsCanSweep), tuple.Names.Count, tuple.Names.Count),
        ListShape list => List(Of(list.Item, partsCanSweep), list.Least, list.Most),
        RecordShape record =>
            Table(record.Names.Select(name => (name, Of(Shape.Number, partsCanSweep))), record.Names.Take(record.Required)),
        NamedNumbersShape => new() { ["type"] = "object", ["additionalProperties"] = Of(Shape.Number, partsCanSweep) },
        _ => AnyOf(((EitherShape)shape).Options.Select(option => Plain(option, partsCanSweep))),
    };

    /// <summary>A shape, or any form of axis that <see cref="AxisReader"/> reads for it. Sobol sampling needs no steps.</summary>
    private static JsonObject WithAxes(Shape shape)
    {
        List<JsonObject> forms = [Plain(shape, partsCanSweep: true), Form(1, ("values", new ListShape(shape, 1, int.MaxValue)))];
        if (((shape as EitherShape)?.Options ?? [shape]).FirstOrDefault(option => option is NumberShape or CountShape) is { } number)
        {
            forms.Add(Form(2, ("from", number), ("to", number), ("steps", Steps)));
            forms.Add(Form(3, ("from", number), ("to", number), ("step", Shape.Number)));
        }

        if (shape == Shape.Point)
        {
            forms.Add(Form(2, ("from", shape), ("to", shape), ("steps", Steps)));
            forms.Add(Form(1, ("box", Shape.Box), ("steps", new EitherShape(Steps, new TupleShape(["nx", "ny"], Steps)))));
            forms.Add(Form(2, ("center", shape), ("radius", Shape.Positive), ("steps", Steps)));
            forms.Add(Form(1, ("polyline", new ListShape(shape, 2)), ("steps", Steps)));
        }

        return AnyOf(forms);
    }

    private static JsonObject Form(int required, params (string Name, Shape Shape)[] parts) =>
        Table(parts.Select(part => (part.Name, Plain(part.Shape))), parts.Take(required).Select(part => part.Name));

    /// <summary>Bounds as far out as <paramref name="far"/> only guard against overflow, and would clutter an editor's hints.</summary>
    private static JsonObject Bounded(string type, double least, double most, double far) => Named<JsonNode>(
        [("type", type), .. new[] { (Name: "minimum", Bound: least), (Name: "maximum", Bound: most) }
            .Where(limit => Math.Abs(limit.Bound) < far).Select(limit => (limit.Name, (JsonNode)limit.Bound))]);

    private static JsonObject List(JsonObject item, int least, int most) =>
        new() { ["type"] = "array", ["items"] = item, ["minItems"] = least, ["maxItems"] = most };

    private static JsonObject Table(IEnumerable<(string, JsonObject)> keys, params IEnumerable<string> required) => new()
    {
        ["type"] = "object",
        ["properties"] = Named(keys),
        ["required"] = new JsonArray([.. required.Select(name => (JsonNode)name)]),
        ["additionalProperties"] = false,
    };

    private static JsonObject AnyOf(params IEnumerable<JsonObject> options) => new() { ["anyOf"] = new JsonArray([.. options]) };

    private static JsonObject Named<TNode>(IEnumerable<(string Name, TNode Value)> entries)
        where TNode : JsonNode => new(entries.Select(entry => KeyValuePair.Create(entry.Name, (JsonNode?)entry.Value)));
}
