using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// One exact condition as an equation in the two pins p and q at the start, written as complex numbers:
/// <code>Constant + First . p + Second . q + Both . (p conj q) = 0</code>
/// It says that the coupler is as long as at the first position, or that a derivative of its length is 0. For a four-bar p is the input
/// pin; for a slider-crank it is the crank's, whichever end drives.
/// </summary>
internal readonly struct DyadEquation<T>(T constant, Vec<T> first, Vec<T> second, Vec<T> both)
    where T : unmanaged, ILanes<T>
{
    public readonly T Constant = constant;
    public readonly Vec<T> First = first;
    public readonly Vec<T> Second = second;
    public readonly Vec<T> Both = both;

    /// <summary>The same equation with p and q changing places.</summary>
    public DyadEquation<T> Swapped
    {
        [MethodImpl(Kernel.Inline)]
        get => new(Constant, Second, First, Conjugate(Both));
    }

    /// <summary>Writes one equation for each condition after the first.</summary>
    [MethodImpl(Kernel.Step)]
    public static void Write(GeneratorKind kind, ReadOnlySpan<Condition<T>> conditions, Span<DyadEquation<T>> equations)
    {
        DyadEquation<T> start = kind == GeneratorKind.FourBar ? OfFourBar(conditions[0]) : OfSliderCrank(kind, conditions[0]);
        for (int j = 1; j < conditions.Length; j++)
        {
            DyadEquation<T> e = kind == GeneratorKind.FourBar ? OfFourBar(conditions[j]) : OfSliderCrank(kind, conditions[j]);
            equations[j - 1] = conditions[j].Order > 0
                ? e
                : new(e.Constant - start.Constant, e.First - start.First, e.Second - start.Second, e.Both - start.Both);
        }
    }

    /// <summary>Given p, the equation is the line <c>Normal . q + Offset = 0</c>.</summary>
    [MethodImpl(Kernel.Inline)]
    public Vec<T> Normal(Vec<T> p) => Second + p.TurnBack(Both);

    [MethodImpl(Kernel.Inline)]
    public T Offset(Vec<T> p) => Constant + First.Dot(p);

    [MethodImpl(Kernel.Inline)]
    private static Vec<T> Conjugate(Vec<T> z) => new(z.X, -z.Y);

    /// <summary>With turns A and B, the part of |1 + q B - p A|^2 / 2 that varies is Re(q B - p A - p conj(q) A conj(B)).</summary>
    [MethodImpl(Kernel.Step)]
    private static DyadEquation<T> OfFourBar(in Condition<T> condition)
    {
        Vec<T> input = condition.Position.Input, output = condition.Position.Output, relative = input.TurnBack(output);
        if (condition.Order > 0)
        {
            Rates<T> rates = condition.Rates;
            input = Rates<T>.Steady.OfTurn(input, condition.Order);
            output = rates.OfTurn(output, condition.Order);
            relative = new Rates<T>(1 - rates.Velocity, -rates.Acceleration, -rates.Jerk).OfTurn(relative, condition.Order);
        }

        return new(0, -Conjugate(input), Conjugate(output), -Conjugate(relative));
    }

    /// <summary>
    /// With turn A and stroke s, the part of |q + s - p A|^2 / 2 that varies is Re(s^2 / 2 + s q - s p A - p conj(q) A).
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private static DyadEquation<T> OfSliderCrank(GeneratorKind kind, in Condition<T> condition)
    {
        bool crankDrives = kind == GeneratorKind.SliderOutput;
        Rates<T> crank = crankDrives ? Rates<T>.Steady : condition.Rates, slider = crankDrives ? condition.Rates : Rates<T>.Steady;
        Vec<T> turn = crankDrives ? condition.Position.Input : condition.Position.Output, product = default;
        T stroke = crankDrives ? condition.Position.Output.X : condition.Position.Input.X, square = 0;
        int order = condition.Order;
        for (int k = 0; k <= order; k++)
        {
            T factor = slider.OfStroke(stroke, k) * condition.Binomial(k);
            square = T.Fma(factor, slider.OfStroke(stroke, order - k), square);
            product += factor * crank.OfTurn(turn, order - k);
        }

        return new(square * 0.5, -Conjugate(product), new(slider.OfStroke(stroke, order), 0), -Conjugate(crank.OfTurn(turn, order)));
    }
}
