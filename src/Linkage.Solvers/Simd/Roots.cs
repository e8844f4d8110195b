using System.Runtime.CompilerServices;

namespace Linkage.Solvers.Simd;

/// <summary>Real roots of polynomials in each lane. A root that is not real is NaN.</summary>
internal static class Roots
{
    public const int MaxDegree = 8;

    /// <summary>A discriminant that is negative by no more than this share of its terms is a double root lost to rounding.</summary>
    private const double Touching = 1e-13;

    /// <summary>
    /// The roots of a t^2 + b t + c, without cancellation, as (-b + sqrt) / 2a and (-b - sqrt) / 2a: each is continuous in the
    /// coefficients, and one is infinite where a is 0. A double root is given once.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public static void Quadratic<T>(T a, T b, T c, out T plus, out T minus)
        where T : unmanaged, ILanes<T>
    {
        T square = b * b, discriminant = T.Fnma(a * 4, c, square);
        T touches = (discriminant <= 0) & (discriminant >= square * -Touching), falling = b < 0;
        T q = (b + (T.Sqrt(discriminant & ~touches) ^ (falling & -0.0))) * -0.5;
        T large = q / a, small = T.Select(T.Equal(q, 0), large, c / q);
        plus = T.Select(falling, large, small);
        minus = T.Select(falling, small, large) | touches;
    }

    /// <summary>The roots of t^3 + a t^2 + b t + c in rising order, those that are not real last. For roots of moderate size.</summary>
    [MethodImpl(Kernel.Step)]
    public static void Cubic<T>(T a, T b, T c, out T first, out T second, out T third)
        where T : unmanaged, ILanes<T>
    {
        // With z = t + a / 3 it is z^3 + p z + q. The root on the side away from q's sign is never a double one, and Newton's method
        // falls to it without overshoot from sqrt(-p) + cbrt |q|. The power 1/4 + 1/16 + 1/64 stands in for the cube root.
        T shift = a * (1.0 / 3), p = T.Fnma(a, shift, b), q = T.Fma(shift, T.Fma(shift * 2, shift, -b), c), size = T.Abs(q);
        T fourth = T.Sqrt(T.Sqrt(size)), sixteenth = T.Sqrt(T.Sqrt(fourth));
        T z = T.Fma(fourth * sixteenth, T.Sqrt(T.Sqrt(sixteenth)), T.Sqrt(T.Max(-p, 0)));
        for (int i = 0; i < 8; i++)
        {
            T square = z * z;
            z = T.Fma(square * 2, z, size) / T.Max(T.Fma(square, 3, p), 1e-300);
        }

        z ^= (q > 0) & -0.0;
        T spread = T.Sqrt(T.Fnma(z * z, 0.75, -p)), middle = T.Fnma(z, 0.5, -shift), lone = z - shift;
        T highest = (spread >= 0) & (z > 0);
        first = T.Select(highest, middle - spread, lone);
        second = T.Select(highest, middle + spread, middle - spread);
        third = T.Select(highest, lone, middle + spread);
    }

    /// <summary>
    /// The roots of a polynomial whose coefficients run from the constant up, in rising order with NaN in the gaps. The roots of each
    /// derivative bracket those of the one before, so none is missed however close, but a root that only touches 0 may be.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public static void Real<T>(ReadOnlySpan<T> coefficients, Span<T> roots)
        where T : unmanaged, ILanes<T>
    {
        int degree = coefficients.Length - 1;
        T bound = 0;
        for (int i = 0; i < degree; i++)
        {
            bound = T.Max(bound, T.Abs(coefficients[i]));
        }

        bound = bound / T.Abs(coefficients[degree]) + 1; // Cauchy's bound
        Span<T> derivative = stackalloc T[MaxDegree + 1];
        for (int n = 1; n <= degree; n++)
        {
            double binomial = 1;
            for (int i = 0; i <= n; i++)
            {
                derivative[i] = coefficients[degree - n + i] * binomial;
                binomial = binomial * (degree - n + i + 1) / (i + 1);
            }

            T low = -bound;
            for (int i = 0; i < n; i++)
            {
                T high = i == n - 1 ? bound : T.Max(roots[i], low);
                roots[i] = Bracketed<T>(derivative[..(n + 1)], low, high);
                low = high;
            }
        }
    }

    /// <summary>Newton's method, with bisection wherever it would leave the bracket. NaN where the ends have one sign.</summary>
    [MethodImpl(Kernel.Step)]
    private static T Bracketed<T>(ReadOnlySpan<T> coefficients, T low, T high)
        where T : unmanaged, ILanes<T>
    {
        T rising = Evaluate(coefficients, low, out _) < 0;
        T found = rising ^ (Evaluate(coefficients, high, out _) < 0), active = found, root = (low + high) * 0.5;
        for (int i = 0; i < 100 && Masks.Any(active); i++)
        {
            T value = Evaluate(coefficients, root, out T slope), beyond = rising ^ (value < 0);
            high = T.Select(beyond, root, high);
            low = T.Select(beyond, low, root);
            T next = root - value / slope;
            next = T.Select((next >= low) & (next <= high), next, (low + high) * 0.5);
            T moved = T.Abs(next - root) > T.Abs(root) * 1e-13;
            root = T.Select(active, next, root);
            active &= moved;
        }

        return root | ~found;
    }

    [MethodImpl(Kernel.Inline)]
    private static T Evaluate<T>(ReadOnlySpan<T> coefficients, T at, out T slope)
        where T : unmanaged, ILanes<T>
    {
        T value = coefficients[^1];
        slope = 0;
        for (int i = coefficients.Length - 2; i >= 0; i--)
        {
            slope = T.Fma(slope, at, value);
            value = T.Fma(value, at, coefficients[i]);
        }

        return value;
    }
}
