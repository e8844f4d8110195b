using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Solvers.PathGeneration;

/// <summary>
/// What a fitted path generator must keep to. The search stays inside these limits, and its best designs often lie on them.
/// </summary>
public sealed record PathLimits
{
    /// <summary>The types allowed; null for all.</summary>
    public IReadOnlyCollection<GrashofType>? Grashof { get; init; }

    /// <summary>The least transmission angle over the travel, in degrees.</summary>
    public double MinTransmissionAngle { get; init; }

    /// <summary>The least transmission angle over a full turn, in degrees. Given at all, it asks for a crank.</summary>
    public double? MinCycleTransmissionAngle { get; init; }

    /// <summary>The greatest ratio of the longest link to the shortest.</summary>
    public double MaxLinkRatio { get; init; } = double.PositiveInfinity;

    /// <summary>The least length of a link.</summary>
    public double MinLinkLength { get; init; }

    /// <summary>The greatest length of a link.</summary>
    public double MaxLinkLength { get; init; } = double.PositiveInfinity;

    /// <summary>The lower left and upper right corners of a box that holds all pivots and pins in the first position.</summary>
    public (Point Low, Point High)? Region { get; init; }

    /// <summary>The greatest distance by which a point may be missed.</summary>
    public double MaxError { get; init; } = double.PositiveInfinity;
}
