using System.Runtime.InteropServices;
using System.Text.Json;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;

namespace Linkage.Explore.Reporting;

/// <summary>Columns for the page, each as the bytes of the smallest typed array that serves.</summary>
internal static class ColumnData
{
    /// <summary>The page drives a linkage from these, and must find errors of a millionth of a degree. The rest are only shown.</summary>
    private static readonly Column[] Dimensions =
    [
        Columns.InputPivot.X, Columns.InputPivot.Y, Columns.OutputPivot.X, Columns.OutputPivot.Y,
        Columns.InputLength, Columns.CouplerLength, Columns.OutputLength, Columns.PointU, Columns.PointV,
        Columns.InputAngle, Columns.OutputAngle, Columns.SlideAngle, Columns.InputTravel,
        MechanismColumns.InputSlideAngle, MechanismColumns.Offset, MechanismColumns.Guide.X, MechanismColumns.Guide.Y,
        MechanismColumns.InputPosition, MechanismColumns.OutputPosition, GearColumns.Ratio, GearColumns.Length, GearColumns.Angle,
    ];

    /// <summary>Writes every column of a table, with all digits for a linkage's dimensions and for those named.</summary>
    public static void Write(Utf8JsonWriter json, RowTable rows, IEnumerable<string> exact)
    {
        foreach (Column column in rows.Schema.Columns)
        {
            Write(json, column, rows[column], Dimensions.Contains(column) || exact.Contains(column.Name));
        }
    }

    public static void Write(Utf8JsonWriter json, Column column, ReadOnlySpan<double> values, bool isExact = false)
    {
        json.WriteStartObject();
        json.WriteString("name", column.Name);
        json.WriteString("unit", column.Unit);
        json.WriteString("meaning", column.Meaning);
        json.WriteBoolean("largerIsBetter", column.LargerIsBetter);
        if (column.Type == ColumnType.Label)
        {
            json.WriteStartArray("labels");
            foreach (string label in column.Labels)
            {
                json.WriteStringValue(Wording.Brief(label));
            }

            json.WriteEndArray();
        }

        // One value stands for a column that never changes.
        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(values);
        values = bits.Length > 0 && !bits.ContainsAnyExcept(bits[0]) ? values[..1] : values;
        if (column.Type == ColumnType.Long || isExact || values.Length == 1)
        {
            json.WriteBase64String(column.Type == ColumnType.Long ? "int64" : "float64", MemoryMarshal.AsBytes(values));
        }
        else if (column.Type != ColumnType.Real && AsSmallIntegers(values) is { } small)
        {
            json.WriteBase64String("int8", MemoryMarshal.AsBytes(small.AsSpan()));
        }
        else
        {
            json.WriteBase64String("float32", MemoryMarshal.AsBytes(AsSingles(values).AsSpan()));
        }

        json.WriteEndObject();
    }

    /// <summary>With -128 for null; or null, if some value doesn't fit.</summary>
    private static sbyte[]? AsSmallIntegers(ReadOnlySpan<double> values)
    {
        sbyte[] small = new sbyte[values.Length];
        for (int i = 0; i < small.Length; i++)
        {
            double value = values[i];
            if (value is < -sbyte.MaxValue or > sbyte.MaxValue)
            {
                return null;
            }

            small[i] = double.IsNaN(value) ? sbyte.MinValue : (sbyte)value;
        }

        return small;
    }

    private static float[] AsSingles(ReadOnlySpan<double> values)
    {
        float[] singles = new float[values.Length];
        for (int i = 0; i < singles.Length; i++)
        {
            singles[i] = (float)values[i];
        }

        return singles;
    }
}
