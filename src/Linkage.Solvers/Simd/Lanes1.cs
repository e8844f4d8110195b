using System.Runtime.CompilerServices;

namespace Linkage.Solvers.Simd;

/// <summary>A plain double: the lane type of scalar code, and of processors without vectors.</summary>
internal readonly struct Lanes1(double value) : ILanes<Lanes1>
{
    public readonly double Value = value;

    public static int Count => 1;

    public double this[int lane] => Value;

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Lanes1(double value) => new(value);

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 operator +(Lanes1 a, Lanes1 b) => new(a.Value + b.Value);

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 operator -(Lanes1 a, Lanes1 b) => new(a.Value - b.Value);

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 operator *(Lanes1 a, Lanes1 b) => new(a.Value * b.Value);

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 operator /(Lanes1 a, Lanes1 b) => new(a.Value / b.Value);

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 operator -(Lanes1 a) => new(-a.Value);

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 operator <(Lanes1 a, Lanes1 b) => new(BitConverter.Int64BitsToDouble(-(a.Value < b.Value ? 1 : 0)));

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 operator >(Lanes1 a, Lanes1 b) => new(BitConverter.Int64BitsToDouble(-(a.Value > b.Value ? 1 : 0)));

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 operator <=(Lanes1 a, Lanes1 b) => new(BitConverter.Int64BitsToDouble(-(a.Value <= b.Value ? 1 : 0)));

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 operator >=(Lanes1 a, Lanes1 b) => new(BitConverter.Int64BitsToDouble(-(a.Value >= b.Value ? 1 : 0)));

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 operator &(Lanes1 a, Lanes1 b) =>
        new(BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(a.Value) & BitConverter.DoubleToInt64Bits(b.Value)));

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 operator |(Lanes1 a, Lanes1 b) =>
        new(BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(a.Value) | BitConverter.DoubleToInt64Bits(b.Value)));

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 operator ^(Lanes1 a, Lanes1 b) =>
        new(BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(a.Value) ^ BitConverter.DoubleToInt64Bits(b.Value)));

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 operator ~(Lanes1 a) => new(BitConverter.Int64BitsToDouble(~BitConverter.DoubleToInt64Bits(a.Value)));

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 Equal(Lanes1 a, Lanes1 b) => new(BitConverter.Int64BitsToDouble(-(a.Value == b.Value ? 1 : 0)));

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 Fma(Lanes1 a, Lanes1 b, Lanes1 c) => new(Math.FusedMultiplyAdd(a.Value, b.Value, c.Value));

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 Fnma(Lanes1 a, Lanes1 b, Lanes1 c) => new(Math.FusedMultiplyAdd(-a.Value, b.Value, c.Value));

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 Sqrt(Lanes1 a) => new(Math.Sqrt(a.Value));

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 Abs(Lanes1 a) => new(Math.Abs(a.Value));

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 Min(Lanes1 a, Lanes1 b) => new(a.Value < b.Value ? a.Value : b.Value);

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 Max(Lanes1 a, Lanes1 b) => new(a.Value > b.Value ? a.Value : b.Value);

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 Round(Lanes1 a) => new(Math.Round(a.Value));

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 Select(Lanes1 mask, Lanes1 whereSet, Lanes1 elsewhere) =>
        new(BitConverter.DoubleToInt64Bits(mask.Value) < 0 ? whereSet.Value : elsewhere.Value);

    [MethodImpl(Kernel.Inline)]
    public static uint Bits(Lanes1 mask) => (uint)(BitConverter.DoubleToUInt64Bits(mask.Value) >> 63);

    [MethodImpl(Kernel.Inline)]
    public static Lanes1 Load(ReadOnlySpan<double> source, int index) => new(source[index]);

    [MethodImpl(Kernel.Inline)]
    public static void Store(Lanes1 value, Span<double> destination, int index) => destination[index] = value.Value;
}
