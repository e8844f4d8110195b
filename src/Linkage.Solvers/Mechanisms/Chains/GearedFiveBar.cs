using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// A geared five-bar: an input link, a gear link that rides on it and is geared to the ground, a coupler and an output link.
/// Whole turns of the input count, so 10 and 370 are different inputs. The coupler starts at the gear link's pin, which is therefore a
/// position's <see cref="MechanismPosition.InputPin"/>. On assembly +1 the output pin lies left of the ray from there to the output pivot.
/// </summary>
public sealed class GearedFiveBar : Mechanism
{
    private readonly TransmissionWave<Lanes1> wave;
    private readonly double slack, period;
    private Interval[]? ranges;

    /// <summary>A geared five-bar, from its two geared links in any one position.</summary>
    /// <param name="inputPivot">The fixed end of the input link.</param>
    /// <param name="outputPivot">The fixed end of the output link.</param>
    /// <param name="input">The input link's length, and its direction in that position.</param>
    /// <param name="gear">The gear link's length, and its direction in that position.</param>
    /// <param name="gearRatio">The gear link's turn against the input link, over the input link's turn.</param>
    /// <param name="coupler">The coupler's length.</param>
    /// <param name="output">The output link's length.</param>
    public GearedFiveBar(
        Point inputPivot, Point outputPivot, (double Length, double Angle) input, (double Length, double Angle) gear, double gearRatio,
        double coupler, double output)
        : base(MechanismKind.GearedFiveBar)
    {
        if (!double.IsFinite(input.Angle + gear.Angle + gearRatio))
        {
            throw new ArgumentOutOfRangeException(nameof(gearRatio), "The gear ratio and the links' directions must be finite.");
        }

        (InputPivot, OutputPivot, InputAngle, GearAngle, GearRatio) = (inputPivot, outputPivot, input.Angle, gear.Angle, gearRatio);
        GroundLength = Positive((outputPivot - inputPivot).Length, nameof(outputPivot));
        InputLength = Positive(input.Length, nameof(input));
        GearLength = Positive(gear.Length, nameof(gear));
        CouplerLength = Positive(coupler, nameof(coupler));
        OutputLength = Positive(output, nameof(output));

        var links = new GearedFiveBarLinks<Lanes1>(
            outputPivot - inputPivot, Point.Polar(InputLength, InputAngle), Point.Polar(GearLength, GearAngle),
            gearRatio, coupler, output);
        wave = new(links);
        period = links.Period().Value;
        double longest = new[] { GroundLength, InputLength, GearLength, coupler, output }.Max();
        slack = GearedFiveBarAssessor<Lanes1>.Slack(links, longest).Value;

        Lanes1 closed = wave.Reentry(0, 360 * GearedFiveBarLinks<Lanes1>.MostTurns, slack);
        Assessment<Lanes1> assessment = default;
        GearedFiveBarAssessor<Lanes1>.Assess(links, [double.IsFinite(closed.Value) ? closed : 0], default, 0, 0, ref assessment);
        SetClass(assessment);
    }

    /// <summary>The fixed end of the input link.</summary>
    public Point InputPivot { get; }

    /// <summary>The fixed end of the output link.</summary>
    public Point OutputPivot { get; }

    /// <summary>From pivot to pivot.</summary>
    public double GroundLength { get; }

    /// <summary>From the input pivot to the gear link's hinge.</summary>
    public double InputLength { get; }

    /// <summary>From the gear link's hinge to its pin.</summary>
    public double GearLength { get; }

    /// <summary>From the gear link's pin to the output pin.</summary>
    public double CouplerLength { get; }

    /// <summary>From the output pivot to the output pin.</summary>
    public double OutputLength { get; }

    /// <summary>The gear link's turn against the input link, over the input link's turn. It is positive for two external gears.</summary>
    public double GearRatio { get; }

    /// <summary>The input at which the gear link points along <see cref="GearAngle"/>.</summary>
    public double InputAngle { get; }

    /// <summary>The gear link's direction at <see cref="InputAngle"/>.</summary>
    public double GearAngle { get; }

    /// <summary>
    /// The inputs at which the links close, over as many turns from <see cref="InputAngle"/> as the ratio takes to repeat.
    /// For a ratio that never does, those that meet the first turn.
    /// </summary>
    public override IReadOnlyList<Interval> InputRanges => ranges ??= FindRanges();

    internal override double Period => Math.Min(period, double.MaxValue);

    internal override Sketch Draw(MechanismPosition position)
    {
        // Pitch circles touch at any ratio but -1, and grow without bound near it: there two pulleys stand for a belt.
        Point hinge = InputPivot + Point.Polar(InputLength, position.Input);
        double radius = InputLength * (Math.Abs(1 + GearRatio) < 0.25 ? 0.25 : 1 / Math.Abs(1 + GearRatio));
        return new(
            [InputPivot, OutputPivot],
            [hinge, position.InputPin, position.OutputPin],
            [
                new(Sketch.Role.Input, InputPivot, hinge),
                new(Sketch.Role.Input, hinge, position.InputPin),
                DrawCoupler(position),
                new(Sketch.Role.Output, OutputPivot, position.OutputPin),
            ])
        {
            Gears =
            [
                new(Sketch.Role.Ground, InputPivot, radius * Math.Abs(GearRatio), InputAngle),
                new(Sketch.Role.Input, hinge, radius, GearDirection(position.Input).Value),
            ],
        };
    }

    private protected override Closure Close(Jet input, int branch)
    {
        MovingPoint pin = InputLength * MovingPoint.Direction(input) + GearLength * MovingPoint.Direction(GearDirection(input));
        MovingPoint diagonal = OutputPivot - InputPivot - pin;

        // The ends of a range lie up to twice the slack beyond a dead point, and must still close.
        double product = 2 * CouplerLength * OutputLength;
        Jet span = diagonal.LengthSquared, along = span + (CouplerLength - OutputLength) * (CouplerLength + OutputLength);
        Jet across = (4 * CouplerLength * CouplerLength * span - along * along).Sqrt(6 * slack * product * product);
        MovingPoint coupler = 0.5 / CouplerLength / span * diagonal.Turn(new(along, branch * across));
        MovingPoint output = CouplerLength * coupler - diagonal;
        return new(InputPivot + pin, coupler, OutputPivot + output.Value, output.Angle, AngleBetween(coupler.Value, output.Value), branch);
    }

    private Jet GearDirection(Jet input) => GearAngle + (1 + GearRatio) * (input - InputAngle);

    private Interval[] FindRanges()
    {
        const double Furthest = 360 * GearedFiveBarLinks<Lanes1>.MostTurns;
        double cycle = double.IsFinite(period) ? period : 360;
        if (InputMobility == Mobility.Crank)
        {
            return [new(InputAngle, InputAngle + cycle)];
        }

        List<Interval> found = [];
        double end = cycle, from = wave.Reentry(0, end, slack).Value;
        if (from == 0)
        {
            // The range that holds the start comes round again at the end of the period.
            double back = wave.Limit(0, -Furthest, slack).Value, on = wave.Limit(0, Furthest, slack).Value;
            found.Add(new(InputAngle + back, InputAngle + on));
            end = double.IsFinite(period) ? cycle + back : cycle;
            from = wave.Reentry(on, end, slack).Value;
        }

        while (from < end && wave.Limit(from, from + Furthest, slack).Value is var to && to > from)
        {
            found.Add(new(InputAngle + from, InputAngle + to));
            from = wave.Reentry(to, end, slack).Value;
        }

        return [.. found];
    }
}
