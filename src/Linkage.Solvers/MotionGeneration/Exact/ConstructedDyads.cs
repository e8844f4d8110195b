using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>The dyads of a <see cref="Construction"/>, for a set of poses in each lane.</summary>
/// <param name="given">Says which parts are given. Their values in each lane are this object's fields.</param>
/// <param name="poses">How many poses there are.</param>
internal sealed class ConstructedDyads<T>(Given given, int poses)
    where T : unmanaged, ILanes<T>
{
    private readonly Construction construction = given.ConstructionFor(poses);

    // A pivot is a pin, and a concurrency point a slider, of the inverse motion.
    private readonly bool inverse = given.Pivot is not null || given.Kind == DyadKind.Concurrency;

    /// <summary>The given pivot or pin.</summary>
    public Vec<T> Point { get; set; }

    public T Length { get; set; }

    public Vec<T> Direction { get; set; }

    public Vec<T>[] Turns { get; } = new Vec<T>[poses];

    /// <summary>A place for each dyad that there can be.</summary>
    public Dyad<T>[] Dyads { get; } = new Dyad<T>[given.ConstructionFor(poses) switch
    {
        Construction.BurmesterLinks => FivePoseDyads<T>.Most,
        Construction.LinksOfLength => 2,
        _ => 1,
    }];

    /// <summary>Whether only a singular case leaves it with no dyad.</summary>
    public bool ExpectsDyad => Dyads.Length == 1 && construction != Construction.OnlySlide;

    /// <summary>The link through three poses from a pin, or with <paramref name="fromPivot"/> from a pivot.</summary>
    [MethodImpl(Kernel.Step)]
    public static Dyad<T> LinkFrom(ReadOnlySpan<Move<T>> moves, in Vec<T> point, bool fromPivot)
    {
        Span<Vec<T>> places = stackalloc Vec<T>[3], headings = stackalloc Vec<T>[3];
        for (int j = 0; j < 3; j++)
        {
            Move<T> move = fromPivot ? moves[j] : moves[j].Inverse;
            places[j] = move.Shift;
            headings[j] = move.Turn;
        }

        ThreePoseDyad<T> solved = default;
        solved.Solve(point, places, headings);
        var link = new Dyad<T>(point, solved.Pin, default, Masks.Finite(solved.Length));
        return fromPivot ? link : link.Inverse;
    }

    /// <summary>
    /// Fills <see cref="Dyads"/>, and returns the mask of the lanes that are special cases, for <see cref="GivenDyads"/>.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public T Solve(ReadOnlySpan<Move<T>> moves)
    {
        switch (construction)
        {
            case Construction.BurmesterLinks:
                return FivePoseDyads<T>.Solve(moves, Dyads);
            case Construction.SlideAlong or Construction.OnlySlide:
                return Slide(moves);
            case Construction.LinkFromPoint:
                Dyads[0] = LinkFrom(moves, Point, inverse);
                break;
            case Construction.TimedLink:
                Dyads[0] = TimedDyad<T>.Solve(moves, Turns);
                break;
            default:
                TwoPoses(moves[1]);
                break;
        }

        return 0;
    }

    [MethodImpl(Kernel.Step)]
    private void TwoPoses(in Move<T> move)
    {
        Move<T> seen = inverse ? move.Inverse : move;
        if (construction == Construction.LinksOfLength)
        {
            TwoPoseDyad<T>.OfLength(seen, Point, Length, out Dyads[0], out Dyads[1]);
        }
        else
        {
            Dyads[0] = construction == Construction.SlideFromPoint
                ? TwoPoseDyad<T>.Slider(seen, Point)
                : TimedDyad<T>.FromPin(seen, inverse ? Turns[1].TurnBack(move.Turn) : Turns[1], Point);
        }

        for (int k = 0; inverse && k < Dyads.Length; k++)
        {
            Dyads[k] = Dyads[k].Inverse;
        }
    }

    [MethodImpl(Kernel.Step)]
    private T Slide(ReadOnlySpan<Move<T>> moves)
    {
        var fit = new SliderFit<T>(moves, inverse);
        if (construction == Construction.SlideAlong)
        {
            Dyads[0] = fit.Along(Direction);
            return ~fit.Determined;
        }

        T size = Move<T>.Size(moves);
        Dyads[0] = fit.Along(fit.Direction).Where(fit.Meets(size));
        return fit.MeetsMany(size);
    }
}
