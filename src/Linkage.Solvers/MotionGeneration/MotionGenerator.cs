using Linkage.Solvers.Mechanisms;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>A mechanism that guides a body through poses.</summary>
public sealed class MotionGenerator
{
    internal MotionGenerator(Mechanism mechanism) => Mechanism = mechanism;

    /// <summary>The mechanism. Its coupler is the body, and its coupler point the guided point.</summary>
    public Mechanism Mechanism { get; }

    /// <summary>The input's dyad, in the first position.</summary>
    public Dyad Input { get; internal init; }

    /// <summary>The output's dyad, in the first position.</summary>
    public Dyad Output { get; internal init; }

    /// <summary>The input at each pose, as <see cref="Mechanism.At"/> takes it.</summary>
    public IReadOnlyList<double> Inputs { get; internal init; } = [];

    /// <summary>The assembly at the first pose, +1 or -1.</summary>
    public int Assembly { get; internal init; }

    /// <summary>Why the input can't drive it through the poses, if it can't.</summary>
    public Defect Defect { get; internal init; }

    /// <summary>The least of mu and 180 - mu over the travel, in degrees.</summary>
    public double MinTransmissionAngle { get; internal init; }

    /// <summary>How far it misses the poses.</summary>
    public PoseError Error { get; internal init; }
}
