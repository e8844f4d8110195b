using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using Linkage.Solvers.Geometry;

namespace Linkage.Explore.Designs;

/// <summary>Finished rows, one array for each column. It grows as needed and keeps its arrays when cleared.</summary>
internal sealed class RowTable(Schema schema)
{
    private readonly double[][] values = [.. schema.Columns.Select(_ => Array.Empty<double>())];

    public Schema Schema => schema;

    public int Count { get; private set; }

    public Span<long> Trials => MemoryMarshal.Cast<double, long>(this[Columns.Trial]);

    public IEnumerable<Row> Rows => Enumerable.Range(0, Count).Select(index => new Row(this, index));

    public Span<double> this[Column column] => ColumnAt(schema.IndexOf(column));

    public Span<double> ColumnAt(int index) => values[index].AsSpan(0, Count);

    public ReadOnlyMemory<double> MemoryAt(int index) => values[index].AsMemory(0, Count);

    public void Clear() => Count = 0;

    /// <summary>Drops all but the first rows.</summary>
    public void Truncate(int rows) => Count = Math.Min(Count, rows);

    /// <summary>Makes room for this many rows in all, without the slack that growing leaves.</summary>
    public void Reserve(int capacity)
    {
        for (int c = 0; c < values.Length && values[c].Length < capacity; c++)
        {
            double[] larger = GC.AllocateUninitializedArray<double>(capacity);
            ColumnAt(c).CopyTo(larger);
            values[c] = larger;
        }
    }

    /// <summary>Adds rows whose values the caller must then set, and returns the index of the first.</summary>
    public int Extend(int rows)
    {
        if (Count + rows > values[0].Length)
        {
            Reserve(Math.Max(Count + rows, values[0].Length + values[0].Length / 2));
        }

        Count += rows;
        return Count - rows;
    }

    /// <summary>Appends the rows of a table of the same schema.</summary>
    public void Append(RowTable other)
    {
        int first = Extend(other.Count);
        for (int c = 0; c < values.Length; c++)
        {
            other.ColumnAt(c).CopyTo(values[c].AsSpan(first));
        }
    }

    /// <summary>Appends some rows of a table of the same schema, in the order given.</summary>
    public void Append(RowTable other, ReadOnlySpan<int> rows)
    {
        int first = Extend(rows.Length);
        for (int c = 0; c < values.Length; c++)
        {
            Span<double> from = other.ColumnAt(c), to = values[c].AsSpan(first, rows.Length);
            for (int i = 0; i < rows.Length; i++)
            {
                to[i] = from[rows[i]];
            }
        }
    }

    /// <summary>Puts the rows in order of trial and solution.</summary>
    public void SortById()
    {
        ReadOnlySpan<long> trials = Trials;
        ReadOnlySpan<double> solutions = this[Columns.Solution];
        int row = 1;
        while (row < Count && (trials[row - 1] < trials[row] || (trials[row - 1] == trials[row] && solutions[row - 1] < solutions[row])))
        {
            row++;
        }

        if (row < Count)
        {
            Sort(trials, solutions);
        }
    }

    /// <summary>A new table of some of these rows, in the order given.</summary>
    public RowTable Select(ReadOnlySpan<int> rows)
    {
        var selected = new RowTable(schema);
        selected.Append(this, rows);
        return selected;
    }

    private void Sort(ReadOnlySpan<long> trials, ReadOnlySpan<double> solutions)
    {
        DesignId[] ids = ArrayPool<DesignId>.Shared.Rent(Count);
        int[] order = ArrayPool<int>.Shared.Rent(Count);
        double[] before = ArrayPool<double>.Shared.Rent(Count);
        for (int i = 0; i < Count; i++)
        {
            (ids[i], order[i]) = (new(trials[i], (int)solutions[i]), i);
        }

        Array.Sort(ids, order, 0, Count);
        for (int c = 0; c < values.Length; c++)
        {
            Span<double> column = ColumnAt(c);
            column.CopyTo(before);
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = before[order[i]];
            }
        }

        ArrayPool<DesignId>.Shared.Return(ids);
        ArrayPool<int>.Shared.Return(order);
        ArrayPool<double>.Shared.Return(before);
    }
}

/// <summary>One row of a table.</summary>
internal readonly record struct Row(RowTable Table, int Index)
{
    public DesignId Id => new(Table.Trials[Index], (int)this[Columns.Solution]);

    /// <summary>NaN where the value is null, or the table has no such column.</summary>
    public double this[Column column] => Table.Schema.IndexOf(column) < 0 ? double.NaN
        : column.Type == ColumnType.Long ? BitConverter.DoubleToInt64Bits(Table[column][Index])
        : Table[column][Index];

    public Point this[PointColumns point] => new(this[point.X], this[point.Y]);

    /// <summary>The value as users see it: null, text, a long or a double.</summary>
    public object? Value(Column column) => double.IsNaN(this[column]) ? null : column.Type switch
    {
        ColumnType.Label => column.Labels[(int)this[column]],
        ColumnType.Long => BitConverter.DoubleToInt64Bits(Table[column][Index]),
        ColumnType.Integer => (long)this[column],
        _ => (object)this[column],
    };
}

/// <summary>A design's ID, written 1234 or 1234.2. Solution 0 is left out.</summary>
internal readonly record struct DesignId(long Trial, int Solution) : IComparable<DesignId>
{
    public static DesignId? Parse(string text)
    {
        string[] parts = text.Split('.');
        int solution = 0;
        return parts.Length <= 2 && long.TryParse(parts[0], NumberStyles.None, CultureInfo.InvariantCulture, out long trial)
            && (parts.Length == 1 || int.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out solution))
            ? new DesignId(trial, solution)
            : null;
    }

    public int CompareTo(DesignId other) => Trial != other.Trial ? Trial.CompareTo(other.Trial) : Solution.CompareTo(other.Solution);

    public override string ToString() => Solution == 0 ? $"{Trial}" : $"{Trial}.{Solution}";
}
