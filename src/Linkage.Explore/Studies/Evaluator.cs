using System.Numerics;
using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies;

/// <summary>What an evaluator works with.</summary>
/// <param name="Space">The job's trials.</param>
/// <param name="Sieve">The filters and counts.</param>
/// <param name="Measurements">What the job asks to have measured besides.</param>
/// <param name="Emit">Takes the designs that passed.</param>
/// <param name="Threads">How many threads one trial may use: more than 1 only where trials are fewer than threads.</param>
internal sealed record Workbench(
    TrialSpace Space, Sieve Sieve, IReadOnlyList<IMeasurement> Measurements, Action<DesignBlock> Emit, int Threads);

/// <summary>
/// Takes one thread's trials to finished designs. It must give the same designs for the same values, whatever came before.
/// </summary>
internal abstract class Evaluator
{
    public abstract void Evaluate(TrialBlock trials);

    /// <summary>
    /// An optional shortcut over consecutive trials. It counts those whose fate it is sure of, lists the rest in increasing order for
    /// <see cref="Evaluate"/>, and returns how many trials it covered: 0 if it has no shortcut.
    /// </summary>
    public virtual long Screen(long first, long count, List<long> undecided) => 0;
}

/// <summary>
/// The stages that every design goes through: synthesized and admitted in lanes; packed; placed, if the region filter needs it; probed,
/// if a bound on its error may spare the rest; measured; filtered on what was measured. Each stage sees only the last one's survivors.
/// </summary>
internal abstract class Evaluator<T>(Workbench bench) : Evaluator
    where T : unmanaged, ILanes<T>
{
    private readonly Sieve sieve = bench.Sieve;
    private TrialBlock current = new(0);

    protected Workbench Bench => bench;

    protected DesignBlock Designs { get; } = new(bench.Space.SlotCount);

    public sealed override void Evaluate(TrialBlock trials)
    {
        current = trials;
        Synthesize(trials);
        Flush();
    }

    /// <summary>Solves the trials, and for each vector of designs calls <c>Admit</c> or <see cref="AdmitOfOneTrial"/>.</summary>
    protected abstract void Synthesize(TrialBlock trials);

    /// <summary>Sets the pivots and pins of <see cref="Designs"/>, if <see cref="Synthesize"/> left them for later.</summary>
    protected virtual void Place()
    {
    }

    /// <summary>
    /// Sets the two error columns of <see cref="Designs"/> to cheap lower bounds, or leaves them null. Infinity stands for null.
    /// </summary>
    protected virtual void Probe()
    {
    }

    /// <summary>Sets every column of <see cref="Designs"/> that is still to be set. Lanes past its count hold leftovers.</summary>
    protected abstract void Measure();

    /// <summary>
    /// Offers the designs of the trials from <paramref name="trial"/> on, one to a lane, in the lanes of a mask. If any survives, this
    /// gives the row of <see cref="Designs"/> at which to store the whole vector's geometry. It may flush the earlier rows first.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    protected bool Admit(in Assessment<T> assessment, T candidates, int trial, T solution, out int row) =>
        Admit(assessment, candidates, trial, 1, solution, out row);

    /// <summary>As <see cref="Admit(in Assessment{T}, T, int, T, out int)"/>, where all lanes are designs of one trial.</summary>
    [MethodImpl(Kernel.Inline)]
    protected bool AdmitOfOneTrial(in Assessment<T> assessment, T candidates, int trial, T solutions, out int row) =>
        Admit(assessment, candidates, trial, 0, solutions, out row);

    [MethodImpl(Kernel.Inline)]
    protected void CountSingular(T mask) => sieve.Tally.Singular += BitOperations.PopCount(T.Bits(mask));

    /// <summary>The second half of <c>Admit</c>, for lanes that the sieve has let through: it returns their row.</summary>
    [MethodImpl(Kernel.Inline)]
    protected int Append(in Assessment<T> assessment, uint admitted, int trial, int trialStep, T solution)
    {
        if (Designs.IsFull)
        {
            Flush();
        }

        return Designs.Append(assessment, admitted, trial, trialStep, solution);
    }

    [MethodImpl(Kernel.Inline)]
    private bool Admit(in Assessment<T> assessment, T candidates, int trial, int trialStep, T solution, out int row)
    {
        uint admitted = sieve.Admit(assessment, T.Bits(candidates));
        row = admitted == 0 ? 0 : Append(assessment, admitted, trial, trialStep, solution);
        return admitted != 0;
    }

    private void Flush()
    {
        if (Designs.Count == 0)
        {
            return;
        }

        Designs.Pack(current);
        bool placeFirst = sieve.Filters.Region is not null;
        if (placeFirst)
        {
            Place();
            sieve.KeepInRegion<T>(Designs);
        }

        if (sieve.UsesErrorBounds)
        {
            Probe();
            sieve.DropByErrorBounds<T>(Designs);
        }

        if (Designs.Count > 0)
        {
            if (!placeFirst)
            {
                Place();
            }

            Finish();
        }

        Designs.Clear();
    }

    [MethodImpl(Kernel.Step)]
    private void Finish()
    {
        for (int row = 0; row < Designs.Count; row += T.Count)
        {
            Designs.Store(Columns.MinTransmission, row, Trig.Acos(Designs.Load<T>(Columns.TransmissionCosine, row)));
            Designs.Store(Columns.MinCycleTransmission, row, Trig.Acos(Designs.Load<T>(Columns.CycleTransmissionCosine, row)));
        }

        Measure();
        for (int k = 0; k < bench.Measurements.Count; k++)
        {
            bench.Measurements[k].Measure<T>(Designs);
        }

        sieve.Finish<T>(Designs);
        bench.Emit(Designs);
    }
}
