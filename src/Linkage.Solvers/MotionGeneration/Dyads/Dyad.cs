using Linkage.Solvers.Geometry;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>One of the two chains that guide a body, as it stands in the first pose.</summary>
/// <param name="Kind">Its joints.</param>
/// <param name="Pivot">The fixed pivot; for a slider, a point of its guide.</param>
/// <param name="Pin">The moving pivot; for a concurrency dyad, a point of the body's sliding line.</param>
/// <param name="Direction">The unit vector along the link from the pivot, or along the slide.</param>
/// <param name="Length">The link's length, and 0 for the other kinds. In a fitted dyad the first pose may miss it, as any other.</param>
public readonly record struct Dyad(DyadKind Kind, Point Pivot, Point Pin, Point Direction, double Length)
{
    /// <summary>The end that is seen: a slider's pin, or else the fixed pivot.</summary>
    internal Point Outer => Kind == DyadKind.Slider ? Pin : Pivot;

    /// <summary>A concurrency dyad's pivot, or else the pin.</summary>
    internal Point Inner => Kind == DyadKind.Concurrency ? Pivot : Pin;

    /// <summary>The same chain, as one who rides on the body sees it.</summary>
    internal Dyad Inverse => new(InverseOf(Kind), Pin, Pivot, Kind == DyadKind.Pin ? -1 * Direction : Direction, Length);

    internal static DyadKind InverseOf(DyadKind kind) =>
        kind switch { DyadKind.Slider => DyadKind.Concurrency, DyadKind.Concurrency => DyadKind.Slider, _ => kind };

    internal static Dyad Link(Point pivot, Point pin)
    {
        Point link = pin - pivot, direction = link.Unit;
        return new(DyadKind.Pin, pivot, pin, direction, direction.Dot(link));
    }

    internal Dyad Shifted(Point by) => this with { Pivot = Pivot + by, Pin = Pin + by };

    /// <summary>How far the body's point or line is from where this dyad would hold it, with a sign.</summary>
    internal double Miss(in Move move) => Miss(move, out _, out _);

    /// <summary>The miss, and its gradient in the body's shift and in its turn, in radians.</summary>
    internal double Miss(in Move move, out Point force, out double moment)
    {
        Point arm = Pin.Turn(move.Turn), reach = arm + move.Shift - Pivot;
        force = Kind switch { DyadKind.Pin => reach.Unit, DyadKind.Slider => Direction.Left, _ => Direction.Left.Turn(move.Turn) };
        moment = (Kind == DyadKind.Concurrency ? Pivot - move.Shift : arm).Cross(force);
        return force.Dot(reach) - Length;
    }
}
