using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// A geared five-bar's design equations (Suh and Radcliffe, section 10). With the ground from 0 to 1, input A, gear link G and output B
/// as complex numbers, and ratio R, the coupler's squared length after rotations t and p of input and output is a constant plus twice
/// <code>Re(A G* e^(-i R t) - A e^(i t) - A B* e^(i (t - p)) - G e^(i (1 + R) t) - G B* e^(i ((1 + R) t - p)) + B* e^(-i p))</code>
/// A position makes this equal to its value at the first position, and a velocity, acceleration or jerk makes its derivative 0.
/// So each condition after the first is a row of six complex factors, which depend on the ratio alone.
/// </summary>
internal sealed class GearedFiveBarEquations<T>(int count)
    where T : unmanaged, ILanes<T>
{
    private const int Terms = 6;

    private readonly Vec<T>[] factors = new Vec<T>[(count + 1) * Terms];
    private readonly Vec<T>[] ratioRates = new Vec<T>[(count + 1) * Terms];

    /// <summary>Sets the factors of the three terms that the ratio does not enter. The first condition is a position.</summary>
    [MethodImpl(Kernel.Step)]
    public void SetConditions(ReadOnlySpan<GearedCondition<T>> conditions)
    {
        for (int j = 0; j <= count; j++)
        {
            Vec<T> input = Vec<T>.Direction(conditions[j].Input), output = Vec<T>.Direction(-conditions[j].Output);
            SetTerm(j, 1, conditions[j], input, 1, 0);
            SetTerm(j, 2, conditions[j], input.Turn(output), 1, -1);
            SetTerm(j, 5, conditions[j], output, 0, -1);
            ratioRates[j * Terms + 1] = ratioRates[j * Terms + 2] = ratioRates[j * Terms + 5] = default;
        }
    }

    /// <summary>Sets the factors of the other three terms, and their rates of change with the ratio.</summary>
    [MethodImpl(Kernel.Step)]
    public void SetRatio(ReadOnlySpan<GearedCondition<T>> conditions, T ratio)
    {
        for (int j = 0; j <= count; j++)
        {
            T gearRotation = conditions[j].Input * ratio, pinRotation = gearRotation + conditions[j].Input;
            SetTerm(j, 0, conditions[j], Vec<T>.Direction(-gearRotation), -ratio, 0);
            SetTerm(j, 3, conditions[j], Vec<T>.Direction(pinRotation), ratio + 1, 0);
            SetTerm(j, 4, conditions[j], Vec<T>.Direction(pinRotation - conditions[j].Output), ratio + 1, -1);
        }
    }

    /// <summary>
    /// Replaces the rows by orthonormal ones with the same roots, for a ratio that stays as it is. Close positions give nearly equal rows,
    /// whose rounding would otherwise keep Newton's steps from shrinking. Gives the mask of the lanes whose rows are independent.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public T Orthonormalize()
    {
        T independent = Masks.Of<T>(true);
        for (int j = 1; j <= count; j++)
        {
            Span<Vec<T>> row = factors.AsSpan(j * Terms, Terms);
            T before = Dot(row, row);
            for (int i = 1; i < j; i++)
            {
                Span<Vec<T>> other = factors.AsSpan(i * Terms, Terms);
                T share = Dot(row, other);
                for (int k = 0; k < Terms; k++)
                {
                    row[k] -= share * other[k];
                }
            }

            T after = Dot(row, row), scale = 1 / T.Sqrt(after);
            independent &= after > before * (Tolerances.Singular * Tolerances.Singular);
            foreach (ref Vec<T> factor in row)
            {
                factor = scale * factor;
            }
        }

        return independent;
    }

    /// <summary>The residual of an equation, counted from 0, and its gradient with respect to each link.</summary>
    [MethodImpl(Kernel.Inline)]
    public T Residual(int equation, in GearedLinkVectors<T> links, out GearedLinkVectors<T> gradient) =>
        Evaluate(factors.AsSpan((equation + 1) * Terms, Terms), links, out gradient);

    /// <summary>The residual's derivative with respect to the ratio.</summary>
    [MethodImpl(Kernel.Inline)]
    public T RatioRate(int equation, in GearedLinkVectors<T> links) =>
        Evaluate(ratioRates.AsSpan((equation + 1) * Terms, Terms), links, out _);

    [MethodImpl(Kernel.Step)]
    private static T Evaluate(ReadOnlySpan<Vec<T>> e, in GearedLinkVectors<T> links, out GearedLinkVectors<T> gradient)
    {
        Vec<T> a = links.Input, g = links.Gear, b = links.Output;
        Vec<T> byInput = g.TurnBack(e[0]) - b.TurnBack(e[2]) - new Vec<T>(e[1].X, -e[1].Y);
        Vec<T> byGear = new Vec<T>(-e[3].X, e[3].Y) - b.TurnBack(e[4]);
        gradient = new(byInput, byGear + a.Turn(e[0]), e[5] - a.Turn(e[2]) - g.Turn(e[4]));
        return a.Dot(byInput) + g.Dot(byGear) + b.Dot(e[5]);
    }

    [MethodImpl(Kernel.Inline)]
    private static T Dot(ReadOnlySpan<Vec<T>> a, ReadOnlySpan<Vec<T>> b)
    {
        T sum = 0;
        for (int k = 0; k < Terms; k++)
        {
            sum += a[k].Dot(b[k]);
        }

        return sum;
    }

    /// <summary>
    /// For the term E = e^(i (m t + n p)), sets its derivative of the condition's order k, and that derivative's rate of change with m,
    /// i (t E^(k) + k E^(k - 1)). The first term has m = -R, and the others m = 1 + R.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private void SetTerm(int row, int term, in GearedCondition<T> condition, in Vec<T> value, T m, double n)
    {
        Vec<T> derivative = value, lower = default;
        if (condition.Order > 0)
        {
            derivative = value.Turn(Growth(condition, condition.Order, m, n));
            lower = condition.Order * value.Turn(Growth(condition, condition.Order - 1, m, n));
        }

        Vec<T> rate = (term == 0 ? -1 : 1) * (condition.Input * Trig.RadiansPerDegree * derivative + lower).Left;
        bool fromFirst = row > 0 && condition.Order == 0;
        factors[row * Terms + term] = fromFirst ? derivative - factors[term] : derivative;
        ratioRates[row * Terms + term] = fromFirst ? rate - ratioRates[term] : rate;
    }

    /// <summary>E^(k) / E.</summary>
    [MethodImpl(Kernel.Step)]
    private static Vec<T> Growth(in GearedCondition<T> condition, int order, T m, double n)
    {
        T rate = T.Fma(condition.Velocity, n, m);
        return order switch
        {
            0 => new(1, 0),
            1 => new(0, rate),
            2 => new(-rate * rate, condition.Acceleration * n),
            _ => new(rate * condition.Acceleration * (-3 * n), condition.Jerk * n - rate * rate * rate),
        };
    }
}
