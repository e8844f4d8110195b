namespace Linkage.Solvers.Mechanisms;

/// <summary>How far a link turns about its fixed pivot. Direction 0 runs from the input pivot to the output pivot.</summary>
public enum Mobility
{
    /// <summary>A full turn.</summary>
    Crank,

    /// <summary>It rocks on one side of the ground line.</summary>
    Rocker,

    /// <summary>It rocks through direction 0.</summary>
    ZeroRocker,

    /// <summary>It rocks through direction 180.</summary>
    PiRocker,
}
