using Linkage.Solvers.Geometry;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// A mechanism at one value of its input. Angles are in degrees. Velocities and accelerations are derivatives by the input, with angles in
/// radians: the motion at an input speed of 1. They are not finite at a dead point.
/// </summary>
public sealed record MechanismPosition
{
    internal MechanismPosition()
    {
    }

    /// <summary>The input link's direction, or the input slider's place along its guide.</summary>
    public double Input { get; internal init; }

    /// <summary>The output link's direction, or the output slider's place along its guide.</summary>
    public double Output { get; internal init; }

    /// <summary>+1 or -1: which of the two ways of closing the loop this is.</summary>
    public int Assembly { get; internal init; }

    /// <summary>The joint between the input and the coupler.</summary>
    public Point InputPin { get; internal init; }

    /// <summary>The joint between the coupler and the output. Where that is a slide, its point nearest the input pin.</summary>
    public Point OutputPin { get; internal init; }

    /// <summary>Where <see cref="Mechanism.CouplerPoint"/> is.</summary>
    public Point CouplerPoint { get; internal init; }

    /// <summary>The coupler's direction.</summary>
    public double CouplerAngle { get; internal init; }

    /// <summary>From 0 to 180. At 90 all of the coupler's force moves the output, and at either end none does.</summary>
    public double TransmissionAngle { get; internal init; }

    /// <summary>The first derivative of <see cref="Output"/>.</summary>
    public double OutputVelocity { get; internal init; }

    /// <summary>The second derivative of <see cref="Output"/>.</summary>
    public double OutputAcceleration { get; internal init; }

    /// <summary>The first derivative of <see cref="CouplerAngle"/>.</summary>
    public double CouplerVelocity { get; internal init; }

    /// <summary>The second derivative of <see cref="CouplerAngle"/>.</summary>
    public double CouplerAcceleration { get; internal init; }

    /// <summary>The first derivative of <see cref="CouplerPoint"/>.</summary>
    public Point PointVelocity { get; internal init; }

    /// <summary>The second derivative of <see cref="CouplerPoint"/>.</summary>
    public Point PointAcceleration { get; internal init; }

    /// <summary>
    /// The torque or force that the output gives for a unit one at the input, without friction. Infinite at a toggle,
    /// and 0 at a dead point.
    /// </summary>
    public double MechanicalAdvantage => double.IsNaN(OutputVelocity) ? 0 : 1 / OutputVelocity;
}
