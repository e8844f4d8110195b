using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>Every dyad of a kind that meets one set of poses, where they form curves or may do.</summary>
internal static class ExactDyads
{
    /// <summary>The links of four or five poses. There are none to list where fewer than four poses are independent.</summary>
    public static DyadSet Links(BodyMotion motion)
    {
        Span<Dyad<Lanes1>> roots = stackalloc Dyad<Lanes1>[FivePoseDyads<Lanes1>.Most];
        if (motion.Moves.Length == 5 && !Masks.Any(FivePoseDyads<Lanes1>.Solve(motion.Lanes, roots)))
        {
            return new([.. roots.ToArray().Where(root => root.Has(0)).Select(root => root.At(0, DyadKind.Pin))], []);
        }

        BodyMotion four = motion.Independent(4);
        if (four.Moves.Length < 4 || four.Translates)
        {
            return DyadSet.Empty;
        }

        DyadSet links = FourPoses(four);
        foreach (Move move in motion.Moves.Except(four.Moves))
        {
            links = links.Where(link => link.Miss(move), BodyMotion.Special * motion.Size);
        }

        return links with { Isolated = [.. links.Isolated.Where(link => IsLink(motion, link))] };
    }

    /// <summary>
    /// The links of one length for three poses. With the link at W1, W2, W3 and r = R - 1, eliminating the pin leaves the loop
    /// <code>(r2 - r3) W1 + r3 W2 - r2 W3 = r3 t2 - r2 t3</code>
    /// </summary>
    public static DyadSet LinksOfLength(BodyMotion motion, double length)
    {
        Move second = motion.Moves[1], third = motion.Moves[2];
        var loop = new CompatibilityLoop(
            third.Shift.Turn(second.Chord) - second.Shift.Turn(third.Chord),
            length * (second.Chord - third.Chord),
            length * third.Chord,
            -length * second.Chord);
        int most = second.Chord.Length > third.Chord.Length ? 1 : 2;
        Move move = motion.Moves[most];
        Dyad At(Point[] turns) =>
            TimedDyad<Lanes1>.FromLink(move, turns[most + 1].TurnBack(turns[1]), length * turns[1]).At(0, DyadKind.Pin);
        return motion.Translates ? DyadSet.Empty : Curves(loop, At, motion);
    }

    /// <summary>
    /// The slider or concurrency dyads, of any direction or of a given one. There are none to list for translations, or for two poses and
    /// any direction: there, every point of the plane serves if any does.
    /// </summary>
    public static DyadSet Slides(BodyMotion motion, DyadKind kind, Point? direction = null)
    {
        var fit = new SliderFit<Lanes1>(motion.Lanes, kind == DyadKind.Concurrency);
        bool determined = Masks.Any(fit.Determined), everyWay = fit.MissAcross.Value <= BodyMotion.Met * motion.Size;
        if (direction is null && everyWay)
        {
            return determined ? new([], [new(t => fit.Along(Point.Polar(1, 180 * t)).At(0, kind), motion.Size)]) : DyadSet.Empty;
        }

        Point along = direction ?? fit.Direction[0];
        Dyad best = fit.Along(along).At(0, kind);
        return motion.Translates || !(motion.RmsMiss(best) <= BodyMotion.Met * motion.Size) ? DyadSet.Empty
            : determined ? new([best], [])
            : new([], [DyadCurve.Line(aside => fit.Along(along, aside).At(0, kind), motion.Size)]);
    }

    /// <summary>
    /// The centre-point and circle-point curves. The three equations of <see cref="TimedDyad{T}"/> have two unknowns, so the link's turns
    /// E must make their determinant 0: the sum of cofactor times (E - 1), which is a loop.
    /// </summary>
    private static DyadSet FourPoses(BodyMotion motion)
    {
        Move[] moves = motion.Moves;
        Point Cofactor(int i, int j) => moves[j].Shift.Turn(moves[i].Chord) - moves[i].Shift.Turn(moves[j].Chord);
        Point second = Cofactor(2, 3), third = Cofactor(3, 1), fourth = Cofactor(1, 2);
        return Curves(
            new(-1 * (second + third + fourth), second, third, fourth),
            turns => DyadCurve.LinkOrRemote(TimedDyad<Lanes1>.Solve(motion.Lanes, [turns[0], turns[1], turns[2], turns[3]]), motion.Size),
            motion);
    }

    private static DyadSet Curves(CompatibilityLoop loop, Func<Point[], Dyad> dyadOf, BodyMotion motion) =>
        new([], [.. loop.Circuits().Select(circuit => new DyadCurve(t => dyadOf(circuit(t)), motion.Size))]);

    private static bool IsLink(BodyMotion motion, Dyad<Lanes1> link)
    {
        FivePoseDyads<Lanes1>.DropSlides(motion.Lanes, motion.Size, ref link);
        return link.Has(0);
    }
}
