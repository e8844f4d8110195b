using System.Runtime.CompilerServices;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>A target's values at some stations, for a vector of trials. They are worked out again only when the target changes.</summary>
internal abstract class TargetSamples<T>(int count, IEnumerable<Quantity> quantities)
    where T : unmanaged, ILanes<T>
{
    private readonly Watch<T> watch = new(quantities);

    /// <summary>The input's rotation from its start at each station.</summary>
    public T[] Inputs { get; } = new T[count];

    /// <summary>The output's. NaN where the formula is undefined in that trial.</summary>
    public T[] Outputs { get; } = new T[count];

    public Turns<T>[] Turns { get; } = new Turns<T>[count];

    /// <summary>Brings the values up to the trials from <paramref name="index"/> on, and says whether they changed.</summary>
    [MethodImpl(Kernel.Inline)]
    public bool Update(TrialBlock trials, int index)
    {
        if (!watch.Changed(trials, index))
        {
            return false;
        }

        Refresh(trials, index);
        return true;
    }

    /// <summary>Sets <see cref="Inputs"/> and <see cref="Outputs"/>.</summary>
    protected abstract void Evaluate(TrialBlock trials, int index);

    [MethodImpl(Kernel.Occasional)]
    private void Refresh(TrialBlock trials, int index)
    {
        Evaluate(trials, index);
        for (int j = 0; j < count; j++)
        {
            Turns[j] = new(Inputs[j], Outputs[j]);
        }
    }
}
