using System.Numerics;
using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Space;

/// <summary>An axis in its place: its name in the results, and the slot that it fills, or the two for a locus.</summary>
internal sealed record SweptValue(string Name, Axis Axis, int Slot, bool IsPoint)
{
    public IEnumerable<string> ColumnNames => IsPoint ? [Name + "_x", Name + "_y"] : [Name];
}

/// <summary>
/// Turns a trial's number into its values. The combinations of choices, called variants, come one after another. Within one, a grid
/// counts through the numeric axes like an odometer, the last fastest; Sobol sampling gives each variant an equal share of the trials.
/// </summary>
internal sealed class TrialSpace
{
    private const int LongestTable = 1 << 16;

    private readonly SobolSequence? sobol;
    private readonly long[] strides;
    private readonly double[]?[] tables;

    /// <param name="axes">The numeric axes, slowest first.</param>
    /// <param name="variants">The number of combinations of choices.</param>
    /// <param name="sampling">For Sobol sampling, the number of trials and the seed.</param>
    public TrialSpace(IReadOnlyList<SweptValue> axes, int variants, (long Trials, long Seed)? sampling)
    {
        Axes = axes;
        Variants = variants;
        SlotCount = axes.Sum(axis => axis.IsPoint ? 2 : 1);
        strides = new long[axes.Count];
        tables = new double[]?[SlotCount];
        if (sampling is var (trials, seed))
        {
            sobol = new SobolSequence(axes.Count, seed);
            Trials = trials;
            return;
        }

        long stride = 1;
        for (int a = axes.Count - 1; a >= 0; a--)
        {
            strides[a] = stride;
            stride *= axes[a].Axis.Count;
            Tabulate(axes[a]);
        }

        Trials = stride * variants;
    }

    public IReadOnlyList<SweptValue> Axes { get; }

    public int Variants { get; }

    public int SlotCount { get; }

    public long Trials { get; }

    public bool IsGrid => sobol is null;

    public long FirstTrialOf(int variant) =>
        Trials / Variants * variant + (Trials % Variants * variant + Variants - 1) / Variants;

    public int VariantOf(long trial) => Variants == 1 ? 0
        : trial >= Trials ? (int)((trial - Trials) % Variants)
        : (int)((Int128)trial * Variants / Trials);

    /// <summary>A number past the last trial, for a point that is no trial. It tells the variant, but not the values.</summary>
    public long ExtraTrial(int index, int variant) => Trials + (long)index * Variants + variant;

    /// <summary>
    /// How many consecutive trials differ in these quantities alone, and take them through all their values. It is 1 unless their axes
    /// are a grid's fastest.
    /// </summary>
    public long InnerRun(IEnumerable<Quantity> quantities)
    {
        int[] slots = Quantity.SlotsOf(quantities);
        SweptValue[] inner = [.. Axes.SkipWhile(axis => !slots.Contains(axis.Slot))];
        return IsGrid && inner.All(axis => slots.Contains(axis.Slot)) ? inner.Aggregate(1L, (run, axis) => run * axis.Axis.Count) : 1;
    }

    /// <summary>On a grid, how many consecutive trials share a value of an axis.</summary>
    public long StrideOf(int axis) => strides[axis];

    /// <summary>The column of the results that holds a slot's value.</summary>
    public string ColumnOf(int slot) => Axes.SelectMany(axis => axis.ColumnNames).ElementAt(slot);

    /// <summary>Fills a block with consecutive trials of one variant.</summary>
    public void Fill(TrialBlock block, long first, int count)
    {
        Put(block, 0, first, count);
        block.Seal(count);
    }

    /// <summary>Fills a block with any trials of one variant.</summary>
    public void Fill(TrialBlock block, ReadOnlySpan<long> trials)
    {
        for (int i = 0, run; i < trials.Length; i += run)
        {
            for (run = 1; i + run < trials.Length && trials[i + run] == trials[i] + run; run++)
            {
            }

            Put(block, i, trials[i], run);
        }

        block.Seal(trials.Length);
    }

    /// <summary>How far along each axis a trial lies, from 0 to 1.</summary>
    public double[] FractionsOf(long trial)
    {
        long index = trial - FirstTrialOf(VariantOf(trial));
        double[] fractions = new double[Axes.Count];
        for (int a = 0; a < Axes.Count; a++)
        {
            if (sobol is null)
            {
                fractions[a] = Axes[a].Axis.FractionOf(index / strides[a] % Axes[a].Axis.Count);
            }
            else
            {
                sobol.Fill(a, index, fractions.AsSpan(a, 1));
            }
        }

        return fractions;
    }

    /// <summary>Puts in a block a point of the space that need not be a trial. The caller numbers it, and seals the block.</summary>
    public void Put(TrialBlock block, int index, ReadOnlySpan<double> fractions)
    {
        for (int a = 0; a < Axes.Count; a++)
        {
            Put(block, index, Axes[a], Axes[a].Axis.Along(fractions[a]));
        }
    }

    /// <summary>
    /// A few trials that stand for the whole space when a job is checked: the first and last, each end of each axis with the rest at
    /// either end, and a scatter between. Without axes there is one.
    /// </summary>
    public TrialBlock Representatives()
    {
        var block = new TrialBlock(SlotCount);
        double[] fractions = new double[Axes.Count];
        var scatter = new SobolSequence(Axes.Count, 0);
        int corners = Math.Min(2 * Axes.Count + 2, TrialBlock.Capacity / 2), count = Axes.Count == 0 ? 1 : corners + 16;
        for (int i = 0; i < count; i++)
        {
            for (int a = 0; a < Axes.Count; a++)
            {
                Axis axis = Axes[a].Axis;
                scatter.Fill(a, i, fractions.AsSpan(a, 1));
                double fraction = i >= corners ? fractions[a] : (i % 2 == 1) != (a == i / 2 - 1) ? 1 : 0;
                Put(block, i, Axes[a], IsGrid ? axis.At((long)Math.Round(fraction * (axis.Count - 1))) : axis.Along(fraction));
            }
        }

        block.Seal(count);
        return block;
    }

    private static void Put(TrialBlock block, int index, SweptValue axis, Point value)
    {
        block.Slots[axis.Slot][index] = value.X;
        if (axis.IsPoint)
        {
            block.Slots[axis.Slot + 1][index] = value.Y;
        }
    }

    private void Tabulate(SweptValue axis)
    {
        if (axis.Axis.Count > LongestTable)
        {
            return;
        }

        double[] x = new double[axis.Axis.Count], y = new double[axis.IsPoint ? x.Length : 0];
        for (int i = 0; i < x.Length; i++)
        {
            Point value = axis.Axis.At(i);
            x[i] = value.X;
            if (axis.IsPoint)
            {
                y[i] = value.Y;
                tables[axis.Slot + 1] = y;
            }
        }

        tables[axis.Slot] = x;
    }

    [MethodImpl(Kernel.Occasional)]
    private void Put(TrialBlock block, int at, long first, int count)
    {
        // The block's padding takes the overrun.
        for (int i = 0; i < count; i += Vector<long>.Count)
        {
            Vector.CreateSequence(first + i, 1).CopyTo(block.Numbers, at + i);
        }

        long index = Variants == 1 ? first : first - FirstTrialOf(VariantOf(first));
        for (int a = 0; a < strides.Length; a++)
        {
            SweptValue axis = Axes[a];
            if (sobol is not null)
            {
                Span<double> fractions = block.Slots[axis.Slot].AsSpan(at, count);
                sobol.Fill(a, index, fractions);
                axis.Axis.Along(fractions, axis.IsPoint ? block.Slots[axis.Slot + 1].AsSpan(at, count) : []);
                continue;
            }

            PutGrid(block.Slots[axis.Slot].AsSpan(at, count), a, index, isY: false);
            if (axis.IsPoint)
            {
                PutGrid(block.Slots[axis.Slot + 1].AsSpan(at, count), a, index, isY: true);
            }
        }
    }

    [MethodImpl(Kernel.Occasional)]
    private void PutGrid(Span<double> values, int a, long first, bool isY)
    {
        Axis axis = Axes[a].Axis;
        double[]? table = tables[Axes[a].Slot + (isY ? 1 : 0)];
        long stride = strides[a], index = first / stride % axis.Count, run = stride - first % stride;
        for (int done = 0; done < values.Length; run = stride)
        {
            int length;
            if (stride == 1)
            {
                length = (int)Math.Min(axis.Count - index, values.Length - done);
                if (table is null)
                {
                    axis.At(index, values.Slice(done, length), isY);
                }
                else
                {
                    table.AsSpan((int)index, length).CopyTo(values[done..]);
                }

                index = 0;
            }
            else
            {
                length = (int)Math.Min(run, values.Length - done);
                double value = table is not null ? table[index] : isY ? axis.At(index).Y : axis.At(index).X;
                values.Slice(done, length).Fill(value);
                index = index + 1 == axis.Count ? 0 : index + 1;
            }

            done += length;
        }
    }
}
