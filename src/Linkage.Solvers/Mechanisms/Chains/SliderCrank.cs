using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// A crank that drives a slider. The output is measured from the guide's point nearest the pivot. On assembly +1 the slider is ahead of
/// the crank's pin.
/// </summary>
public sealed class SliderCrank : Mechanism
{
    /// <summary>By default the pivot is the origin, and the guide runs through it along +x.</summary>
    public SliderCrank(double crank, double rod, double offset = 0, double slideAngle = 0, Point pivot = default)
        : base(MechanismKind.SliderCrank)
    {
        CrankLength = Positive(crank, nameof(crank));
        RodLength = Positive(rod, nameof(rod));
        Offset = Finite(offset, nameof(offset));
        SlideAngle = Finite(slideAngle, nameof(slideAngle));
        Pivot = pivot;
        Describe(Dimensions<Lanes1>.SliderCrank(pivot, crank, rod, Slide, offset));
    }

    /// <summary>From the crank's pivot to its pin.</summary>
    public double CrankLength { get; }

    /// <summary>From pin to pin.</summary>
    public double RodLength { get; }

    /// <summary>How far the guide lies to the left of the pivot, looking along it.</summary>
    public double Offset { get; }

    /// <summary>The guide's direction.</summary>
    public double SlideAngle { get; }

    /// <summary>The fixed end of the crank.</summary>
    public Point Pivot { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<Interval> InputRanges => RangesOfCosine(
        SlideAngle + (Offset < 0 ? -90 : 90), (Math.Abs(Offset) - RodLength) / CrankLength, (Math.Abs(Offset) + RodLength) / CrankLength);

    private Point Slide => Point.Polar(1, SlideAngle);

    internal override Sketch Draw(MechanismPosition position) =>
        new([Pivot], [position.InputPin, position.OutputPin], [new(Sketch.Role.Input, Pivot, position.InputPin), DrawCoupler(position)])
        {
            Slides = [new(Sketch.Role.Ground, Pivot + Offset * Slide.Left, SlideAngle, position.OutputPin)],
        };

    private protected override Closure Close(Jet input, int branch)
    {
        // The rod c spans the height h with sqrt((c - h) (c + h)) to spare. Each factor is a gap plus a square, as in Diagonal.
        MovingPoint half = Math.Sqrt(2 * CrankLength) * MovingPoint.Direction((input - SlideAngle + 90) * 0.5);
        Jet below = Diagonal.Root(RodLength - CrankLength - Offset, half.Y, Tolerance);
        Jet above = Diagonal.Root(RodLength - CrankLength + Offset, half.X, Tolerance);
        MovingPoint crank = CrankLength * MovingPoint.Direction(input - SlideAngle);
        var rod = new MovingPoint(branch * below * above, Offset - crank.Y);
        Jet stroke = crank.X + rod.X;
        return new(
            Pivot + crank.Turn(Slide),
            1 / RodLength * rod.Turn(Slide),
            Pivot + stroke.Value * Slide + Offset * Slide.Left,
            stroke,
            AngleBetween(rod.Value, new(0, 1)),
            branch * below.Sign * above.Sign);
    }
}
