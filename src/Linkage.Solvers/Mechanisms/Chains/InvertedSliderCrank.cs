using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// A crank whose coupler slides through a block on a fixed pivot: a turning or a tumbling block. The output is the direction of sliding.
/// On assembly +1 the output pivot is ahead of the crank's pin in that direction.
/// </summary>
public sealed class InvertedSliderCrank : Mechanism
{
    /// <summary>An inverted slider-crank on two fixed pivots.</summary>
    public InvertedSliderCrank(Point inputPivot, Point outputPivot, double crank, double offset = 0)
        : base(MechanismKind.InvertedSliderCrank)
    {
        InputPivot = inputPivot;
        OutputPivot = outputPivot;
        GroundLength = Positive((outputPivot - inputPivot).Length, nameof(outputPivot));
        CrankLength = Positive(crank, nameof(crank));
        Offset = Finite(offset, nameof(offset));
        Describe(Dimensions<Lanes1>.InvertedSliderCrank(inputPivot, outputPivot, crank, offset));
    }

    /// <summary>The fixed pivot of the input.</summary>
    public Point InputPivot { get; }

    /// <summary>The fixed pivot of the output's block.</summary>
    public Point OutputPivot { get; }

    /// <summary>From pivot to pivot.</summary>
    public double GroundLength { get; }

    /// <summary>From the crank's pivot to its pin.</summary>
    public double CrankLength { get; }

    /// <summary>How far the line through the output pivot lies to the left of the input pin, looking along it.</summary>
    public double Offset { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<Interval> InputRanges =>
        RangesOfCosine((OutputPivot - InputPivot).Angle, -1, Diagonal.CosineAt(GroundLength, CrankLength, Offset));

    internal override Sketch Draw(MechanismPosition position) =>
        new([InputPivot, OutputPivot], [position.InputPin], [new(Sketch.Role.Input, InputPivot, position.InputPin), DrawCoupler(position)])
        {
            Slides = [new(Sketch.Role.Coupler, position.OutputPin, position.Output, OutputPivot)],
        };

    private protected override Closure Close(Jet input, int branch) => CloseOnBlock(
        InputPivot + CrankLength * MovingPoint.Direction(input),
        Diagonal.OfCrank(OutputPivot - InputPivot, CrankLength, input, Tolerance),
        Offset,
        branch);
}
