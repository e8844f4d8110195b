using System.CommandLine;
using System.Text.Json;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;

namespace Linkage.Explore.Cli;

/// <summary>`linkage compare`.</summary>
internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var first = new RunArgument("DIR_A", "The run to compare against");
        var second = new RunArgument("DIR_B", "The new run");
        var tolerance = new Option<double>("--tolerance")
        {
            Description = "How far two numbers may differ: relative, and absolute below 1",
            HelpName = "T",
            DefaultValueFactory = _ => 1e-9,
        };
        Option<OutputFormat> format = TextTable.FormatOption();
        var command = new Command("compare", "Report the designs gained, lost and changed between two runs; exit code 1 if any")
        {
            first, second, tolerance, format,
        };
        command.SetAction(parsed =>
        {
            double allowed = parsed.GetValue(tolerance) is >= 0 and < double.PositiveInfinity and var given
                ? given
                : throw new BadInputException("--tolerance: expected a number, 0 or more, such as 1e-6.");
            (StoredRun a, StoredRun b) = (first.Open(parsed, terminal), second.Open(parsed, terminal));
            var findings = new Findings(new Comparison(a, b, allowed), a.Manifest, b.Manifest, a.Plan.Job.Text == b.Plan.Job.Text);
            switch (parsed.GetValue(format))
            {
                case OutputFormat.Csv:
                    findings.Totals.PrintCsv(terminal.Out);
                    break;
                case OutputFormat.Json:
                    TextTable.PrintJson(terminal.Out, findings.Write);
                    break;
                default:
                    findings.Print(terminal.Out);
                    break;
            }

            return findings.Found.Differs ? ExitCode.Failed : ExitCode.Done;
        });
        return command;
    }

    private sealed record Findings(Comparison Found, Manifest A, Manifest B, bool IsSameJob)
    {
        /// <summary>One row.</summary>
        public TextTable Totals => new(
            ["differs", "same", "gained", "lost", "changed", "throughput_a", "throughput_b", "throughput_ratio"],
            [[Found.Differs, Found.Same, Found.Gained, Found.Lost, Found.Changed, A.Rate, B.Rate, B.Rate / A.Rate]]);

        private TextTable Counts => new(
            ["count", "a", "b"],
            [.. Found.Counts.Where(count => count.A != count.B).Select(count => (object?[])[count.Name, count.A, count.B])]);

        private TextTable Columns => new(
            ["column", "designs", "largest_change"],
            [.. Found.ChangedColumns.Select(column => (object?[])[column.Key, column.Value.Designs, column.Value.Largest])]);

        private TextTable Unmatched => new(
            ["column", "only_in"],
            [.. Found.OnlyInA.Select(name => (object?[])[name, "a"]), .. Found.OnlyInB.Select(name => (object?[])[name, "b"])]);

        private TextTable Examples => new(
            ["design", "difference", "column", "a", "b"],
            [.. Found.Examples.Select(one => (object?[])[one.Design.ToString(), one.Kind, one.Column, one.A, one.B])]);

        public void Print(TextWriter output)
        {
            output.WriteLine(
                $"The runs {(Found.Differs ? "differ" : "agree")}: {Units.Count(Found.Same, "design")} the same, "
                + $"{Found.Gained:N0} gained, {Found.Lost:N0} lost, {Found.Changed:N0} changed.");
            output.WriteLine($"Throughput went from {Speed(A)} to {Speed(B)}: {B.Rate / A.Rate:0.00}x.");
            if (!IsSameJob)
            {
                output.WriteLine(
                    "The jobs are not the same. Designs are matched by ID, which only means the same trial where the axes agree.");
            }

            foreach ((string run, IReadOnlyList<string> columns) in new[] { ("first", Found.OnlyInA), ("second", Found.OnlyInB) })
            {
                if (columns.Count > 0)
                {
                    output.WriteLine($"Not compared, since only the {run} run has them: {string.Join(", ", columns)}.");
                }
            }

            foreach (TextTable table in new[] { Counts, Columns, Examples }.Where(table => table.Rows.Count > 0))
            {
                output.WriteLine();
                table.PrintTable(output);
            }
        }

        public void Write(Utf8JsonWriter json)
        {
            json.WriteStartObject();
            Totals.WriteFields(Totals.Rows[0], json);
            json.WriteBoolean("same_job", IsSameJob);
            (string, TextTable)[] lists = [("counts", Counts), ("columns", Columns), ("not_compared", Unmatched), ("examples", Examples)];
            foreach ((string name, TextTable table) in lists)
            {
                json.WritePropertyName(name);
                table.WriteJson(json);
            }

            json.WriteEndObject();
        }

        private static string Speed(Manifest run) => $"{Units.Rate(run.Rate)} on {Units.Count(run.Threads, "thread")}";
    }
}
