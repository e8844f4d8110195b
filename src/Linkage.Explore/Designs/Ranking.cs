using Linkage.Explore.Jobs;

namespace Linkage.Explore.Designs;

/// <summary>An order of merit by one column.</summary>
internal sealed record Ranking(Column Column, bool LargerIsBetter)
{
    public Ranking(Column column)
        : this(column, column.LargerIsBetter)
    {
    }

    /// <summary>Reads "error_max", or "largest input_length" and "smallest ..." to choose the direction.</summary>
    public static Ranking Read(JobValue value, Schema schema)
    {
        (string name, bool? larger) = value.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["largest", var word] => (word, true),
            ["smallest", var word] => (word, false),
            _ => (value.Text, (bool?)null),
        };
        Column[] numeric = [.. schema.Columns.Where(column => column.Type is ColumnType.Real or ColumnType.Integer)];
        Column found = Array.Find(numeric, column => column.Name == name) ?? throw value.Error(
            $"this job has no column of numbers called \"{Wording.Brief(name)}\". "
            + Wording.Suggest(name, numeric.Select(column => column.Name)));
        return new(found, larger ?? found.LargerIsBetter);
    }

    /// <summary>A value as a cost: smaller is better, and null is worst.</summary>
    public double Cost(double value) => double.IsNaN(value) ? double.PositiveInfinity : LargerIsBetter ? -value : value;

    /// <summary>The indices of a table's rows, best first. Ties go to the lower ID.</summary>
    public int[] Order(RowTable rows)
    {
        double[] costs = Array.ConvertAll(rows[Column].ToArray(), Cost), solutions = rows[Columns.Solution].ToArray();
        long[] trials = rows.Trials.ToArray();
        int[] order = [.. Enumerable.Range(0, rows.Count)];
        Array.Sort(order, (a, b) => costs[a] != costs[b] ? costs[a].CompareTo(costs[b])
            : trials[a] != trials[b] ? trials[a].CompareTo(trials[b])
            : solutions[a].CompareTo(solutions[b]));
        return order;
    }

    /// <summary>A table's best rows, best first.</summary>
    public RowTable Best(RowTable rows, int count) => rows.Select(Order(rows).AsSpan(0, Math.Min(count, rows.Count)));
}
