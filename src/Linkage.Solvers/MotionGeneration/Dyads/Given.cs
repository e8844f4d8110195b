using Linkage.Solvers.Geometry;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>What is fixed of one dyad, with the origin at the guided point's first place. The rest is to be found.</summary>
internal readonly record struct Given(DyadKind Kind)
{
    public double? PivotX { get; init; }

    public double? PivotY { get; init; }

    public double? PinX { get; init; }

    public double? PinY { get; init; }

    public double? Length { get; init; }

    /// <summary>A slide's unit direction.</summary>
    public Point? Direction { get; init; }

    /// <summary>A piece of a line on which one of the joints lies.</summary>
    public JointSegment? Segment { get; init; }

    /// <summary>A link's turn at each pose, as unit vectors.</summary>
    public Point[]? Turns { get; init; }

    /// <summary>Whether this stands for a Scotch yoke's two slides, which only keep the body from turning.</summary>
    public bool IsYoke { get; private init; }

    /// <summary>The fixed pivot, if both of its coordinates are given.</summary>
    public Point? Pivot
    {
        get => PivotX is { } x && PivotY is { } y ? new(x, y) : null;
        init => (PivotX, PivotY) = (value?.X, value?.Y);
    }

    /// <summary>The moving pivot in the first pose, if both of its coordinates are given.</summary>
    public Point? Pin
    {
        get => PinX is { } x && PinY is { } y ? new(x, y) : null;
        init => (PinX, PinY) = (value?.X, value?.Y);
    }

    public bool FixesPoint => Pivot is not null || Pin is not null;

    /// <summary>How many numbers are given, not counting the turns.</summary>
    public int Fixed => new[] { PivotX, PivotY, PinX, PinY, Length, Direction?.X, Segment?.Middle.X }.Count(number => number is not null);

    /// <summary>The same, as one who rides on the body sees it. Turns and a segment are not carried over.</summary>
    public Given Inverse => this with { Kind = Dyad.InverseOf(Kind), PivotX = PinX, PivotY = PinY, PinX = PivotX, PinY = PivotY };

    /// <summary>A fitted dyad has its joints, a length or offset that the first pose need not meet, and perhaps a direction.</summary>
    public int Unknowns => (FreePivot ? 2 : 0) + (FreePin ? 2 : 0) + (Length is null ? 1 : 0) + (FreeDirection ? 1 : 0);

    private bool FreePivot => Pivot is null && Kind != DyadKind.Slider;

    private bool FreePin => Pin is null && Kind != DyadKind.Concurrency;

    private bool FreeDirection => Kind == DyadKind.Pin ? Turns is not null : Direction is null;

    public static Given Yoke(Point slide) => new(DyadKind.Slider) { Pin = default(Point), Direction = slide, Length = 0, IsYoke = true };

    /// <summary>How many of the dyad's numbers are left to fix, if it is to meet so many poses in general position.</summary>
    public int Allowance(int poses) => (Kind == DyadKind.Pin ? 4 : 3) - (poses - 1) * (Turns is null ? 1 : 2);

    /// <summary>The closed form for so many poses, if there is one.</summary>
    public Construction ConstructionFor(int poses) => (Kind, poses, Fixed) switch
    {
        _ when IsYoke => Construction.None,
        (_, 2, 2) when Turns is not null && FixesPoint => Construction.TimedLinkFromPoint,
        (_, 3, 0) when Turns is not null => Construction.TimedLink,
        _ when Turns is not null => Construction.None,
        (DyadKind.Pin, 2, 3) when FixesPoint && Length is not null => Construction.LinksOfLength,
        (DyadKind.Pin, 3, 2) when FixesPoint => Construction.LinkFromPoint,
        (DyadKind.Pin, 5, 0) => Construction.BurmesterLinks,
        (DyadKind.Pin, _, _) => Construction.None,
        (_, 2, 2) when FixesPoint => Construction.SlideFromPoint,
        (_, 3, 1) when Direction is not null => Construction.SlideAlong,
        (_, 4 or 5, 0) => Construction.OnlySlide,
        _ => Construction.None,
    };

    /// <summary>How far a dyad misses a pose. A timed link holds the pin at one point of its circle, and is missed both ways.</summary>
    public Point Miss(in Dyad dyad, BodyMotion motion, int pose) => Turns is { } turns
        ? motion.Moves[pose].Apply(dyad.Pin) - dyad.Pivot - dyad.Length * dyad.Direction.Turn(turns[pose])
        : new(dyad.Miss(motion.Moves[pose]), 0);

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
