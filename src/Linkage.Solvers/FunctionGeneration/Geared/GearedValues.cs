using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// The values of the fixed <see cref="GearedParts"/>, in the frame whose ground runs from 0 to 1. The others are not read.
/// </summary>
internal struct GearedValues<T>
    where T : unmanaged, ILanes<T>
{
    public Vec<T> InputPin, GearPin, OutputPin;

    public T InputLength, GearLength, OutputLength, CouplerLength;

    /// <summary>Unit directions at rotation 0. A link whose length is free may come out turned round.</summary>
    public Vec<T> InputStart, GearStart, OutputStart;

    public T Ratio;
}
