using Linkage.Solvers.Geometry;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>What is fixed of one dyad. The rest are the unknowns of a fit.</summary>
/// <param name="Kind">The kind of dyad.</param>
/// <param name="Pivot">The fixed pivot.</param>
/// <param name="Pin">The moving pivot in the first pose.</param>
/// <param name="Length">A link's length.</param>
/// <param name="Direction">A slide's unit direction.</param>
/// <param name="Turns">A link's turn at each pose, as unit vectors.</param>
internal readonly record struct Given(
    DyadKind Kind, Point? Pivot = null, Point? Pin = null, double? Length = null, Point? Direction = null, Point[]? Turns = null)
{
    public bool FixesPoint => Pivot is not null || Pin is not null;

    /// <summary>A fitted dyad has its joints, a length or offset that the first pose need not meet, and perhaps a direction.</summary>
    public int Unknowns => (FreePivot ? 2 : 0) + (FreePin ? 2 : 0) + (Length is null ? 1 : 0) + (FreeDirection ? 1 : 0);

    private bool FreePivot => Pivot is null && Kind != DyadKind.Slider;

    private bool FreePin => Pin is null && Kind != DyadKind.Concurrency;

    private bool FreeDirection => Kind == DyadKind.Pin ? Turns is not null : Direction is null;

    /// <summary>A dyad with the given parts in place of its own.</summary>
    public Dyad Impose(Dyad dyad)
    {
        Point pivot = Pivot ?? dyad.Pivot, pin = Pin ?? dyad.Pin;
        return Kind switch
        {
            DyadKind.Pin => Dyad.Link(pivot, pin) with { Length = Length ?? (pin - pivot).Length },
            DyadKind.Slider => new(Kind, pin, pin, Direction ?? dyad.Direction, 0),
            _ => new(Kind, pivot, pivot, Direction ?? dyad.Direction, 0),
        };
    }

    /// <summary>
    /// A dyad with its unknowns changed, lengths in units of <paramref name="size"/>. A link's length and a guide follow the joints, which
    /// straightens the valleys that a fit runs along.
    /// </summary>
    public Dyad Vary(in Dyad dyad, ReadOnlySpan<double> by, double size)
    {
        int pinAt = FreePivot ? 2 : 0, next = pinAt + (FreePin ? 2 : 0);
        Point pivot = FreePivot ? size * new Point(by[0], by[1]) : default;
        Point pin = FreePin ? size * new Point(by[pinAt], by[pinAt + 1]) : default;
        double stretch = Length is null ? size * by[next++] : 0;
        Point direction = FreeDirection ? dyad.Direction.Turn(Point.Polar(1, double.RadiansToDegrees(by[next]))) : dyad.Direction;
        if (Kind != DyadKind.Pin)
        {
            Point across = stretch * direction.Left;
            (pivot, pin) = Kind == DyadKind.Slider ? (pin + across, pin) : (pivot, pivot + across);
            return new(Kind, dyad.Pivot + pivot, dyad.Pin + pin, direction, 0);
        }

        Point was = dyad.Pin - dyad.Pivot, link = was + pin - pivot;
        double length = Length ?? dyad.Length + stretch + Math.Sqrt(link.Dot(link)) - Math.Sqrt(was.Dot(was));
        return new(Kind, dyad.Pivot + pivot, dyad.Pin + pin, direction.Turn(link.TurnBack(was).Unit), length);
    }
}
