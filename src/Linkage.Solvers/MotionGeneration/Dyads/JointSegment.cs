using Linkage.Solvers.Geometry;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>One of the equal pieces into which a line is cut, as a place for a dyad's pivot or pin.</summary>
/// <param name="OfPivot">Whether it holds the pivot, or else the pin.</param>
/// <param name="Middle">The piece's middle.</param>
/// <param name="Step">The vector to the next piece's middle.</param>
internal readonly record struct JointSegment(bool OfPivot, Point Middle, Point Step)
{
    /// <summary>
    /// The ends are moved on by this share, so that rounding can't give a joint at a round place to both pieces or neither.
    /// </summary>
    private const double Lead = 1e-4;

    /// <summary>How far the joint is to the left of the line.</summary>
    public double Aside(Dyad dyad) => Step.Unit.Cross(Offset(dyad));

    public bool Spans(Dyad dyad) => Offset(dyad).Dot(Step) / Step.Dot(Step) - Lead is >= -0.5 and < 0.5;

    private Point Offset(Dyad dyad) => (OfPivot ? dyad.Pivot : dyad.Pin) - Middle;
}
