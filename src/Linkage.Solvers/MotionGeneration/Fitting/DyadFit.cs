using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// The dyads that come nearest to poses they can't all meet: the local minima of the squared distances of the pin from its circle or
/// guide. The search starts from the exact dyads of five poses at a time and from points all over a window, so it may miss a minimum.
/// </summary>
internal sealed class DyadFit
{
    private const int Starts = 24, MostMinima = 8, MostOthers = 32, Subsets = 24, Scattered = 200, Steps = 300;

    private readonly BodyMotion motion;
    private readonly Given given;

    public DyadFit(BodyMotion motion, Given given, Window window, long seed)
    {
        (this.motion, this.given) = (motion, given);
        IEnumerable<Dyad> guesses = given.Kind == DyadKind.Pin ? LinkGuesses(window, new(seed)) : SlideGuesses();
        Dyad[] ranked = [.. guesses.Where(Window.Around(motion).Holds).Select(given.Impose).OrderBy(Cost)];
        IEnumerable<Dyad> minima = Apart(ranked, 0.2).Take(given.FixesPoint ? Starts / 4 : Starts).Select(Settle).OfType<Dyad>();
        Minima = [.. Apart(minima.OrderBy(Cost), 1e-2).Take(MostMinima)];
        Candidates = [.. Minima, .. Apart(ranked.Where(window.Holds), 0.1).Take(given.FixesPoint ? MostOthers / 8 : MostOthers)];
    }

    /// <summary>The local minima, best first.</summary>
    public Dyad[] Minima { get; }

    /// <summary>The minima, and good dyads in the window that lie well apart, for when the minima make no usable linkage.</summary>
    public Dyad[] Candidates { get; }

    /// <summary>The link from a pin to the centre of the circle that its places fit, by the linear equation of a circle.</summary>
    private static Dyad FromPin(BodyMotion motion, Point pin)
    {
        Span<Lanes1> normal = stackalloc Lanes1[9], right = stackalloc Lanes1[3];
        foreach (Move move in motion.Moves)
        {
            Point travel = move.Apply(pin) - pin;
            LinearSystem.AddEquation<Lanes1>(normal, right, [travel.X, travel.Y, 1], travel.Dot(travel) / 2);
        }

        bool solved = Masks.Any(LinearSystem.SolveCholesky(normal, right));
        return Dyad.Link(pin + new Point(solved ? right[0].Value : double.NaN, right[1].Value), pin);
    }

    private IEnumerable<Dyad> LinkGuesses(Window window, SeededRandom random)
    {
        BodyMotion inverse = motion.Inverse;
        if (given.Turns is { } turns && TimedDyad<Lanes1>.Solve(motion.Lanes, [.. turns.Select(turn => (Vec<Lanes1>)turn)]) is var timed)
        {
            yield return timed.At(0, DyadKind.Pin);
        }

        if (given.FixesPoint)
        {
            yield return given.Pin is { } pin ? FromPin(motion, pin) : FromPin(inverse, given.Pivot!.Value).Inverse;
        }

        for (int i = 0; i < Subsets && motion.Moves.Length >= 5 && !given.FixesPoint; i++)
        {
            IEnumerable<Move> four = motion.Moves.Skip(1).Index().OrderBy(move => random.Stream(i).Uniform(move.Index)).Take(4)
                .Select(move => move.Item);
            foreach (Dyad link in ExactDyads.Links(new([Move.None, .. four])).Isolated)
            {
                yield return link;
            }
        }

        Point half = new(Math.Min(window.HalfSides.X, window.Reach), Math.Min(window.HalfSides.Y, window.Reach));
        for (int i = 0; i < (given.FixesPoint ? Scattered / 8 : Scattered); i++)
        {
            Point point = window.Centre + new Point(half.X * (2 * random.Uniform(2 * i) - 1), half.Y * (2 * random.Uniform(2 * i + 1) - 1));
            yield return given.FixesPoint ? Dyad.Link(point, point) : FromPin(motion, point);
            yield return FromPin(inverse, point).Inverse;
        }
    }

    private IEnumerable<Dyad> SlideGuesses()
    {
        var fit = new SliderFit<Lanes1>(motion.Lanes, given.Kind == DyadKind.Concurrency);
        Point best = given.Direction ?? fit.Direction[0];
        return Enumerable.Range(0, given.Direction is null ? MostOthers : 1)
            .Select(i => fit.Along(best.Rotate(180.0 * i / MostOthers)).At(0, given.Kind));
    }

    private IEnumerable<Dyad> Apart(IEnumerable<Dyad> dyads, double share)
    {
        List<Dyad> kept = [];
        foreach (Dyad dyad in dyads.Where(dyad => !kept.Exists(other => DyadSet.Same(dyad, other, motion.Size, share))))
        {
            kept.Add(dyad);
            yield return dyad;
        }
    }

    /// <summary>The minimum below a dyad; null if the descent runs off to infinity instead.</summary>
    private Dyad? Settle(Dyad start)
    {
        double[] change = new double[given.Unknowns];
        Window plane = Window.Around(motion);
        bool rests = Descent.Minimise(
            change, 2 * motion.Moves.Length, (by, misses) => Misses(given.Vary(start, by, motion.Size), misses), Steps);
        Dyad dyad = given.Vary(start, change, motion.Size);
        return rests && plane.Holds(dyad) && (given.Kind != DyadKind.Pin || dyad.Length > 0) ? dyad : null;
    }

    private double Cost(Dyad dyad)
    {
        double[] misses = new double[2 * motion.Moves.Length];
        Misses(dyad, misses);
        return misses.Sum(miss => miss * miss);
    }

    private bool Misses(in Dyad dyad, Span<double> misses)
    {
        for (int j = 0; j < motion.Moves.Length; j++)
        {
            Point miss = given.Miss(dyad, motion, j);
            (misses[2 * j], misses[2 * j + 1]) = (miss.X / motion.Size, miss.Y / motion.Size);
        }

        return true;
    }
}
