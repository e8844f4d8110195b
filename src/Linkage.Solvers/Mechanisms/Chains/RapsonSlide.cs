using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// A slider whose coupler slides through a block on a fixed pivot. The input is measured from the guide's point nearest the pivot, and the
/// output is the direction of sliding in the block. On assembly +1 the pivot is ahead of the slider in that direction.
/// </summary>
public sealed class RapsonSlide : Mechanism
{
    /// <summary>A Rapson's slide whose guide passes through a given point.</summary>
    public RapsonSlide(Point onGuide, double inputSlideAngle, Point outputPivot, double offset = 0)
        : base(MechanismKind.RapsonSlide)
    {
        InputSlideAngle = Finite(inputSlideAngle, nameof(inputSlideAngle));
        OutputPivot = outputPivot;
        Offset = Finite(offset, nameof(offset));
        Guide = outputPivot + Slide.Cross(onGuide - outputPivot) * Slide.Left;
        GroundLength = Positive(Math.Abs(Slide.Cross(onGuide - outputPivot)), nameof(onGuide));
        Describe(Dimensions<Lanes1>.RapsonSlide(onGuide, Slide, outputPivot, offset));
    }

    /// <summary>The direction of the input's guide.</summary>
    public double InputSlideAngle { get; }

    /// <summary>The fixed pivot of the output's block.</summary>
    public Point OutputPivot { get; }

    /// <summary>How far the line through the output pivot lies to the left of the input pin, looking along it.</summary>
    public double Offset { get; }

    /// <summary>The guide's point nearest the pivot.</summary>
    public Point Guide { get; }

    /// <summary>From the pivot to the guide.</summary>
    public double GroundLength { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<Interval> InputRanges =>
        RangesOfSquare((Offset - GroundLength) * (Offset + GroundLength), double.PositiveInfinity);

    private Point Slide => Point.Polar(1, InputSlideAngle);

    internal override Sketch Draw(MechanismPosition position) => new([OutputPivot], [position.InputPin], [DrawCoupler(position)])
    {
        Slides =
        [
            new(Sketch.Role.Ground, Guide, InputSlideAngle, position.InputPin),
            new(Sketch.Role.Coupler, position.OutputPin, position.Output, OutputPivot),
        ],
    };

    private protected override Closure Close(Jet input, int branch) => CloseOnBlock(
        Guide + input * (MovingPoint)Slide, Diagonal.OfSlider(Slide, Slide.Cross(Guide - OutputPivot), input, Tolerance), Offset, branch);
}
