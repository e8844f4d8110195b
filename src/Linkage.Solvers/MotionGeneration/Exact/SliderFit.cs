using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// The points of a body that run straightest, for any number of poses. The pin B stays on a guide with the normal n where
/// <code>n . t + R . y</code>
/// is the same for every move, with y = n conj(B). That is linear in y, so regressing the shifts on the turns leaves residuals whose least
/// principal axis is the best n. With four poses it fits exactly: the slider point. With three every n does: the slider circle.
/// The concurrency points are the slider points of the inverse motion.
/// </summary>
[SkipLocalsInit]
internal readonly struct SliderFit<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The unit vector along the best guide.</summary>
    public readonly Vec<T> Direction;

    /// <summary>The RMS distance from the best guide, and from the best one across it.</summary>
    public readonly T Miss, MissAcross;

    /// <summary>
    /// The mask of poses with three or more orientations. With only two, a whole line of pins serves each guide direction.
    /// </summary>
    public readonly T Determined;

    private readonly Move<T> mean;
    private readonly Vec<T> axis, perMajor, perMinor;
    private readonly bool inverse;

    [MethodImpl(Kernel.Step)]
    public SliderFit(ReadOnlySpan<Move<T>> moves, bool inverse)
    {
        this.inverse = inverse;
        Span<Move<T>> rest = moves.Length <= 16 ? Alignment.Within(stackalloc Move<T>[moves.Length + 1]) : new Move<T>[moves.Length];
        mean = Centre(moves, inverse, rest);
        axis = MajorAxis(rest, turns: true);
        perMajor = Regress(rest, axis, out _);
        perMinor = Regress(rest, axis.Left, out Determined);
        Direction = MajorAxis(rest, turns: false);
        T along = 0, across = 0;
        foreach (ref readonly Move<T> move in rest)
        {
            Vec<T> residual = move.Shift.TurnBack(Direction);
            along = T.Fma(residual.X, residual.X, along);
            across = T.Fma(residual.Y, residual.Y, across);
        }

        Miss = T.Sqrt(across / moves.Length);
        MissAcross = T.Sqrt(along / moves.Length);
    }

    /// <summary>The mask of the lanes where a slider meets the poses.</summary>
    [MethodImpl(Kernel.Inline)]
    public T Meets(T size) => Miss <= size * BodyMotion.Met;

    /// <summary>The mask of the lanes where more than one does.</summary>
    [MethodImpl(Kernel.Inline)]
    public T MeetsMany(T size) => (MissAcross <= size * BodyMotion.Met) | (Meets(size) & ~Determined);

    /// <summary>The best dyad that slides along a unit vector. Unless <see cref="Determined"/>, its pin may be moved aside.</summary>
    public Dyad<T> Along(in Vec<T> direction, in T aside = default)
    {
        Dyad<T> dyad = default;
        Along(direction, aside, ref dyad);
        return dyad;
    }

    /// <summary>The same, in place.</summary>
    [MethodImpl(Kernel.Step)]
    public void Along(in Vec<T> direction, in T aside, ref Dyad<T> dyad)
    {
        Vec<T> normal = direction.Left;
        Vec<T> pin = normal.TurnBack(axis.Turn(new(-normal.Dot(perMajor), aside - normal.Dot(perMinor))));
        Vec<T> onGuide = pin + normal.Dot(mean.Travel(pin)) * normal;
        dyad.Set(inverse ? pin : onGuide, inverse ? onGuide : pin, Masks.Of<T>(true));
        dyad.Direction = direction;
    }

    [MethodImpl(Kernel.Step)]
    private static Move<T> Centre(ReadOnlySpan<Move<T>> moves, bool inverse, Span<Move<T>> centred)
    {
        Vec<T> turn = default, shift = default;
        for (int j = 0; j < moves.Length; j++)
        {
            centred[j] = inverse ? moves[j].Inverse : moves[j];
            turn += centred[j].Turn;
            shift += centred[j].Shift;
        }

        var mean = new Move<T>(1.0 / moves.Length * turn, 1.0 / moves.Length * shift);
        foreach (ref Move<T> move in centred)
        {
            move = new(move.Turn - mean.Turn, move.Shift - mean.Shift);
        }

        return mean;
    }

    /// <summary>The principal axis of vectors has half the angle of the sum of their complex squares. It points to the right.</summary>
    [MethodImpl(Kernel.Step)]
    private static Vec<T> MajorAxis(ReadOnlySpan<Move<T>> moves, bool turns)
    {
        Vec<T> sum = default;
        foreach (ref readonly Move<T> move in moves)
        {
            Vec<T> vector = turns ? move.Turn : move.Shift;
            sum += vector.Turn(vector);
        }

        T length = sum.Length;
        Vec<T> half = Vec<T>.Select(sum.X >= 0, new(length + sum.X, sum.Y), new(T.Abs(sum.Y), (length - sum.X) ^ ((sum.Y < 0) & -0.0)));
        return Vec<T>.Select(length > 0, 1 / half.Length * half, new(1, 0));
    }

    /// <summary>Takes from the shifts what follows the turns' component along an axis, and returns the slope.</summary>
    [MethodImpl(Kernel.Step)]
    private static Vec<T> Regress(Span<Move<T>> moves, in Vec<T> axis, out T varies)
    {
        Vec<T> slope = default;
        T square = 0;
        foreach (ref readonly Move<T> move in moves)
        {
            T component = move.Turn.Dot(axis);
            slope += component * move.Shift;
            square = T.Fma(component, component, square);
        }

        varies = square > 1e-20;
        slope = (varies & (1 / square)) * slope;
        foreach (ref Move<T> move in moves)
        {
            move = new(move.Turn, move.Shift - move.Turn.Dot(axis) * slope);
        }

        return slope;
    }
}
