using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// The one-parameter family of four-bars or slider-cranks that meet four conditions, walked at an even pace.
/// In <see cref="DyadSpace{T}"/> it is a plane cubic. The lines through one point off the curve cut every branch and loop of it, even the
/// straight branch of a symmetric task, on which no start angle varies. Pace is measured by both pins on Riemann's sphere, so the parts
/// that run to infinity take a finite share.
/// </summary>
internal sealed class SolutionCurve
{
    private const int Lines = 180;

    /// <summary>The longest chord, on spheres of diameter 1, over which the pace is taken as even.</summary>
    private const double LongestChord = 0.01;

    /// <summary>Where a line grazes the curve its roots move as the square root of its angle, so this leaves a gap of about 1e-4.</summary>
    private const int Halvings = 22;

    private readonly List<Piece> pieces = [];
    private readonly List<double> ends = [];
    private GeneratorKind kind;
    private Pair<Lanes1> start;
    private DyadSpace<Lanes1> centre;
    private DyadSpace<Lanes1> across;
    private DyadSpace<Lanes1> up;

    private bool Slider => kind != GeneratorKind.FourBar;

    /// <summary>Measures the curve of four conditions.</summary>
    public void Trace(GeneratorKind mechanism, ReadOnlySpan<Condition<Lanes1>> conditions)
    {
        (kind, start) = (mechanism, conditions[0].Position);
        pieces.Clear();
        ends.Clear();
        Span<DyadEquation<Lanes1>> equations = stackalloc DyadEquation<Lanes1>[3];
        Span<DyadSpace<Lanes1>> plane = stackalloc DyadSpace<Lanes1>[3];
        DyadEquation<Lanes1>.Write(kind, conditions, equations);
        if (!Masks.Any(DyadSpace<Lanes1>.NullSpace(Slider, equations, plane)) || !ChooseCentre(plane))
        {
            return;
        }

        for (int root = 0; root < 3; root++)
        {
            Place from = Cut(0, root);
            for (int line = 1; line <= Lines; line++)
            {
                Place to = Cut(180.0 * line / Lines, root);
                Measure(from, to, root, Halvings);
                from = to;
            }
        }
    }

    /// <summary>The generator at a share of the whole length, from 0 to 1. It is exact, whatever the error in the pace.</summary>
    public Generator<Lanes1> At(double share)
    {
        if (ends.Count == 0)
        {
            return new() { Constant = double.NaN };
        }

        double distance = share * ends[^1];
        int found = ends.BinarySearch(distance), index = Math.Min(found < 0 ? ~found : found, ends.Count - 1);
        Piece piece = pieces[index];
        return Cut(double.Lerp(piece.To, piece.From, (ends[index] - distance) / piece.Length), piece.Root).Generator;
    }

    private static double Chord(Point a, Point b) => (a - b).Length / Math.Sqrt((1 + a.Dot(a)) * (1 + b.Dot(b)));

    /// <summary>Of a grid over the plane, takes the point furthest from the curve. False if the cubic is 0 everywhere.</summary>
    private bool ChooseCentre(ReadOnlySpan<DyadSpace<Lanes1>> plane)
    {
        double largest = 0;
        for (int i = 0; i < 25; i++)
        {
            Vec<Lanes1> longitude = Vec<Lanes1>.Direction(36 * (i % 5)), latitude = Vec<Lanes1>.Direction(36 * (i / 5) - 72);
            DyadSpace<Lanes1> equator = DyadSpace<Lanes1>.Mix(plane[0], plane[1], longitude);
            DyadSpace<Lanes1> point = DyadSpace<Lanes1>.Mix(equator, plane[2], latitude);
            double size = Math.Abs(point.Cubic(Slider).Value);
            if (size > largest)
            {
                (largest, centre) = (size, point);
                across = DyadSpace<Lanes1>.Mix(plane[0], plane[1], longitude.Left);
                up = DyadSpace<Lanes1>.Mix(equator, plane[2], latitude.Left);
            }
        }

        return largest > Tolerances.Singular;
    }

    private void Measure(in Place from, in Place to, int root, int halvings)
    {
        // Where the number of real roots changes, the roots change numbers too: the chord is then long, and is halved down to nothing.
        double length = double.Hypot(Chord(from.First, to.First), Chord(from.Second, to.Second));
        if (from.Exists && to.Exists && length <= LongestChord)
        {
            if (length > 0)
            {
                pieces.Add(new(from.Angle, to.Angle, root, length));
                ends.Add(length + (ends.Count > 0 ? ends[^1] : 0));
            }
        }
        else if ((from.Exists || to.Exists) && halvings > 0)
        {
            Place middle = Cut((from.Angle + to.Angle) / 2, root);
            Measure(from, middle, root, halvings - 1);
            Measure(middle, to, root, halvings - 1);
        }
    }

    private Place Cut(double angle, int root)
    {
        Span<Vec<Lanes1>> first = stackalloc Vec<Lanes1>[3], second = stackalloc Vec<Lanes1>[3];
        DyadSpace<Lanes1>.Intersect(Slider, centre, DyadSpace<Lanes1>.Mix(across, up, Vec<Lanes1>.Direction(angle)), first, second);
        Joint<Lanes1> link = Joint<Lanes1>.Link(first[root]);
        Joint<Lanes1> other = Slider ? Joint<Lanes1>.Slider(second[root].X, second[root].Y) : Joint<Lanes1>.Link(second[root]);
        bool linkDrives = kind != GeneratorKind.SliderInput;
        ExactSynthesis<Lanes1>.Assemble(kind, linkDrives ? link : other, linkDrives ? other : link, start, out Generator<Lanes1> generator);
        return new(angle, first[root][0], second[root][0], generator);
    }

    private readonly record struct Place(double Angle, Point First, Point Second, Generator<Lanes1> Generator)
    {
        public bool Exists => Masks.Any(Generator.Exists);
    }

    /// <summary>A short arc: one root of the lines between two angles.</summary>
    private readonly record struct Piece(double From, double To, int Root, double Length);
}
