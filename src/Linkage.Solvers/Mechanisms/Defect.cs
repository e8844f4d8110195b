namespace Linkage.Solvers.Mechanisms;

/// <summary>Why a linkage that meets its positions on paper can't be driven through them. The first that holds is reported.</summary>
public enum Defect
{
    /// <summary>It can be.</summary>
    None,

    /// <summary>The positions need the linkage taken apart.</summary>
    Circuit,

    /// <summary>The positions share a circuit, but a dead point of the input lies between them.</summary>
    Branch,

    /// <summary>No single direction of the input meets the positions in order.</summary>
    Order,

    /// <summary>The input can't cover the travel that the task gives it.</summary>
    Reach,
}
