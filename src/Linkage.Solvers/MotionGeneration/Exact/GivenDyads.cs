using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// Every dyad that meets one set of poses and has some given parts, special cases included. It takes the narrowest family that the parts
/// name, and cuts that down by each condition that is left.
/// </summary>
internal static class GivenDyads
{
    /// <summary>The dyads; null where they are more than a curve.</summary>
    public static DyadSet? Solve(BodyMotion motion, Given given)
    {
        if (given.IsYoke)
        {
            return motion.Translates ? One(given.Impose(default)) : DyadSet.Empty;
        }

        if (Family(motion, given) is not { } dyads)
        {
            return null;
        }

        double tolerance = BodyMotion.Met * motion.Size;
        (double? Value, Func<Dyad, double> Of)[] conditions =
        [
            (given.PivotX, dyad => dyad.Pivot.X), (given.PivotY, dyad => dyad.Pivot.Y),
            (given.PinX, dyad => dyad.Pin.X), (given.PinY, dyad => dyad.Pin.Y), (given.Length, dyad => dyad.Length),
        ];
        foreach ((double? value, Func<Dyad, double> of) in conditions)
        {
            dyads = value is { } wanted ? dyads.Where(dyad => of(dyad) - wanted, tolerance) : dyads;
        }

        if (given.Segment is { } segment)
        {
            dyads = new([.. dyads.Where(segment.Aside, tolerance).Isolated.Where(segment.Spans)], []);
        }

        // As the slides of SliderFit do, a dyad that has more to meet than it has numbers must come within the tolerance as an RMS.
        double Squares(Dyad dyad) => Enumerable.Range(0, motion.Moves.Length).Average(j => Math.Pow(given.Miss(dyad, motion, j).Length, 2));
        return dyads with { Isolated = [.. dyads.Isolated.Where(dyad => Math.Sqrt(Squares(dyad)) <= tolerance)] };
    }

    private static DyadSet? Family(BodyMotion motion, Given given) => given switch
    {
        { Kind: DyadKind.Pin, Pivot: { } pivot, Pin: { } pin } => One(Dyad.Link(pivot, pin)),
        { Turns: { } turns } => TimedLinks(motion, given, turns),
        { Kind: DyadKind.Concurrency } or { Kind: DyadKind.Pin, Pivot: not null } =>
            Family(motion.Inverse, given.Inverse)?.Select(dyad => dyad.Inverse),
        { Kind: DyadKind.Slider } => Sliders(motion, given),
        { Pin: { } pin } => LinksFromPin(motion, pin),
        _ => Links(motion, given),
    };

    private static DyadSet? Links(BodyMotion motion, Given given)
    {
        if (motion.Translates)
        {
            return AllOrNone(motion, given);
        }

        BodyMotion independent = motion.Independent();
        return (independent.Moves.Length, given) switch
        {
            ( > 3, _) => ExactDyads.Links(motion),
            (3, { Length: { } length }) => ExactDyads.LinksOfLength(independent, length),
            (3, _) => AlongCoordinate(motion, given, (point, fromPivot) => LinkFrom(independent.Lanes, point, fromPivot)),
            _ => null,
        };
    }

    /// <summary>
    /// A pin that takes three places has the centre of their circle; one that takes two, as on a pole, their whole bisector.
    /// </summary>
    private static DyadSet? LinksFromPin(BodyMotion motion, Point pin)
    {
        Move farthest = Farthest(motion, pin);
        Point chord = farthest.Travel(pin);
        double near = BodyMotion.Special * motion.Size;
        if (chord.Length <= near)
        {
            return null;
        }

        if (motion.Moves.All(move => Math.Min(move.Travel(pin).Length, (move.Travel(pin) - chord).Length) <= near))
        {
            return Line(aside => TwoPoseDyad<Lanes1>.Link(farthest, pin, aside).At(0, DyadKind.Pin), motion);
        }

        Move widest = motion.Moves.MaxBy(move => Math.Abs(chord.Cross(move.Travel(pin))));
        return One(LinkFrom([Move.None, farthest, widest], pin, fromPivot: false), DyadKind.Pin);
    }

    private static DyadSet? TimedLinks(BodyMotion motion, Given given, Point[] turns)
    {
        // The pose at which the link has turned the most, as the given end sees it, settles it best.
        Dyad<Lanes1> From(Point point, bool fromPivot)
        {
            (Move move, Point turn) = motion.Moves
                .Zip(turns, (move, turn) => fromPivot ? (move.Inverse, turn.TurnBack(move.Turn)) : (move, turn))
                .MinBy(pose => pose.Item2.X);
            Dyad<Lanes1> link = TimedDyad<Lanes1>.FromPin(move, turn, point);
            return fromPivot ? link.Inverse : link;
        }

        Dyad Along(Point link) => TimedDyad<Lanes1>.FromLink(motion.Lanes[1], turns[1], link).At(0, DyadKind.Pin);
        return given switch
        {
            _ when (given.Pivot ?? given.Pin) is { } point => One(From(point, given.Pivot is not null), DyadKind.Pin),
            _ when motion.Translates => AllOrNone(motion, given),
            _ when turns.Length > 2 =>
                One(TimedDyad<Lanes1>.Solve(motion.Lanes, [.. turns.Select(turn => (Vec<Lanes1>)turn)]), DyadKind.Pin),
            { Length: { } length } => new([], [new(t => Along(Point.Polar(length, 360 * t)), motion.Size)]),
            _ => AlongCoordinate(motion, given, From),
        };
    }

    /// <summary>The links that a point settles, as it runs along the line of its one given coordinate.</summary>
    private static DyadSet? AlongCoordinate(BodyMotion motion, Given given, Func<Point, bool, Dyad<Lanes1>> linkFrom)
    {
        Func<double, Point>? pivotAt = PointsOnLine(given.PivotX, given.PivotY);
        return (pivotAt ?? PointsOnLine(given.PinX, given.PinY)) is { } pointAt
            ? Line(distance => DyadCurve.LinkOrRemote(linkFrom(pointAt(distance), pivotAt is not null), motion.Size), motion)
            : null;
    }

    private static DyadSet? Sliders(BodyMotion motion, Given given)
    {
        Dyad<Lanes1> Through(Point pin) => TwoPoseDyad<Lanes1>.Slider(Farthest(motion, pin), pin);
        return given switch
        {
            { Pin: not null, Direction: not null } => One(given.Impose(default)),
            { Pin: { } pin } => Through(pin).Has(0) ? One(Through(pin), DyadKind.Slider) : null,
            _ when motion.Translates => AllOrNone(motion, given),
            { Direction: null } when motion.Moves.Length == 2 => PointsOnLine(given.PinX, given.PinY) is { } pinAt
                ? Line(distance => Through(pinAt(distance)).At(0, DyadKind.Slider), motion)
                : null,
            _ => ExactDyads.Slides(motion, DyadKind.Slider, given.Direction),
        };
    }

    /// <summary>All points of a body that only translates move alike, so if one is a pin then each is.</summary>
    private static DyadSet? AllOrNone(BodyMotion motion, Given given) =>
        Solve(motion, new(given.Kind) { Pin = default(Point), Length = given.Length, Direction = given.Direction, Turns = given.Turns })
            is { IsEmpty: true } none ? none : null;

    private static Dyad<Lanes1> LinkFrom(ReadOnlySpan<Move<Lanes1>> moves, Point point, bool fromPivot)
    {
        Dyad<Lanes1> link = default;
        ThreePoseDyad<Lanes1>.LinkFrom(moves, point, fromPivot, ref link);
        return link;
    }

    private static Move Farthest(BodyMotion motion, Point pin) => motion.Moves.MaxBy(move => move.Travel(pin).Length);

    private static Func<double, Point>? PointsOnLine(double? x, double? y) =>
        x is null && y is null ? null : distance => new(x ?? distance, y ?? distance);

    private static DyadSet Line(Func<double, Dyad> atDistance, BodyMotion motion) => new([], [DyadCurve.Line(atDistance, motion.Size)]);

    private static DyadSet One(Dyad dyad) => new([dyad], []);

    private static DyadSet One(Dyad<Lanes1> dyad, DyadKind kind) => dyad.Has(0) ? One(dyad.At(0, kind)) : DyadSet.Empty;
}
