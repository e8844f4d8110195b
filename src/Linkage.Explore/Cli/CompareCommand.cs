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
        var first = new Argument<string>("DIR_A") { Description = "The run to compare against" };
        var second = new Argument<string>("DIR_B") { Description = "The new run" };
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
            (StoredRun a, StoredRun b) = (StoredRun.Open(parsed.GetRequiredValue(first)), StoredRun.Open(parsed.GetRequiredValue(second)));
            var report = new Findings(new Comparison(a, b, allowed), a.Manifest, b.Manifest, a.Plan.Job.Text == b.Plan.Job.Text);
            switch (parsed.GetValue(format))
            {
                case OutputFormat.Csv:
                    report.Totals.PrintCsv(terminal.Out);
                    break;
                case OutputFormat.Json:
                    TextTable.PrintJson(terminal.Out, report.Write);
                    break;
                default:
                    report.Print(terminal.Out);
                    break;
            }

            return report.Comparison.Differs ? ExitCode.Failed : ExitCode.Done;
        });
        return command;
    }

    private sealed record Findings(Comparison Comparison, Manifest A, Manifest B, bool IsSameJob)
    {
        /// <summary>One row.</summary>
        public TextTable Totals => new(
            ["differs", "same", "gained", "lost", "changed", "throughput_a", "throughput_b", "throughput_ratio"],
            [[Comparison.Differs, Comparison.Same, Comparison.Gained, Comparison.Lost, Comparison.Changed, A.Rate, B.Rate, B.Rate / A.Rate]]);

        private TextTable Counts => new(
            ["count", "a", "b"],
            [.. Comparison.Counts.Where(count => count.A != count.B).Select(count => (object?[])[count.Name, count.A, count.B])]);

        private TextTable Columns => new(
            ["column", "designs", "largest_change"],
            [.. Comparison.ChangedColumns.Select(column => (object?[])[column.Key, column.Value.Designs, column.Value.Largest])]);

        private TextTable Examples => new(
            ["design", "difference", "column", "a", "b"],
            [.. Comparison.Examples.Select(example => (object?[])[example.Design.ToString(), example.Kind, example.Column, example.A, example.B])]);

        public void Print(TextWriter output)
        {
            output.WriteLine(
                $"The runs {(Comparison.Differs ? "differ" : "agree")}: {Units.Count(Comparison.Same, "design")} the same, "
                + $"{Comparison.Gained:N0} gained, {Comparison.Lost:N0} lost, {Comparison.Changed:N0} changed.");
            output.WriteLine($"Throughput went from {Speed(A)} to {Speed(B)}: {B.Rate / A.Rate:0.00}x.");
            if (!IsSameJob)
            {
                output.WriteLine("The jobs are not the same. Designs are matched by ID, which only means the same trial where the axes agree.");
            }

            foreach ((string run, IReadOnlyList<string> columns) in new[] { ("first", Comparison.OnlyInA), ("second", Comparison.OnlyInB) })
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
            var unmatched = new TextTable(
                ["column", "only_in"],
                [.. Comparison.OnlyInA.Select(name => (object?[])[name, "a"]), .. Comparison.OnlyInB.Select(name => (object?[])[name, "b"])]);
            foreach ((string name, TextTable table) in new[] { ("counts", Counts), ("columns", Columns), ("not_compared", unmatched), ("examples", Examples) })
            {
                json.WritePropertyName(name);
                table.WriteJson(json);
            }

            json.WriteEndObject();
        }

        private static string Speed(Manifest run) => $"{Units.Rate(run.Rate)} on {Units.Count(run.Threads, "thread")}";
    }
}
