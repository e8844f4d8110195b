using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;

namespace Linkage.Explore.Cli;

/// <summary>A run in a few lines: what became of its designs, and the best of them.</summary>
internal static class Summary
{
    public const int DefaultTop = 5;

    private const int MostAxisColumns = 4;

    public static void Print(StoredRun run, int top, TextWriter output)
    {
        Manifest manifest = run.Manifest;
        string vectors = manifest.VectorWidth == 64 ? "scalar" : $"{manifest.VectorWidth}-bit vectors";
        output.WriteLine(
            $"{Units.Count(manifest.Trials, "trial")} in {Units.Duration(manifest.Seconds)} ({Units.Rate(manifest.Rate)}; "
            + $"{Units.Count(manifest.Threads, "thread")}, {vectors})");
        output.WriteLine();
        Funnel(manifest).PrintTable(output);
        output.WriteLine();
        foreach (string note in manifest.Notes)
        {
            output.WriteLine(note);
        }

        if (manifest.Written == 0)
        {
            output.WriteLine(Advice(manifest));
            return;
        }

        RowTable best = run.Best(run.Plan.Ranking, top);
        output.WriteLine($"The best by {run.Plan.Ranking.Column.Name}, of {Units.Count(manifest.Written, "row")} in {run.Folder.Root}:");
        output.WriteLine();
        Column[] columns = [.. Highlights(run, best)];
        new TextTable(
            ["design", .. columns.Select(column => column.Name)],
            [.. best.Rows.Select(row => (object?[])[row.Id.ToString(), .. columns.Select(row.Value)])]).PrintTable(output);
    }

    private static TextTable Funnel(Manifest manifest)
    {
        object?[] Share(string name, long count) =>
            [name, count, manifest.Designs == 0 ? null : Math.Round(100.0 * count / manifest.Designs, 2)];
        return new(
            ["", "count", "%"],
            [
                .. manifest.Counters.Prepend(new("singular", manifest.Singular)).Where(counter => counter.Value > 0)
                    .Select(counter => (object?[])[counter.Key, counter.Value, null]),
                Share("designs", manifest.Designs),
                .. manifest.Rejected.Select(filter => Share($"rejected by {filter.Key}", filter.Value)),
                Share("passed", manifest.Passed),
            ]);
    }

    /// <summary>Designs that reached the last filter to reject any had passed all before it, so that is the one to relax.</summary>
    private static string Advice(Manifest manifest)
    {
        if (manifest.Designs == 0)
        {
            return manifest.Singular > 0
                ? "No design: every solution was singular, with a link of zero or infinite length, or one of an endless family. "
                + "Move or widen what the job fixes."
                : "No design: the task has no real solution in these trials. Widen the axes, or use an approximate method.";
        }

        (string filter, long count) = manifest.Rejected.Last(filter => filter.Value > 0);
        return $"No design passed. Relax {filter} in [filter]: it rejected the last {count:N0}."
            + (filter == Keys.Defect.Name ? " With defect = \"any\" the rows show what is wrong with each." : "");
    }

    private static IEnumerable<Column> Highlights(StoredRun run, RowTable best)
    {
        Schema schema = run.Plan.Schema;
        Column[] axes = [.. run.Plan.Job.AxisPlaces.Keys.Select(name => schema.Find(name)!)];
        bool isExact = best.Rows.All(row => row[Columns.ErrorMax] < 1e-9) && run.Plan.Ranking.Column != Columns.ErrorMax;
        Column[] columns =
        [
            run.Plan.Ranking.Column,
            .. run.Plan.Pareto.Select(objective => objective.Column),
            .. axes.Length <= MostAxisColumns ? axes : [],
            Columns.GroundLength, Columns.InputLength, Columns.CouplerLength, Columns.OutputLength,
            Columns.Grashof, Columns.MinTransmission,
            .. isExact ? [] : (Column[])[Columns.ErrorMax],
            .. best.Rows.Any(row => row[Columns.Defect] != 0) ? (Column[])[Columns.Defect] : [],
        ];
        return columns.Distinct().Where(column => best.Rows.Any(row => row.Value(column) is not null));
    }
}
