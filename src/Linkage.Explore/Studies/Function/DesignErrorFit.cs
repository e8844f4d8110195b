using System.Runtime.CompilerServices;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>Feeds a target to <see cref="FreudensteinFit{T}"/>: its design points with equal weights, or a quadrature rule made for its curve.</summary>
internal sealed class DesignErrorFit<T>(FunctionTarget target, bool continuous)
    where T : unmanaged, ILanes<T>
{
    private readonly FreudensteinFit<T> fit = new();
    private readonly Quantity[] curve = (target as FormulaTarget)?.CurveQuantities ?? [];
    private double[] ruleCurve = [];
    private double[] weights = [];
    private TargetSamples<T>? nodes;

    public void Prepare(TrialBlock trials, int index, TargetSamples<T> positions)
    {
        if (!continuous)
        {
            weights = weights.Length > 0 ? weights : [.. positions.Turns.Select(_ => 1.0 / positions.Turns.Length)];
            fit.Prepare(positions.Turns, weights, Masks.Of<T>(true));
            return;
        }

        // Each curve has its own rule, so that no lane's result depends on its neighbours.
        for (int lane = 0; lane < T.Count; lane++)
        {
            if (lane == 0 || !trials.Agree(curve, index + lane - 1, index + lane))
            {
                TargetSamples<T> samples = NodesFor(trials, index + lane);
                samples.Update(trials, index);
                fit.Prepare(samples.Turns, weights, ~Masks.First<T>(lane));
            }
        }
    }

    [MethodImpl(Kernel.Inline)]
    public Freudenstein<T> Solve(in Vec<T> input, in Vec<T> output) => fit.Solve(input, output);

    private TargetSamples<T> NodesFor(TrialBlock trials, int trial)
    {
        bool same = nodes is not null;
        for (int k = 0; same && k < curve.Length; k++)
        {
            same = trials[curve[k], trial] == ruleCurve[k];
        }

        if (!same)
        {
            AdaptiveRule rule = ((FormulaTarget)target).RuleFor(trials, trial);
            ruleCurve = new double[curve.Length];
            for (int k = 0; k < curve.Length; k++)
            {
                ruleCurve[k] = trials[curve[k], trial];
            }

            (nodes, weights) = (target.Sample<T>(Stations.Of(rule.Nodes)), rule.Weights);
        }

        return nodes!;
    }
}
