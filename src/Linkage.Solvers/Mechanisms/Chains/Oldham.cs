using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// An Oldham coupling: two lines of the coupler slide through blocks on two fixed pivots, so the output turns exactly as the input does.
/// Both pins are the point where those lines cross. There is one assembly.
/// </summary>
public sealed class Oldham : Mechanism
{
    /// <summary>By default the two lines are at right angles.</summary>
    public Oldham(Point inputPivot, Point outputPivot, double angle = 90)
        : base(MechanismKind.Oldham)
    {
        InputPivot = inputPivot;
        OutputPivot = outputPivot;
        GroundLength = Positive((outputPivot - inputPivot).Length, nameof(outputPivot));
        Angle = NotParallel(angle, 0, nameof(angle));
        Describe(Dimensions<Lanes1>.Oldham(inputPivot, outputPivot, new Point(1, 0), Point.Polar(1, angle)));
    }

    /// <summary>The fixed pivot of the input.</summary>
    public Point InputPivot { get; }

    /// <summary>The fixed pivot of the output's block.</summary>
    public Point OutputPivot { get; }

    /// <summary>From pivot to pivot.</summary>
    public double GroundLength { get; }

    /// <summary>The angle from the input's line to the output's.</summary>
    public double Angle { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<Interval> InputRanges => [new(0, 360)];

    internal override Sketch Draw(MechanismPosition position) => new([InputPivot, OutputPivot], [], [DrawCoupler(position)])
    {
        Slides =
        [
            new(Sketch.Role.Coupler, position.InputPin, position.Input, InputPivot),
            new(Sketch.Role.Coupler, position.InputPin, position.Output, OutputPivot),
        ],
    };

    private protected override Closure Close(Jet input, int branch)
    {
        MovingPoint first = MovingPoint.Direction(input), second = MovingPoint.Direction(input + Angle);
        MovingPoint crossing = InputPivot + -second.Cross(OutputPivot - InputPivot) / Point.Polar(1, Angle).Y * first;
        return new(crossing, second, crossing.Value, second.Angle, AngleBetween(first.Value, second.Value), 1);
    }
}
