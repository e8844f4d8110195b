using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;

namespace Linkage.Explore.Jobs;

/// <summary>Reads the forms that an axis is written in. Under Sobol sampling only the ranges count, so steps may be left out.</summary>
internal static class AxisReader
{
    private const int StepsWhereSampled = 101;

    private static readonly string[] NumberKeys = ["from", "to", "steps", "step", "values"];
    private static readonly string[] LocusKeys = [.. NumberKeys, "box", "center", "radius", "polyline"];
    private static readonly CountShape Steps = new(1, JobLimits.Trials);

    public static bool IsAxis(TableValue table, Shape shape) => shape switch
    {
        RecordShape => table["values"] is not null,
        EitherShape either => either.Options.All(option => IsAxis(table, option)),
        _ => true,
    };

    public static Axis Numbers(TableValue table, NumberShape shape, bool needsSteps)
    {
        ShapeChecker.RequireKnownKeys(table, NumberKeys);
        if (table["values"] is not null)
        {
            return new ListAxis([.. Values(table, shape).Select(value => new Point(value.Number, 0))]);
        }

        const string Form = "{ from = 0, to = 180, steps = 181 } or { values = [...] }";
        double from = Field(table, "from", shape, Form).Number, to = Field(table, "to", shape, Form).Number;
        if (table["step"] is not { } given)
        {
            return new LineAxis(new(from, 0), new(to, 0), StepsOf(table, needsSteps, Form));
        }

        RequireOnly(table, "step", "from", "to");
        double step = ShapeChecker.Constant(given, Shape.Number).Number;
        if (step == 0 || (step < 0 && to > from))
        {
            throw given.Error($"a step of {step} never gets from {from} to {to}, so the axis is empty. Give a step above 0.");
        }

        double steps = CheckedCount(given, Math.Abs((to - from) / step));
        return Math.Abs(steps - Math.Round(steps)) <= 1e-9 * steps
            ? new LineAxis(new(from, 0), new(to, 0), (long)Math.Round(steps) + 1)
            : new StepAxis(from, to, Math.CopySign(step, to - from), (long)steps + 2);
    }

    /// <summary>One axis of points or, for a box, an axis for x and one for y.</summary>
    public static Axis[] Locus(TableValue table, bool needsSteps)
    {
        ShapeChecker.RequireKnownKeys(table, LocusKeys);
        if (table["values"] is not null)
        {
            return [new ListAxis([.. Values(table, Shape.Point).Select(ShapeChecker.PointOf)])];
        }

        if (table["box"] is not null)
        {
            return Box(table, needsSteps);
        }

        if (table["polyline"] is not null)
        {
            const string Polyline = "{ polyline = [[x, y], [x, y], ...], steps = n }";
            RequireOnly(table, "polyline", "steps");
            Point[] corners = [.. Field(table, "polyline", new ListShape(Shape.Point, 2), Polyline).Items.Select(ShapeChecker.PointOf)];
            return [new PolylineAxis(corners, StepsOf(table, needsSteps, Polyline))];
        }

        if ((table["center"] ?? table["radius"]) is not null)
        {
            const string Circle = "{ center = [x, y], radius = r, steps = n }";
            Point center = ShapeChecker.PointOf(Field(table, "center", Shape.Point, Circle));
            RequireOnly(table, "center", "radius", "steps");
            return [new CircleAxis(center, Field(table, "radius", Shape.Positive, Circle).Number, StepsOf(table, needsSteps, Circle))];
        }

        const string Line = "{ from = [x, y], to = [x, y], steps = n }";
        Point from = ShapeChecker.PointOf(Field(table, "from", Shape.Point, Line));
        Point to = ShapeChecker.PointOf(Field(table, "to", Shape.Point, Line));
        RequireOnly(table, "from", "to", "steps");
        return [new LineAxis(from, to, StepsOf(table, needsSteps, Line))];
    }

    /// <summary>The options of an axis over choices, counts or whole lists.</summary>
    public static IReadOnlyList<JobValue> Options(TableValue table, Shape shape)
    {
        Shape? count = shape is EitherShape either ? either.Options.FirstOrDefault(option => option is CountShape) : shape as CountShape;
        if (table["values"] is not null || count is null)
        {
            return Values(table, shape);
        }

        Axis range = Numbers(table, Shape.Number, needsSteps: true);
        return range.Count > JobLimits.Variants
            ? throw table.Error($"an axis of counts can have at most {JobLimits.Variants} values. Take fewer.")
            : [.. Enumerable.Range(0, (int)range.Count)
                .Select(i => ShapeChecker.Constant(new NumberValue(table.Place, range.At(i).X), count))];
    }

    /// <summary>Removes from an axis what a key that has just been set takes the place of.</summary>
    public static void MakeWayFor(string key, TableValue axis)
    {
        string[] displaced = key switch
        {
            "step" => ["steps"],
            "steps" => ["step"],
            "values" => [.. LocusKeys.Except([key])],
            _ => [],
        };
        Array.ForEach(displaced, name => axis.Entries.Remove(name));
    }

    private static Axis[] Box(TableValue table, bool needsSteps)
    {
        const string Form = "{ box = [[x0, y0], [x1, y1]], steps = [nx, ny] }";
        RequireOnly(table, "box", "steps");
        JobValue box = Field(table, "box", Shape.Box, Form);
        if (table["steps"] is ListValue pair)
        {
            ShapeChecker.Constant(pair, new TupleShape(["nx", "ny"], Shape.Number));
        }

        return [.. Enumerable.Range(0, 2).Select(k => new LineAxis(
            new(box[0][k].Number, 0),
            new(box[1][k].Number, 0),
            table["steps"] is ListValue steps ? CountOf(steps[k]) : StepsOf(table, needsSteps, Form)))];
    }

    private static IReadOnlyList<JobValue> Values(TableValue table, Shape shape)
    {
        if (table["values"] is not { } values)
        {
            throw table.Error($"expected {shape.Expected}, but this is a table. Write that or, to sweep it, {{ values = [...] }}.");
        }

        RequireOnly(table, "values");
        return values is ListValue { Values.Count: 0 }
            ? throw values.Error("the axis is empty. List at least one value.")
            : ShapeChecker.Constant(values, new ListShape(shape, 1, int.MaxValue)).Items;
    }

    private static long StepsOf(TableValue table, bool needsSteps, string form) =>
        table["steps"] is null && !needsSteps ? StepsWhereSampled : CountOf(Field(table, "steps", Shape.Number, form));

    private static long CountOf(JobValue steps) => steps.Number < 1
        ? throw steps.Error($"with {steps.Number} steps the axis is empty. Give 1 or more.")
        : ShapeChecker.Constant(steps, Steps).Integer;

    private static double CheckedCount(JobValue step, double count) =>
        count < JobLimits.Trials ? count : throw step.Error($"this step gives more than {JobLimits.Trials:0e0} trials. Take a larger one.");

    private static JobValue Field(TableValue table, string key, Shape shape, string form) =>
        ShapeChecker.Constant(table[key] ?? throw table.Error($"this axis has no {key}. Write {form}."), shape);

    private static void RequireOnly(TableValue table, params string[] keys)
    {
        if (table.Entries.Keys.FirstOrDefault(key => !keys.Contains(key)) is { } extra)
        {
            throw table[extra]!.Error($"{extra} has no place in this axis, which takes {Wording.List(keys, "and")}. Use only those.");
        }
    }
}
