using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// A position (order 0), or the output's velocity, acceleration or jerk there (orders 1 to 3). The rotations are degrees, not directions,
/// since whole turns of the input move a gear.
/// </summary>
internal readonly record struct GearedCondition<T>(
    T Input, T Output, int Order = 0, T Velocity = default, T Acceleration = default, T Jerk = default)
    where T : unmanaged, ILanes<T>;
