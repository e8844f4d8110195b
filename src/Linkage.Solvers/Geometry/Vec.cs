using System.Runtime.CompilerServices;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Geometry;

/// <summary>A plane vector in each lane. A unit vector also stands for an angle, so that turning is a complex product.</summary>
internal readonly struct Vec<T>(T x, T y)
    where T : unmanaged, ILanes<T>
{
    public readonly T X = x;
    public readonly T Y = y;

    public T LengthSquared
    {
        [MethodImpl(Kernel.Inline)]
        get => T.Fma(X, X, Y * Y);
    }

    public T Length
    {
        [MethodImpl(Kernel.Inline)]
        get => T.Sqrt(T.Fma(X, X, Y * Y));
    }

    /// <summary>The direction in degrees.</summary>
    public T Angle
    {
        [MethodImpl(Kernel.Inline)]
        get => Trig.Atan2(Y, X);
    }

    /// <summary>This vector turned a quarter turn counter-clockwise.</summary>
    public Vec<T> Left
    {
        [MethodImpl(Kernel.Inline)]
        get => new(-Y, X);
    }

    public Point this[int lane]
    {
        [MethodImpl(Kernel.Inline)]
        get => new(X[lane], Y[lane]);
    }

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Vec<T>(Point point) => new(point.X, point.Y);

    [MethodImpl(Kernel.Inline)]
    public static Vec<T> operator +(Vec<T> a, Vec<T> b) => new(a.X + b.X, a.Y + b.Y);

    [MethodImpl(Kernel.Inline)]
    public static Vec<T> operator -(Vec<T> a, Vec<T> b) => new(a.X - b.X, a.Y - b.Y);

    [MethodImpl(Kernel.Inline)]
    public static Vec<T> operator -(Vec<T> a) => new(-a.X, -a.Y);

    [MethodImpl(Kernel.Inline)]
    public static Vec<T> operator *(T scale, Vec<T> a) => new(scale * a.X, scale * a.Y);

    /// <summary>The unit vector at an angle in degrees.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Vec<T> Direction(T degrees)
    {
        Trig.SinCos(degrees, out T sin, out T cos);
        return new(cos, sin);
    }

    [MethodImpl(Kernel.Inline)]
    public static Vec<T> Select(T mask, Vec<T> whereSet, Vec<T> elsewhere) =>
        new(T.Select(mask, whereSet.X, elsewhere.X), T.Select(mask, whereSet.Y, elsewhere.Y));

    [MethodImpl(Kernel.Inline)]
    public T Dot(Vec<T> other) => T.Fma(X, other.X, Y * other.Y);

    /// <summary>Positive where <paramref name="other"/> points to the left of this.</summary>
    [MethodImpl(Kernel.Inline)]
    public T Cross(Vec<T> other) => T.Fnma(Y, other.X, X * other.Y);

    /// <summary>The complex product: this, turned by the angle of <paramref name="by"/> and scaled by its length.</summary>
    [MethodImpl(Kernel.Inline)]
    public Vec<T> Turn(Vec<T> by) => new(T.Fnma(Y, by.Y, X * by.X), T.Fma(Y, by.X, X * by.Y));

    /// <summary>The product with the conjugate: for a unit <paramref name="by"/>, this as a frame with that x axis sees it.</summary>
    [MethodImpl(Kernel.Inline)]
    public Vec<T> TurnBack(Vec<T> by) => new(T.Fma(Y, by.Y, X * by.X), T.Fnma(X, by.Y, Y * by.X));
}
