using Linkage.Explore.Jobs.Formulas;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>
/// The nodes of continuous synthesis. Each curve has its own rule, so that no lane's result depends on its neighbours, and a vector of
/// trials is therefore taken in runs of lanes that share a curve.
/// </summary>
internal sealed class Quadrature<T>(FormulaTarget target, Formula? weight)
    where T : unmanaged, ILanes<T>
{
    private readonly Quantity[] curve = target.CurveQuantities;
    private readonly double[] ruleCurve = [.. target.CurveQuantities.Select(_ => double.NaN)];

    /// <summary>The present rule's nodes, which the caller brings up to date.</summary>
    public TargetSamples<T> Nodes { get; private set; } = target.Sample<T>(new([]));

    /// <summary>They sum to 1.</summary>
    public double[] Weights { get; private set; } = [];

    /// <summary>Takes up the rule of the run that starts at <paramref name="lane"/>, moves that past it, and returns its mask.</summary>
    public T Next(TrialBlock trials, int index, ref int lane)
    {
        int first = lane++;
        while (lane < T.Count && trials.Agree(curve, index + first, index + lane))
        {
            lane++;
        }

        bool changed = false;
        for (int k = 0; k < curve.Length; k++)
        {
            changed |= ruleCurve[k] != trials[curve[k], index + first];
            ruleCurve[k] = trials[curve[k], index + first];
        }

        if (changed)
        {
            AdaptiveRule rule = target.RuleFor(trials, index + first, weight);
            (Nodes, Weights) = (target.Sample<T>(Stations.Of(rule.Nodes.Length, j => rule.Nodes[j])), rule.Weights);
        }

        return Masks.First<T>(lane) & ~Masks.First<T>(first);
    }
}
