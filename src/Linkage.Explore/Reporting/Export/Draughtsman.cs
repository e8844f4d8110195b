using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Explore.Studies;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Explore.Reporting.Export;

/// <summary>Draws a design in one position, with the path of its guided point, its target and its lengths.</summary>
internal sealed class Draughtsman
{
    private const int StepsOfTurn = 360;

    private readonly List<Figure> figures = [];
    private readonly Design design;
    private readonly Sketch sketch;
    private readonly MechanismPosition[] circuit;
    private readonly double pen;

    private Draughtsman(Design design, MechanismPosition position)
    {
        this.design = design;
        sketch = design.Mechanism.Draw(position);
        circuit = [position, .. Circuit(design)];
        (Point low, Point high) = Drawing.Bounds([.. sketch.Pivots, .. sketch.Links.SelectMany(link => link.Points)]);
        pen = (high - low).Length / 100;
    }

    public static Drawing Draw(Plan plan, Row row, Design design, MechanismPosition position)
    {
        var draughtsman = new Draughtsman(design, position);
        draughtsman.DrawLinks();
        draughtsman.DrawSlides();
        draughtsman.DrawTarget(plan, row);
        draughtsman.WriteNotes(row);
        return new(draughtsman.figures, draughtsman.pen);
    }

    /// <summary>A crank's cycle; or out to one dead point, in steps that shrink towards it, and back on the other branch.</summary>
    private static IEnumerable<MechanismPosition> Circuit(Design design)
    {
        Mechanism mechanism = design.Mechanism;
        Interval range = InputSteps.RangeOf(design);
        bool turns = mechanism.InputMobility == Mobility.Crank, isEndless = turns || mechanism is RapsonSlide;
        int steps = StepsOfTurn * (turns ? (int)Math.Max(1, range.Length / 360) : 1);
        int branch = mechanism.BranchOf(design.Start, design.Assembly);
        double[] inputs =
        [
            .. Enumerable.Range(0, steps + 1).Select(k => (double)k / steps)
                .Select(share => range.From + range.Length * (isEndless ? share : (1 - double.CosPi(share)) / 2)),
        ];
        return [.. mechanism.Follow(inputs, branch), .. isEndless ? [] : mechanism.Follow(Enumerable.Reverse(inputs), -branch)];
    }

    private static Layer LayerOf(Sketch.Role role) => role switch
    {
        Sketch.Role.Input => Layer.Input,
        Sketch.Role.Coupler => Layer.Coupler,
        Sketch.Role.Output => Layer.Output,
        _ => Layer.Ground,
    };

    /// <summary>A shape given in pens, at a place and turned by an angle.</summary>
    private void Stamp(Layer layer, Point place, double angle, params Point[] corners) =>
        figures.Add(new Polyline(layer, Array.ConvertAll(corners, corner => place + pen * corner.Rotate(angle))));

    private void DrawLinks()
    {
        if (sketch.Pivots.Length == 2)
        {
            figures.Add(new Polyline(Layer.Ground, sketch.Pivots));
        }

        foreach (Point pivot in sketch.Pivots)
        {
            Stamp(Layer.Ground, pivot, 0, default, new(2.5, -4), new(-2.5, -4), default);
        }

        // Each side is a line of its own, so that CAD measures it.
        foreach (Sketch.Link link in sketch.Links)
        {
            Point[] corners = [.. link.Points.Distinct()];
            for (int i = 0; i < (corners.Length > 2 ? corners.Length : corners.Length - 1); i++)
            {
                figures.Add(new Polyline(LayerOf(link.Role), corners[i], corners[(i + 1) % corners.Length]));
            }
        }

        figures.AddRange(sketch.Gears.Select(gear => new Circle(Layer.Ground, gear.Center, gear.Radius)));
        figures.AddRange(sketch.Pivots.Concat(sketch.Pins).Select(joint => new Circle(Layer.Joints, joint, 1.2 * pen)));
        if (design.GuidesPoint)
        {
            figures.Add(new Circle(Layer.Joints, circuit[0].CouplerPoint, 0.7 * pen));
            figures.Add(new Polyline(Layer.Path, [.. circuit.Skip(1).Select(position => position.CouplerPoint)]));
        }
    }

    /// <summary>A rail reaches wherever its block goes.</summary>
    private void DrawSlides()
    {
        foreach ((int k, Sketch.Slide slide) in sketch.Slides.Index())
        {
            double[] places =
            [
                .. circuit.Select(position => design.Mechanism.Draw(position).Slides[k])
                    .Select(moved => (moved.Block - moved.Anchor).Dot(Point.Polar(1, moved.Angle))),
                .. slide.Rail == Sketch.Role.Ground ? [] : (double[])[0],
            ];
            Point At(double place) => slide.Anchor + Point.Polar(place, slide.Angle);
            figures.Add(new Polyline(LayerOf(slide.Rail), At(places.Min() - 5 * pen), At(places.Max() + 5 * pen)));
            Stamp(Layer.Joints, slide.Block, slide.Angle, new(-4, -2), new(4, -2), new(4, 2), new(-4, 2), new(-4, -2));
        }
    }

    private void DrawTarget(Plan plan, Row row)
    {
        Settings settings = plan.Variants[plan.Space.VariantOf(row.Id.Trial)].Settings;
        double Value(Quantity quantity) =>
            quantity.IsSwept ? row[plan.Schema.Find(plan.Space.ColumnOf(quantity.Slot))!] : quantity.Constant;
        foreach (JobValue goal in (settings[Keys.Poses] ?? settings[Keys.Points])?.Items ?? [])
        {
            var place = new Point(Value(goal[0].Quantity), Value(goal[1].Quantity));
            figures.Add(new Circle(Layer.Target, place, pen));
            if (goal.Items.Count > 2)
            {
                Stamp(Layer.Target, place, Value(goal[2].Quantity), new(0, 4), default, new(10, 0));
            }
        }
    }

    private void WriteNotes(Row row)
    {
        string[] lines =
        [
            $"design {row.Id}: {row.Value(Columns.Mechanism)} with its input at {circuit[0].Input:G7}",
            .. MechanismColumns.Lengths.Concat([MechanismColumns.Offset, GearColumns.Ratio, Columns.PointU, Columns.PointV])
                .Where(column => !double.IsNaN(row[column]))
                .Select(column => $"{column.Name} {row[column]:G7}"),
        ];
        (Point low, Point high) = new Drawing(figures, pen).Bounds();
        double height = (high - low).Length / 50;
        figures.AddRange(lines.Select((line, i) => new Caption(low - new Point(0, (2.5 + 1.5 * i) * height), height, line)));
    }
}
