using Linkage.Solvers.Geometry;

namespace Linkage.Explore.Space;

/// <summary>A number of the job: a constant, or a slot of <see cref="TrialBlock"/> that an axis fills.</summary>
internal readonly record struct Quantity(double Constant, int Slot)
{
    public bool IsSwept => Slot >= 0;

    public static implicit operator Quantity(double constant) => new(constant, -1);

    public static Quantity InSlot(int slot) => new(double.NaN, slot);

    /// <summary>The slots of those that are swept, each once.</summary>
    public static int[] SlotsOf(IEnumerable<Quantity> quantities)
    {
        HashSet<int> slots = [];
        foreach (Quantity quantity in quantities)
        {
            slots.Add(quantity.Slot);
        }

        slots.Remove(-1);
        return [.. slots];
    }
}

/// <summary>A point of the job. Either coordinate may be swept, or both by one locus.</summary>
internal readonly record struct PointQuantity(Quantity X, Quantity Y)
{
    public bool IsSwept => X.IsSwept || Y.IsSwept;

    public static implicit operator PointQuantity(Point constant) => new(constant.X, constant.Y);
}
