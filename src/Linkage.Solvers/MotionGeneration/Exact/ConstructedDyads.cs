using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>The dyads of a <see cref="Construction"/>, for a set of poses in each lane.</summary>
/// <param name="given">Says which parts are given. Their values in each lane are this object's fields.</param>
/// <param name="poses">How many poses there are.</param>
[SkipLocalsInit]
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

    public AlignedArray<Vec<T>> Turns { get; } = new(poses);

    /// <summary>A place for each dyad that there can be.</summary>
    public AlignedArray<Dyad<T>> Dyads { get; } = new(given.ConstructionFor(poses) switch
    {
        Construction.BurmesterLinks => FivePoseDyads<T>.Most,
        Construction.LinksOfLength => 2,
        _ => 1,
    });

    /// <summary>Whether only a singular case leaves it with no dyad.</summary>
    public bool ExpectsDyad => Dyads.Length == 1 && construction != Construction.OnlySlide;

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
                ThreePoseDyad<T>.LinkFrom(moves, Point, inverse, ref Dyads[0]);
                break;
            case Construction.TimedLink:
                TimedDyad<T>.Solve(moves, Turns, ref Dyads[0]);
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
            TwoPoseDyad<T>.OfLength(seen, Point, Length, ref Dyads[0], ref Dyads[1]);
        }
        else
        {
            Dyads[0] = construction == Construction.SlideFromPoint
                ? TwoPoseDyad<T>.Slider(seen, Point)
                : TimedDyad<T>.FromPin(seen, inverse ? Turns[1].TurnBack(move.Turn) : Turns[1], Point);
        }

        for (int k = 0; inverse && k < Dyads.Length; k++)
        {
            Dyads[k].Invert();
        }
    }

    [MethodImpl(Kernel.Step)]
    private T Slide(ReadOnlySpan<Move<T>> moves)
    {
        var fit = new SliderFit<T>(moves, inverse);
        if (construction == Construction.SlideAlong)
        {
            fit.Along(Direction, 0, ref Dyads[0]);
            return ~fit.Determined;
        }

        T size = Move<T>.Size(moves);
        fit.Along(fit.Direction, 0, ref Dyads[0]);
        Dyads[0].Exists = fit.Meets(size);
        return fit.MeetsMany(size);
    }
}
