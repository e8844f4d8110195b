using System.Runtime.CompilerServices;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>What a job fixes of a generator's input or output: its start, its size, or its pin, which gives both.</summary>
internal sealed record GivenEnd
{
    private readonly JobKey? pinKey;

    /// <param name="settings">The job.</param>
    /// <param name="slides">Whether this end is a slider.</param>
    /// <param name="startKey">A link's direction at rotation 0, or a slider's place then.</param>
    /// <param name="sizeKey">A link's length, a guide's offset, or a double slider's second direction; null if it has none.</param>
    /// <param name="pinKey">The pin at the start of the travel; null if it can't be given.</param>
    public GivenEnd(Settings settings, bool slides, JobKey startKey, JobKey? sizeKey, JobKey? pinKey)
    {
        (Slides, StartKey, SizeKey, this.pinKey) = (slides, startKey, sizeKey, pinKey);
        Start = settings.Number(startKey);
        Size = sizeKey is null ? 0 : settings.Number(sizeKey);
        Pin = pinKey is null ? null : settings.Point(pinKey);
        if (Pin is not null && (Start ?? Size) is not null)
        {
            JobKey extra = Start is null ? sizeKey! : startKey;
            throw settings.Error(extra, $"too much is fixed: {pinKey!.Name} already decides {extra.Name}. Remove one of them.");
        }
    }

    public bool Slides { get; }

    public JobKey StartKey { get; }

    public JobKey? SizeKey { get; }

    public Quantity? Start { get; }

    public Quantity? Size { get; init; }

    public PointQuantity? Pin { get; }

    public bool StartIsFree => Start is null && Pin is null;

    public bool SizeIsFree => Size is null && Pin is null;

    /// <summary>The pin's key, if the job could still add it.</summary>
    public JobKey? FreePinKey => StartIsFree && SizeIsFree ? pinKey : null;

    public IEnumerable<JobKey> FixedKeys =>
        new[] { Pin is null ? null : pinKey, Start is null ? null : StartKey, Size is null ? null : SizeKey }.OfType<JobKey>();

    public IEnumerable<Quantity> Quantities => [Start ?? 0, Size ?? 0, Pin?.X ?? 0, Pin?.Y ?? 0];

    /// <summary>The joint in a generator's frame, with 0 for what is free.</summary>
    /// <param name="trials">The trials.</param>
    /// <param name="index">The first of them.</param>
    /// <param name="pivot">The link's pivot, or for a slider the crank's.</param>
    /// <param name="frame">The generator's frame.</param>
    /// <param name="first">How far this end has moved from its start in the first position.</param>
    [MethodImpl(Kernel.Step)]
    public Joint<T> Load<T>(TrialBlock trials, int index, PointQuantity pivot, in GeneratorFrame<T> frame, in Vec<T> first)
        where T : unmanaged, ILanes<T>
    {
        if (Pin is { } pin)
        {
            Vec<T> arm = 1 / frame.Unit * (trials.Load<T>(pin, index) - trials.Load<T>(pivot, index)).TurnBack(frame.Axis);
            return Slides ? Joint<T>.Slider(arm.X - first.X, arm.Y) : Joint<T>.Link(arm.TurnBack(first));
        }

        T start = trials.Load<T>(Start ?? 0, index), size = trials.Load<T>(Size ?? 0, index);
        return Slides
            ? Joint<T>.Slider(start / frame.Unit, size / frame.Unit)
            : new(Vec<T>.Direction(start).TurnBack(frame.Axis), Size is null ? 0 : frame.Unit / size);
    }
}
