using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Explore.Studies.Refinement;

namespace Linkage.Explore.Studies;

/// <summary>One combination of a job's choices, and what evaluates it.</summary>
internal sealed record Variant(Settings Settings, Study Study, IReadOnlyList<IMeasurement> Measurements);

/// <summary>A job that is known to make sense, with its studies, columns, filters and ranking. Building one finds all bad input.</summary>
internal sealed class Plan
{
    private readonly Dictionary<Column, int> slots = [];
    private readonly List<(SweptChoice Choice, Column Column)> choices = [];

    public Plan(Job job)
    {
        Job = job;
        Filters filters = Filters.Read(job);
        Variants = [.. Enumerable.Range(0, job.Space.Variants).Select(index => CreateVariant(new Settings(job, index), filters))];
        Filters = filters with
        {
            Limits =
            [
                .. Variants.SelectMany(v => v.Study.Limits.Concat(v.Measurements.SelectMany(m => m.Limits))).DistinctBy(limit => limit.Key),
            ],
        };

        var designColumns = new Schema(
        [
            .. Columns.OfEveryDesign,
            .. Variants.SelectMany(v => MechanismColumns.Of(StudyCatalog.MechanismOf(v.Settings))),
            .. Variants.SelectMany(v => v.Study.ExtraColumns.Concat(v.Measurements.SelectMany(m => m.ExtraColumns))),
            .. AsksToRefine ? [Columns.Refined] : (Column[])[],
        ]);
        Schema = new Schema([Columns.Trial, Columns.Solution, .. AxisColumns(designColumns), .. designColumns.Columns]);

        Best = (int?)job[Keys.Best]?.Integer;
        Pareto = [.. job[Keys.Pareto]?.Items.Select(name => Ranking.Read(name, Schema)) ?? []];
        Ranking = job[Keys.By] is { } by ? Ranking.Read(by, Schema) : Pareto.Count > 0 ? Pareto[0] : new(Variants[0].Study.DefaultRanking);

        if (job.UnreadKeys.FirstOrDefault() is { } unread)
        {
            throw job.PlaceOf(unread).Error(unread.Table == "task"
                ? $"too much is fixed: this task has no use for {unread.Name}. Remove it. {Variants[0].Study.Freedom}"
                : $"this task has no use for {unread.Name}. Remove it.");
        }
    }

    public Job Job { get; }

    public TrialSpace Space => Job.Space;

    public IReadOnlyList<Variant> Variants { get; }

    public Schema Schema { get; }

    public Filters Filters { get; }

    public Ranking Ranking { get; }

    public int? Best { get; }

    public IReadOnlyList<Ranking> Pareto { get; }

    /// <summary>Whether <see cref="Refiner"/> is to run after the sweep.</summary>
    public bool Refines => AsksToRefine && Space.Axes.Any(axis => axis.Axis.IsContinuous);

    public IEnumerable<string> Notes => Variants.SelectMany(variant => variant.Study.Notes).Distinct()
        .Concat(AsksToRefine && !Refines ? ["refine had nothing to vary: it needs an axis such as { from, to, steps }."] : []);

    private bool AsksToRefine => Job[Keys.Refine] is FlagValue { Value: true };

    /// <summary>The keeper of the job's [keep] table, or null where every row is written.</summary>
    public Keeper? CreateKeeper() => Pareto.Count > 0 ? new ParetoKeeper(Schema, Pareto, Ranking)
        : Best is { } count ? new BestKeeper(Schema, Ranking, Refines ? Math.Max(count, Refiner.SweepRows) : count)
        : null;

    /// <summary>The rows to write at the very end. With both pareto and best, these are the best of the whole front.</summary>
    public RowTable FinalRows(Keeper keeper) => Ranking.Best(keeper.Kept(), Best ?? int.MaxValue);

    public RowWriter CreateRowWriter(int variant)
    {
        var constants = new Dictionary<Column, double> { [Columns.Mechanism] = (int)StudyCatalog.MechanismOf(Variants[variant].Settings) };
        constants[Columns.Refined] = 0;
        foreach ((SweptChoice choice, Column column) in choices)
        {
            int option = Job.OptionOf(choice, variant);
            constants[column] = column.Type == ColumnType.Label ? option : choice.Options[option].Number;
        }

        return new RowWriter(Schema, slots, constants);
    }

    private static Variant CreateVariant(Settings settings, Filters filters)
    {
        Study study = StudyCatalog.Create(settings, filters);
        return new(settings, study, StudyCatalog.Measurements(settings));
    }

    /// <summary>An axis that shares a design's column, as input_pivot does, is that column.</summary>
    private IEnumerable<Column> AxisColumns(Schema designColumns)
    {
        const string Meaning = "this axis's value in the trial";
        foreach ((string name, Place place) in Job.AxisPlaces)
        {
            if (place.Key.StartsWith("task.parameters.", StringComparison.Ordinal)
                && (name is "trial" or "solution" || designColumns.Find(name) is not null))
            {
                throw place.Error($"the results already have a column called {name}. Rename this parameter.");
            }
        }

        foreach (SweptChoice choice in Job.Choices.Where(choice => designColumns.Find(choice.Name) is null))
        {
            bool areSmall = choice.Options.All(option => option is NumberValue { Value: >= -int.MaxValue and <= int.MaxValue });
            Column column = choice.Options.All(option => option is NumberValue)
                ? new(choice.Name, "", Meaning) { Type = areSmall ? ColumnType.Integer : ColumnType.Real }
                : Column.OfLabels(
                    choice.Name, [.. choice.Options.Select(option => (option as TextValue)?.Value ?? TomlWriter.Inline(option))], Meaning);
            choices.Add((choice, column));
            yield return column;
        }

        foreach (SweptValue axis in Space.Axes)
        {
            foreach ((int coordinate, string name) in axis.ColumnNames.Index())
            {
                if (designColumns.Find(name) is not { } column)
                {
                    column = new Column(name, "", Meaning);
                    slots[column] = axis.Slot + coordinate;
                }

                yield return column;
            }
        }
    }
}
