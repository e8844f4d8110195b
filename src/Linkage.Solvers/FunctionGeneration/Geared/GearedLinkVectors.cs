using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>A vector for each turning link of a geared five-bar, from its inner joint to its outer one.</summary>
internal readonly struct GearedLinkVectors<T>(Vec<T> input, Vec<T> gear, Vec<T> output)
    where T : unmanaged, ILanes<T>
{
    public readonly Vec<T> Input = input;
    public readonly Vec<T> Gear = gear;
    public readonly Vec<T> Output = output;
}
