using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>
/// The evaluator of <see cref="StartAngleStudy"/>. A stretch of trials that share their target and pivots is solved in one loop and
/// assessed in another, so that the processor overlaps the divisions and square roots of neighbouring vectors.
/// </summary>
internal sealed class StartAngleEvaluator<T>(Workbench bench, GeneratorTask task) : Evaluator<T>(bench)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The links' directions at rotation 0, seen with the ground along +x.</summary>
    private static readonly PointColumns InputDirection = PointColumns.Scratch();
    private static readonly PointColumns OutputDirection = PointColumns.Scratch();

    private readonly Quantity inputStart = task.Layout.Input.Start!.Value;
    private readonly Quantity outputStart = task.Layout.Output.Start!.Value;
    private readonly Watch<T> settingWatch =
        new([.. task.Target.Quantities, .. task.Method.Positions.Places, .. task.Layout.FrameQuantities]);
    private readonly TargetSamples<T> positions = task.Target.Sample<T>(task.Method.Positions);
    private readonly TargetSamples<T> ends = task.Target.Sample<T>(task.Target.ErrorStations.Pick(0, 1));
    private readonly TargetSamples<T> probes = task.Target.Sample<T>(task.Target.ProbeStations);
    private readonly TargetSamples<T> samples = task.Target.Sample<T>(task.Target.ErrorStations);
    private readonly DesignErrorFit<T>? fit = task.Method.Goal is null ? null : new(task.Target, task.Method.Name == "continuous");
    private readonly GeneratorQuality<T> quality = new(task);
    private readonly Solved[] solved = new Solved[TrialBlock.Capacity / T.Count];
    private Arc<T> travel;
    private Vec<T> groundDirection;
    private T groundLength;

    protected override void Synthesize(TrialBlock trials)
    {
        for (int from = 0, to; from < trials.Count; from = to)
        {
            if (settingWatch.Changed(trials, from))
            {
                Locate(trials, from);
            }

            to = settingWatch.NextChange(trials, from);
            Span<Solved> stretch = solved.AsSpan(0, (to - from + T.Count - 1) / T.Count);
            Aim(trials, from, stretch);
            Solve(stretch);
            Offer(trials, from, stretch);
        }
    }

    [MethodImpl(Kernel.Step)]
    protected override void Place()
    {
        for (int row = 0; row < Designs.Count; row += T.Count)
        {
            ends.Update(Designs.Trials, row);
            FourBarLengths<T> lengths = Designs.LoadLengths<T>(row);
            Vec<T> inputPivot = Designs.Trials.Load<T>(task.Layout.InputPivot, row);
            Vec<T> outputPivot = Designs.Trials.Load<T>(task.Layout.OutputPivot, row);
            Vec<T> ground = outputPivot - inputPivot;
            Vec<T> crank = lengths.Input / lengths.Ground * Designs.Load<T>(InputDirection, row).Turn(ends.Turns[0].Input).Turn(ground);
            Vec<T> coupler = lengths.CouplerVector(ground - crank, Designs.Load<T>(Columns.Assembly, row));
            Designs.Store(Columns.InputPivot, row, inputPivot);
            Designs.Store(Columns.OutputPivot, row, outputPivot);
            Designs.Store(Columns.InputPin, row, Vec<T>.Select(Masks.Finite(coupler.X), inputPivot + crank, coupler));
            Designs.Store(Columns.OutputPin, row, inputPivot + (crank + coupler));
        }
    }

    protected override void Probe() => MeasureError(probes, double.PositiveInfinity);

    protected override void Measure()
    {
        MeasureError(samples, double.NaN);
        for (int row = 0; row < Designs.Count; row += T.Count)
        {
            quality.Measure(Designs, row, GeneratorAt(row).Normalised());
        }
    }

    [MethodImpl(Kernel.Occasional)]
    private void Locate(TrialBlock trials, int index)
    {
        if (positions.Update(trials, index))
        {
            (T least, T most) = task.Target.Travel<T>(trials, index);
            travel = Arc<T>.Sweep(Vec<T>.Direction(least), most - least);
            fit?.Prepare(trials, index, positions);
        }

        Vec<T> ground = trials.Load<T>(task.Layout.OutputPivot, index) - trials.Load<T>(task.Layout.InputPivot, index);
        groundLength = ground.Length;
        groundDirection = new(ground.X / groundLength, ground.Y / groundLength);
    }

    [MethodImpl(Kernel.Step)]
    private void Aim(TrialBlock trials, int from, Span<Solved> stretch)
    {
        T lastAngle = double.NaN;
        Vec<T> input = default;
        for (int k = 0; k < stretch.Length; k++)
        {
            T angle = trials.Load<T>(inputStart, from + k * T.Count);
            if (!Masks.All(T.Equal(angle, lastAngle)))
            {
                (lastAngle, input) = (angle, Vec<T>.Direction(angle).TurnBack(groundDirection));
            }

            Trig.SinCosInline(trials.Load<T>(outputStart, from + k * T.Count), out T sin, out T cos);
            stretch[k].Input = input;
            stretch[k].Output = new Vec<T>(cos, sin).TurnBack(groundDirection);
        }
    }

    [MethodImpl(Kernel.Step)]
    private void Solve(Span<Solved> stretch)
    {
        foreach (ref Solved one in stretch)
        {
            one.K = fit is null ? Freudenstein<T>.Through(one.Input, one.Output, positions.Turns) : fit.Solve(one.Input, one.Output);
        }

        foreach (ref Solved one in stretch)
        {
            FourBarLengths<T> unit = one.K.Lengths();
            one.Generator = new(
                new(groundLength, groundLength * unit.Input, groundLength * unit.Coupler, groundLength * unit.Output),
                Vec<T>.Select(one.K.K2 < 0, -one.Input, one.Input),
                Vec<T>.Select(one.K.K3 < 0, -one.Output, one.Output));
        }
    }

    /// <summary>Most designs that pass are far from the best, which shows here, before anything of them is stored.</summary>
    [MethodImpl(Kernel.Step)]
    private void Offer(TrialBlock trials, int from, ReadOnlySpan<Solved> stretch)
    {
        Sieve sieve = Bench.Sieve;
        double? ceiling = sieve.ErrorCeiling(samples.Turns.Length);
        Unsafe.SkipInit(out Assessment<T> assessment);
        for (int k = 0, trial = from; k < stretch.Length; k++, trial += T.Count)
        {
            ref readonly FourBarGenerator<T> generator = ref stretch[k].Generator;
            generator.Assess(positions.Turns, travel, ref assessment);
            uint lanes = sieve.Admit(assessment, T.Bits(trials.Present<T>(trial)));
            if (lanes != 0 && ceiling is { } degrees)
            {
                ends.Update(trials, trial);
                uint within = generator.MayErrWithin(degrees, ends.Turns, lanes & T.Bits(assessment.Reaches));
                if (within != 0)
                {
                    probes.Update(trials, trial);
                    within = generator.MayErrWithin(degrees, probes.Turns, within);
                }

                lanes = sieve.DropOverCeiling(lanes, within);
            }

            if (lanes != 0)
            {
                Store(Append(assessment, lanes, trial, 1, 0), stretch[k], trials, trial);
            }
        }
    }

    [MethodImpl(Kernel.Step)]
    private void Store(int row, in Solved one, TrialBlock trials, int trial)
    {
        Designs.Store(row, one.Generator.Lengths);
        Designs.Store(InputDirection, row, one.Generator.Input);
        Designs.Store(OutputDirection, row, one.Generator.Output);
        Designs.Store(Columns.InputAngle, row, trials.Load<T>(inputStart, trial) + ((one.K.K2 < 0) & 180));
        Designs.Store(Columns.OutputAngle, row, trials.Load<T>(outputStart, trial) + ((one.K.K3 < 0) & 180));
    }

    [MethodImpl(Kernel.Inline)]
    private FourBarGenerator<T> GeneratorAt(int row) =>
        new(Designs.LoadLengths<T>(row), Designs.Load<T>(InputDirection, row), Designs.Load<T>(OutputDirection, row));

    [MethodImpl(Kernel.Step)]
    private void MeasureError(TargetSamples<T> at, double outOfReach)
    {
        for (int row = 0; row < Designs.Count; row += T.Count)
        {
            T reaches = Designs.Load<T>(Columns.Reaches, row) > 0, largest = default, rms = default;
            if (Masks.Any(reaches))
            {
                at.Update(Designs.Trials, row);
                GeneratorAt(row).MeasureError(at.Turns, samples.Turns.Length, Designs.Load<T>(Columns.Assembly, row), out largest, out rms);
            }

            Designs.Store(Columns.ErrorMax, row, T.Select(reaches, largest, outOfReach));
            Designs.Store(Columns.ErrorRms, row, T.Select(reaches, rms, outOfReach));
        }
    }

    /// <summary>A vector of trials on its way: the start directions as the ground sees them, the solution, and its linkage.</summary>
    private struct Solved
    {
        public Vec<T> Input;
        public Vec<T> Output;
        public Freudenstein<T> K;
        public FourBarGenerator<T> Generator;
    }
}
