using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>One set of poses, as moves from the first. Its dyads are found with the origin at the guided point's first place.</summary>
internal sealed class BodyMotion
{
    /// <summary>The most poses that a link can meet, unless they are special.</summary>
    public const int MostExact = 5;

    /// <summary>Poses that are within this share of their size of a special case are that case.</summary>
    public const double Special = 1e-8;

    /// <summary>
    /// A dyad that misses by no more than this share of the size meets the poses: they were typed to six or seven digits.
    /// </summary>
    public const double Met = 1e-6;

    public BodyMotion(Move[] moves)
    {
        Moves = moves;
        Lanes = Array.ConvertAll(moves, move => (Move<Lanes1>)move);
        Size = Move<Lanes1>.Size(Lanes).Value;
    }

    /// <summary>One for each pose; the first is <see cref="Move.None"/>.</summary>
    public Move[] Moves { get; }

    public Move<Lanes1>[] Lanes { get; }

    /// <inheritdoc cref="Move{T}.Size"/>
    public double Size { get; }

    public BodyMotion Inverse => new(Array.ConvertAll(Moves, move => move.Inverse));

    public bool Translates => Array.TrueForAll(Moves, move => move.Chord.Length <= Special);

    /// <summary>Whether the body only shifts, along one straight line.</summary>
    public bool Slides => Translates && Moves.MaxBy(move => move.Shift.Length).Shift.Unit is var along
        && Array.TrueForAll(Moves, move => Math.Abs(along.Cross(move.Shift)) <= Met * Size);

    /// <summary>
    /// Whether a pose is repeated, or three or more are those of a single hinge or slide. No linkage is made for such poses.
    /// </summary>
    public bool IsDegenerate =>
        (Moves.Length <= MostExact && Repeated() is not null) || (Moves.Length > 2 && (CommonPole is not null || Slides));

    /// <summary>
    /// The point that no move disturbs, if there is one: the body only turns about it. It may stray by the rounding of two poses.
    /// </summary>
    public Point? CommonPole => Pole(0, Array.IndexOf(Moves, Moves.MaxBy(move => move.Chord.Length))) is { } pole
        && Array.TrueForAll(Moves, move => (move.Apply(pole) - pole).Length <= 2 * Met * Size) ? pole : null;

    public static BodyMotion Of(IReadOnlyList<Pose> poses)
    {
        Pose first = poses[0];
        return new([.. poses.Select(pose =>
            new Move(Vec<Lanes1>.Direction(pose.Angle - first.Angle)[0], new(pose.X - first.X, pose.Y - first.Y)))]);
    }

    /// <summary>The point of the ground about which the body can turn from one pose to another; null if they are parallel.</summary>
    public Point? Pole(int from, int to)
    {
        Point apart = Moves[from].Turn - Moves[to].Turn;
        return apart.Length <= Special ? null
            : Moves[from].Apply(1 / apart.Dot(apart) * (Moves[to].Shift - Moves[from].Shift).TurnBack(apart));
    }

    /// <summary>The indices of the first two poses that are the same.</summary>
    public (int First, int Second)? Repeated()
    {
        for (int j = 1; j < Moves.Length; j++)
        {
            for (int i = 0; i < j; i++)
            {
                if ((Moves[i].Shift - Moves[j].Shift).Length <= Special * Size && (Moves[i].Turn - Moves[j].Turn).Length <= Special)
                {
                    return (i, j);
                }
            }
        }

        return null;
    }

    public double RmsMiss(Dyad dyad)
    {
        double sum = 0;
        foreach (Move move in Moves)
        {
            double miss = dyad.Miss(move);
            sum += miss * miss;
        }

        return Math.Sqrt(sum / Moves.Length);
    }

    /// <summary>
    /// The first pose and up to <paramref name="most"/> - 1 others whose dyad equations are independent, the most telling ones. The rest
    /// may add nothing: a fourth pose about the same pole as three others, or a fourth translation on the circle through three.
    /// </summary>
    public BodyMotion Independent(int most = int.MaxValue)
    {
        Lanes1[][] rows = Array.ConvertAll(Lanes, move => new Lanes1[FivePoseDyads<Lanes1>.Unknowns]);
        for (int j = 0; j < rows.Length; j++)
        {
            FivePoseDyads<Lanes1>.Equation(Lanes[j], 1 / Size, rows[j]);
        }

        static double Dot(Lanes1[] a, Lanes1[] b) => a.Zip(b, (x, y) => x.Value * y.Value).Sum();
        SortedSet<int> kept = [0];
        while (kept.Count < most)
        {
            int best = Enumerable.Range(0, rows.Length).MaxBy(j => Dot(rows[j], rows[j]));
            Lanes1[] pivot = rows[best];
            double square = Dot(pivot, pivot);
            if (square <= Special * Special)
            {
                break;
            }

            kept.Add(best);
            for (int j = 0; j < rows.Length; j++)
            {
                double share = Dot(rows[j], pivot) / square;
                rows[j] = [.. rows[j].Zip(pivot, (x, y) => x - y * share)];
            }
        }

        return new([.. kept.Select(j => Moves[j])]);
    }
}
