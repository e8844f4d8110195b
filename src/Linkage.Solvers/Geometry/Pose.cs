namespace Linkage.Solvers.Geometry;

/// <summary>Where a moving body is: the place of its guided point, and its direction.</summary>
/// <param name="X">The guided point's abscissa.</param>
/// <param name="Y">The guided point's ordinate.</param>
/// <param name="Angle">The body's direction in degrees, counter-clockwise from +x.</param>
public readonly record struct Pose(double X, double Y, double Angle);
