using System.Runtime.CompilerServices;

namespace Linkage.Solvers.Simd;

/// <summary>Making and testing lane masks.</summary>
internal static class Masks
{
    private static ReadOnlySpan<double> LaneNumbers => [0, 1, 2, 3, 4, 5, 6, 7];

    /// <summary>0, 1, 2 and so on, one to a lane.</summary>
    [MethodImpl(Kernel.Inline)]
    public static T Numbers<T>()
        where T : unmanaged, ILanes<T> => T.Load(LaneNumbers, 0);

    /// <summary>The first <paramref name="count"/> lanes: the tail of a block, or all of them where count is larger.</summary>
    [MethodImpl(Kernel.Inline)]
    public static T First<T>(int count)
        where T : unmanaged, ILanes<T> => T.Load(LaneNumbers, 0) < count;

    [MethodImpl(Kernel.Inline)]
    public static T Of<T>(bool condition)
        where T : unmanaged, ILanes<T> => BitConverter.Int64BitsToDouble(condition ? -1 : 0);

    [MethodImpl(Kernel.Inline)]
    public static T Finite<T>(T value)
        where T : unmanaged, ILanes<T> => T.Abs(value) < double.PositiveInfinity;

    [MethodImpl(Kernel.Inline)]
    public static bool Any<T>(T mask)
        where T : unmanaged, ILanes<T> => T.Bits(mask) != 0;

    [MethodImpl(Kernel.Inline)]
    public static bool All<T>(T mask)
        where T : unmanaged, ILanes<T> => T.Bits(mask) == (1u << T.Count) - 1;
}
