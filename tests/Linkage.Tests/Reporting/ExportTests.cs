using System.Globalization;
using System.Xml.Linq;
using Linkage.Solvers.Geometry;
using Linkage.Tests.Support;

namespace Linkage.Tests.Reporting;

public sealed class ExportTests : IDisposable
{
    private readonly Workspace workspace = new();

    public static TheoryData<string> Mechanisms => [.. ReportJobs.Mechanisms];

    public void Dispose() => workspace.Dispose();

    [Theory]
    [MemberData(nameof(Mechanisms))]
    public void BothDrawingsHaveEachLinkAtItsLengthAndEachJointInItsPlace(string mechanism)
    {
        RunResult run = workspace.Run(ReportJobs.Of(mechanism));
        ResultRow row = run.Rows.First(row => row.Value("input_pin_x") is not null);

        Shape[] svg = ReadSvg(Export(run, row, "--format", "svg").Out), dxf = ReadDxf(Export(run, row, "--format", "dxf").Out);

        Assert.Equal(svg.Select(shape => shape.ToString()).Order(), dxf.Select(shape => shape.ToString()).Order());
        foreach (string link in (string[])["input", "coupler", "output"])
        {
            double length = row[link + "_length"];
            bool IsLink(Shape shape) => shape.Layer == link && shape.Points is [var a, var b] && Math.Abs((a - b).Length - length) < 1e-9;
            Assert.True(double.IsNaN(length) || svg.Any(IsLink), link);
        }

        string[] joints = mechanism is "oldham" ? ["input_pivot", "output_pivot"] : ["input_pivot", "output_pivot", "input_pin"];
        Assert.All(joints.Select(row.Point).Where(joint => !double.IsNaN(joint.X)), joint =>
            Assert.Contains(svg, shape => shape is { Layer: "joints", Points: [var center] } && (center - joint).Length < 1e-9));
    }

    [Fact]
    public void ThePathPassesThroughTheTargetAndTheSheetHoldsItAtFullSize()
    {
        RunResult run = workspace.Run(ReportJobs.Motion + "[keep]\nbest = 1\n");
        string file = workspace.PathOf("design.svg");

        Assert.Empty(Export(run, run.Rows[0], "--out", file, "--unit", "in").Out);

        Shape[] shapes = ReadSvg(File.ReadAllText(file));
        XElement root = XElement.Load(file);
        double[] box = Array.ConvertAll(root.Attribute("viewBox")!.Value.Split(' '), Number);
        Point[] targets = [.. shapes.Where(shape => shape is { Layer: "target", Points.Length: 1 }).Select(shape => shape.Points[0])];
        Assert.Equal([new(1, 1), new(2, 0.5), new(3, 1.5)], targets);
        Point[] path = shapes.Single(shape => shape.Layer == "path").Points;
        Assert.All(targets, target => Assert.InRange(path.Min(point => (point - target).Length), 0, 0.03));
        Assert.Equal(25.4 * box[2], Number(root.Attribute("width")!.Value.Replace("mm", "", StringComparison.Ordinal)), 1e-9);
        Assert.All(shapes.SelectMany(shape => shape.Points), point =>
        {
            Assert.InRange(point.X - box[0], 0, box[2]);
            Assert.InRange(-point.Y - box[1], 0, box[3]);
        });
    }

    [Fact]
    public void TheCsvIsTheMotionTableOfAnalyzeAndAFilesEndingPicksTheFormat()
    {
        RunResult run = workspace.Run(ReportJobs.Motion);
        string file = workspace.PathOf("motion.CSV");

        Export(run, run.Rows[0], "--out", file);

        Outcome analyzed = Workspace.Command("analyze", run.Folder, "--design", $"{run.Rows[0].Trial}", "--format", "csv");
        Assert.Equal(analyzed.Out, File.ReadAllText(file));
    }

    [Fact]
    public void ADesignThatMissesItsFirstPositionIsDrawnWhereItCloses()
    {
        RunResult run = workspace.Run(ReportJobs.Function + ReportJobs.AnyDefect);
        ResultRow row = run.Rows.First(row => row.Value("input_pin_x") is null);

        Outcome outcome = Export(run, row);

        Point[] coupler = ReadSvg(outcome.Out).First(shape => shape.Layer == "coupler").Points;
        Assert.Contains("can't close in its first position", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(row["coupler_length"], (coupler[0] - coupler[1]).Length, 1e-9);
        Assert.Equal(2, ReadSvg(outcome.Out).Count(shape => shape.Layer is "coupler" or "output"));
    }

    [Fact]
    public void WhatCannotBeExportedIsRefusedWithTheReason()
    {
        RunResult run = workspace.Run(ReportJobs.Function), empty = workspace.Run(ReportJobs.Function + "[filter]\nmax_error = 0\n");
        string id = $"{run.Rows[0].Trial}";
        void Refused(string reason, params string[] args)
        {
            Outcome outcome = Workspace.Command(["export", .. args]);
            Assert.Equal((2, ""), (outcome.ExitCode, outcome.Out));
            Assert.Contains(reason, outcome.Error, StringComparison.Ordinal);
        }

        Refused("no design 99999", run.Folder, "--design", "99999");
        Refused("not a design's ID", run.Folder, "--design", "best");
        Refused("--design", run.Folder);
        Refused("dxf", run.Folder, "--design", id, "--format", "step");
        Refused("a folder that exists", run.Folder, "--design", id, "--out", workspace.PathOf("missing/design.svg"));
        Refused("empty", empty.Folder, "--design", id);
        Refused("can't close at any input", workspace.Run(ReportJobs.NeverCloses).Folder, "--design", "0");
        File.Delete(Path.Combine(run.Folder, "_SUCCESS"));
        Refused("unfinished", run.Folder, "--design", id);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Outcome Export(RunResult run, ResultRow row, params string[] options)
    {
        Outcome outcome = Workspace.Command(["export", run.Folder, "--design", $"{row.Trial}.{row["solution"]}", .. options]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome;
    }

    private static Shape[] ReadSvg(string text) =>
    [
        .. XElement.Parse(text).Elements().Elements().Where(element => element.Name.LocalName != "text").Select(element => new Shape(
            element.Parent!.Attribute("id")!.Value,
            [
                .. element.Attributes().Where(attribute => attribute.Name != "r").SelectMany(attribute => attribute.Value.Split(' ', ','))
                    .Select(Number).Chunk(2).Select(pair => new Point(pair[0], pair[1])),
            ])),
    ];

    private static Shape[] ReadDxf(string text)
    {
        (int Code, string Value)[] pairs =
            [.. text.TrimEnd().ReplaceLineEndings("\n").Split('\n').Chunk(2).Select(pair => ((int)Number(pair[0]), pair[1]))];
        Assert.Equal([(0, "ENDSEC"), (0, "EOF")], pairs[^2..]);
        List<Shape> shapes = [];
        string entity = "";
        for (int i = Array.IndexOf(pairs, (2, "ENTITIES")); i < pairs.Length; i++)
        {
            (int code, string value) = pairs[i];
            entity = code == 0 ? value : entity;
            if (code == 8 && entity is "LINE" or "CIRCLE" or "POLYLINE")
            {
                shapes.Add(new(value.ToLowerInvariant(), []));
            }
            else if (code is 10 or 11 && entity is "LINE" or "CIRCLE" or "VERTEX")
            {
                shapes[^1] = shapes[^1] with { Points = [.. shapes[^1].Points, new(Number(value), Number(pairs[i + 1].Value))] };
            }
        }

        return [.. shapes];
    }

    /// <summary>A line's points, or a circle's centre.</summary>
    private sealed record Shape(string Layer, Point[] Points)
    {
        public override string ToString() => $"{Layer} {string.Join(' ', Points)}";
    }
}
