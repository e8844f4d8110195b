using System.Text.Json;
using Linkage.Explore.Jobs;
using Linkage.Explore.Jobs.Formulas;
using Linkage.Explore.Space;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Reporting;

/// <summary>The target, for the page to set each design against. A swept number is written as the name of its column.</summary>
internal static class TaskData
{
    /// <summary>The most poses, points and positions on a page, over all variants. Longer lists are thinned.</summary>
    private const int MostItems = 8000;

    private static readonly JobKey[] Written =
        [Keys.Kind, Keys.X, Keys.Parameters, Keys.InputTravel, Keys.OutputTravel, Keys.Positions, Keys.Poses, Keys.Points, Keys.Timing];

    /// <summary>Writes the task of each variant that has a design on the page, and returns each row's index among them.</summary>
    public static double[] Write(Utf8JsonWriter json, Plan plan, SpaceSample sample)
    {
        List<int> variants = [sample.Rows.Count > 0 ? sample.VariantOf(0) : 0];
        double[] tasks = new double[sample.Rows.Count];
        for (int row = 0; plan.Variants.Count > 1 && row < tasks.Length; row++)
        {
            int variant = sample.VariantOf(row);
            if (!variants.Contains(variant))
            {
                variants.Add(variant);
            }

            tasks[row] = variants.IndexOf(variant);
        }

        json.WriteStartArray("tasks");
        foreach (int variant in variants)
        {
            WriteTask(json, plan.Variants[variant].Settings, Math.Max(MostItems / variants.Count, 9));
        }

        json.WriteEndArray();
        return tasks;
    }

    private static void WriteTask(Utf8JsonWriter json, Settings settings, int mostItems)
    {
        json.WriteStartObject();
        foreach (JobKey key in Written)
        {
            if (settings[key] is { } value)
            {
                json.WritePropertyName(key.Name);
                WriteValue(json, value, settings.Job.Space, mostItems);
            }
        }

        if ((settings[Keys.Positions] ?? settings[Keys.Poses] ?? settings[Keys.Points]) is { } list)
        {
            json.WriteNumber("items", list.Items.Count);
        }

        if (settings[Keys.Function] is { } function)
        {
            string[] parameters = [.. (settings[Keys.Parameters] as TableValue)?.Entries.Keys.AsEnumerable() ?? []];
            json.WriteString("function", function.Text);
            WriteProgram(json, FormulaParser.Parse(function.Text, function.Place, parameters), parameters);
        }

        json.WriteEndObject();
    }

    /// <summary>In postfix order: a number, a variable's name after $, or an operation's name.</summary>
    private static void WriteProgram(Utf8JsonWriter json, Formula formula, string[] parameters)
    {
        json.WriteStartArray("program");
        foreach (Instruction step in formula.Program)
        {
            if (step.Operation is null && step.Variable < 0)
            {
                json.WriteNumberValue(Math.Min(step.Constant, double.MaxValue));
            }
            else
            {
                json.WriteStringValue(step.Operation?.Name ?? "$" + (step.Variable == 0 ? "x" : parameters[step.Variable - 1]));
            }
        }

        json.WriteEndArray();
    }

    private static void WriteValue(Utf8JsonWriter json, JobValue value, TrialSpace space, int mostItems)
    {
        switch (value)
        {
            case NumberValue number:
                json.WriteNumberValue(number.Value);
                break;
            case SweptNumber swept:
                json.WriteStringValue(space.ColumnOf(swept.Slot));
                break;
            case ListValue { Values: var items }:
                json.WriteStartArray();
                for (int i = 0, count = Math.Min(items.Count, mostItems); i < count; i++)
                {
                    WriteValue(json, items[(int)((long)i * (items.Count - 1) / Math.Max(count - 1, 1))], space, mostItems);
                }

                json.WriteEndArray();
                break;
            case TableValue table:
                json.WriteStartObject();
                foreach ((string name, JobValue field) in table.Entries)
                {
                    json.WritePropertyName(name);
                    WriteValue(json, field, space, mostItems);
                }

                json.WriteEndObject();
                break;
            default:
                json.WriteStringValue(value.Text);
                break;
        }
    }
}
