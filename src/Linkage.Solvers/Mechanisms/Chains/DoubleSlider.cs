using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// An elliptic trammel: a rod between two sliders, each measured from where the guides cross. On assembly +1 the output slider is ahead of
/// the input slider, along the output's guide.
/// </summary>
public sealed class DoubleSlider : Mechanism
{
    /// <summary>By default the input slides along +x and the output along +y, and they cross at the origin.</summary>
    public DoubleSlider(double rod, double inputSlideAngle = 0, double slideAngle = 90, Point crossing = default)
        : base(MechanismKind.DoubleSlider)
    {
        RodLength = Positive(rod, nameof(rod));
        InputSlideAngle = Finite(inputSlideAngle, nameof(inputSlideAngle));
        SlideAngle = NotParallel(slideAngle, inputSlideAngle, nameof(slideAngle));
        Crossing = crossing;
        Describe(Dimensions<Lanes1>.DoubleSlider(crossing, Point.Polar(1, inputSlideAngle), Point.Polar(1, slideAngle), rod));
    }

    /// <summary>From pin to pin.</summary>
    public double RodLength { get; }

    /// <summary>The direction of the input's guide.</summary>
    public double InputSlideAngle { get; }

    /// <summary>The direction of the output's guide.</summary>
    public double SlideAngle { get; }

    /// <summary>Where the guides cross.</summary>
    public Point Crossing { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<Interval> InputRanges =>
        RangesOfSquare(0, Math.Pow(RodLength / Point.Polar(1, InputSlideAngle - SlideAngle).Y, 2));

    internal override Sketch Draw(MechanismPosition position) => new([], [position.InputPin, position.OutputPin], [DrawCoupler(position)])
    {
        Slides =
        [
            new(Sketch.Role.Ground, Crossing, InputSlideAngle, position.InputPin),
            new(Sketch.Role.Ground, Crossing, SlideAngle, position.OutputPin),
        ],
    };

    private protected override Closure Close(Jet input, int branch)
    {
        // In the frame of the output's guide.
        Point slide = Point.Polar(1, SlideAngle);
        MovingPoint pin = input * (MovingPoint)Point.Polar(1, InputSlideAngle - SlideAngle);
        var rod = new MovingPoint(branch * ((RodLength - pin.Y) * (RodLength + pin.Y)).Sqrt(2 * RodLength * Tolerance), -pin.Y);
        Jet stroke = pin.X + rod.X;
        double mu = AngleBetween(rod.Value, new(0, 1));
        return new(Crossing + pin.Turn(slide), 1 / RodLength * rod.Turn(slide), Crossing + stroke.Value * slide, stroke, mu, branch);
    }
}
