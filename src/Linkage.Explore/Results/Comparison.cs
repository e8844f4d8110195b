using Linkage.Explore.Designs;

namespace Linkage.Explore.Results;

/// <summary>A design that only one run has, or a value in which two differ. For the first kind there is no column.</summary>
internal sealed record Difference(DesignId Design, string Kind, string? Column = null, object? A = null, object? B = null);

/// <summary>
/// Two runs, matched design by design on the columns that both have. Rows may lie in any order, so they are taken a window of IDs at
/// a time, and memory doesn't grow with the runs.
/// </summary>
internal sealed class Comparison
{
    public const int MostExamples = 20;

    private readonly double tolerance;
    private readonly (Column A, Column B)[] shared;

    /// <param name="a">The earlier run.</param>
    /// <param name="b">The later.</param>
    /// <param name="tolerance">Relative to the larger value, and absolute for values below 1.</param>
    /// <param name="windowRows">About how many rows of a run to hold.</param>
    public Comparison(StoredRun a, StoredRun b, double tolerance, int windowRows = 80_000)
    {
        this.tolerance = tolerance;
        (Schema ofA, Schema ofB) = (a.StoredSchema(), b.StoredSchema());
        shared = [.. ofA.Columns.Where(column => ofB.IndexOf(column) >= 0).Select(column => (column, ofB.Find(column.Name)!))];
        OnlyInA = [.. ofA.Columns.Where(column => ofB.IndexOf(column) < 0).Select(column => column.Name)];
        OnlyInB = [.. ofB.Columns.Where(column => ofA.IndexOf(column) < 0).Select(column => column.Name)];
        (Dictionary<string, long> countsA, Dictionary<string, long> countsB) = (CountsOf(a.Manifest), CountsOf(b.Manifest));
        Counts =
            [.. countsA.Keys.Union(countsB.Keys).Select(name => (name, countsA.GetValueOrDefault(name), countsB.GetValueOrDefault(name)))];
        Join(
            new RowsById(a, new Schema(shared.Select(pair => pair.A)), windowRows),
            new RowsById(b, new Schema(shared.Select(pair => pair.B)), windowRows));
    }

    public long Same { get; private set; }

    public long Gained { get; private set; }

    public long Lost { get; private set; }

    public long Changed { get; private set; }

    /// <summary>For each column that differs: in how many designs, and by how much at most (NaN where no two numbers differ).</summary>
    public SortedDictionary<string, (long Designs, double Largest)> ChangedColumns { get; } = new(StringComparer.Ordinal);

    /// <summary>The differences with the lowest IDs, one for each design.</summary>
    public List<Difference> Examples { get; } = [];

    /// <summary>The manifests' counts, which show a change among designs that neither run kept.</summary>
    public IReadOnlyList<(string Name, long A, long B)> Counts { get; }

    public IReadOnlyList<string> OnlyInA { get; }

    public IReadOnlyList<string> OnlyInB { get; }

    public bool Differs => Gained + Lost + Changed > 0 || Counts.Any(count => count.A != count.B);

    private static Dictionary<string, long> CountsOf(Manifest manifest) => new(
    [
        new("trials", manifest.Trials), new("singular", manifest.Singular), new("designs", manifest.Designs),
        .. manifest.Rejected.Select(filter => KeyValuePair.Create($"rejected by {filter.Key}", filter.Value)),
        new("passed", manifest.Passed), new("written", manifest.Written),
    ]);

    private void Join(RowsById a, RowsById b)
    {
        for (Row? left = a.Next(), right = b.Next(); left is not null || right is not null;)
        {
            int order = left is null ? 1 : right is null ? -1 : left.Value.Id.CompareTo(right.Value.Id);
            if (order < 0)
            {
                Lost++;
                Note(new(left!.Value.Id, "lost"));
            }
            else if (order > 0)
            {
                Gained++;
                Note(new(right!.Value.Id, "gained"));
            }
            else
            {
                Match(left!.Value, right!.Value);
            }

            (left, right) = (order <= 0 ? a.Next() : left, order >= 0 ? b.Next() : right);
        }
    }

    private void Match(Row a, Row b)
    {
        Difference? first = null;
        for (int c = 0; c < shared.Length; c++)
        {
            (Column ofA, Column ofB) = shared[c];
            (double x, double y) = (a.Table.ColumnAt(c)[a.Index], b.Table.ColumnAt(c)[b.Index]);
            if (!Agree(ofA, x, ofB, y))
            {
                (long designs, double largest) = ChangedColumns.GetValueOrDefault(ofA.Name, (0, double.NaN));
                double gap = ofA.Type == ColumnType.Label || ofB.Type == ColumnType.Label ? double.NaN : Math.Abs(x - y);
                ChangedColumns[ofA.Name] = (designs + 1, double.MaxNumber(largest, gap));
                first ??= new(a.Id, "changed", ofA.Name, a.Value(ofA), b.Value(ofB));
            }
        }

        if (first is null)
        {
            Same++;
            return;
        }

        Changed++;
        Note(first);
    }

    private bool Agree(Column ofA, double x, Column ofB, double y)
    {
        if (double.IsNaN(x) || double.IsNaN(y))
        {
            return double.IsNaN(x) == double.IsNaN(y);
        }

        if (ofA.Type == ColumnType.Label || ofB.Type == ColumnType.Label)
        {
            return ofA.Type == ofB.Type && ofA.Labels[(int)x] == ofB.Labels[(int)y];
        }

        if (x == y || ofA.Type != ColumnType.Real)
        {
            return x == y;
        }

        // Rounding may put a direction on either side of the cut: 180 or -180.
        double gap = Math.Abs(x - y), allowed = tolerance * Math.Max(1, Math.Max(Math.Abs(x), Math.Abs(y)));
        return gap <= allowed
            || (ofA.Unit == Column.Degrees && ofA.Name.EndsWith("_angle", StringComparison.Ordinal) && Math.Abs(gap - 360) <= allowed);
    }

    private void Note(Difference difference)
    {
        if (Examples.Count < MostExamples)
        {
            Examples.Add(difference);
        }
    }
}
