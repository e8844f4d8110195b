using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Space;

/// <summary>The numbers and swept values of a few trials, one array for each value. Small enough to stay in cache.</summary>
internal sealed class TrialBlock
{
    public const int Capacity = 256;

    /// <summary>An array's length: a vector loaded at any index below <see cref="Capacity"/> fits.</summary>
    public const int PaddedCapacity = Capacity + Kernel.MaxLanes;

    public TrialBlock(int slots)
    {
        Slots = new double[slots][];
        for (int slot = 0; slot < slots; slot++)
        {
            Slots[slot] = new double[PaddedCapacity];
        }
    }

    public int Count { get; private set; }

    public long[] Numbers { get; } = new long[PaddedCapacity];

    public double[][] Slots { get; }

    public double this[Quantity quantity, int index] => quantity.IsSwept ? Slots[quantity.Slot][index] : quantity.Constant;

    public Point this[PointQuantity point, int index] => new(this[point.X, index], this[point.Y, index]);

    /// <summary>The values in the trials from <paramref name="index"/> on. Lanes past the end repeat the last trial.</summary>
    [MethodImpl(Kernel.Inline)]
    public T Load<T>(Quantity quantity, int index)
        where T : unmanaged, ILanes<T> => quantity.Slot >= 0 ? T.Load(Slots[quantity.Slot], index) : quantity.Constant;

    [MethodImpl(Kernel.Inline)]
    public Vec<T> Load<T>(PointQuantity point, int index)
        where T : unmanaged, ILanes<T> => new(Load<T>(point.X, index), Load<T>(point.Y, index));

    /// <summary>The mask of the lanes from <paramref name="index"/> on that hold a trial.</summary>
    [MethodImpl(Kernel.Inline)]
    public T Present<T>(int index)
        where T : unmanaged, ILanes<T> => Masks.First<T>(Count - index);

    /// <summary>Whether two trials give some quantities the same values.</summary>
    public bool Agree(ReadOnlySpan<Quantity> quantities, int one, int other)
    {
        foreach (Quantity quantity in quantities)
        {
            if (this[quantity, one] != this[quantity, other])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Ends the filling of the block.</summary>
    public void Seal(int count)
    {
        Count = count;
        if (count > 0)
        {
            foreach (double[] values in Slots)
            {
                values.AsSpan(count, Kernel.MaxLanes).Fill(values[count - 1]);
            }
        }
    }

    /// <summary>Fills this block with some trials of another, which may repeat. It may be this one, if the indices increase.</summary>
    [MethodImpl(Kernel.Occasional)]
    public void Gather(TrialBlock source, ReadOnlySpan<int> indices)
    {
        Gather(source.Numbers, indices, Numbers);
        for (int slot = 0; slot < Slots.Length; slot++)
        {
            Gather(source.Slots[slot], indices, Slots[slot]);
        }

        Seal(indices.Length);
    }

    [MethodImpl(Kernel.Inline)]
    public static void Gather<TValue>(TValue[] source, ReadOnlySpan<int> indices, TValue[] destination)
        where TValue : struct
    {
        for (int i = 0; i < indices.Length; i++)
        {
            destination[i] = source[indices[i]];
        }
    }
}
