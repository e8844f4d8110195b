using Linkage.Explore.Space;

namespace Linkage.Explore.Jobs;

/// <summary>A job whose keys and values have been checked, with its axes laid out. Its study says whether it makes sense.</summary>
internal sealed class Job
{
    private readonly Dictionary<JobKey, JobValue> values = [];
    private readonly HashSet<JobKey> read = [];
    private readonly TableValue source;
    private readonly Lazy<TrialBlock> representatives;

    /// <param name="source">The job as written, with data files and overrides folded in.</param>
    public Job(TableValue source)
    {
        this.source = source;
        RequireKnownKeys(source);
        bool sampled = source["sampling"]?["kind"] is TextValue { Value: "sobol" };
        var checker = new ShapeChecker(needsSteps: !sampled);
        foreach (JobKey key in Keys.All.OrderBy(key => key.Table == "sampling" ? 0 : 1))
        {
            if (source[key.Table]?[key.Name] is { } value)
            {
                values[key] = checker.Check(key.Table == "filter" ? Finite(value) : value, key.Shape, key.CanSweep ? key.Name : null);
            }
        }

        Choices = checker.Choices;
        AxisPlaces = checker.Places;
        Space = LayOut(checker, sampled);
        Text = TomlWriter.Write(source);
        representatives = new(Space.Representatives);
    }

    /// <summary>The job in canonical form, as _job.toml holds it.</summary>
    public string Text { get; }

    public TrialSpace Space { get; }

    /// <summary>The axes over choices, slowest first.</summary>
    public IReadOnlyList<SweptChoice> Choices { get; }

    /// <summary>Where each axis was written, by the name of its column.</summary>
    public IReadOnlyDictionary<string, Place> AxisPlaces { get; }

    /// <inheritdoc cref="TrialSpace.Representatives"/>
    public TrialBlock Representatives => representatives.Value;

    /// <summary>The keys that were given, that shape the result, and that nothing has read.</summary>
    public IEnumerable<JobKey> UnreadKeys => values.Keys.Where(key => !key.IsTuning && !read.Contains(key));

    /// <summary>A key's value, or null where it isn't given. Reading a key is what marks it as used.</summary>
    public JobValue? this[JobKey key]
    {
        get
        {
            lock (read)
            {
                read.Add(key);
            }

            return values.GetValueOrDefault(key);
        }
    }

    public bool Has(JobKey key) => values.ContainsKey(key);

    /// <summary>Where a key is or, if it isn't given, where its table is.</summary>
    public Place PlaceOf(JobKey key) =>
        values.GetValueOrDefault(key)?.Place ?? (source[key.Table] ?? source).Place with { Key = $"{key.Table}.{key.Name}" };

    /// <summary>Which option of a choice axis a variant takes.</summary>
    public int OptionOf(SweptChoice choice, int variant)
    {
        for (int c = Choices.Count - 1; !ReferenceEquals(Choices[c], choice); c--)
        {
            variant /= Choices[c].Options.Count;
        }

        return variant % choice.Options.Count;
    }

    /// <summary>In a filter, inf is how one writes that there is no limit.</summary>
    private static JobValue Finite(JobValue value) => value switch
    {
        NumberValue { Value: var x } when double.IsInfinity(x) => new NumberValue(value.Place, Math.CopySign(JobLimits.Magnitude, x)),
        ListValue list => list with { Values = [.. list.Values.Select(Finite)] },
        _ => value,
    };

    private static void RequireKnownKeys(TableValue source)
    {
        foreach ((string name, JobValue value) in source.Entries)
        {
            if (!Keys.Tables.Contains(name))
            {
                throw value.Error(
                    Keys.HomeOf(name) is { } its ? $"this key is outside every table. Put it under [{its}]."
                    : value is TableValue ? $"unknown table. {Wording.Suggest(name, Keys.Tables)}"
                    : "unknown key, outside every table. Remove it, or make it a comment with #.");
            }

            TableValue table = value as TableValue
                ?? throw value.Error($"expected a table, but this is {value.Description}. Write [{name}].");
            string[] known = [.. Keys.In(name).Select(key => key.Name)];
            if (table.Entries.Keys.FirstOrDefault(key => !known.Contains(key)) is { } stray && Keys.HomeOf(stray) is { } home)
            {
                throw table[stray]!.Error($"unknown key in [{name}]. Move it under [{home}], or remove it.");
            }

            ShapeChecker.RequireKnownKeys(table, known);
        }
    }

    private TrialSpace LayOut(ShapeChecker checker, bool sampled)
    {
        double variants = Choices.Aggregate(1.0, (product, choice) => product * choice.Options.Count);
        if (variants > JobLimits.Variants)
        {
            throw Choices[^1].Error(
                $"the axes over choices make {variants:N0} combinations, past the limit of {JobLimits.Variants:N0}. Take fewer.");
        }

        _ = this[Keys.SamplingKind];
        if (sampled)
        {
            JobValue count = this[Keys.Trials]
                ?? throw PlaceOf(Keys.Trials).Error("Sobol sampling needs a number of trials. Add trials = 1000000.");
            return checker.Axes.Count == 0
                ? throw PlaceOf(Keys.SamplingKind).Error("there is no axis to sample. Write a value as { from = ..., to = ... }.")
                : new TrialSpace(checker.Axes, (int)variants, (count.Integer, this[Keys.SamplingSeed]?.Integer ?? 0));
        }

        if (this[Keys.Trials] is { } unused)
        {
            throw unused.Error("a grid takes its number of trials from its axes. Remove this, or add kind = \"sobol\".");
        }

        double trials = checker.Axes.Aggregate(variants, (product, axis) => product * axis.Axis.Count);
        return trials > JobLimits.Trials
            ? throw AxisPlaces[checker.Axes.MaxBy(axis => axis.Axis.Count)!.ColumnNames.First()].Error(
                $"the axes make {trials:0.0e0} trials, past the limit of {JobLimits.Trials:0e0}. Take fewer steps, or use Sobol sampling.")
            : new TrialSpace(checker.Axes, (int)variants, null);
    }
}
