using System.Numerics;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.PathGeneration.Homotopy;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Exact;

/// <summary>
/// All exact path problems with one mechanism, one number of points and one set of fixed dimensions: which numbers are unknowns and which
/// are parameters. A point is the pair x + iy, x - iy, measured from the first point of the path; over the complex field the two are
/// independent. The four joints fill eight slots, except that a slider has e^(2i slide angle) where its pivot would be.
/// <code>
/// unknowns:   the free slots, then the coupler's rotation e^(i theta) at each later point
/// parameters: the fixed slots, the values of the side conditions, then each later point and, if timed, the input's rotation there
/// </code>
/// </summary>
internal sealed class PathFamily : ISystemFamily
{
    public const int Slots = 8;
    public const int SlideSlot = 2 * Joint.OutputPivot;

    public PathFamily(PathTask form)
    {
        (Slides, Moves, Timed) = (form.Mechanism.OutputSlides, form.Points.Length - 1, form.Timing is not null);
        HashSet<Dimension> known = [.. form.Fixed.Keys];
        int[] slots = [.. Enumerable.Range(0, Slots).Where(slot => !Slides || slot != SlideSlot + 1)];
        FixedSlots = Array.FindAll(
            slots, slot => Slides && slot == SlideSlot ? known.Contains(Dimension.SlideAngle) : IsWhole((Dimension)slot));
        FreeSlots = [.. slots.Except(FixedSlots)];
        Conditions = [.. known.Where(dimension => dimension.IsLength() || (dimension.IsCoordinate() && !IsWhole(dimension))).Order()];

        bool IsWhole(Dimension coordinate) => known.Contains(coordinate) && known.Contains((Dimension)((int)coordinate ^ 1));
    }

    public bool Slides { get; }

    public bool Timed { get; }

    /// <summary>The number of points after the first.</summary>
    public int Moves { get; }

    public int[] FreeSlots { get; }

    public int[] FixedSlots { get; }

    /// <summary>The fixed lengths and lone coordinates, each of which is one more equation.</summary>
    public Dimension[] Conditions { get; }

    /// <summary>
    /// With nothing fixed and no timing, a four-bar's cognates and the exchange of its two sides make six solutions of each.
    /// </summary>
    public bool IsSixfold => !Slides && !Timed && FixedSlots.Length + Conditions.Length == 0;

    public int Unknowns => FreeSlots.Length + Moves;

    public int NonZeroUnknowns => Moves;

    public int Parameters => MoveParameter(Moves);

    /// <summary>Where the parameters of a later point begin.</summary>
    public int MoveParameter(int move) => FixedSlots.Length + Conditions.Length + move * (Timed ? 3 : 2);

    public IEquations<T> CreateEquations<T>()
        where T : unmanaged, ILanes<T> => new PathEquations<T>(this);

    /// <summary>Six related solutions share three fixed pivots, in different orders.</summary>
    public Complex[] Identify(Complex[] solution)
    {
        return IsSixfold ? [.. PowerSums(solution), .. PowerSums(solution.AsSpan(1))] : solution;

        static Complex[] PowerSums(ReadOnlySpan<Complex> z)
        {
            Complex a = z[0], b = z[4], c = a + z[2] / (z[2] - z[6]) * (b - a);
            return [a + b + c, a * a + b * b + c * c];
        }
    }

    /// <summary>Whether the fixed dimensions leave finitely many linkages: as many equations as unknowns, and independent.</summary>
    public bool IsDeterminate()
    {
        if (FreeSlots.Length != Conditions.Length + Moves * (Timed ? 2 : 1))
        {
            return false;
        }

        var random = new SeededRandom(1);
        (Complex[] solution, Complex[] parameters) = Invent(random);
        var tangent = new Vec<Lanes1>[Unknowns];
        CreateEquations<Lanes1>().Solve(
            [.. solution.Select(ComplexLanes.Of<Lanes1>)],
            [.. parameters.Select(ComplexLanes.Of<Lanes1>)],
            [.. parameters.Select((_, i) => ComplexLanes.Of<Lanes1>(random.Stream(0).Complex(i)))],
            tangent);
        return Array.TrueForAll(tangent, rate => rate.Length.Value < 1e9);
    }

    public (Complex[] Solution, Complex[] Parameters) Invent(SeededRandom random)
    {
        Complex[] z = [.. Enumerable.Range(0, Slots + Moves).Select(i => random.Complex(i))];
        List<Complex> parameters = [.. FixedSlots.Select(slot => z[slot]), .. Conditions.Select(condition => Measure(condition, z))];
        Complex input = z[2] - z[0], inputSquared = Measure(Dimension.InputLength, z);
        foreach (Complex turn in z.AsSpan(Slots))
        {
            // With the input link at w, and so its twin at inputSquared / w, the output's condition is a quadratic in w.
            Complex pin = turn * z[2] - z[0], pinTwin = z[3] / turn - z[1];
            Complex gap = turn * z[6] - z[Slides ? 6 : 4] - pin, gapTwin = z[7] / turn - z[Slides ? 7 : 5] - pinTwin;
            (Complex a, Complex b, Complex c) = Slides
                ? (1, gap - z[SlideSlot] * gapTwin, -z[SlideSlot] * inputSquared)
                : (gapTwin, inputSquared + gap * gapTwin - Measure(Dimension.OutputLength, z), gap * inputSquared);
            Complex w = (Complex.Sqrt(b * b - 4 * a * c) - b) / (2 * a);
            parameters.AddRange(w - pin, inputSquared / w - pinTwin);
            if (Timed)
            {
                parameters.Add(w / input);
            }
        }

        return ([.. FreeSlots.Select(slot => z[slot]), .. z.AsSpan(Slots)], [.. parameters]);
    }

    /// <summary>The parameters of a task, in a frame whose origin is its first point.</summary>
    public Complex[] ParametersOf(PathTask task, UnitFrame frame)
    {
        List<Complex> parameters = [];
        foreach (int slot in FixedSlots)
        {
            parameters.Add(Slides && slot == SlideSlot
                ? Turn(2 * task.Fixed[Dimension.SlideAngle])
                : new(Value((Dimension)(slot & ~1)), Value((Dimension)(slot | 1)) * (slot % 2 == 0 ? 1 : -1)));
        }

        foreach (Dimension condition in Conditions)
        {
            double value = Value(condition);
            parameters.Add(condition.IsLength() ? value * value : (int)condition % 2 == 0 ? 2 * value : new Complex(0, 2 * value));
        }

        for (int j = 1; j <= Moves; j++)
        {
            Point point = frame.ToUnit(task.Points[j]);
            parameters.AddRange(new(point.X, point.Y), new(point.X, -point.Y));
            if (task.Timing is { } timing)
            {
                parameters.Add(Turn(timing[j]));
            }
        }

        return [.. parameters];

        double Value(Dimension dimension) => frame.ToUnit(dimension, task.Fixed[dimension]);

        static Complex Turn(double degrees) => new(double.CosPi(degrees / 180), double.SinPi(degrees / 180));
    }

    /// <summary>A squared length, 2x or 2iy.</summary>
    private static Complex Measure(Dimension condition, Complex[] z)
    {
        if (condition.IsCoordinate())
        {
            int slot = (int)condition & ~1;
            return slot == (int)condition ? z[slot] + z[slot + 1] : z[slot] - z[slot + 1];
        }

        (int from, int to) = Joint.Ends(condition);
        return (z[2 * to] - z[2 * from]) * (z[2 * to + 1] - z[2 * from + 1]);
    }
}
