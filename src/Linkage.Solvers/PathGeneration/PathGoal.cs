namespace Linkage.Solvers.PathGeneration;

/// <summary>How a path's points are to be met.</summary>
internal enum PathGoal
{
    LeastSquares,
    Minimax,

    /// <summary>To rounding.</summary>
    Exact,
}
