using System.Runtime.CompilerServices;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Space;

/// <summary>
/// Tells when some quantities differ from the last time that it was asked. This is how work is hoisted: what depends on the outer
/// axes alone is redone only when they move, whichever axes those are.
/// </summary>
internal sealed class Watch<T>
    where T : unmanaged, ILanes<T>
{
    private readonly int[] slots;
    private readonly T[] last;
    private bool asked;

    public Watch(params IEnumerable<Quantity> quantities)
    {
        slots = Quantity.SlotsOf(quantities);
        last = new T[slots.Length];
    }

    [MethodImpl(Kernel.Inline)]
    public bool Changed(TrialBlock trials, int index)
    {
        bool changed = !asked;
        asked = true;
        for (int k = 0; k < slots.Length; k++)
        {
            T now = T.Load(trials.Slots[slots[k]], index);
            if (!Masks.All(T.Equal(now, last[k])))
            {
                last[k] = now;
                changed = true;
            }
        }

        return changed;
    }

    /// <summary>
    /// The index of the first vector after <paramref name="index"/> that differs from the one last asked about, or the count.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public int NextChange(TrialBlock trials, int index)
    {
        int end = trials.Count;
        for (int k = 0; k < slots.Length; k++)
        {
            (double[] values, T steady, int at) = (trials.Slots[slots[k]], last[k], index + T.Count);
            while (at < end && Masks.All(T.Equal(T.Load(values, at), steady)))
            {
                at += T.Count;
            }

            end = Math.Min(end, at);
        }

        return end;
    }
}
