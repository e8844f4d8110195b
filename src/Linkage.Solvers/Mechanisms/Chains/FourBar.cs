using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>A four-bar. On assembly +1 the output pin lies left of the ray from the input pin to the output pivot.</summary>
public sealed class FourBar : Mechanism
{
    /// <summary>A four-bar whose ground runs from the origin along +x.</summary>
    public FourBar(double ground, double input, double coupler, double output)
        : this(default, new Point(Positive(ground, nameof(ground)), 0), input, coupler, output)
    {
    }

    /// <summary>A four-bar on two fixed pivots.</summary>
    public FourBar(Point inputPivot, Point outputPivot, double input, double coupler, double output)
        : base(MechanismKind.FourBar)
    {
        InputPivot = inputPivot;
        OutputPivot = outputPivot;
        GroundLength = Positive((outputPivot - inputPivot).Length, nameof(outputPivot));
        InputLength = Positive(input, nameof(input));
        CouplerLength = Positive(coupler, nameof(coupler));
        OutputLength = Positive(output, nameof(output));
        Describe(Dimensions<Lanes1>.FourBar(inputPivot, outputPivot, input, coupler, output));
    }

    /// <summary>The fixed end of the input link.</summary>
    public Point InputPivot { get; }

    /// <summary>The fixed end of the output link.</summary>
    public Point OutputPivot { get; }

    /// <summary>From pivot to pivot.</summary>
    public double GroundLength { get; }

    /// <summary>From the input pivot to the input pin.</summary>
    public double InputLength { get; }

    /// <summary>From pin to pin.</summary>
    public double CouplerLength { get; }

    /// <summary>From the output pivot to the output pin.</summary>
    public double OutputLength { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<Interval> InputRanges => RangesOfCosine(
        (OutputPivot - InputPivot).Angle,
        Diagonal.CosineAt(GroundLength, InputLength, CouplerLength + OutputLength),
        Diagonal.CosineAt(GroundLength, InputLength, CouplerLength - OutputLength));

    internal override Sketch Draw(MechanismPosition position) => new(
        [InputPivot, OutputPivot],
        [position.InputPin, position.OutputPin],
        [
            new(Sketch.Role.Input, InputPivot, position.InputPin),
            DrawCoupler(position),
            new(Sketch.Role.Output, OutputPivot, position.OutputPin),
        ]);

    private protected override Closure Close(Jet input, int branch)
    {
        var diagonal = Diagonal.OfCrank(OutputPivot - InputPivot, InputLength, input, Tolerance);
        MovingPoint coupler = diagonal.CloseOnPin(CouplerLength, OutputLength, branch, out int assembly);
        MovingPoint output = CouplerLength * coupler - diagonal.Vector, pin = InputPivot + InputLength * MovingPoint.Direction(input);
        return new(pin, coupler, OutputPivot + output.Value, output.Angle, AngleBetween(coupler.Value, output.Value), assembly);
    }
}
