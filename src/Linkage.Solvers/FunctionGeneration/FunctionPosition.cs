namespace Linkage.Solvers.FunctionGeneration;

/// <summary>A position for a function generator. Each derivative given is one more condition, and needs those below it.</summary>
/// <param name="Input">The input's rotation from its start angle, in degrees.</param>
/// <param name="Output">The output's rotation from its start angle, in degrees.</param>
/// <param name="Velocity">The output's first derivative by the input, both in radians.</param>
/// <param name="Acceleration">The second.</param>
/// <param name="Jerk">The third.</param>
public readonly record struct FunctionPosition(
    double Input, double Output, double? Velocity = null, double? Acceleration = null, double? Jerk = null);
