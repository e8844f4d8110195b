using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// A closed one-parameter family of dyads, which may pass through infinity. Every dyad on it is exact: tracing only finds out how fast
/// the parameter moves them.
/// </summary>
/// <param name="at">The dyad at a parameter from -1/2 to 1/2.</param>
/// <param name="size">The size of the motion.</param>
internal sealed class DyadCurve(Func<double, Dyad> at, double size)
{
    private const int Steps = 128;

    /// <summary>The longest traced chord, as a share of the window's reach.</summary>
    private const double Chord = 0.02;

    /// <summary>A step of the parameter that is too short to halve: the curve ends or jumps there.</summary>
    private const double Shortest = 1e-13;

    private List<Node>? whole;

    public double Size => size;

    private Window Plane => Window.Around(default, size);

    private List<Node> Whole => whole ??= Trace(Plane);

    /// <summary>The dyads along a line, from the distance along it.</summary>
    public static DyadCurve Line(Func<double, Dyad> atDistance, double size) => new(t => atDistance(size * Math.Tan(Math.PI * t)), size);

    /// <summary>A link as a curve takes it: one that doesn't exist is where the curve passes through infinity.</summary>
    public static Dyad LinkOrRemote(Dyad<Lanes1> link, double size) =>
        link.Has(0) ? link.At(0, DyadKind.Pin) : Dyad.Link(new(1e50 * size, 0), new(0, 1e50 * size));

    /// <summary>The dyad at a parameter from -1/2 to 1/2.</summary>
    public Dyad At(double parameter) => at(parameter);

    public DyadCurve Select(Func<Dyad, Dyad> change) => new(t => change(at(t)), size);

    /// <summary>Whether the curve has a finite part, and a condition holds all along that.</summary>
    public bool Holds(Func<Dyad, bool> condition) =>
        Whole.Where(node => Plane.Holds(node.Dyad)).Select(node => condition(node.Dyad)).DefaultIfEmpty().All(holds => holds);

    /// <summary>The dyads at which a miss is least in size, locally. Its roots are among them, those that only touch included.</summary>
    public IEnumerable<Dyad> Nearest(Func<Dyad, double> miss)
    {
        List<Node> nodes = Whole;
        double[] misses = [.. nodes.Select(node => miss(node.Dyad))];
        for (int i = 0; i < nodes.Count; i++)
        {
            int before = Math.Max(i - 1, 0), after = Math.Min(i + 1, nodes.Count - 1);
            bool crosses = misses[i] * misses[after] < 0;
            bool dips = Math.Abs(misses[i]) <= Math.Min(Math.Abs(misses[before]), Math.Abs(misses[after]))
                && misses[before] * misses[i] >= 0;
            if ((crosses || dips) && Plane.Holds(nodes[i].Dyad))
            {
                yield return Least(miss, nodes[crosses ? i : before].At, nodes[after].At);
            }
        }
    }

    /// <summary>The unbroken pieces that lie in a window.</summary>
    public List<Stretch> Inside(Window window)
    {
        List<Node> nodes = Trace(window);
        bool Joined(Node a, Node b) =>
            window.Holds(a.Dyad) && window.Holds(b.Dyad) && window.Distance(a.Dyad, b.Dyad) <= Chord * window.Reach;

        // Starting at a break keeps whole the piece that spans the parameter's two ends.
        int steps = nodes.Count - 1, start = Enumerable.Range(0, steps).FirstOrDefault(i => !Joined(nodes[i], nodes[i + 1]));
        start = Joined(nodes[^1], nodes[0]) ? start : 0;
        List<Stretch> stretches = [new(at)];
        for (int k = 0; k < steps; k++)
        {
            Node from = nodes[(start + k) % steps], to = nodes[(start + k) % steps + 1];
            if (Joined(from, to))
            {
                stretches[^1].Add(from.At, to.At, window.Distance(from.Dyad, to.Dyad));
            }
            else if (stretches[^1].Length > 0)
            {
                stretches.Add(new(at));
            }
        }

        stretches.RemoveAll(stretch => stretch.Length < 1e-6 * window.Reach);
        return stretches;
    }

    /// <summary>Golden-section search. A root is a corner of the miss's size, so it is found to rounding.</summary>
    private Dyad Least(Func<Dyad, double> miss, double low, double high)
    {
        const double Golden = 0.3819660112501051;
        double best = low + Golden * (high - low), least = Math.Abs(miss(at(best)));
        for (int i = 0; i < 72; i++)
        {
            double next = best + Golden * (high - best > best - low ? high - best : low - best), value = Math.Abs(miss(at(next)));
            if (value < least)
            {
                (best, next, least) = (next, best, value);
            }

            (low, high) = next < best ? (next, high) : (low, next);
        }

        return at(best);
    }

    /// <summary>Halves steps until they are short in the plane at large, shorter still near the window, and have found its edge.</summary>
    private List<Node> Trace(Window window)
    {
        Window plane = Plane;
        List<Node> nodes = [new(-0.5, at(-0.5))];
        Stack<Node> ahead = new(Enumerable.Range(0, Steps).Select(i => 0.5 - (double)i / Steps).Select(t => new Node(t, at(t))));
        while (ahead.TryPeek(out Node next))
        {
            (double last, Dyad a) = nodes[^1];
            Dyad b = next.Dyad;
            double gap = Math.Min(window.Outside(a), window.Outside(b)), step = (a.Outer - b.Outer).Length + (a.Inner - b.Inner).Length;
            double limit = (window.Holds(a) == window.Holds(b) ? Chord : Chord / 256) * window.Reach;
            bool coarse = Math.Min(plane.Outside(a), plane.Outside(b)) <= 0 && plane.Distance(a, b) > 4 * Chord * plane.Reach;
            coarse |= gap < Math.Min(step, plane.HalfSides.X) && window.Distance(a, b) > limit;
            if (coarse && next.At - last > Shortest && nodes.Count < 100_000)
            {
                double middle = (last + next.At) / 2;
                ahead.Push(new(middle, at(middle)));
            }
            else
            {
                nodes.Add(ahead.Pop());
            }
        }

        return nodes;
    }

    /// <summary>An unbroken piece of a curve.</summary>
    public sealed class Stretch(Func<double, Dyad> at)
    {
        private readonly List<(double From, double To, double Length)> chords = [];

        public double Length { get; private set; }

        public void Add(double from, double to, double length)
        {
            chords.Add((from, to, length));
            Length += length;
        }

        /// <summary>The middles of so many equal parts.</summary>
        public IEnumerable<Dyad> Sample(int count)
        {
            double passed = 0;
            for (int k = 0, i = 0; k < count; k++)
            {
                double distance = (k + 0.5) / count * Length;
                while (passed + chords[i].Length < distance)
                {
                    passed += chords[i++].Length;
                }

                yield return at(double.Lerp(chords[i].From, chords[i].To, (distance - passed) / chords[i].Length));
            }
        }
    }

    private readonly record struct Node(double At, Dyad Dyad);
}
