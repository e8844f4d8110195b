using Linkage.Solvers.Geometry;

namespace Linkage.Explore.Reporting.Export;

/// <summary>A drawing as DXF of release 12, which needs no handles. The file is pairs of lines: a code and a value.</summary>
internal sealed class DxfWriter(TextWriter output)
{
    public static void Write(Drawing drawing, LengthUnit unit, TextWriter output)
    {
        var dxf = new DxfWriter(output);
        (Point low, Point high) = drawing.Bounds();
        dxf.Put((0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009"), (9, "$INSUNITS"), (70, unit.DxfCode));
        dxf.Put((9, "$EXTMIN"), (10, low.X), (20, low.Y), (30, 0), (9, "$EXTMAX"), (10, high.X), (20, high.Y), (30, 0), (0, "ENDSEC"));

        dxf.Put((0, "SECTION"), (2, "TABLES"), (0, "TABLE"), (2, "LTYPE"), (70, 1));
        dxf.Put((0, "LTYPE"), (2, "CONTINUOUS"), (70, 0), (3, "Solid"), (72, 65), (73, 0), (40, 0), (0, "ENDTAB"));
        dxf.Put((0, "TABLE"), (2, "LAYER"), (70, Layer.All.Count));
        foreach (Layer layer in Layer.All)
        {
            dxf.Put((0, "LAYER"), (2, NameOf(layer)), (70, 0), (62, layer.ColourIndex), (6, "CONTINUOUS"));
        }

        dxf.Put((0, "ENDTAB"), (0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES"));
        foreach (Figure figure in drawing.Figures)
        {
            dxf.Put(figure);
        }

        dxf.Put((0, "ENDSEC"), (0, "EOF"));
    }

    private static string NameOf(Layer layer) => layer.Name.ToUpperInvariant();

    private void Put(Figure figure)
    {
        void Start(string entity, Point at) => Put((0, entity), (8, NameOf(figure.Layer)), (10, at.X), (20, at.Y), (30, 0));
        switch (figure)
        {
            case Circle(_, var center, var radius):
                Start("CIRCLE", center);
                Put((40, radius));
                break;
            case Caption(var corner, var height, var text):
                // DXF gives the height of a capital.
                Start("TEXT", corner);
                Put((40, 0.7 * height), (1, text));
                break;
            case { Points: [var from, var to] }:
                Start("LINE", from);
                Put((11, to.X), (21, to.Y), (31, 0));
                break;
            default:
                Start("POLYLINE", default);
                Put((66, 1));
                Array.ForEach(figure.Points, point => Start("VERTEX", point));
                Put((0, "SEQEND"), (8, NameOf(figure.Layer)));
                break;
        }
    }

    private void Put(params ReadOnlySpan<(int Code, object Value)> pairs)
    {
        foreach ((int code, object value) in pairs)
        {
            output.WriteLine($"{code,3}");
            output.WriteLine($"{value}");
        }
    }
}
