namespace Linkage.Solvers.MotionGeneration;

/// <summary>The two joints that tie a moving body to the ground.</summary>
public enum DyadKind
{
    /// <summary>A link with a pin at each end: a point of the body stays on a circle.</summary>
    Pin,

    /// <summary>A block on a fixed guide: a point of the body stays on a line. The fixed pivot is at infinity.</summary>
    Slider,

    /// <summary>A block that turns on the ground: a line of the body passes through a fixed point. The pin is at infinity.</summary>
    Concurrency,
}
