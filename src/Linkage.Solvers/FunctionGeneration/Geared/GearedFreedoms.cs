using System.Numerics;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>Counts a geared five-bar function generator's freedoms: three pins and the ratio (Suh and Radcliffe, Table 2).</summary>
internal static class GearedFreedoms
{
    private const GearedParts Pins = GearedParts.InputPin | GearedParts.GearPin | GearedParts.OutputPin;
    private const GearedParts Lengths =
        GearedParts.InputLength | GearedParts.GearLength | GearedParts.OutputLength | GearedParts.CouplerLength;

    /// <summary>How many are left. Each condition after the first takes one.</summary>
    public static int Left(GearedParts given, int conditionCount) =>
        8 - conditionCount - BitOperations.PopCount((uint)given) - BitOperations.PopCount((uint)(given & Pins));

    /// <summary>
    /// How many starts find nearly every solution. With the input pin, another pin and the ratio fixed, the equations are linear.
    /// </summary>
    public static int DefaultStarts(GearedParts given)
    {
        int pins = BitOperations.PopCount((uint)(given & Pins));
        bool linear = pins > 1 && given.HasFlag(GearedParts.InputPin | GearedParts.Ratio) && (given & Lengths) == 0;
        return linear ? 1 : (pins > 1 ? 32 : pins > 0 ? 128 : 1024) * (given.HasFlag(GearedParts.Ratio) ? 1 : 8);
    }
}
