using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// Two dyads that nearly meet some poses, and the poses that they really give the body. The two dyads leave the body a curve in the
/// space of (x, y, turn), which is smooth through dead points and alike for every mechanism.
/// </summary>
/// <param name="Kind">The mechanism.</param>
/// <param name="Input">The input's dyad. With timing, its direction is that of the link at the first pose.</param>
/// <param name="Output">The output's dyad.</param>
internal readonly record struct Guidance(MechanismKind Kind, Dyad Input, Dyad Output)
{
    /// <summary>The links close to this share of their size.</summary>
    private const double Closed = 1e-14;

    /// <summary>Where the guided point all but stands still, this much weight on the turn says which position is nearest.</summary>
    private const double TieBreak = 1e-4;

    private double Tolerance => Closed * (Input.Pin.Length + Output.Pin.Length + Input.Length + Output.Length);

    /// <summary>The turn from one move to another, in radians.</summary>
    public static double TurnBetween(in Move from, in Move to) => Math.Atan2(from.Turn.Cross(to.Turn), from.Turn.Dot(to.Turn));

    /// <summary>The same mechanism, standing in one of its positions.</summary>
    public Guidance After(Move move) => new(Kind, Carry(Input, move), Carry(Output, move));

    /// <summary>
    /// Closes the links by the least change to a move, in which a turn of one radian counts as the length <paramref name="lever"/>.
    /// False if they don't close near it.
    /// </summary>
    public bool TryClose(ref Move move, double lever)
    {
        double tolerance = Tolerance + Closed * lever;
        for (int i = 0; i < 16; i++)
        {
            double f = Input.Miss(move, out Point p, out double m), g = OutputMiss(move, lever, out Point q, out double n);
            if (Math.Abs(f) + Math.Abs(g) <= tolerance)
            {
                return true;
            }

            (m, n) = (m / lever, n / lever);
            double pp = p.Dot(p) + m * m, pq = p.Dot(q) + m * n, qq = q.Dot(q) + n * n, scale = 1 / (pp * qq - pq * pq);
            double s = (g * pq - f * qq) * scale, t = (f * pq - g * pp) * scale;
            move = new(Nudge(move.Turn, (s * m + t * n) / lever), move.Shift + s * p + t * q);
        }

        return false;
    }

    /// <summary>Closes the links near a move, with the input link turned from its first direction by a unit vector.</summary>
    public bool TryCloseAt(ref Move move, Point inputTurn, double lever)
    {
        Point pin = Input.Pivot + Input.Length * Input.Direction.Turn(inputTurn), turn = move.Turn;
        for (int i = 0; i < 16; i++)
        {
            Point arm = Input.Pin.Turn(turn);
            move = new(turn, pin - arm);
            double miss = OutputMiss(move, lever, out Point force, out double moment);
            if (Math.Abs(miss) <= Tolerance + Closed * lever)
            {
                return true;
            }

            turn = Nudge(turn, -miss / (moment - arm.Cross(force)));
        }

        return false;
    }

    /// <summary>Drives the mechanism from a position for as long as that brings the guided point nearer to a target's.</summary>
    public Move Approach(Move position, Move target, double lever)
    {
        double weight = Math.Pow(TieBreak * lever, 2);
        double Square(in Move at) => (at.Shift - target.Shift).Dot(at.Shift - target.Shift) + weight * Math.Pow(TurnBetween(target, at), 2);
        double least = Square(position), damping = 1;
        for (int i = 0; i < 100; i++)
        {
            // The body's velocity is across both dyads' gradients.
            Input.Miss(position, out Point p, out double m);
            OutputMiss(position, lever, out Point q, out double n);
            Point velocity = (m * q - n * p).Left;
            double spin = p.Cross(q), speed = double.Hypot(velocity.Length, lever * spin);
            double step = damping * (velocity.Dot(target.Shift - position.Shift) + weight * spin * TurnBetween(position, target))
                / (velocity.Dot(velocity) + weight * spin * spin);
            if (!(Math.Abs(step) * speed > 1e-6 * Math.Sqrt(least) + Closed * lever))
            {
                break;
            }

            step = Math.CopySign(Math.Min(Math.Abs(step), 0.2 * lever / speed), step);
            var next = new Move(Nudge(position.Turn, step * spin), position.Shift + step * velocity);
            bool nearer = TryClose(ref next, lever) && Square(next) < least;
            (position, least, damping) = nearer ? (next, Square(next), Math.Min(1, 1.5 * damping)) : (position, least, damping / 3);
        }

        return position;
    }

    private static Point Nudge(Point turn, double radians) => (turn + radians * turn.Left).Unit;

    private static Dyad Carry(Dyad dyad, Move move) => dyad with
    {
        Pin = move.Apply(dyad.Pin),
        Direction = dyad.Kind == DyadKind.Concurrency ? dyad.Direction.Turn(move.Turn) : dyad.Direction,
    };

    private double OutputMiss(in Move move, double lever, out Point force, out double moment)
    {
        if (Kind != MechanismKind.ScotchYoke)
        {
            return Output.Miss(move, out force, out moment);
        }

        (force, moment) = (default, lever);
        return lever * TurnBetween(Move.None, move);
    }
}
