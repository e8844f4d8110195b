using System.Globalization;
using System.Text;

namespace Linkage.Explore.Jobs;

/// <summary>Writes a job in one canonical form, so that two jobs are the same exactly where their texts are.</summary>
internal static class TomlWriter
{
    private const int LongestInlineList = 6;

    public static string Write(TableValue job)
    {
        var text = new StringBuilder();
        foreach (string name in Keys.Tables)
        {
            if (job[name] is TableValue { Entries.Count: > 0 } table)
            {
                text.Append(text.Length > 0 ? "\n[" : "[").Append(name).Append("]\n");
                foreach (JobKey key in Keys.In(name))
                {
                    if (table[key.Name] is { } value)
                    {
                        text.Append(key.Name).Append(" = ").Append(value is ListValue { Values.Count: > LongestInlineList }
                            ? $"[\n{string.Concat(value.Items.Select(item => $"  {Inline(item)},\n"))}]"
                            : Inline(value)).Append('\n');
                    }
                }
            }
        }

        return text.ToString();
    }

    public static string Inline(JobValue value) => value switch
    {
        NumberValue { Whole: { } whole } => whole.ToString(CultureInfo.InvariantCulture),
        NumberValue { Value: var x } when double.IsInfinity(x) => x > 0 ? "inf" : "-inf",
        NumberValue number => (number.Value + 0.0).ToString("R", CultureInfo.InvariantCulture),
        TextValue text => Quote(text.Value),
        FlagValue flag => flag.Description,
        ListValue list => $"[{string.Join(", ", list.Values.Select(Inline))}]",
        _ => $"{{ {string.Join(", ", ((TableValue)value).Entries.Select(entry => $"{entry.Key} = {Inline(entry.Value)}"))} }}",
    };

    private static string Quote(string text) =>
        $"\"{string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:X4}" : $"{c}"))}\"";
}
