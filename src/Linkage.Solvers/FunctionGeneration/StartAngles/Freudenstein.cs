using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// Freudenstein's equation for a four-bar on the ground from (0, 0) to (1, 0), with input a at psi, output b at phi and coupler c:
/// <code>k1 + k2 cos(phi) - k3 cos(psi) = cos(psi - phi),   k2 = 1 / a,   k3 = 1 / b,   k1 = (1 + a^2 + b^2 - c^2) / (2 a b)</code>
/// It is linear in the k. A negative a or b is that link turned round.
/// </summary>
internal readonly struct Freudenstein<T>(T k1, T k2, T k3)
    where T : unmanaged, ILanes<T>
{
    public readonly T K1 = k1;
    public readonly T K2 = k2;
    public readonly T K3 = k3;

    /// <summary>The linkage through three positions. NaN where they don't decide one.</summary>
    /// <param name="input">The input's start direction.</param>
    /// <param name="output">The output's start direction.</param>
    /// <param name="turns">The three positions.</param>
    [MethodImpl(Kernel.Step)]
    public static Freudenstein<T> Through(in Vec<T> input, in Vec<T> output, ReadOnlySpan<Turns<T>> turns)
    {
        Vec<T> relative = output.TurnBack(input);
        T psi = Cosine(input, turns[0].Input), phi = Cosine(output, turns[0].Output), both = Cosine(relative, turns[0].Relative);
        T psi1 = Cosine(input, turns[1].Input) - psi, psi2 = Cosine(input, turns[2].Input) - psi;
        T phi1 = Cosine(output, turns[1].Output) - phi, phi2 = Cosine(output, turns[2].Output) - phi;
        T both1 = Cosine(relative, turns[1].Relative) - both, both2 = Cosine(relative, turns[2].Relative) - both;

        // Each difference of cosines is good to a rounding of 1, so the determinant is good to that times their sum.
        T determinant = T.Fnma(phi1, psi2, psi1 * phi2);
        T solvable = T.Abs(determinant) > (T.Abs(psi1) + T.Abs(psi2) + T.Abs(phi1) + T.Abs(phi2)) * Tolerances.Singular;
        T inverse = T.Select(solvable, 1 / determinant, double.NaN);
        T k2 = T.Fnma(both1, psi2, psi1 * both2) * inverse, k3 = T.Fnma(both1, phi2, phi1 * both2) * inverse;
        return new(T.Fma(k3, psi, T.Fnma(k2, phi, both)), k2, k3);
    }

    /// <summary>The cosine of the sum of two angles.</summary>
    [MethodImpl(Kernel.Inline)]
    public static T Cosine(Vec<T> start, Vec<T> turn) => T.Fnma(start.Y, turn.Y, start.X * turn.X);

    /// <summary>The positive lengths, with ground 1.</summary>
    [MethodImpl(Kernel.Inline)]
    public FourBarLengths<T> Lengths()
    {
        T product = 1 / (K2 * K3), a = K3 * product, b = K2 * product;
        return new(1, T.Abs(a), T.Sqrt(T.Fnma(K1 + K1, product, T.Fma(a, a, T.Fma(b, b, 1)))), T.Abs(b));
    }
}
