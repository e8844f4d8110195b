using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// Fits whole linkages to poses. Dyads that each miss little can together miss much, where their forces on the body are nearly in line,
/// so pairs of fitted dyads are only the starts of a descent on the body's real errors in position and in turn.
/// </summary>
internal sealed class LinkageFit(MechanismKind kind, BodyMotion motion, Given input, Given output)
{
    public const int DefaultStarts = 16;

    /// <summary>A descent aims this share inside each limit, so that it can slide along one without crossing it.</summary>
    private const double Margin = 2e-3;

    private const int Steps = 150, MostRounds = 4;

    /// <summary>The distance that counts as much as an error of one degree. By default, a radian is half the motion's size.</summary>
    public double? AngleWeight { get; init; }

    /// <summary>The input's prescribed turn from the first pose to the last in degrees, or NaN.</summary>
    public double Travel { get; init; } = double.NaN;

    /// <summary>Whether to make the largest error least, rather than the sum of squares.</summary>
    public bool Minimax { get; init; }

    /// <summary>
    /// For each of the caller's limits, the share by which a linkage is beyond it: negative inside, and infinite for a fault that has no
    /// degree, such as a defect. Each is a residual of its own, so that a descent can follow several limits at once.
    /// </summary>
    public Func<FittedLinkage, List<double>> Gaps { get; init; } =
        linkage => [linkage.Body.Assessment.Defect.Value == (int)Defect.None ? -1 : double.PositiveInfinity];

    /// <summary>The distance that counts as much as an error of one radian.</summary>
    private double Lever => AngleWeight * Trig.DegreesPerRadian ?? motion.Size / 2;

    /// <summary>What two dyads really do; null if they make no mechanism, or one that can't get near every pose.</summary>
    public FittedLinkage? Measure(Dyad inputDyad, Dyad outputDyad, bool refined = false)
    {
        var guidance = new Guidance(kind, inputDyad, outputDyad);
        if (Close(guidance) is not { } reached)
        {
            return null;
        }

        for (int j = 0; j < reached.Length && input.Turns is null; j++)
        {
            reached[j] = guidance.Approach(reached[j], motion.Moves[j], motion.Size);
        }

        var linkage = new FittedLinkage(guidance, reached, Travel) { IsRefined = refined };
        linkage.Error = PoseError.Between(motion.Moves, linkage.Driven());
        return linkage.IsSound && double.IsFinite(linkage.Error.Rms) ? linkage : null;
    }

    /// <summary>Every linkage that takes one dyad from each list.</summary>
    public IEnumerable<FittedLinkage> Pair(IEnumerable<Dyad> inputs, IReadOnlyList<Dyad> outputs) => inputs
        .SelectMany(one => outputs.Where(other => other != one).Select(other => Measure(one, other)))
        .OfType<FittedLinkage>();

    /// <summary>The linkages that were fitted as a whole, best first, and then those that the best dyads make as they are.</summary>
    public List<FittedLinkage> Search(DyadFit inputs, DyadFit outputs, int starts)
    {
        List<FittedLinkage> refined = Refine(Pair(inputs.Candidates, outputs.Candidates), starts);
        return [.. refined, .. Pair(inputs.Minima, outputs.Minima).Where(pair => !refined.Exists(other => Same(pair, other, 1e-6)))];
    }

    /// <summary>The errors in position and in turn together, as a distance.</summary>
    public double Cost(FittedLinkage linkage) => Minimax
        ? Math.Max(linkage.Error.Max, Lever * double.DegreesToRadians(linkage.Error.AngleMax))
        : double.Hypot(linkage.Error.Rms, Lever * double.DegreesToRadians(linkage.Error.AngleRms));

    /// <summary>Refines the most promising of some linkages, and returns the distinct results, best first.</summary>
    private List<FittedLinkage> Refine(IEnumerable<FittedLinkage> candidates, int starts)
    {
        // The best inside the limits are sure to give a usable design; the best of all may be brought inside, and end up better.
        (FittedLinkage Linkage, double Excess)[] usable =
            [.. candidates.Select(linkage => (linkage, Excess(linkage))).Where(start => double.IsFinite(start.Item2))];
        IEnumerable<FittedLinkage> inside =
            usable.OrderBy(start => start.Excess).ThenBy(start => Cost(start.Linkage)).Select(start => start.Linkage);
        IEnumerable<FittedLinkage> best = usable.Select(start => start.Linkage).OrderBy(Cost);
        IEnumerable<FittedLinkage> chosen = inside.Zip(best, (a, b) => new[] { a, b }).SelectMany(pair => pair).Distinct().Take(starts);

        List<FittedLinkage> distinct = [];
        foreach (FittedLinkage linkage in chosen.Select(Refine).OfType<FittedLinkage>().OrderBy(linkage => Excess(linkage)).ThenBy(Cost))
        {
            if (!distinct.Exists(other => Same(linkage, other, 0.02)))
            {
                distinct.Add(linkage);
            }
        }

        return distinct;
    }

    /// <summary>0 inside the limits. A given joint or length may lie on one, and is then beyond it by rounding.</summary>
    private double Excess(FittedLinkage linkage) => Gaps(linkage).Sum(gap => gap < 1e-12 ? 0 : gap);

    private bool Same(FittedLinkage a, FittedLinkage b, double share) =>
        DyadSet.Same(a.Input, b.Input, motion.Size, share) && DyadSet.Same(a.Output, b.Output, motion.Size, share);

    private FittedLinkage? Refine(FittedLinkage start)
    {
        // The sum of a high power of the errors is least about where the largest is.
        FittedLinkage? linkage = start;
        for (int power = 1; linkage is not null && power <= (Minimax ? 27 : 1); power *= 3)
        {
            linkage = Descend(linkage, power);

            // The penalty is in proportion to the error at the start, and meeting a limit may cost far more error than that.
            for (int round = 0; round < MostRounds && power == 1 && linkage is not null && Excess(linkage) > 0; round++)
            {
                linkage = Descend(linkage, power, stiffness: Math.Pow(4, round));
            }
        }

        return linkage;
    }

    private FittedLinkage? Descend(FittedLinkage start, int power, double stiffness = 1)
    {
        int split = input.Unknowns, count = 3 * motion.Moves.Length;
        double[] change = new double[split + output.Unknowns];
        double worst = Math.Max(Cost(start) / motion.Size, BodyMotion.Special), excess = Excess(start);
        Window plane = Window.Around(motion);

        Guidance Vary(ReadOnlySpan<double> by) =>
            new(kind, input.Vary(start.Guidance.Input, by, motion.Size), output.Vary(start.Guidance.Output, by[split..], motion.Size));

        bool Residuals(ReadOnlySpan<double> by, Span<double> residuals)
        {
            Guidance guidance = Vary(by);
            if (Close(guidance) is not { } reached)
            {
                return false;
            }

            for (int j = 0; j < reached.Length; j++)
            {
                Point miss = 1 / motion.Size * (reached[j].Shift - motion.Moves[j].Shift);
                double turn = Lever / motion.Size * Guidance.TurnBetween(motion.Moves[j], reached[j]);
                if (power > 1)
                {
                    (miss, turn) = (Math.Pow(miss.Length / worst, power - 1) * miss, Math.Pow(Math.Abs(turn) / worst, power - 1) * turn);
                }

                (residuals[3 * j], residuals[3 * j + 1], residuals[3 * j + 2]) = (miss.X, miss.Y, turn);
            }

            List<double> gaps = Gaps(new(guidance, reached, Travel));
            for (int k = 0; k < gaps.Count; k++)
            {
                residuals[count + k] = 100 * stiffness * worst * Math.Max(0, gaps[k] + Margin);
            }

            return gaps.TrueForAll(double.IsFinite);
        }

        bool Allows(double[] by)
        {
            (_, Dyad one, Dyad other) = Vary(by);
            double next = plane.Holds(one) && plane.Holds(other) && Measure(one, other) is { } linkage ? Excess(linkage) : double.NaN;
            bool allowed = excess > 0 ? double.IsFinite(next) : next == 0;
            excess = allowed ? next : excess;
            return allowed;
        }

        Descent.Minimise(change, count + Gaps(start).Count, Residuals, Steps, Allows);
        Guidance end = Vary(change);
        return Measure(end.Input, end.Output, refined: true);
    }

    /// <summary>
    /// For each pose, the position that differs least from it in place and turn together, or the one at its prescribed input.
    /// </summary>
    private Move[]? Close(in Guidance guidance)
    {
        Move[] reached = [.. motion.Moves];
        for (int j = 0; j < reached.Length; j++)
        {
            ref Move move = ref reached[j];
            if (!(input.Turns is { } turns ? guidance.TryCloseAt(ref move, turns[j], Lever) : guidance.TryClose(ref move, Lever)))
            {
                return null;
            }
        }

        return reached;
    }
}
