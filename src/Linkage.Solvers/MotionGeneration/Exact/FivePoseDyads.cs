using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// The Burmester dyads of five poses. A link from the pivot A to the pin B keeps its length through the move (R, t) where
/// <code>w t.t / 2 + B . R't - A . t - (cos - 1) D - sin X = 0,   with w D = A . B and w X = B x A</code>
/// and w = 1. Four moves are four linear equations in (w, B, A, D, X), which leave a projective plane; the two conditions are conics in
/// it, and their four common points are the dyads. No elimination adds a root, and a slider is an ordinary point, with w = 0.
/// </summary>
[SkipLocalsInit]
internal static class FivePoseDyads<T>
    where T : unmanaged, ILanes<T>
{
    public const int Most = 4;
    public const int Unknowns = 7;

    /// <summary>A link with one end this many times farther off than the other, and than the motion's size, may be a slide.</summary>
    private const double Remote = 1e3;

    /// <summary>Finds the links, leaving out those that are really slides; <see cref="SliderFit{T}"/> gives those.</summary>
    /// <param name="moves">The five moves.</param>
    /// <param name="dyads">Receives <see cref="Most"/> dyads.</param>
    /// <returns>The mask of the lanes that may have infinitely many, and are for <see cref="ExactDyads"/> to settle.</returns>
    [MethodImpl(Kernel.Step)]
    public static T Solve(ReadOnlySpan<Move<T>> moves, Span<Dyad<T>> dyads)
    {
        T size = Move<T>.Size(moves), unit = Unit(moves, size);
        Span<ConicPair<T>.Triple> triples = Alignment.Within(stackalloc ConicPair<T>.Triple[Unknowns + Most + 1]);
        Span<ConicPair<T>.Triple> plane = triples[..Unknowns], points = triples[Unknowns..];
        T special = NullSpace(moves, 1 / unit, plane);

        ConicPair<T>.Conic dot = default, cross = default;
        dot.Add(-1, plane[0], plane[5]);
        dot.Add(1, plane[1], plane[3]);
        dot.Add(1, plane[2], plane[4]);
        cross.Add(-1, plane[0], plane[6]);
        cross.Add(1, plane[1], plane[4]);
        cross.Add(-1, plane[2], plane[3]);
        special |= ConicPair<T>.Intersect(ref dot, ref cross, points);

        for (int k = 0; k < Most; k++)
        {
            T scale = unit / plane[0].Dot(points[k]);
            Vec<T> pin = scale * new Vec<T>(plane[1].Dot(points[k]), plane[2].Dot(points[k]));
            Vec<T> pivot = scale * new Vec<T>(plane[3].Dot(points[k]), plane[4].Dot(points[k]));
            dyads[k].Set(pivot, pin, Masks.Of<T>(true));
            DropSlides(moves, size, ref dyads[k]);
            Polish(moves, size, ref dyads[k]);
            DropRepeat(dyads[..k], size, ref dyads[k]);
        }

        return special;
    }

    /// <summary>The coefficients of one move's equation, with lengths multiplied by a scale.</summary>
    [MethodImpl(Kernel.Inline)]
    public static void Equation(in Move<T> move, T scale, Span<T> row)
    {
        Vec<T> shift = scale * move.Shift, back = shift.TurnBack(move.Turn);
        row[0] = shift.LengthSquared * 0.5;
        row[1] = back.X;
        row[2] = back.Y;
        row[3] = -shift.X;
        row[4] = -shift.Y;
        row[5] = 1 - move.Turn.X;
        row[6] = -move.Turn.Y;
    }

    /// <summary>
    /// Drops a root at infinity. With both ends there it is spurious: it only says that the poses have two orientations. With one, it is
    /// dropped where a slide meets the poses, and is otherwise an honest, very long link.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public static void DropSlides(ReadOnlySpan<Move<T>> moves, in T size, ref Dyad<T> dyad)
    {
        T pivot = T.Max(size * size, dyad.Pivot.LengthSquared), pin = T.Max(size * size, dyad.Pin.LengthSquared);
        T finite = (pivot + pin < size * size * (Tolerances.LinkRatio * Tolerances.LinkRatio)) & (T.Min(pivot, pin) < size * size * 1e12);
        T slider = finite & (pivot > pin * (Remote * Remote)), concurrency = finite & (pin > pivot * (Remote * Remote));
        if (Masks.Any(slider))
        {
            finite &= ~(slider & HasSlide(moves, size, inverse: false));
        }

        if (Masks.Any(concurrency))
        {
            finite &= ~(concurrency & HasSlide(moves, size, inverse: true));
        }

        dyad.Exists &= finite;
    }

    [MethodImpl(Kernel.Step)]
    private static T HasSlide(ReadOnlySpan<Move<T>> moves, in T size, bool inverse) => new SliderFit<T>(moves, inverse).Meets(size);

    /// <summary>
    /// The unit of length: about the poles' distance, which keeps the seven unknowns alike in size when the body turns little.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private static T Unit(ReadOnlySpan<Move<T>> moves, T size)
    {
        T chord = 1e-3;
        foreach (ref readonly Move<T> move in moves)
        {
            chord = T.Max(chord, move.Chord.LengthSquared);
        }

        return size / T.Sqrt(chord);
    }

    /// <summary>
    /// Each unknown as a linear form on the plane of solutions, by Householder reflections. Returns the mask of dependent equations.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private static T NullSpace(ReadOnlySpan<Move<T>> moves, T scale, Span<ConicPair<T>.Triple> plane)
    {
        Span<T> rows = Alignment.Within(stackalloc T[Unknowns * Unknowns + 1]);
        T dependent = 0;
        for (int k = 0; k < 4; k++)
        {
            Span<T> row = rows.Slice(k * Unknowns, Unknowns);
            Equation(moves[k + 1], scale, row);
            for (int i = 0; i < k; i++)
            {
                Reflect(rows.Slice(i * Unknowns, Unknowns), i, row);
            }

            T square = 0;
            for (int i = k; i < Unknowns; i++)
            {
                square = T.Fma(row[i], row[i], square);
            }

            // The row becomes the mirror's normal, of length sqrt 2.
            dependent |= square <= BodyMotion.Special * BodyMotion.Special;
            T norm = T.Sqrt(square) ^ (row[k] & -0.0);
            row[k] += norm;
            T normalise = 1 / T.Sqrt(norm * row[k]);
            for (int i = k; i < Unknowns; i++)
            {
                row[i] *= normalise;
            }
        }

        for (int k = 4; k < Unknowns; k++)
        {
            Span<T> basis = rows.Slice(k * Unknowns, Unknowns);
            basis.Clear();
            basis[k] = 1;
            for (int i = 3; i >= 0; i--)
            {
                Reflect(rows.Slice(i * Unknowns, Unknowns), i, basis);
            }
        }

        for (int i = 0; i < Unknowns; i++)
        {
            plane[i] = new(rows[4 * Unknowns + i], rows[5 * Unknowns + i], rows[6 * Unknowns + i]);
        }

        return dependent;
    }

    [MethodImpl(Kernel.Inline)]
    private static void Reflect(ReadOnlySpan<T> mirror, int first, Span<T> vector)
    {
        T along = 0;
        for (int i = first; i < Unknowns; i++)
        {
            along = T.Fma(mirror[i], vector[i], along);
        }

        for (int i = first; i < Unknowns; i++)
        {
            vector[i] = T.Fnma(along, mirror[i], vector[i]);
        }
    }

    /// <summary>Newton's method on the link's length itself, while it gains. A root that then still misses a pose is dropped.</summary>
    [MethodImpl(Kernel.Step)]
    private static void Polish(ReadOnlySpan<Move<T>> moves, in T size, ref Dyad<T> dyad)
    {
        if (!Masks.Any(dyad.Exists))
        {
            return;
        }

        Span<T> system = Alignment.Within(stackalloc T[16 + 4 + 1]), jacobian = system[..16], step = system[16..];
        Vec<T> pivot = dyad.Pivot, pin = dyad.Pin;
        T miss = Linearise(moves, pivot, pin, jacobian, step), active = dyad.Exists;
        T scale = (size + (pin - pivot).Length) * (size + pin.Length);
        for (int i = 0; i < 4 && Masks.Any(active &= miss > scale * 2e-15); i++)
        {
            active &= LinearSystem.Solve(jacobian, step);
            Vec<T> nextPivot = pivot - new Vec<T>(step[0], step[1]), nextPin = pin - new Vec<T>(step[2], step[3]);
            T next = Linearise(moves, nextPivot, nextPin, jacobian, step);
            active &= next < miss;
            pivot = Vec<T>.Select(active, nextPivot, pivot);
            pin = Vec<T>.Select(active, nextPin, pin);
            miss = T.Select(active, next, miss);
        }

        dyad.Set(pivot, pin, dyad.Exists & (miss < scale * 1e-10));
    }

    /// <summary>Half the change in the link's squared length at each pose, and its derivatives. Returns the largest.</summary>
    [MethodImpl(Kernel.Step)]
    private static T Linearise(ReadOnlySpan<Move<T>> moves, in Vec<T> pivot, in Vec<T> pin, Span<T> jacobian, Span<T> misses)
    {
        Vec<T> link = pin - pivot;
        T worst = 0;
        for (int j = 0; j < 4; j++)
        {
            Vec<T> travel = moves[j + 1].Travel(pin), byPin = (link + travel).TurnBack(moves[j + 1].Turn) - link;
            misses[j] = travel.Dot(0.5 * travel + link);
            worst = T.Max(worst, T.Abs(misses[j]));
            jacobian[4 * j] = -travel.X;
            jacobian[4 * j + 1] = -travel.Y;
            jacobian[4 * j + 2] = byPin.X;
            jacobian[4 * j + 3] = byPin.Y;
        }

        return worst;
    }

    /// <summary>A double root is one dyad. Rounding parts its two copies by about the square root of its own size.</summary>
    [MethodImpl(Kernel.Step)]
    private static void DropRepeat(ReadOnlySpan<Dyad<T>> earlier, in T size, ref Dyad<T> dyad)
    {
        T near = (size * size + dyad.Pivot.LengthSquared + dyad.Pin.LengthSquared) * 1e-12, repeat = 0;
        foreach (ref readonly Dyad<T> other in earlier)
        {
            repeat |= other.Exists & ((other.Pivot - dyad.Pivot).LengthSquared + (other.Pin - dyad.Pin).LengthSquared < near);
        }

        dyad.Exists &= ~repeat;
    }
}
