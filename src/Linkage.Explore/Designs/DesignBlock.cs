using System.Numerics;
using System.Runtime.CompilerServices;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Designs;

/// <summary>
/// Designs on their way through an evaluator, one array for each column stored so far; a column never stored is null.
/// Kernels store whole vectors. <see cref="Pack"/> then squeezes out the rejected lanes, so that costly stages work on full vectors.
/// </summary>
internal sealed class DesignBlock(int slots)
{
    private static readonly double[] Nulls = NewColumn();

    private readonly List<Column> stored = [];
    private readonly int[] sources = new int[TrialBlock.PaddedCapacity];
    private readonly int[] survivors = new int[TrialBlock.PaddedCapacity];
    private readonly Stack<double[]> spare = [];
    private double[]?[] columns = [];
    private int surviving;
    private int extent;

    /// <summary>Once packed, the number of designs. Before that, the row at which the next vector goes.</summary>
    public int Count { get; private set; }

    public bool IsFull => Count > TrialBlock.Capacity - Kernel.MaxLanes;

    /// <summary>Once packed, each design's trial, row for row: load a <see cref="Quantity"/> from here.</summary>
    public TrialBlock Trials { get; } = new(slots);

    /// <summary>A column's values, to read. The span runs on past <see cref="Count"/>, by a vector at least.</summary>
    public ReadOnlySpan<double> this[Column column]
    {
        [MethodImpl(Kernel.Inline)]
        get => ((uint)column.Id < (uint)columns.Length ? columns[column.Id] : null) ?? Nulls;
    }

    /// <summary>A column's values, to write one at a time.</summary>
    [MethodImpl(Kernel.Inline)]
    public Span<double> Writable(Column column) => ((uint)column.Id < (uint)columns.Length ? columns[column.Id] : null) ?? Open(column);

    [MethodImpl(Kernel.Inline)]
    public T Load<T>(Column column, int row)
        where T : unmanaged, ILanes<T> => T.Load(this[column], row);

    [MethodImpl(Kernel.Inline)]
    public Vec<T> Load<T>(PointColumns point, int row)
        where T : unmanaged, ILanes<T> => new(T.Load(this[point.X], row), T.Load(this[point.Y], row));

    [MethodImpl(Kernel.Inline)]
    public void Store<T>(Column column, int row, T value)
        where T : unmanaged, ILanes<T> => T.Store(value, Writable(column), row);

    [MethodImpl(Kernel.Inline)]
    public void Store<T>(PointColumns point, int row, Vec<T> value)
        where T : unmanaged, ILanes<T>
    {
        T.Store(value.X, Writable(point.X), row);
        T.Store(value.Y, Writable(point.Y), row);
    }

    [MethodImpl(Kernel.Step)]
    public void Store<T>(int row, in FourBarLengths<T> lengths)
        where T : unmanaged, ILanes<T>
    {
        Store(Columns.GroundLength, row, lengths.Ground);
        Store(Columns.InputLength, row, lengths.Input);
        Store(Columns.CouplerLength, row, lengths.Coupler);
        Store(Columns.OutputLength, row, lengths.Output);
    }

    [MethodImpl(Kernel.Inline)]
    public FourBarLengths<T> LoadLengths<T>(int row)
        where T : unmanaged, ILanes<T> => new(
        Load<T>(Columns.GroundLength, row),
        Load<T>(Columns.InputLength, row),
        Load<T>(Columns.CouplerLength, row),
        Load<T>(Columns.OutputLength, row));

    /// <summary>
    /// Appends a vector of assessed designs, of which the lanes in <paramref name="admitted"/> survive, and returns its row.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public int Append<T>(in Assessment<T> assessment, uint admitted, int trial, int trialStep, T solution)
        where T : unmanaged, ILanes<T>
    {
        int row = Count;
        for (; admitted != 0; admitted &= admitted - 1)
        {
            int lane = BitOperations.TrailingZeroCount(admitted);
            sources[surviving] = trial + lane * trialStep;
            survivors[surviving++] = row + lane;
        }

        extent = Count = row + T.Count;
        Store(Columns.Solution, row, solution);
        Store(Columns.Grashof, row, assessment.Grashof);
        Store(Columns.InputMobility, row, assessment.InputMobility);
        Store(Columns.OutputMobility, row, assessment.OutputMobility);
        Store(Columns.Assembly, row, assessment.Assembly);
        Store(Columns.Defect, row, assessment.Defect);
        Store(Columns.Reaches, row, assessment.Reaches & 1);
        Store(Columns.TransmissionCosine, row, assessment.TransmissionCosine);
        Store(Columns.CycleTransmissionCosine, row, assessment.CycleTransmissionCosine);
        Store(Columns.LinkRatio, row, assessment.LongestLink / assessment.ShortestLink);
        return row;
    }

    /// <summary>Keeps the admitted lanes, and looks up their trials.</summary>
    public void Pack(TrialBlock trials)
    {
        Trials.Gather(trials, sources.AsSpan(0, surviving));
        Squeeze();
    }

    /// <summary>Marks a packed row to stay. Call it in increasing order, and then <see cref="DropUnmarked"/>.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Mark(int row) => survivors[surviving++] = row;

    /// <summary>Drops the rows that weren't marked, and says how many they were.</summary>
    public int DropUnmarked()
    {
        int dropped = Count - surviving;
        if (dropped > 0)
        {
            Trials.Gather(Trials, survivors.AsSpan(0, surviving));
        }

        Squeeze();
        return dropped;
    }

    [MethodImpl(Kernel.Occasional)]
    public void Clear()
    {
        foreach (Column column in stored)
        {
            double[] values = columns[column.Id]!;
            values.AsSpan(0, extent + Kernel.MaxLanes).Fill(double.NaN);
            spare.Push(values);
            columns[column.Id] = null;
        }

        stored.Clear();
        extent = Count = 0;
    }

    private static double[] NewColumn()
    {
        double[] values = new double[TrialBlock.PaddedCapacity];
        values.AsSpan().Fill(double.NaN);
        return values;
    }

    [MethodImpl(Kernel.Occasional)]
    private void Squeeze()
    {
        if (surviving > 0 && survivors[surviving - 1] != surviving - 1)
        {
            foreach (Column column in stored)
            {
                double[] values = columns[column.Id]!;
                TrialBlock.Gather(values, survivors.AsSpan(0, surviving), values);
            }
        }

        Count = surviving;
        surviving = 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double[] Open(Column column)
    {
        if (column.Id >= columns.Length)
        {
            Array.Resize(ref columns, column.Id + 64);
        }

        stored.Add(column);
        return columns[column.Id] = spare.TryPop(out double[]? values) ? values : NewColumn();
    }
}
