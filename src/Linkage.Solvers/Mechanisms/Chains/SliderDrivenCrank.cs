using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// A slider that drives a crank. The input is measured from the guide's point nearest the pivot. On assembly +1 the crank's pin lies left
/// of the ray from the slider to the pivot.
/// </summary>
public sealed class SliderDrivenCrank : Mechanism
{
    /// <summary>By default the pivot is the origin, and the guide runs through it along +x.</summary>
    public SliderDrivenCrank(double crank, double rod, double offset = 0, double slideAngle = 0, Point pivot = default)
        : base(MechanismKind.SliderDrivenCrank)
    {
        CrankLength = Positive(crank, nameof(crank));
        RodLength = Positive(rod, nameof(rod));
        Offset = Finite(offset, nameof(offset));
        SlideAngle = Finite(slideAngle, nameof(slideAngle));
        Pivot = pivot;
        Describe(Dimensions<Lanes1>.SliderDrivenCrank(pivot, rod, crank, Slide, offset));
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
    public override IReadOnlyList<Interval> InputRanges =>
        RangesOfSquare(Math.Pow(RodLength - CrankLength, 2) - Offset * Offset, Math.Pow(RodLength + CrankLength, 2) - Offset * Offset);

    private Point Slide => Point.Polar(1, SlideAngle);

    internal override Sketch Draw(MechanismPosition position) =>
        new([Pivot], [position.InputPin, position.OutputPin], [DrawCoupler(position), new(Sketch.Role.Output, Pivot, position.OutputPin)])
        {
            Slides = [new(Sketch.Role.Ground, Pivot + Offset * Slide.Left, SlideAngle, position.InputPin)],
        };

    private protected override Closure Close(Jet input, int branch)
    {
        var diagonal = Diagonal.OfSlider(Slide, Offset, input, Tolerance);
        MovingPoint rod = diagonal.CloseOnPin(RodLength, CrankLength, branch, out int assembly), crank = RodLength * rod - diagonal.Vector;
        return new(Pivot - diagonal.Vector, rod, Pivot + crank.Value, crank.Angle, AngleBetween(rod.Value, crank.Value), assembly);
    }
}
