using System.Runtime.CompilerServices;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>
/// Feeds a target to <see cref="FreudensteinFit{T}"/>: its design points with equal weights, or a quadrature rule made for its curve.
/// </summary>
internal sealed class DesignErrorFit<T>(FunctionTarget target, bool continuous)
    where T : unmanaged, ILanes<T>
{
    private readonly FreudensteinFit<T> fit = new();
    private readonly Quadrature<T>? quadrature = continuous ? new((FormulaTarget)target, null) : null;
    private double[] weights = [];

    public void Prepare(TrialBlock trials, int index, TargetSamples<T> positions)
    {
        if (quadrature is null)
        {
            weights = weights.Length > 0 ? weights : [.. positions.Turns.Select(_ => 1.0 / positions.Turns.Length)];
            fit.Prepare(positions.Turns, weights, Masks.Of<T>(true));
            return;
        }

        for (int lane = 0; lane < T.Count;)
        {
            T lanes = quadrature.Next(trials, index, ref lane);
            quadrature.Nodes.Update(trials, index);
            fit.Prepare(quadrature.Nodes.Turns, quadrature.Weights, lanes);
        }
    }

    [MethodImpl(Kernel.Inline)]
    public Freudenstein<T> Solve(in Vec<T> input, in Vec<T> output) => fit.Solve(input, output);
}
