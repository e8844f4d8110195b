using System.Numerics;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;

namespace Linkage.Explore.Studies;

/// <summary>
/// Looks ahead for a cutoff. Where designs improve steadily along an axis, each beats the best so far and none can be skipped. But the
/// Nth best of a sample of the whole space is no better than the Nth best of all, so it is a safe cutoff from the start.
/// </summary>
internal static class Scout
{
    private const int Stretch = 64;
    private const double MostMicroseconds = 1e6;

    /// <summary>The sample is at most one trial in this many.</summary>
    private const int Sparseness = 256;

    /// <summary>Infinite where the plan has no such cutoff, or the sample is too small to give one.</summary>
    public static double Cutoff(Plan plan, int lanes)
    {
        double affordable = MostMicroseconds / plan.Variants.Max(variant => variant.Study.TrialMicroseconds);
        long size = (long)Math.Min(plan.Space.Trials / Sparseness, affordable);
        if (plan.CreateKeeper() is not BestKeeper keeper || size < Math.Max(Stretch, plan.Best ?? 0))
        {
            return double.PositiveInfinity;
        }

        // The stretches mustn't overlap, or a design would count twice. Scattered, they make the cutoff fall quickly.
        long stretches = 1L << BitOperations.Log2((ulong)size / Stretch);
        var sweeper = new Sweeper(plan, plan.Filters, lanes);
        var harvest = new Harvest(plan.Schema, plan.Filters);
        for (long k = 0; k < stretches; k++)
        {
            sweeper.Cutoff = keeper.Cutoff;
            sweeper.Run(Scatter.Cell(k, stretches) * (plan.Space.Trials / stretches), Stretch, harvest);
            keeper.Add(harvest.Rows);
            harvest.Clear();
        }

        return keeper.Cutoff;
    }
}
