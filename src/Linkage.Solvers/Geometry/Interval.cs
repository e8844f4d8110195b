namespace Linkage.Solvers.Geometry;

/// <summary>The numbers from one to another, both included. Angles run counter-clockwise, and may pass 180 or 360.</summary>
/// <param name="From">The least.</param>
/// <param name="To">The greatest.</param>
public readonly record struct Interval(double From, double To)
{
    /// <summary>The distance from end to end.</summary>
    public double Length => To - From;
}
