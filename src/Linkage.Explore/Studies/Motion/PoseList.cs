using System.Runtime.CompilerServices;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.MotionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Motion;

/// <summary>A motion task's poses, any coordinate of which may be swept.</summary>
internal sealed class PoseList
{
    private readonly (PointQuantity Place, Quantity Angle)[] poses;

    public PoseList(Settings settings)
    {
        IReadOnlyList<JobValue> items = settings.Require(Keys.Poses, "[[x, y, angle], ...]").Items;
        poses = [.. items.Select(pose => (pose.Point, pose[2].Quantity))];
        var firstAt = new Dictionary<(PointQuantity, Quantity), int>();
        foreach ((int j, (PointQuantity place, Quantity angle)) in poses.Index())
        {
            var pose = (place, angle.IsSwept ? angle : (angle.Constant % 360 + 360) % 360);
            if (!firstAt.TryAdd(pose, j))
            {
                throw items[j].Error($"poses {firstAt[pose] + 1} and {j + 1} are the same. Change or remove the repeated one.");
            }
        }
    }

    public int Count => poses.Length;

    /// <summary>The guided point's first place, from which moves and dyads are measured.</summary>
    public PointQuantity Origin => poses[0].Place;

    public Quantity FirstAngle => poses[0].Angle;

    public IEnumerable<Quantity> Quantities => poses.SelectMany(pose => new[] { pose.Place.X, pose.Place.Y, pose.Angle });

    /// <summary>The body's origin and x axis in each pose, for the trials from <paramref name="index"/> on.</summary>
    [MethodImpl(Kernel.Step)]
    public void Load<T>(TrialBlock trials, int index, Span<Vec<T>> places, Span<Vec<T>> headings)
        where T : unmanaged, ILanes<T>
    {
        for (int j = 0; j < poses.Length; j++)
        {
            places[j] = trials.Load<T>(poses[j].Place, index);
            headings[j] = Vec<T>.Direction(trials.Load<T>(poses[j].Angle, index));
        }
    }

    /// <summary>The moves from the first pose to each, for the trials from <paramref name="index"/> on.</summary>
    [MethodImpl(Kernel.Step)]
    public void Load<T>(TrialBlock trials, int index, Span<Move<T>> moves)
        where T : unmanaged, ILanes<T>
    {
        Vec<T> origin = trials.Load<T>(Origin, index);
        T first = trials.Load<T>(FirstAngle, index);
        moves[0] = Move.None;
        for (int j = 1; j < poses.Length; j++)
        {
            moves[j] = new(Vec<T>.Direction(trials.Load<T>(poses[j].Angle, index) - first), trials.Load<T>(poses[j].Place, index) - origin);
        }
    }

    public BodyMotion MotionOf(TrialBlock trials, int index) => BodyMotion.Of(
        Array.ConvertAll(poses, pose => new Pose(trials[pose.Place.X, index], trials[pose.Place.Y, index], trials[pose.Angle, index])));
}
