using Linkage.Solvers.Geometry;

namespace Linkage.Solvers.Mechanisms;

/// <summary>What to draw for a mechanism in one position. Every position of a mechanism has the same parts in the same order.</summary>
/// <param name="Pivots">The pin joints on the ground.</param>
/// <param name="Pins">The pin joints that move.</param>
/// <param name="Links">The moving links.</param>
internal sealed record Sketch(Point[] Pivots, Point[] Pins, Sketch.Link[] Links)
{
    public enum Role
    {
        Ground,
        Input,
        Coupler,
        Output,
    }

    public Slide[] Slides { get; init; } = [];

    public Gear[] Gears { get; init; } = [];

    /// <summary>A rigid link: a bar between two points, or a plate with more as its corners.</summary>
    public sealed record Link(Role Role, params Point[] Points);

    /// <summary>
    /// A block on a straight rail. The rail is part of the link <paramref name="Rail"/>, runs at <paramref name="Angle"/> degrees, and
    /// holds <paramref name="Anchor"/> as a point of its own: it must reach from there to wherever the block goes.
    /// </summary>
    public sealed record Slide(Role Rail, Point Anchor, double Angle, Point Block);

    /// <summary>A pitch circle, with the direction in degrees of a mark on it.</summary>
    public sealed record Gear(Role Role, Point Center, double Radius, double Angle);
}
