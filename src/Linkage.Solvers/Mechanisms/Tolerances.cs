namespace Linkage.Solvers.Mechanisms;

/// <summary>Where rounding ends and geometry begins. Each is relative, so no result depends on the unit of length.</summary>
internal static class Tolerances
{
    /// <summary>Sums of lengths that differ by less than this share of the longest link are equal: the linkage folds there.</summary>
    public const double ChangePoint = 1e-9;

    /// <summary>A position whose transmission angle has a smaller sine is at a dead point, and belongs to both assemblies.</summary>
    public const double DeadPoint = 1e-10;

    /// <summary>A determinant that has cancelled to this share of its terms is 0, and the trial is singular.</summary>
    public const double Singular = 1e-12;

    /// <summary>Beyond this ratio of lengths a link is of no length or infinite, and the trial is singular.</summary>
    public const double LinkRatio = 1e8;
}
