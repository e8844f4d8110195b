using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Solvers.PathGeneration;

/// <summary>What is known of a path generator besides its points. Whatever is left null is solved for.</summary>
public sealed record PathOptions
{
    /// <summary>A four-bar, which is the default, or a slider-crank.</summary>
    public MechanismKind Mechanism { get; init; }

    /// <summary>The input's rotation at each point, in degrees.</summary>
    public IReadOnlyList<double>? Timing { get; init; }

    /// <summary>The input link's fixed pivot.</summary>
    public Point? InputPivot { get; init; }

    /// <summary>The input link's moving pivot, at the first point.</summary>
    public Point? InputPin { get; init; }

    /// <summary>A four-bar's other fixed pivot.</summary>
    public Point? OutputPivot { get; init; }

    /// <summary>The output's moving pivot, at the first point.</summary>
    public Point? OutputPin { get; init; }

    /// <summary>The input link's length.</summary>
    public double? InputLength { get; init; }

    /// <summary>The length of a four-bar's output link.</summary>
    public double? OutputLength { get; init; }

    /// <summary>What a fit keeps to. Exact solutions come back whatever these are.</summary>
    public PathLimits Limits { get; init; } = new();

    /// <summary>The same seed gives the same designs.</summary>
    public long Seed { get; init; }
}
