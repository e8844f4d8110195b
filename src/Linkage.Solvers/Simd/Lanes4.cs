using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using X86Fma = System.Runtime.Intrinsics.X86.Fma;

namespace Linkage.Solvers.Simd;

/// <summary>Four lanes: AVX2.</summary>
internal readonly struct Lanes4(Vector256<double> value) : ILanes<Lanes4>
{
    private readonly Vector256<double> v = value;

    public static int Count => 4;

    public double this[int lane] => v[lane];

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Lanes4(double value) => new(Vector256.Create(value));

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 operator +(Lanes4 a, Lanes4 b) => new(a.v + b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 operator -(Lanes4 a, Lanes4 b) => new(a.v - b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 operator *(Lanes4 a, Lanes4 b) => new(a.v * b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 operator /(Lanes4 a, Lanes4 b) => new(a.v / b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 operator -(Lanes4 a) => new(-a.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 operator <(Lanes4 a, Lanes4 b) => new(Vector256.LessThan(a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 operator >(Lanes4 a, Lanes4 b) => new(Vector256.GreaterThan(a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 operator <=(Lanes4 a, Lanes4 b) => new(Vector256.LessThanOrEqual(a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 operator >=(Lanes4 a, Lanes4 b) => new(Vector256.GreaterThanOrEqual(a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 operator &(Lanes4 a, Lanes4 b) => new(a.v & b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 operator |(Lanes4 a, Lanes4 b) => new(a.v | b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 operator ^(Lanes4 a, Lanes4 b) => new(a.v ^ b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 operator ~(Lanes4 a) => new(~a.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 Equal(Lanes4 a, Lanes4 b) => new(Vector256.Equals(a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 Fma(Lanes4 a, Lanes4 b, Lanes4 c) => new(Vector256.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 Fnma(Lanes4 a, Lanes4 b, Lanes4 c) =>
        new(X86Fma.IsSupported ? X86Fma.MultiplyAddNegated(a.v, b.v, c.v) : Vector256.FusedMultiplyAdd(-a.v, b.v, c.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 Sqrt(Lanes4 a) => new(Vector256.Sqrt(a.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 Abs(Lanes4 a) => new(Vector256.Abs(a.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 Min(Lanes4 a, Lanes4 b) =>
        new(Avx.IsSupported ? Avx.Min(a.v, b.v) : Vector256.ConditionalSelect(Vector256.LessThan(a.v, b.v), a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 Max(Lanes4 a, Lanes4 b) =>
        new(Avx.IsSupported ? Avx.Max(a.v, b.v) : Vector256.ConditionalSelect(Vector256.GreaterThan(a.v, b.v), a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 Round(Lanes4 a) => new(Vector256.Round(a.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 Select(Lanes4 mask, Lanes4 whereSet, Lanes4 elsewhere) => new(Avx.IsSupported
        ? Avx.BlendVariable(elsewhere.v, whereSet.v, mask.v)
        : Vector256.ConditionalSelect(mask.v, whereSet.v, elsewhere.v));

    [MethodImpl(Kernel.Inline)]
    public static uint Bits(Lanes4 mask) => mask.v.ExtractMostSignificantBits();

    [MethodImpl(Kernel.Inline)]
    public static Lanes4 Load(ReadOnlySpan<double> source, int index) => new(Vector256.Create(source.Slice(index, 4)));

    [MethodImpl(Kernel.Inline)]
    public static void Store(Lanes4 value, Span<double> destination, int index) => value.v.CopyTo(destination.Slice(index, 4));
}
