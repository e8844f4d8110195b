using Linkage.Solvers.FunctionGeneration;

namespace Linkage.Explore.Studies.Function;

/// <summary>
/// A four-bar from both start angles, which make Freudenstein's equation linear: through three points, or of least design error.
/// </summary>
internal sealed class StartAngleStudy(GeneratorTask whole) : GeneratorStudy(whole)
{
    /// <summary>Whether a task is of this kind. <see cref="GeneratorStudy"/> would give the same designs, more slowly.</summary>
    public static bool Serves(GeneratorTask task) => task.Layout is { Kind: GeneratorKind.FourBar, Unknowns: Unknowns.Sizes }
        && task.Method is { Goal: null or { Structural: false, Minimax: false }, Weights: null, HasDerivatives: false };

    public override Evaluator CreateEvaluator<T>(Workbench bench) => new StartAngleEvaluator<T>(bench, Task);
}
