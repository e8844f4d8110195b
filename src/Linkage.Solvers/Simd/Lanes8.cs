using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Linkage.Solvers.Simd;

/// <summary>Eight lanes: AVX-512.</summary>
internal readonly struct Lanes8(Vector512<double> value) : ILanes<Lanes8>
{
    private readonly Vector512<double> v = value;

    public static int Count => 8;

    public double this[int lane] => v[lane];

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Lanes8(double value) => new(Vector512.Create(value));

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 operator +(Lanes8 a, Lanes8 b) => new(a.v + b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 operator -(Lanes8 a, Lanes8 b) => new(a.v - b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 operator *(Lanes8 a, Lanes8 b) => new(a.v * b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 operator /(Lanes8 a, Lanes8 b) => new(a.v / b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 operator -(Lanes8 a) => new(-a.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 operator <(Lanes8 a, Lanes8 b) => new(Vector512.LessThan(a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 operator >(Lanes8 a, Lanes8 b) => new(Vector512.GreaterThan(a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 operator <=(Lanes8 a, Lanes8 b) => new(Vector512.LessThanOrEqual(a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 operator >=(Lanes8 a, Lanes8 b) => new(Vector512.GreaterThanOrEqual(a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 operator &(Lanes8 a, Lanes8 b) => new(a.v & b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 operator |(Lanes8 a, Lanes8 b) => new(a.v | b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 operator ^(Lanes8 a, Lanes8 b) => new(a.v ^ b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 operator ~(Lanes8 a) => new(~a.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 Equal(Lanes8 a, Lanes8 b) => new(Vector512.Equals(a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 Fma(Lanes8 a, Lanes8 b, Lanes8 c) => new(Vector512.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 Fnma(Lanes8 a, Lanes8 b, Lanes8 c) =>
        new(Avx512F.IsSupported ? Avx512F.FusedMultiplyAddNegated(a.v, b.v, c.v) : Vector512.FusedMultiplyAdd(-a.v, b.v, c.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 Sqrt(Lanes8 a) => new(Vector512.Sqrt(a.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 Abs(Lanes8 a) => new(Vector512.Abs(a.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 Min(Lanes8 a, Lanes8 b) =>
        new(Avx512F.IsSupported ? Avx512F.Min(a.v, b.v) : Vector512.ConditionalSelect(Vector512.LessThan(a.v, b.v), a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 Max(Lanes8 a, Lanes8 b) =>
        new(Avx512F.IsSupported ? Avx512F.Max(a.v, b.v) : Vector512.ConditionalSelect(Vector512.GreaterThan(a.v, b.v), a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 Round(Lanes8 a) => new(Vector512.Round(a.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 Select(Lanes8 mask, Lanes8 whereSet, Lanes8 elsewhere) =>
        new(Vector512.ConditionalSelect(mask.v, whereSet.v, elsewhere.v));

    [MethodImpl(Kernel.Inline)]
    public static uint Bits(Lanes8 mask) => (uint)mask.v.ExtractMostSignificantBits();

    [MethodImpl(Kernel.Inline)]
    public static Lanes8 Load(ReadOnlySpan<double> source, int index) => new(Vector512.Create(source.Slice(index, 8)));

    [MethodImpl(Kernel.Inline)]
    public static void Store(Lanes8 value, Span<double> destination, int index) => value.v.CopyTo(destination.Slice(index, 8));
}
