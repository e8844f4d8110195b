using System.Runtime.InteropServices;
using System.Text.Json;

namespace Linkage.Tests.Reporting;

/// <summary>The data in a run's report, read without a browser.</summary>
internal sealed class ReportFile
{
    private const string Opening = "type=\"application/json\">";

    public ReportFile(string folder)
    {
        Text = File.ReadAllText(Path.Combine(folder, "_report.html"));
        int start = Text.IndexOf(Opening, StringComparison.Ordinal) + Opening.Length;
        Data = JsonElement.Parse(Text[start..Text.IndexOf("</script>", start, StringComparison.Ordinal)]);
    }

    public string Text { get; }

    public JsonElement Data { get; }

    public JsonElement[] Slices => [.. Data.GetProperty("slices").EnumerateArray()];

    public int this[string count] => Data.GetProperty(count).GetInt32();

    public static T[] Unpack<T>(JsonElement base64)
        where T : struct => MemoryMarshal.Cast<byte, T>(base64.GetBytesFromBase64()).ToArray();

    public double[] Numbers(string column)
    {
        JsonProperty array = Find(column).EnumerateObject().Last();
        double[] values = array.Name switch
        {
            "int8" => [.. Unpack<sbyte>(array.Value).Select(value => value == sbyte.MinValue ? double.NaN : value)],
            "int64" => [.. Unpack<long>(array.Value).Select(value => (double)value)],
            "float32" => [.. Unpack<float>(array.Value).Select(value => (double)value)],
            _ => Unpack<double>(array.Value),
        };
        return values.Length == 1 ? [.. Enumerable.Repeat(values[0], this["rows"])] : values;
    }

    public string[] Labels(string column) =>
        [.. Numbers(column).Select(index => Find(column).GetProperty("labels")[(int)index].GetString()!)];

    private JsonElement Find(string name) =>
        Data.GetProperty("columns").EnumerateArray().Single(column => column.GetProperty("name").ValueEquals(name));
}
