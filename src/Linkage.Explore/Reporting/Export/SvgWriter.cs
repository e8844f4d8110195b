using System.Xml.Linq;
using Linkage.Solvers.Geometry;

namespace Linkage.Explore.Reporting.Export;

/// <summary>A drawing as SVG, at full size. Coordinates are the job's own, and each layer is a group that turns y upwards.</summary>
internal static class SvgWriter
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static void Write(Drawing drawing, LengthUnit unit, TextWriter output)
    {
        (Point low, Point high) = drawing.Bounds();
        double margin = 4 * drawing.Pen, width = high.X - low.X + 2 * margin, height = high.Y - low.Y + 2 * margin;
        XElement root = Element(
            "svg",
            ("width", $"{width * unit.Millimetres}mm"),
            ("height", $"{height * unit.Millimetres}mm"),
            ("viewBox", $"{low.X - margin} {-high.Y - margin} {width} {height}"),
            ("stroke-linecap", "round"),
            ("stroke-linejoin", "round"),
            ("font-family", "sans-serif"));
        foreach (Layer layer in Layer.All)
        {
            XElement group = Element(
                "g",
                ("id", layer.Name),
                ("transform", "scale(1 -1)"),
                ("fill", layer == Layer.Notes ? layer.Colour : "none"),
                ("stroke", layer == Layer.Notes ? "none" : layer.Colour),
                ("stroke-width", drawing.Pen * (layer.IsBold ? 0.9 : 0.3)));
            group.Add(drawing.Figures.Where(figure => figure.Layer == layer).Select(ElementOf));
            root.Add(group.HasElements ? group : null);
        }

        output.WriteLine(root);
    }

    private static XElement ElementOf(Figure figure)
    {
        switch (figure)
        {
            case Circle(_, var center, var radius):
                return Element("circle", ("cx", center.X), ("cy", center.Y), ("r", radius));
            case Caption(var corner, var height, var text):
                // Renderers snap a small font to whole units, so it is set large and scaled.
                XElement element = Element(
                    "text", ("font-size", 100), ("transform", $"translate({corner.X} {corner.Y}) scale({height / 100} {-height / 100})"));
                element.Add(text);
                return element;
            case { Points: [var from, var to] }:
                return Element("line", ("x1", from.X), ("y1", from.Y), ("x2", to.X), ("y2", to.Y));
            default:
                return Element("polyline", ("points", string.Join(' ', figure.Points.Select(point => $"{point.X},{point.Y}"))));
        }
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
