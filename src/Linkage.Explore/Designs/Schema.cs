namespace Linkage.Explore.Designs;

/// <summary>The columns of a table, in order.</summary>
internal sealed class Schema
{
    private readonly Dictionary<string, int> indices = [];

    /// <param name="columns">Where two share a name, the first is taken.</param>
    public Schema(params IEnumerable<Column> columns)
    {
        Columns = [.. columns.Where(column => indices.TryAdd(column.Name, indices.Count))];
    }

    public IReadOnlyList<Column> Columns { get; }

    public Column? Find(string name) => indices.TryGetValue(name, out int index) ? Columns[index] : null;

    /// <summary>The place of the column of this name, or -1.</summary>
    public int IndexOf(Column column) => indices.GetValueOrDefault(column.Name, -1);
}
