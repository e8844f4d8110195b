using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Designs;

/// <summary>Copies finished designs into rows, adding what they know only through their trials.</summary>
/// <param name="schema">The rows' columns.</param>
/// <param name="slots">For a numeric axis's column, its slot.</param>
/// <param name="constants">For a column that the variant decides, its value.</param>
internal sealed class RowWriter(Schema schema, IReadOnlyDictionary<Column, int> slots, IReadOnlyDictionary<Column, double> constants)
{
    private readonly (Column Column, int Slot, double? Constant)[] sources =
    [
        .. schema.Columns.Select(column =>
            (column, slots.GetValueOrDefault(column, -1), constants.TryGetValue(column, out double constant) ? constant : (double?)null)),
    ];

    [MethodImpl(Kernel.Occasional)]
    public void Write(DesignBlock designs, RowTable rows)
    {
        int count = designs.Count, first = rows.Extend(count);
        for (int c = 0; c < sources.Length; c++)
        {
            (Column column, int slot, double? constant) = sources[c];
            Span<double> to = rows.ColumnAt(c)[first..];
            ReadOnlySpan<double> from = column == Columns.Trial ? MemoryMarshal.Cast<long, double>(designs.Trials.Numbers)
                : slot >= 0 ? designs.Trials.Slots[slot]
                : designs[column];
            from[..count].CopyTo(to);
            for (int i = 0; constant is { } value && i < to.Length; i++)
            {
                to[i] = double.IsNaN(to[i]) ? value : to[i];
            }
        }
    }
}
