using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// One planar mechanism with one input. The input and the output are each a link's direction, in degrees counter-clockwise from +x,
/// or a slider's place along its guide.
/// </summary>
public abstract class Mechanism
{
    private protected Mechanism(MechanismKind kind) => Kind = kind;

    /// <summary>Which chain of links this is.</summary>
    public MechanismKind Kind { get; }

    /// <summary>The point that the coupler guides: from the input pin, along the coupler and to its left.</summary>
    public Point CouplerPoint { get; init; }

    /// <summary>Which links turn fully; null for a chain that has no such classes.</summary>
    public GrashofType? Grashof { get; private protected set; }

    /// <summary>How far the input turns; null for a slider.</summary>
    public Mobility? InputMobility { get; private protected set; }

    /// <summary>How far the output turns; null for a slider.</summary>
    public Mobility? OutputMobility { get; private protected set; }

    /// <summary>The least of min(mu, 180 - mu) over the input's whole cycle, in degrees; null unless the input is a crank.</summary>
    public double? MinCycleTransmissionAngle { get; private set; }

    /// <summary>Whether the input is a length rather than an angle.</summary>
    public bool InputSlides => Kind.InputSlides;

    /// <summary>Whether the output is a length rather than an angle.</summary>
    public bool OutputSlides => Kind.OutputSlides;

    /// <summary>The inputs at which the links close: one whole cycle for a crank, and none if they never do.</summary>
    public abstract IReadOnlyList<Interval> InputRanges { get; }

    /// <summary>The turn of the input after which <see cref="InputRanges"/> repeat.</summary>
    internal virtual double Period => 360;

    /// <summary>Whether the links close, and not only in a straight line.</summary>
    internal bool CanMove =>
        InputRanges.Count > 0 && (Dimensions is not { } dimensions || Masks.Any(Strokes<Lanes1>.Closes(dimensions)));

    /// <summary>The mechanism as the kernels take it; null unless it is made of two dyads.</summary>
    internal Dimensions<Lanes1>? Dimensions { get; private set; }

    /// <summary>Lengths that differ by less are equal.</summary>
    private protected double Tolerance { get; private set; }

    /// <summary>The position at an input on an assembly, +1 or -1; null where the links can't close.</summary>
    public MechanismPosition? At(double input, int assembly = 1) => OnBranch(input, BranchOf(input, assembly));

    /// <summary>
    /// The positions at a series of inputs, leaving out those that can't be reached. The mechanism starts on the given assembly and moves
    /// smoothly: it changes assembly at a change point, so a parallelogram stays one. Its angles run on past 180 without a jump.
    /// </summary>
    public IEnumerable<MechanismPosition> Drive(IEnumerable<double> inputs, int assembly = 1)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        double[] reached = [.. inputs.SkipWhile(input => At(input, assembly) is null)];
        return reached.Length == 0 ? [] : Follow(reached, BranchOf(reached[0], assembly));
    }

    /// <summary>The ends of the motion, on the circuit through a position; null if the links never close.</summary>
    /// <param name="assembly">The assembly at that position.</param>
    /// <param name="input">The input there, or one near it. By default, the first of <see cref="InputRanges"/>.</param>
    public MotionLimits? Limits(int assembly = 1, double? input = null) => MotionLimits.Of(this, assembly, input);

    /// <summary>The parts to draw.</summary>
    internal abstract Sketch Draw(MechanismPosition position);

    /// <summary>The branch that has an assembly at an input; at a change point, just after it.</summary>
    internal int BranchOf(double input, int assembly) => Math.Abs(assembly) == 1
        ? Close(new(input, 1), 1).Assembly * assembly
        : throw new ArgumentOutOfRangeException(nameof(assembly), assembly, "An assembly is +1 or -1.");

    /// <summary><see cref="Drive"/> on a given branch.</summary>
    internal IEnumerable<MechanismPosition> Follow(IEnumerable<double> inputs, int branch)
    {
        MechanismPosition? last = null;
        foreach (double input in inputs)
        {
            if (OnBranch(input, branch) is { } next)
            {
                yield return last = last is null ? next : Continue(last, next);
            }
        }
    }

    /// <summary>A position with whole turns added to its angles, to lie nearest those of an earlier one.</summary>
    internal MechanismPosition Continue(MechanismPosition last, MechanismPosition next) => next with
    {
        Output = OutputSlides ? next.Output : Nearest(next.Output, last.Output),
        CouplerAngle = Nearest(next.CouplerAngle, last.CouplerAngle),
    };

    internal MechanismPosition? OnBranch(double input, int branch)
    {
        Closure loop = Close(new(input, 1), branch);
        if (!double.IsFinite(loop.Output.Value))
        {
            return null;
        }

        MovingPoint point = loop.InputPin + loop.Coupler.Turn(CouplerPoint);
        Jet angle = loop.Coupler.Angle;
        return new()
        {
            Input = input,
            Output = loop.Output.Value,
            Assembly = loop.Assembly,
            InputPin = loop.InputPin.Value,
            OutputPin = loop.OutputPin,
            CouplerPoint = point.Value,
            CouplerAngle = angle.Value,
            TransmissionAngle = loop.TransmissionAngle,
            OutputVelocity = loop.Output.Velocity,
            OutputAcceleration = loop.Output.Acceleration,
            CouplerVelocity = angle.Velocity,
            CouplerAcceleration = angle.Acceleration,
            PointVelocity = point.Velocity,
            PointAcceleration = point.Acceleration,
        };
    }

    /// <summary>An angle, give or take whole turns, within half a turn of another.</summary>
    internal static double Nearest(double angle, double to, double turn = 360) => angle + turn * Math.Round((to - angle) / turn);

    /// <summary>The angle between two vectors, from 0 to 180.</summary>
    private protected static double AngleBetween(Point a, Point b) => new Point(a.Dot(b), Math.Abs(a.Cross(b))).Angle;

    private protected static double Positive(double length, string name) => length > 0 && double.IsFinite(length)
        ? length
        : throw new ArgumentOutOfRangeException(name, length, "A link's length must be a positive number.");

    /// <summary>
    /// Closes the loop on one of its two branches, +1 or -1. A branch is smooth in the input. It is one assembly throughout, unless it
    /// passes a change point. Where the links can't close, the output is NaN.
    /// </summary>
    private protected abstract Closure Close(Jet input, int branch);

    private protected static double Finite(double value, string name) =>
        double.IsFinite(value) ? value : throw new ArgumentOutOfRangeException(name, value, "A dimension must be a finite number.");

    /// <summary>The direction of the second of two slides, which must cross the first.</summary>
    private protected static double NotParallel(double angle, double other, string name) =>
        Math.Abs(double.SinPi((angle - other) / 180)) * Tolerances.LinkRatio > 0.5
            ? angle
            : throw new ArgumentOutOfRangeException(name, angle, "The two slides must not be parallel.");

    private protected void SetClass(in Assessment<Lanes1> assessment)
    {
        Grashof = double.IsNaN(assessment.Grashof.Value) ? null : (GrashofType)assessment.Grashof.Value;
        InputMobility = double.IsNaN(assessment.InputMobility.Value) ? null : (Mobility)assessment.InputMobility.Value;
        OutputMobility = double.IsNaN(assessment.OutputMobility.Value) ? null : (Mobility)assessment.OutputMobility.Value;
        MinCycleTransmissionAngle = InputMobility == Mobility.Crank ? Trig.Acos(assessment.CycleTransmissionCosine).Value : null;
    }

    /// <summary>Classifies a mechanism of two dyads, as a sweep would.</summary>
    private protected void Describe(in Dimensions<Lanes1> dimensions)
    {
        Assessment<Lanes1> assessment = default;
        MechanismAssessor<Lanes1>.AssessCycle(dimensions, ref assessment);
        SetClass(assessment);
        Tolerance = MechanismAssessor<Lanes1>.Tolerance(dimensions, assessment).Value;
        Dimensions = dimensions;
    }

    /// <summary>The ranges of an input slider whose squared place must be within bounds.</summary>
    private protected Interval[] RangesOfSquare(double least, double most) =>
        most < 0 ? []
        : least <= 0 || Grashof == GrashofType.ChangePoint ? [new(-Math.Sqrt(most), Math.Sqrt(most))]
        : [new(Math.Sqrt(least), Math.Sqrt(most)), new(-Math.Sqrt(most), -Math.Sqrt(least))];

    /// <summary>The ranges of an input link that closes the loop where the cosine of its angle from a direction is within bounds.</summary>
    private protected Interval[] RangesOfCosine(double direction, double least, double most)
    {
        if (least > 1 + Tolerances.ChangePoint || most < -1 - Tolerances.ChangePoint)
        {
            return [];
        }

        double near = double.AcosPi(Math.Clamp(most, -1, 1)) * 180, far = double.AcosPi(Math.Clamp(least, -1, 1)) * 180;
        return InputMobility switch
        {
            Mobility.Crank => [new(0, 360)],
            Mobility.ZeroRocker => [new(direction - far, direction + far)],
            Mobility.PiRocker => [new(direction + near, direction + 360 - near)],
            _ => [new(direction + near, direction + far), new(direction + 360 - far, direction + 360 - near)],
        };
    }

    /// <summary>Closes a loop whose coupler slides through the output pivot.</summary>
    private protected static Closure CloseOnBlock(MovingPoint pin, in Diagonal diagonal, double offset, int branch)
    {
        MovingPoint slide = diagonal.CloseOnBlock(offset, branch, out int assembly);
        double mu = offset == 0 ? 90 : AngleBetween(slide.Value.Left, diagonal.Vector.Value);
        return new(pin, slide, pin.Value + offset * slide.Value.Left, slide.Angle, mu, assembly);
    }

    /// <summary>The coupler as a plate on its two joints and its guided point.</summary>
    private protected static Sketch.Link DrawCoupler(MechanismPosition at) =>
        new(Sketch.Role.Coupler, at.InputPin, at.OutputPin, at.CouplerPoint);

    /// <summary>A closed loop, with the coupler's direction as a unit vector. The assembly is +1 or -1 even where it failed.</summary>
    private protected readonly record struct Closure(
        MovingPoint InputPin, MovingPoint Coupler, Point OutputPin, Jet Output, double TransmissionAngle, int Assembly);
}
