using Linkage.Solvers.Geometry;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// Four vectors that are each turned so that they add up to 0. Eliminating a dyad's unknowns leaves such a loop, which moves as a
/// four-bar does; each of its positions is one dyad, and each of its circuits is one branch of the dyads' curve.
/// </summary>
internal sealed class CompatibilityLoop
{
    /// <summary>Lengths within this share of the longest are equal.</summary>
    private const double Equal = 1e-12;

    private readonly Point[] directions;
    private readonly int[] byLength;
    private readonly double a, b, c, d;

    public CompatibilityLoop(params Point[] links)
    {
        directions = Array.ConvertAll(links, link => link.Unit);
        byLength = [.. Enumerable.Range(0, 4).OrderBy(i => links[i].Length)];
        (a, b, c, d) = (links[byLength[0]].Length, links[byLength[1]].Length, links[byLength[2]].Length, links[byLength[3]].Length);
    }

    /// <summary>
    /// The circuits, each as a function from [-1/2, 1/2] to the four vectors' turns, the first of which is none. The shortest vector is
    /// the crank and the longest the ground, since only a rhombus can then move while its crank stands still.
    /// </summary>
    public IEnumerable<Func<double, Point[]>> Circuits()
    {
        double slack = (b + c - (d - a)) / d;
        if (!(slack >= -Equal))
        {
            yield break;
        }

        if (a + d > b + c + Equal * d)
        {
            // The crank rocks. A sine takes it out and back, which is smooth through the dead points.
            double swing = 2 * Math.Asin(Math.Sqrt(Math.Max(0, slack * (b + c + d - a) / (4 * a))));
            yield return t => Close(swing * double.SinPi(2 * t), Math.Abs(t) < 0.25 ? 1 : -1);
            yield break;
        }

        yield return t => Close(2 * Math.PI * t, 1);
        if (slack > 2 * Equal)
        {
            yield return t => Close(2 * Math.PI * t, -1);
        }

        if (d - a <= Equal * d)
        {
            yield return t => Turns(new(1, 0), Point.Polar(1, 360 * t), Point.Polar(-1, 360 * t));
        }
    }

    private Point[] Close(double crank, int assembly)
    {
        (double sin, double cos) = Math.SinCos(crank / 2);
        var diagonal = new Point(d - a + 2 * a * sin * sin, -2 * a * sin * cos);
        double span = diagonal.Length, along = span > 0 ? Math.Clamp((span + (b - c) * (b + c) / span) / 2, -b, b) : 0;
        Point second = new Point(along, assembly * Math.Sqrt((b - along) * (b + along))).Turn(diagonal.Unit);
        return Turns(new(1 - 2 * sin * sin, 2 * sin * cos), second.Unit, (diagonal - second).Unit);
    }

    private Point[] Turns(Point shortest, Point second, Point third)
    {
        var turns = new Point[4];
        (turns[byLength[0]], turns[byLength[1]], turns[byLength[2]], turns[byLength[3]]) = (shortest, second, third, new(-1, 0));
        Point first = turns[0].TurnBack(directions[0]);
        for (int i = 0; i < 4; i++)
        {
            turns[i] = turns[i].TurnBack(directions[i]).TurnBack(first);
        }

        return turns;
    }
}
