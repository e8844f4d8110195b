using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Linkage.Solvers.Simd;

/// <summary>Two lanes: SSE on x86, NEON on Arm.</summary>
internal readonly struct Lanes2(Vector128<double> value) : ILanes<Lanes2>
{
    private readonly Vector128<double> v = value;

    public static int Count => 2;

    public double this[int lane] => v[lane];

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Lanes2(double value) => new(Vector128.Create(value));

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 operator +(Lanes2 a, Lanes2 b) => new(a.v + b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 operator -(Lanes2 a, Lanes2 b) => new(a.v - b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 operator *(Lanes2 a, Lanes2 b) => new(a.v * b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 operator /(Lanes2 a, Lanes2 b) => new(a.v / b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 operator -(Lanes2 a) => new(-a.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 operator <(Lanes2 a, Lanes2 b) => new(Vector128.LessThan(a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 operator >(Lanes2 a, Lanes2 b) => new(Vector128.GreaterThan(a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 operator <=(Lanes2 a, Lanes2 b) => new(Vector128.LessThanOrEqual(a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 operator >=(Lanes2 a, Lanes2 b) => new(Vector128.GreaterThanOrEqual(a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 operator &(Lanes2 a, Lanes2 b) => new(a.v & b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 operator |(Lanes2 a, Lanes2 b) => new(a.v | b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 operator ^(Lanes2 a, Lanes2 b) => new(a.v ^ b.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 operator ~(Lanes2 a) => new(~a.v);

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 Equal(Lanes2 a, Lanes2 b) => new(Vector128.Equals(a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 Fma(Lanes2 a, Lanes2 b, Lanes2 c) => new(Vector128.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 Fnma(Lanes2 a, Lanes2 b, Lanes2 c) => new(Vector128.FusedMultiplyAdd(-a.v, b.v, c.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 Sqrt(Lanes2 a) => new(Vector128.Sqrt(a.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 Abs(Lanes2 a) => new(Vector128.Abs(a.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 Min(Lanes2 a, Lanes2 b) =>
        new(Sse2.IsSupported ? Sse2.Min(a.v, b.v) : Vector128.ConditionalSelect(Vector128.LessThan(a.v, b.v), a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 Max(Lanes2 a, Lanes2 b) =>
        new(Sse2.IsSupported ? Sse2.Max(a.v, b.v) : Vector128.ConditionalSelect(Vector128.GreaterThan(a.v, b.v), a.v, b.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 Round(Lanes2 a) => new(Vector128.Round(a.v));

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 Select(Lanes2 mask, Lanes2 whereSet, Lanes2 elsewhere) => new(Sse41.IsSupported
        ? Sse41.BlendVariable(elsewhere.v, whereSet.v, mask.v)
        : Vector128.ConditionalSelect(mask.v, whereSet.v, elsewhere.v));

    [MethodImpl(Kernel.Inline)]
    public static uint Bits(Lanes2 mask) => mask.v.ExtractMostSignificantBits();

    [MethodImpl(Kernel.Inline)]
    public static Lanes2 Load(ReadOnlySpan<double> source, int index) => new(Vector128.Create(source.Slice(index, 2)));

    [MethodImpl(Kernel.Inline)]
    public static void Store(Lanes2 value, Span<double> destination, int index) => value.v.CopyTo(destination.Slice(index, 2));
}
