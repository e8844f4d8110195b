using Linkage.Explore.Jobs;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Explore.Designs;

/// <summary>A filter on a measured column, inclusive. A null value fails it.</summary>
internal sealed record Limit(JobKey Key, Column Column, double Least = double.NegativeInfinity, double Most = double.PositiveInfinity)
{
    /// <summary>The limits that a job gives with a key for the least of a column and a key for the most.</summary>
    public static IEnumerable<Limit> Between(Settings settings, JobKey? leastKey, JobKey mostKey, Column column)
    {
        double? least = leastKey is null ? null : settings[leastKey]?.Number, most = settings[mostKey]?.Number;
        Limit? floor = least is null ? null : new(leastKey!, column, Least: least.Value);
        Limit? ceiling = most is null ? null : new(mostKey, column, Most: most.Value);
        return least > most
            ? throw settings.Error(mostKey, $"{most} is below {leastKey!.Name}, {least}, so nothing could pass. Swap them.")
            : new[] { floor, ceiling }.OfType<Limit>();
    }
}

/// <summary>
/// The filters that every task has, in the order in which a design meets them: the cheapest first. Any <see cref="Limit"/>s follow.
/// </summary>
internal enum Stage
{
    Defect,
    Grashof,
    Transmission,
    CycleTransmission,
    LinkRatio,
    LinkLength,
    Region,
    Error,
}

/// <summary>A job's [filter] table. A property is null where its filter is off.</summary>
internal sealed record Filters
{
    /// <summary>Lets every design through.</summary>
    public static readonly Filters None = new();

    public IReadOnlyList<Defect>? Defects { get; init; }

    public IReadOnlyList<GrashofType>? GrashofTypes { get; init; }

    public double? MinTransmission { get; init; }

    public double? MinCycleTransmission { get; init; }

    public double? MaxLinkRatio { get; init; }

    public (double Least, double Most)? LinkLength { get; init; }

    public (Point Low, Point High)? Region { get; init; }

    public double? MaxError { get; init; }

    /// <summary>The filters that a study or a measurement adds.</summary>
    public IReadOnlyList<Limit> Limits { get; init; } = [];

    /// <summary>The key of each stage and then of each limit, or null where that filter is off.</summary>
    public IReadOnlyList<JobKey?> Order =>
    [
        Defects is null ? null : Keys.Defect,
        GrashofTypes is null ? null : Keys.Grashof,
        MinTransmission is null ? null : Keys.MinTransmission,
        MinCycleTransmission is null ? null : Keys.MinCycleTransmission,
        MaxLinkRatio is null ? null : Keys.MaxLinkRatio,
        LinkLength is null ? null : Keys.LinkLength,
        Region is null ? null : Keys.Region,
        MaxError is null ? null : Keys.MaxError,
        .. Limits.Select(limit => limit.Key),
    ];

    public static Filters Read(Job job) => new()
    {
        Defects = job[Keys.Defect] is { } defects ? Allowed<Defect>(defects) : [Defect.None],
        GrashofTypes = job[Keys.Grashof] is { } types ? Allowed<GrashofType>(types) : null,
        MinTransmission = job[Keys.MinTransmission]?.Number,
        MinCycleTransmission = job[Keys.MinCycleTransmission]?.Number,
        MaxLinkRatio = job[Keys.MaxLinkRatio]?.Number,
        LinkLength = job[Keys.LinkLength] is { } lengths ? Range(lengths) : null,
        Region = job[Keys.Region] is { } box ? Corners(ShapeChecker.PointOf(box[0]), ShapeChecker.PointOf(box[1])) : null,
        MaxError = job[Keys.MaxError]?.Number,
    };

    /// <summary>Reads [least, most].</summary>
    public static (double Least, double Most) Range(JobValue pair) => pair[0].Number <= pair[1].Number
        ? (pair[0].Number, pair[1].Number)
        : throw pair.Error($"the least, {pair[0].Number}, is above the most, {pair[1].Number}. Swap them.");

    private static (Point, Point) Corners(Point a, Point b) =>
        (new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y)), new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y)));

    private static TEnum[]? Allowed<TEnum>(JobValue value)
        where TEnum : struct, Enum
    {
        string[] labels = value is ListValue list ? [.. list.Values.Select(item => item.Text)] : [value.Text];
        return labels.Contains("any") ? null : Array.ConvertAll(labels, Labels.Parse<TEnum>);
    }
}
