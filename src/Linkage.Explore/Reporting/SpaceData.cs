using System.Runtime.InteropServices;
using System.Text.Json;
using Linkage.Explore.Designs;
using Linkage.Explore.Results;
using Linkage.Explore.Space;
using Linkage.Explore.Studies.Motion;
using Linkage.Solvers.Geometry;

namespace Linkage.Explore.Reporting;

/// <summary>What the page's map is drawn on: the axes and their loci, the slices, the region, and a motion task's dyads.</summary>
internal static class SpaceData
{
    private const int MostLocusPoints = 257;
    private const int MostDyads = 4000;

    public static void Write(Utf8JsonWriter json, StoredRun run, SpaceSample sample)
    {
        TrialSpace space = run.Plan.Space;
        json.WriteStartArray("axes");
        foreach (SweptValue axis in space.Axes)
        {
            WriteAxis(json, axis);
        }

        json.WriteEndArray();
        json.WriteString("anchor", $"{sample.Anchor}");
        json.WriteStartArray("slices");
        foreach (Slice slice in sample.Slices)
        {
            json.WriteStartObject();
            WriteLevels(json, "x", space, slice.X);
            WriteLevels(json, "y", space, slice.Y);
            json.WriteNumber("firstRow", slice.FirstRow);
            json.WriteBase64String("cells", MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(slice.Filled)));
            json.WriteEndObject();
        }

        json.WriteEndArray();
        if (run.Plan.Filters.Region is var (low, high))
        {
            WritePoints(json, "region", [low, high]);
        }

        if (File.Exists(run.Folder.SideTable(DyadTable.Name)))
        {
            WriteDyads(json, run.Folder.SideTable(DyadTable.Name));
        }
    }

    private static void WriteAxis(Utf8JsonWriter json, SweptValue swept)
    {
        Axis axis = swept.Axis;
        var points = new Point[axis.IsContinuous ? swept.IsPoint ? MostLocusPoints : 2 : Math.Min(axis.Count, MostLocusPoints)];
        for (int i = 0; i < points.Length; i++)
        {
            points[i] = axis.Along(axis.IsContinuous ? (double)i / (points.Length - 1) : (i + 0.5) / points.Length);
        }

        json.WriteStartObject();
        json.WriteString("name", swept.Name);
        json.WriteBoolean("isLocus", swept.IsPoint);
        json.WriteBoolean("isContinuous", axis.IsContinuous);
        WritePoints(json, "points", points);
        json.WriteEndObject();
    }

    /// <summary>The values of a number's axis, or the fractions of the way along a locus.</summary>
    private static void WriteLevels(Utf8JsonWriter json, string name, TrialSpace space, Levels levels)
    {
        SweptValue axis = space.Axes[levels.Axis];
        json.WriteStartObject(name);
        json.WriteString("axis", axis.Name);
        json.WriteStartArray("levels");
        for (int i = 0; i < levels.Count; i++)
        {
            json.WriteNumberValue(axis.IsPoint ? levels.FractionAt(i) : axis.Axis.Along(levels.FractionAt(i)).X);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WritePoints(Utf8JsonWriter json, string name, Point[] points)
    {
        json.WriteStartArray(name);
        foreach (Point point in points)
        {
            json.WriteStartArray();
            json.WriteNumberValue(point.X);
            json.WriteNumberValue(point.Y);
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    /// <summary>Every isolated dyad, and the curves at a step that keeps them small.</summary>
    private static void WriteDyads(Utf8JsonWriter json, string path)
    {
        (PointColumns pivot, PointColumns pin) = (DyadTable.Pivot, DyadTable.Pin);
        var schema = new Schema(DyadTable.Curve, DyadTable.Branch, pivot.X, pivot.Y, pin.X, pin.Y);
        RowTable dyads = ParquetDecoder.Read(path, schema);
        int step = dyads.Count / MostDyads + 1;
        List<int> shown = [];
        for (int i = 0; i < dyads.Count; i++)
        {
            if (i % step == 0 || double.IsNaN(dyads[DyadTable.Branch][i]))
            {
                shown.Add(i);
            }
        }

        json.WriteNumber("dyadRows", shown.Count);
        json.WriteStartArray("dyads");
        ColumnData.Write(json, dyads.Select(CollectionsMarshal.AsSpan(shown)), [pivot.X.Name, pivot.Y.Name, pin.X.Name, pin.Y.Name]);
        json.WriteEndArray();
    }
}
