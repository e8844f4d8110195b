using System.Text.Json;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Results;

/// <summary>A finished run, opened for reading. Rows come a part at a time, so memory doesn't grow with the run.</summary>
internal sealed class StoredRun(ResultFolder folder, Plan plan, Manifest manifest)
{
    /// <summary>The last answer of <see cref="Best"/>. At the end of a run both the report and the summary ask.</summary>
    private (Ranking Ranking, int Count, RowTable Rows)? known;

    public ResultFolder Folder => folder;

    public Plan Plan => plan;

    public Manifest Manifest => manifest;

    /// <summary>The folder of a run, finished or not.</summary>
    public static ResultFolder Locate(string path) => new ResultFolder(path) is var folder && File.Exists(folder.JobFile)
        ? folder
        : throw new BadInputException(
            $"{path}: {(Directory.Exists(path) ? "this folder holds no run" : "there is no such folder")}. "
            + "Give the output folder of `linkage run`.");

    public static StoredRun Open(string path)
    {
        ResultFolder folder = Locate(path);
        if (!folder.IsComplete)
        {
            throw new BadInputException(
                $"{path}: this run is unfinished. Run its job again to resume it or, if it is in shards, use `linkage merge`.");
        }

        Manifest manifest;
        try
        {
            manifest = Manifest.Parse(File.ReadAllText(folder.ManifestFile));
        }
        catch (Exception error) when (error is JsonException or FileNotFoundException)
        {
            throw new BadInputException($"{folder.ManifestFile}: this file is damaged or missing. Run the job again to mend the folder.");
        }

        return manifest.FormatVersion > Manifest.CurrentFormat
            ? throw new BadInputException(
                $"{path}: this run is in format {manifest.FormatVersion}, from linkage {manifest.Version}. Update linkage to open it.")
            : new(folder, new Plan(JobFile.Load(folder.JobFile)), manifest);
    }

    public static RowTable ReadPart(string part, Schema schema) => Decode(part, path => ParquetDecoder.Read(path, schema));

    /// <summary>The plan's columns that the parts really have. A run by an earlier version may lack some.</summary>
    public Schema StoredSchema()
    {
        HashSet<string> names = folder.Parts is [var part, ..]
            ? Decode(part, ParquetDecoder.ColumnNames)
            : throw new BadInputException($"{folder.Root}: the parts of this run are missing. Run the job again to recompute them.");
        return new(
            plan.Schema.Columns.Where(column => names.Contains(column.Name) || column == Columns.Trial || column == Columns.Solution));
    }

    /// <summary>Each part's rows in turn, with all columns or only some.</summary>
    public IEnumerable<RowTable> Read(Schema? columns = null) => folder.Parts.Select(part => ReadPart(part, columns ?? plan.Schema));

    /// <summary>The best rows, best first. Only the parts that hold one are read whole.</summary>
    public RowTable Best(Ranking ranking, int count)
    {
        if (known is var (by, asked, rows) && by == ranking && asked >= count)
        {
            return ranking.Best(rows, count);
        }

        var keeper = new BestKeeper(plan.Schema, ranking, count);
        IReadOnlyList<string> parts = folder.Parts;
        double[] least = [.. parts.Select(part => parts.Count == 1 ? 0 : LeastCost(part, ranking))];
        RowTable best = keeper.Kept();
        foreach (int p in Enumerable.Range(0, parts.Count).OrderBy(p => least[p]))
        {
            if (best.Count == count && least[p] > ranking.Cost(best[ranking.Column][^1]))
            {
                break;
            }

            keeper.Add(ReadPart(parts[p], plan.Schema));
            best = keeper.Kept();
        }

        known = (ranking, count, best);
        return best;
    }

    /// <summary>The design with an ID as the user typed it.</summary>
    public Row Find(string design)
    {
        DesignId id = DesignId.Parse(design)
            ?? throw new BadInputException($"\"{Wording.Brief(design)}\" is not a design's ID. Write one like 1234 or 1234.2.");
        var ids = new Schema(Columns.Trial, Columns.Solution);
        foreach (string part in folder.Parts)
        {
            if (ReadPart(part, ids).Rows.FirstOrDefault(row => row.Id == id) is { Table: not null } found)
            {
                return new Row(ReadPart(part, plan.Schema), found.Index);
            }
        }

        throw new BadInputException(manifest.Written == 0
            ? $"{folder.Root}: this run is empty: no design passed. `linkage show` says which filter to relax."
            : $"{folder.Root}: there is no design {id} in this run. `linkage show` lists the best.");
    }

    private static double LeastCost(string part, Ranking ranking)
    {
        double least = double.PositiveInfinity;
        foreach (double value in ReadPart(part, new Schema(ranking.Column)).ColumnAt(0))
        {
            least = Math.Min(least, ranking.Cost(value));
        }

        return least;
    }

    private static TResult Decode<TResult>(string part, Func<string, TResult> decode)
    {
        try
        {
            return decode(part);
        }
        catch (Exception error) when (error is not (OutOfMemoryException or UnauthorizedAccessException))
        {
            // Parquet.Net has no one exception for a damaged file.
            throw new BadInputException(
                $"{part}: this part is damaged ({Wording.Brief(error.Message)}). Run the job again to recompute it.");
        }
    }
}
