using Linkage.Solvers.Geometry;

namespace Linkage.Explore.Reporting.Export;

/// <summary>A layer, with its colour in SVG and its number in AutoCAD's palette. A link's lines are bold.</summary>
internal sealed record Layer(string Name, string Colour, int ColourIndex, bool IsBold = false)
{
    public static readonly Layer Ground = new("ground", "#5c6675", 8);
    public static readonly Layer Path = new("path", "#56b4e9", 4);
    public static readonly Layer Input = new("input", "#d55e00", 30, IsBold: true);
    public static readonly Layer Output = new("output", "#009e73", 3, IsBold: true);
    public static readonly Layer Coupler = new("coupler", "#0072b2", 5, IsBold: true);
    public static readonly Layer Joints = new("joints", "#1b2330", 7);
    public static readonly Layer Target = new("target", "#e69f00", 2);
    public static readonly Layer Notes = new("notes", "#1b2330", 7);

    /// <summary>From the bottom up.</summary>
    public static readonly IReadOnlyList<Layer> All = [Ground, Path, Input, Output, Coupler, Joints, Target, Notes];
}

/// <summary>Something on a layer, in the job's frame. Its points bound it.</summary>
internal abstract record Figure(Layer Layer, params Point[] Points);

internal sealed record Polyline(Layer Layer, params Point[] Points) : Figure(Layer, Points);

internal sealed record Circle(Layer Layer, Point Center, double Radius)
    : Figure(Layer, Center - new Point(Radius, Radius), Center + new Point(Radius, Radius));

internal sealed record Caption(Point Corner, double Height, string Text)
    : Figure(Layer.Notes, Corner, Corner + Height * new Point(0.65 * Text.Length, 1));

/// <summary>What SVG and DXF both hold.</summary>
/// <param name="Figures">The lines, circles and text.</param>
/// <param name="Pen">A length that sizes joints and lines to suit the linkage.</param>
internal sealed record Drawing(IReadOnlyList<Figure> Figures, double Pen)
{
    /// <summary>The corners of the box round some points.</summary>
    public static (Point Low, Point High) Bounds(IReadOnlyList<Point> points) =>
        (new(points.Min(point => point.X), points.Min(point => point.Y)), new(points.Max(point => point.X), points.Max(point => point.Y)));

    public (Point Low, Point High) Bounds() => Bounds([.. Figures.SelectMany(figure => figure.Points)]);
}

/// <summary>What one unit of the job's lengths is on paper.</summary>
/// <param name="Name">As the user writes it.</param>
/// <param name="Millimetres">Its size.</param>
/// <param name="DxfCode">Its number in $INSUNITS.</param>
internal sealed record LengthUnit(string Name, double Millimetres, int DxfCode)
{
    public static readonly IReadOnlyList<LengthUnit> All = [new("mm", 1, 4), new("cm", 10, 5), new("m", 1000, 6), new("in", 25.4, 1)];
}
