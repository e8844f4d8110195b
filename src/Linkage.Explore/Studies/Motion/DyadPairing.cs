using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.MotionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Motion;

/// <summary>
/// Joins and assesses exact dyads. Where each trial has one pair, the lanes are trials; otherwise they are the pairs of one trial.
/// Either way the designs come out in the order of their IDs.
/// </summary>
internal sealed class DyadPairing<T> : MotionEvaluator<T>
    where T : unmanaged, ILanes<T>
{
    private readonly DyadSource<T> inputs;
    private readonly DyadSource<T> outputs;
    private readonly Watch<T> poseWatch;
    private readonly Watch<T> measuredPoseWatch;
    private readonly AlignedArray<Move<T>> moves;
    private readonly AlignedArray<Move<T>> trialMoves;
    private readonly AlignedArray<Move<T>> measuredMoves;
    private readonly AlignedArray<Placement<T>> placements;
    private readonly DyadRow inputRow = new();
    private readonly DyadRow outputRow = new();
    private GuidedBody<T> body;

    public DyadPairing(Workbench bench, ExactMotionStudy study)
        : base(bench, study.Task, study.Task.Sides.SelectMany(side => side.Values))
    {
        inputs = new(study, Task.Input);
        outputs = Task.SidesAreAlike ? inputs : new(study, Task.Output);
        (poseWatch, measuredPoseWatch) = (new(Task.Poses.Quantities), new(Task.Poses.Quantities));
        int count = Task.Poses.Count;
        (moves, trialMoves, measuredMoves, placements) = (new(count), new(count), new(count), new(count));
    }

    [MethodImpl(Kernel.Step)]
    protected override void Synthesize(TrialBlock trials)
    {
        for (int i = 0; i < trials.Count; i += T.Count)
        {
            if (poseWatch.Changed(trials, i))
            {
                Task.Poses.Load<T>(trials, i, moves);
            }

            inputs.Advance(trials, i, moves);
            outputs.Advance(trials, i, moves);
            if (inputs.IsSingle && outputs.IsSingle && inputs != outputs)
            {
                PairTrials(trials, i);
                continue;
            }

            for (int lane = 0; lane < Math.Min(T.Count, trials.Count - i); lane++)
            {
                PairDyads(trials, i, lane);
            }
        }
    }

    /// <summary>
    /// The error is the guided point's distance from its place, with the input as in each pose and the first pose's assembly.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    protected override void Measure()
    {
        // A flush can come between the assessment of a vector and its storing, so this leaves that body alone.
        GuidedBody<T> stored = default;
        for (int row = 0; row < Designs.Count; row += T.Count)
        {
            if (measuredPoseWatch.Changed(Designs.Trials, row))
            {
                Task.Poses.Load<T>(Designs.Trials, row, measuredMoves);
            }

            Load(row, -Designs.Trials.Load<T>(Task.Poses.Origin, row), ref stored);
            stored.Miss(measuredMoves, Designs.Load<T>(Columns.Assembly, row), placements, out T largest, out T rms);
            Designs.Store(Columns.ErrorMax, row, largest);
            Designs.Store(Columns.ErrorRms, row, rms);
            Designs.Store(Columns.InputTravel, row, stored.Travel(placements, Task.Input.Travel<T>(Designs.Trials, row)));
        }
    }

    private static TLanes LengthOf<TLanes>(DyadSide side, TrialBlock trials, int index)
        where TLanes : unmanaged, ILanes<TLanes> => side.Length is { } length ? trials.Load<TLanes>(length, index) : 0;

    [MethodImpl(Kernel.Step)]
    private void PairTrials(TrialBlock trials, int i)
    {
        T present = trials.Present<T>(i), sound = body.Join(Task.Mechanism, inputs.Single, outputs.Single);
        CountSingular(present & (inputs.Singular | outputs.Singular | (inputs.Single.Exists & outputs.Single.Exists & ~sound)));
        body.KeepLengths(LengthOf<T>(Task.Input, trials, i), LengthOf<T>(Task.Output, trials, i));
        body.Assess(moves, Task.Input.Travel<T>(trials, i), placements);
        if (Admit(body.Assessment, present & sound, i, 0, out int row))
        {
            Store(row, body, default);
        }
    }

    [MethodImpl(Kernel.Step)]
    private void PairDyads(TrialBlock trials, int i, int lane)
    {
        List<Dyad>? first = inputs.Of(trials, i, lane), second = inputs == outputs ? first : outputs.Of(trials, i, lane);
        if (first is null || second is null)
        {
            CountSingular(Masks.First<T>(1));
            return;
        }

        ReadOnlySpan<Dyad> ins = CollectionsMarshal.AsSpan(first), outs = CollectionsMarshal.AsSpan(second);
        int others = inputs == outputs ? outs.Length - 1 : outs.Length, pairs = ins.Length * others;
        for (int j = 0; pairs > 0 && j < moves.Length; j++)
        {
            trialMoves[j] = moves[j][lane];
        }

        for (int solution = 0, a = 0, b = 0; solution < pairs; solution += T.Count)
        {
            int count = Math.Min(T.Count, pairs - solution);
            for (int k = 0; k < count; k++)
            {
                inputRow.Put(k, ins[a]);
                outputRow.Put(k, outs[inputs == outputs && b >= a ? b + 1 : b]);
                (a, b) = b + 1 < others ? (a, b + 1) : (a + 1, 0);
            }

            Offer(trials, i + lane, solution, Masks.First<T>(count));
        }
    }

    [MethodImpl(Kernel.Step)]
    private void Offer(TrialBlock trials, int trial, int solution, in T present)
    {
        T sound = body.Join(Task.Mechanism, inputRow.Load(present), outputRow.Load(present));
        CountSingular(present & ~sound);
        body.KeepLengths(LengthOf<Lanes1>(Task.Input, trials, trial).Value, LengthOf<Lanes1>(Task.Output, trials, trial).Value);
        body.Assess(trialMoves, Task.Input.Travel<Lanes1>(trials, trial).Value, placements);
        if (AdmitOfOneTrial(body.Assessment, sound, trial, Masks.Numbers<T>() + solution, out int row))
        {
            Store(row, body, default);
        }
    }

    /// <summary>Dyads on their way into the lanes of one vector.</summary>
    private sealed class DyadRow
    {
        private const int Width = Kernel.MaxLanes;

        private readonly double[] values = new double[6 * Width];

        [MethodImpl(Kernel.Inline)]
        public void Put(int lane, in Dyad dyad)
        {
            (values[lane], values[Width + lane]) = dyad.Pivot;
            (values[2 * Width + lane], values[3 * Width + lane]) = dyad.Pin;
            (values[4 * Width + lane], values[5 * Width + lane]) = dyad.Direction;
        }

        [MethodImpl(Kernel.Inline)]
        public Dyad<T> Load(T present) => new(PointAt(0), PointAt(2 * Width), PointAt(4 * Width), present);

        [MethodImpl(Kernel.Inline)]
        private Vec<T> PointAt(int index) => new(T.Load(values, index), T.Load(values, index + Width));
    }
}
