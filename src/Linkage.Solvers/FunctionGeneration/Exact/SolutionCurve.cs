using System.Runtime.CompilerServices;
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
internal sealed class SolutionCurve<T>
    where T : unmanaged, ILanes<T>
{
    private const int Lines = 180;

    /// <summary>The longest chord, on spheres of diameter 1, over which the pace is taken as even.</summary>
    private const double LongestChord = 0.01;

    /// <summary>
    /// Where a line grazes the curve its roots move as the square root of its angle, so this leaves a gap of about 1e-4.
    /// </summary>
    private const int Halvings = 22;

    private readonly List<Piece> pieces = [];
    private readonly List<double> ends = [];
    private GeneratorKind kind;
    private Pair<T> start;
    private DyadSpace<T> centre;
    private DyadSpace<T> across;
    private DyadSpace<T> up;

    private bool Slider => kind != GeneratorKind.FourBar;

    /// <summary>Measures the curve of four conditions, which are the same in every lane.</summary>
    public void Trace(GeneratorKind mechanism, ReadOnlySpan<Condition<T>> conditions)
    {
        (kind, start) = (mechanism, conditions[0].Position);
        pieces.Clear();
        ends.Clear();
        Span<DyadEquation<T>> equations = stackalloc DyadEquation<T>[3];
        Span<DyadSpace<T>> plane = stackalloc DyadSpace<T>[3];
        DyadEquation<T>.Write(kind, conditions, equations);
        if (!Masks.Any(DyadSpace<T>.NullSpace(Slider, equations, plane)) || !ChooseCentre(plane))
        {
            return;
        }

        for (int root = 0; root < 3; root++)
        {
            Place from = PlaceAt(0, root);
            for (int line = 1; line <= Lines; line++)
            {
                Place to = PlaceAt(180.0 * line / Lines, root);
                Measure(from, to, root, Halvings);
                from = to;
            }
        }
    }

    /// <summary>The generators at some shares of the whole length, from 0 to 1. They are exact, whatever the error in the pace.</summary>
    [MethodImpl(Kernel.Step)]
    public Generator<T> At(T shares)
    {
        if (ends.Count == 0)
        {
            return new() { Constant = double.NaN };
        }

        Span<double> angles = stackalloc double[T.Count], roots = stackalloc double[T.Count];
        for (int lane = 0; lane < T.Count; lane++)
        {
            double distance = shares[lane] * ends[^1];
            int found = ends.BinarySearch(distance), index = Math.Min(found < 0 ? ~found : found, ends.Count - 1);
            Piece piece = pieces[index];
            (angles[lane], roots[lane]) = (double.Lerp(piece.To, piece.From, (ends[index] - distance) / piece.Length), piece.Root);
        }

        return Cut(T.Load(angles, 0), T.Load(roots, 0), out _, out _);
    }

    private static double Chord(Point a, Point b) => (a - b).Length / Math.Sqrt((1 + a.Dot(a)) * (1 + b.Dot(b)));

    /// <summary>Of a grid over the plane, takes the point furthest from the curve. False if the cubic is 0 everywhere.</summary>
    private bool ChooseCentre(ReadOnlySpan<DyadSpace<T>> plane)
    {
        double largest = 0;
        for (int i = 0; i < 25; i++)
        {
            Vec<T> longitude = Vec<T>.Direction(36 * (i % 5)), latitude = Vec<T>.Direction(36 * (i / 5) - 72);
            DyadSpace<T> equator = DyadSpace<T>.Mix(plane[0], plane[1], longitude);
            DyadSpace<T> point = DyadSpace<T>.Mix(equator, plane[2], latitude);
            double size = Math.Abs(point.Cubic(Slider)[0]);
            if (size > largest)
            {
                (largest, centre) = (size, point);
                across = DyadSpace<T>.Mix(plane[0], plane[1], longitude.Left);
                up = DyadSpace<T>.Mix(equator, plane[2], latitude.Left);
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
            Place middle = PlaceAt((from.Angle + to.Angle) / 2, root);
            Measure(from, middle, root, halvings - 1);
            Measure(middle, to, root, halvings - 1);
        }
    }

    private Place PlaceAt(double angle, int root)
    {
        bool exists = Masks.Any(Cut(angle, root, out Vec<T> first, out Vec<T> second).Exists);
        return new(angle, first[0], second[0], exists);
    }

    [MethodImpl(Kernel.Step)]
    private Generator<T> Cut(T angle, T root, out Vec<T> first, out Vec<T> second)
    {
        Span<Vec<T>> firsts = stackalloc Vec<T>[3], seconds = stackalloc Vec<T>[3];
        DyadSpace<T>.Intersect(Slider, centre, DyadSpace<T>.Mix(across, up, Vec<T>.Direction(angle)), firsts, seconds);
        first = Vec<T>.Select(root < 1, firsts[0], Vec<T>.Select(root < 2, firsts[1], firsts[2]));
        second = Vec<T>.Select(root < 1, seconds[0], Vec<T>.Select(root < 2, seconds[1], seconds[2]));
        Joint<T> link = Joint<T>.Link(first), other = Slider ? Joint<T>.Slider(second.X, second.Y) : Joint<T>.Link(second);
        bool linkDrives = kind != GeneratorKind.SliderInput;
        Generator<T> generator = new() { Input = linkDrives ? link : other, Output = linkDrives ? other : link };
        ExactSynthesis<T>.Assemble(kind, ref generator, start);
        return generator;
    }

    private readonly record struct Place(double Angle, Point First, Point Second, bool Exists);

    /// <summary>A short arc: one root of the lines between two angles.</summary>
    private readonly record struct Piece(double From, double To, int Root, double Length);
}
