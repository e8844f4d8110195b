using System.Runtime.CompilerServices;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.MotionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Motion;

/// <summary>
/// One side's exact dyads as a thread goes through its trials. They are found again only when what they depend on has moved.
/// </summary>
internal sealed class DyadSource<T>(ExactMotionStudy study, DyadSide side)
    where T : unmanaged, ILanes<T>
{
    private readonly ConstructedDyads<T>? constructed = study.IsConstructed(side) ? new(side.Pattern, study.Task.Poses.Count) : null;
    private readonly Watch<T> watch = new(side.Quantities);
    private readonly Watch<Lanes1> trialWatch = new(side.Quantities);
    private readonly List<Dyad> ofLane = [];
    private List<Dyad>? sampled;
    private uint special;

    /// <summary>Whether each of the current trials has at most the one dyad in its lane of <see cref="Single"/>.</summary>
    public bool IsSingle => constructed is { Dyads.Length: 1 } && special == 0;

    public ref readonly Dyad<T> Single => ref constructed!.Dyads[0];

    /// <summary>The mask of the lanes of <see cref="Single"/> that are singular.</summary>
    public T Singular => constructed!.ExpectsDyad ? ~Single.Exists : 0;

    /// <summary>Goes on to the trials from <paramref name="index"/> on, whose moves these are.</summary>
    [MethodImpl(Kernel.Step)]
    public void Advance(TrialBlock trials, int index, ReadOnlySpan<Move<T>> moves)
    {
        if (constructed is null || !watch.Changed(trials, index))
        {
            return;
        }

        if ((side.Pivot ?? side.Pin) is { } point)
        {
            constructed.Point = trials.Load<T>(point, index) - trials.Load<T>(study.Task.Poses.Origin, index);
        }

        constructed.Length = side.Length is { } length ? trials.Load<T>(length, index) : 0;
        constructed.Direction = side.SlideAngle is { } angle ? Vec<T>.Direction(trials.Load<T>(angle, index)) : default;
        for (int j = 0; side.Timing is { } timing && j < timing.Length; j++)
        {
            constructed.Turns[j] = Vec<T>.Direction(trials.Load<T>(timing[j], index) - trials.Load<T>(timing[0], index));
        }

        special = T.Bits(constructed.Solve(moves));
    }

    /// <summary>The dyads of one of the current trials, until the next call; null if it is singular.</summary>
    [MethodImpl(Kernel.Step)]
    public List<Dyad>? Of(TrialBlock trials, int index, int lane)
    {
        if (constructed is null || (special >> lane & 1) != 0)
        {
            return trialWatch.Changed(trials, index + lane) ? sampled = Sample(trials, index + lane) : sampled;
        }

        ofLane.Clear();
        foreach (ref readonly Dyad<T> dyad in constructed.Dyads.Span)
        {
            if (dyad.Has(lane))
            {
                ofLane.Add(dyad.At(lane, side.Kind));
            }
        }

        return ofLane.Count == 0 && constructed.ExpectsDyad ? null : ofLane;
    }

    private List<Dyad>? Sample(TrialBlock trials, int index) =>
        side.Solve(trials, index)?.Sample(study.CurvePoints, study.Task.WindowIn(trials, index)).ConvertAll(sample => sample.Dyad);
}
