using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// A crank whose pin runs in a slot of the output slider. The output is the place, measured from the pivot, where the slot crosses the line
/// of sliding through the pivot. There is one assembly.
/// </summary>
public sealed class ScotchYoke : Mechanism
{
    /// <summary>By default the pivot is the origin, and the yoke slides along +x with an upright slot.</summary>
    public ScotchYoke(double crank, double slotAngle = 90, double slideAngle = 0, Point pivot = default)
        : base(MechanismKind.ScotchYoke)
    {
        CrankLength = Positive(crank, nameof(crank));
        SlideAngle = Finite(slideAngle, nameof(slideAngle));
        SlotAngle = NotParallel(slotAngle, slideAngle, nameof(slotAngle));
        Pivot = pivot;
        Describe(Dimensions<Lanes1>.ScotchYoke(pivot, crank, Point.Polar(1, slotAngle), Point.Polar(1, slideAngle)));
    }

    /// <summary>From the crank's pivot to its pin.</summary>
    public double CrankLength { get; }

    /// <summary>The guide's direction.</summary>
    public double SlideAngle { get; }

    /// <summary>The slot's direction.</summary>
    public double SlotAngle { get; }

    /// <summary>The fixed end of the crank.</summary>
    public Point Pivot { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<Interval> InputRanges => [new(0, 360)];

    internal override Sketch Draw(MechanismPosition position) => new(
        [Pivot],
        [position.InputPin],
        [new(Sketch.Role.Input, Pivot, position.InputPin), new(Sketch.Role.Coupler, position.InputPin, position.CouplerPoint)])
    {
        Slides =
        [
            new(Sketch.Role.Ground, Pivot, SlideAngle, position.OutputPin),
            new(Sketch.Role.Output, position.OutputPin, SlotAngle, position.InputPin),
        ],
    };

    private protected override Closure Close(Jet input, int branch)
    {
        Point slot = Point.Polar(1, SlotAngle), slide = Point.Polar(1, SlideAngle);
        MovingPoint crank = CrankLength * MovingPoint.Direction(input);
        Jet stroke = crank.Cross(slot) / slide.Cross(slot);
        return new(Pivot + crank, slot, Pivot + stroke.Value * slide, stroke, AngleBetween(slide, slot), 1);
    }
}
