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
        slots = [.. quantities.Where(quantity => quantity.IsSwept).Select(quantity => quantity.Slot).Distinct()];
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
}
