using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.PathGeneration;

namespace Linkage.Explore.Studies.Path;

/// <summary>A path task as the job gives it: points, timing and fixed dimensions, any of which may be swept.</summary>
internal sealed class PathTarget
{
    /// <summary>Each joint's keys: the whole point, and each coordinate alone.</summary>
    private static readonly (int Joint, JobKey Whole, JobKey[] Alone)[] Joints =
    [
        (Joint.InputPivot, Keys.InputPivot, [Keys.InputPivotX, Keys.InputPivotY]),
        (Joint.OutputPivot, Keys.OutputPivot, [Keys.OutputPivotX, Keys.OutputPivotY]),
        (Joint.InputPin, Keys.InputPin, [Keys.InputPinX, Keys.InputPinY]),
        (Joint.OutputPin, Keys.OutputPin, [Keys.OutputPinX, Keys.OutputPinY]),
        (Joint.GearPin, Keys.GearPin, []),
    ];

    private static readonly (Dimension Dimension, JobKey Key)[] Numbers =
    [
        (Dimension.InputLength, Keys.InputLength),
        (Dimension.CouplerLength, Keys.CouplerLength),
        (Dimension.OutputLength, Keys.OutputLength),
        (Dimension.GroundLength, Keys.GroundLength),
        (Dimension.GearLength, Keys.GearLength),
        (Dimension.SlideAngle, Keys.SlideAngle),
    ];

    private readonly MechanismKind mechanism;
    private readonly PointQuantity[] points;
    private readonly Quantity[]? timing;
    private readonly Quantity gearRatio = 0;
    private readonly Dictionary<Dimension, Quantity> given = [];
    private readonly bool closed, repeatsFirstPoint;

    public PathTarget(Settings settings, MechanismKind mechanism)
    {
        this.mechanism = mechanism;
        points = [.. settings.Require(Keys.Points, "[[x, y], ...]").Items.Select(point => point.Point)];
        timing = settings[Keys.Timing]?.Items.Select(rotation => rotation.Quantity).ToArray();
        if (mechanism == MechanismKind.GearedFiveBar)
        {
            gearRatio = settings.Require(Keys.GearRatio, "1, or an axis of ratios").Quantity;
        }

        ReadDimensions(settings);
        bool? saysClosed = settings.Flag(Keys.Closed);
        closed = saysClosed == true;
        repeatsFirstPoint = saysClosed != false && settings.Always((trials, i) => In(trials, i).RepeatsFirstPoint());
    }

    /// <summary>The keys that fix a dimension in this job.</summary>
    public List<JobKey> Fixed { get; } = [];

    /// <summary>Those that could, besides the lone coordinates.</summary>
    public List<JobKey> Free { get; } = [];

    public PathTask In(TrialBlock trials, int index)
    {
        var task = new PathTask(mechanism, Array.ConvertAll(points, point => trials[point, index]))
        {
            Timing = timing is null ? null : Array.ConvertAll(timing, rotation => trials[rotation, index] - trials[timing[0], index]),
            Closed = closed,
            Fixed = given.ToDictionary(each => each.Key, each => trials[each.Value, index]),
            GearRatio = trials[gearRatio, index],
        };
        return repeatsFirstPoint ? task.WithoutRepeat() : task;
    }

    private void ReadDimensions(Settings settings)
    {
        foreach ((int joint, JobKey whole, JobKey[] alone) in Joints.Where(each => mechanism.Has(Joint.Coordinate(each.Joint, 0))))
        {
            JobKey[] parts = Array.FindAll(alone, settings.Has);
            if (settings.Point(whole) is var (x, y))
            {
                (given[Joint.Coordinate(joint, 0)], given[Joint.Coordinate(joint, 1)]) = parts.Length == 0
                    ? (x, y)
                    : throw settings.Error(parts[0], $"too much is fixed: {whole.Name} gives this coordinate too. Remove one of them.");
            }

            foreach (JobKey part in parts)
            {
                given[Joint.Coordinate(joint, Array.IndexOf(alone, part))] = settings[part]!.Quantity;
            }

            (settings.Has(whole) || parts.Length > 0 ? Fixed : Free).AddRange(parts.Length > 0 ? parts : [whole]);
        }

        foreach ((Dimension dimension, JobKey key) in Numbers.Where(each => mechanism.Has(each.Dimension)))
        {
            (settings.Has(key) ? Fixed : Free).Add(key);
            if (settings.Number(key) is { } value)
            {
                given[dimension] = value;
            }
        }
    }
}
