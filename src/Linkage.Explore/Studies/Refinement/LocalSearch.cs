using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Refinement;

/// <summary>The search from one site, over the continuous axes. What it finds depends on nothing but its arguments.</summary>
internal sealed class LocalSearch
{
    /// <summary>A generation has settled when its better half agrees to this share, or lies within this share of the axes.</summary>
    private const double Settled = 1e-7;

    /// <summary>A strategy can stall in a sharp valley, so it starts again until that gains less than this share.</summary>
    private const double WorthRestarting = 1e-5;

    /// <summary>This much beyond each end of an axis stands for the end itself, so that a best design on it is found exactly.</summary>
    private const double Ledge = 1e-5;

    private readonly int[] axes;
    private readonly EvolutionStrategy strategy;
    private readonly Site[] generation;
    private readonly Score[] scores;
    private readonly int[] order;
    private readonly double[] point;
    private readonly Comparison<int> byScore;
    private double radius;
    private Score? atLastRestart;

    public LocalSearch(Goal goal, Site site, int[] axes, double radius, SeededRandom random)
    {
        (Goal, Best, this.axes, this.radius) = (goal, Copy(site), axes, radius);
        strategy = new(axes.Length, random);
        generation = [.. Enumerable.Range(0, EvolutionStrategy.PopulationFor(axes.Length)).Select(_ => Copy(site))];
        (scores, order, point) = (new Score[generation.Length], [.. Enumerable.Range(0, generation.Length)], new double[axes.Length]);
        byScore = (a, b) => scores[a] == scores[b] ? a - b : Score.Order.Compare(scores[a], scores[b]);
        Restart();
    }

    public Goal Goal { get; }

    public Site Best { get; }

    public Score Score { get; private set; } = Score.Worst;

    public bool IsFinished { get; private set; }

    public void Advance(Surveyor surveyor, int generations, CancellationToken cancel)
    {
        if (Score == Score.Worst)
        {
            surveyor.Survey(Goal, [Best], scores.AsSpan(0, 1));
            Score = scores[0];
        }

        for (int g = 0; g < generations && !IsFinished; g++)
        {
            cancel.ThrowIfCancellationRequested();
            Draw();
            surveyor.Survey(Goal, generation, scores);
            Array.Sort(order, byScore);
            Score first = scores[order[0]];
            if (first.Beats(Score))
            {
                Score = first;
                generation[order[0]].Fractions.CopyTo(Best.Fractions, 0);
            }

            strategy.Learn(order);
            if (first == Score.Worst)
            {
                IsFinished = radius < Settled;
                Restart();
            }
            else if (first.IsNear(scores[order[order.Length / 2]], Settled) || strategy.Reach is not (> Settled and < 1))
            {
                IsFinished = atLastRestart?.IsNear(Score, WorthRestarting) ?? false;
                atLastRestart = Score;
                Restart();
            }
        }
    }

    private static Site Copy(Site site) => site with { Fractions = [.. site.Fractions] };

    /// <summary>Mirrors the line into an axis's range. Clamping alone would leave plateaus on which a search gets lost.</summary>
    private static double Fold(double position) =>
        Math.Clamp(Math.Abs(Math.IEEERemainder(position + Ledge, 2 + 4 * Ledge)) - Ledge, 0, 1);

    private void Restart()
    {
        strategy.Start([.. axes.Select(axis => Best.Fractions[axis])], radius);
        radius /= 8;
    }

    private void Draw()
    {
        for (int member = 0; member < generation.Length; member++)
        {
            strategy.Draw(member, point);
            for (int i = 0; i < axes.Length; i++)
            {
                generation[member].Fractions[axes[i]] = Fold(point[i]);
            }
        }
    }
}
