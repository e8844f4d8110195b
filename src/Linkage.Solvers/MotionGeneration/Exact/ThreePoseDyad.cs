using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// The link that guides a body through three poses from a given fixed pivot. Seen from the body, the pivot takes three places, and the
/// pin is the centre of the circle through them.
/// </summary>
internal struct ThreePoseDyad<T>
    where T : unmanaged, ILanes<T>
{
    public Vec<T> Pivot;

    /// <summary>In the body's frame.</summary>
    public Vec<T> Pin;

    /// <summary>NaN where the three places are in line, which asks for a slide, or the pivot is on a pole.</summary>
    public T Length;

    /// <summary>The link's unit direction in each pose.</summary>
    public InlineArray3<Vec<T>> Directions;

    /// <summary>The link through three moves from a pin, or with <paramref name="fromPivot"/> from a pivot.</summary>
    [MethodImpl(Kernel.Step)]
    public static void LinkFrom(ReadOnlySpan<Move<T>> moves, in Vec<T> point, bool fromPivot, ref Dyad<T> link)
    {
        Vec<T> u = fromPivot ? (point - moves[1].Shift).TurnBack(moves[1].Turn) : moves[1].Apply(point);
        Vec<T> v = fromPivot ? (point - moves[2].Shift).TurnBack(moves[2].Turn) : moves[2].Apply(point);
        Vec<T> centre = point + ToCentre(point, u - point, v - point);
        link.Set(fromPivot ? point : centre, fromPivot ? centre : point, Masks.Finite(centre.LengthSquared));
    }

    /// <param name="pivot">The fixed pivot.</param>
    /// <param name="places">The body's origin in each pose.</param>
    /// <param name="headings">The body's x axis in each pose.</param>
    [MethodImpl(Kernel.Step)]
    public void Solve(in Vec<T> pivot, ReadOnlySpan<Vec<T>> places, ReadOnlySpan<Vec<T>> headings)
    {
        Vec<T> seen = (pivot - places[0]).TurnBack(headings[0]);
        Vec<T> u = (pivot - places[1]).TurnBack(headings[1]) - seen, v = (pivot - places[2]).TurnBack(headings[2]) - seen;
        Vec<T> link = ToCentre(seen, u, v);

        T length = link.Length, inverse = 1 / length;
        Pivot = pivot;
        Pin = seen + link;
        Length = length;
        Directions[0] = (inverse * link).Turn(headings[0]);
        Directions[1] = (inverse * (link - u)).Turn(headings[1]);
        Directions[2] = (inverse * (link - v)).Turn(headings[2]);
    }

    /// <summary>Puts one dyad in every lane.</summary>
    [MethodImpl(Kernel.Step)]
    public void Broadcast(in ThreePoseDyad<Lanes1> one)
    {
        Pivot = one.Pivot[0];
        Pin = one.Pin[0];
        Length = one.Length[0];
        Directions[0] = one.Directions[0][0];
        Directions[1] = one.Directions[1][0];
        Directions[2] = one.Directions[2][0];
    }

    /// <summary>Assesses the four-bar that this dyad drives and another follows.</summary>
    [MethodImpl(Kernel.Inline)]
    public readonly FourBarLengths<T> AssessWith(in ThreePoseDyad<T> output, ref Assessment<T> result)
    {
        Vec<T> ground = output.Pivot - Pivot;
        var lengths = new FourBarLengths<T>(ground.Length, Length, (output.Pin - Pin).Length, output.Length);
        FourBarAssessor<T>.AssessPositions(lengths, 1 / lengths.Ground * ground, Directions, output.Directions, ref result);
        return lengths;
    }

    /// <summary>From a point to the centre of the circle through it and two others, at u and v from it; NaN if they are in line.</summary>
    [MethodImpl(Kernel.Inline)]
    private static Vec<T> ToCentre(Vec<T> point, Vec<T> u, Vec<T> v)
    {
        T area = u.Cross(v), spread = T.Abs(u.X) + T.Abs(u.Y) + T.Abs(v.X) + T.Abs(v.Y);
        T solvable = T.Abs(area) > (T.Abs(point.X) + T.Abs(point.Y) + spread) * spread * Tolerances.Singular;
        return T.Select(solvable, 0.5 / area, double.NaN) * (v.LengthSquared * u - u.LengthSquared * v).Left;
    }
}
