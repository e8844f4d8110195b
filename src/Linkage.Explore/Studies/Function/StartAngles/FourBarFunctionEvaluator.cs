using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>A four-bar function task's target and fixed pivots.</summary>
internal sealed record FourBarFunctionTask(FunctionTarget Target, PointQuantity InputPivot, PointQuantity OutputPivot)
{
    /// <summary>The links' directions at rotation 0, seen with the ground along +x.</summary>
    public static readonly PointColumns InputDirection = PointColumns.Scratch();
    public static readonly PointColumns OutputDirection = PointColumns.Scratch();

    public static FourBarFunctionTask Read(Settings settings)
    {
        (PointQuantity input, PointQuantity output) = FunctionPivots.Read(settings);
        return new(FunctionTarget.Read(settings), input, output);
    }
}

/// <summary>Everything about a four-bar function generator but its synthesis: assessing, placing and measuring it.</summary>
internal abstract class FourBarFunctionEvaluator<T>(Workbench bench, FourBarFunctionTask task) : Evaluator<T>(bench)
    where T : unmanaged, ILanes<T>
{
    private readonly Watch<T> pivotWatch = new(task.InputPivot.X, task.InputPivot.Y, task.OutputPivot.X, task.OutputPivot.Y);
    private readonly Watch<T> targetWatch = new(task.Target.Quantities);
    private readonly TargetSamples<T> start = task.Target.Sample<T>(task.Target.ErrorStations.Pick(0));
    private readonly TargetSamples<T> samples = task.Target.Sample<T>(task.Target.ErrorStations);

    // An error curve peaks at an end or near a quarter of the way from one, and its two ends alone outrank most designs.
    private readonly TargetSamples<T> probes = task.Target.Sample<T>(task.Target.ErrorStations.Pick(0, 0.25, 1));
    private Arc<T> travel;

    /// <summary>The unit vector from the input pivot to the output pivot, in the trials last given to <see cref="Locate"/>.</summary>
    protected Vec<T> Ground { get; private set; }

    protected T GroundLength { get; private set; }

    /// <summary>Moves on to the trials from <paramref name="index"/>, and says whether their ground differs from the last.</summary>
    [MethodImpl(Kernel.Step)]
    protected bool Locate(TrialBlock trials, int index)
    {
        if (targetWatch.Changed(trials, index))
        {
            (T least, T most) = task.Target.Travel<T>(trials, index);
            travel = Arc<T>.Sweep(Vec<T>.Direction(least), most - least);
        }

        if (!pivotWatch.Changed(trials, index))
        {
            return false;
        }

        Vec<T> ground = trials.Load<T>(task.OutputPivot, index) - trials.Load<T>(task.InputPivot, index);
        GroundLength = ground.Length;
        Ground = new(ground.X / GroundLength, ground.Y / GroundLength);
        return true;
    }

    /// <summary>Assesses generators at their design positions, and admits them. The angles are the links' own, in the job's frame.</summary>
    [MethodImpl(Kernel.Inline)]
    protected void Offer(
        in FourBarGenerator<T> generator, ReadOnlySpan<Turns<T>> positions, T inputAngle, T outputAngle, T candidates, int trial, T solution)
    {
        Unsafe.SkipInit(out Assessment<T> assessment);
        generator.Assess(positions, travel, ref assessment);
        if (Admit(assessment, candidates, trial, solution, out int row))
        {
            Designs.Store(row, generator.Lengths);
            Designs.Store(FourBarFunctionTask.InputDirection, row, generator.Input);
            Designs.Store(FourBarFunctionTask.OutputDirection, row, generator.Output);
            Designs.Store(Columns.InputAngle, row, inputAngle);
            Designs.Store(Columns.OutputAngle, row, outputAngle);
        }
    }

    [MethodImpl(Kernel.Inline)]
    protected FourBarGenerator<T> GeneratorAt(int row) => new(
        Designs.LoadLengths<T>(row), Designs.Load<T>(FourBarFunctionTask.InputDirection, row), Designs.Load<T>(FourBarFunctionTask.OutputDirection, row));

    [MethodImpl(Kernel.Step)]
    protected override void Place()
    {
        for (int row = 0; row < Designs.Count; row += T.Count)
        {
            start.Update(Designs.Trials, row);
            FourBarLengths<T> lengths = Designs.LoadLengths<T>(row);
            Vec<T> inputPivot = Designs.Trials.Load<T>(task.InputPivot, row), outputPivot = Designs.Trials.Load<T>(task.OutputPivot, row);
            Vec<T> ground = outputPivot - inputPivot;
            Vec<T> crank = lengths.Input / lengths.Ground * Designs.Load<T>(FourBarFunctionTask.InputDirection, row).Turn(start.Turns[0].Input).Turn(ground);
            Vec<T> coupler = lengths.CouplerVector(ground - crank, Designs.Load<T>(Columns.Assembly, row));
            Designs.Store(Columns.InputPivot, row, inputPivot);
            Designs.Store(Columns.OutputPivot, row, outputPivot);
            Designs.Store(Columns.InputPin, row, Vec<T>.Select(Masks.Finite(coupler.X), inputPivot + crank, coupler));
            Designs.Store(Columns.OutputPin, row, inputPivot + (crank + coupler));
        }
    }

    protected override void Probe() => MeasureError(probes, double.PositiveInfinity);

    protected override void Measure() => MeasureError(samples, double.NaN);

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
}
