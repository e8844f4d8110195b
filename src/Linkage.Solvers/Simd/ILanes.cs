namespace Linkage.Solvers.Simd;

/// <summary>
/// One double for each of <see cref="Count"/> designs. A kernel is written once over this interface, and every operation is
/// correctly rounded in every lane, so all widths give the same bits.
/// A comparison gives a mask of the same type: all bits set in the lanes where it holds, and none where either side is NaN.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    double this[int lane] { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator <(T a, T b);

    static abstract T operator >(T a, T b);

    static abstract T operator <=(T a, T b);

    static abstract T operator >=(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator ~(T a);

    static abstract T Equal(T a, T b);

    /// <summary>a b + c, rounded once.</summary>
    static abstract T Fma(T a, T b, T c);

    /// <summary>c - a b, rounded once.</summary>
    static abstract T Fnma(T a, T b, T c);

    static abstract T Sqrt(T a);

    static abstract T Abs(T a);

    /// <summary>a &lt; b ? a : b, so b where either is NaN.</summary>
    static abstract T Min(T a, T b);

    /// <summary>a &gt; b ? a : b, so b where either is NaN.</summary>
    static abstract T Max(T a, T b);

    /// <summary>To the nearest integer, ties to even.</summary>
    static abstract T Round(T a);

    static abstract T Select(T mask, T whereSet, T elsewhere);

    /// <summary>Bit i is set where lane i of the mask is.</summary>
    static abstract uint Bits(T mask);

    /// <summary>Reads <see cref="Count"/> values from <paramref name="index"/> on, with a bounds check.</summary>
    static abstract T Load(ReadOnlySpan<double> source, int index);

    static abstract void Store(T value, Span<double> destination, int index);
}
