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
internal struct DyadEquation<T>
    where T : unmanaged, ILanes<T>
{
    // Wide lanes make this too large to copy in registers, so it is always written in place.
    public T Constant;
    public Vec<T> First;
    public Vec<T> Second;
    public Vec<T> Both;

    /// <summary>Writes one equation for each condition after the first.</summary>
    [MethodImpl(Kernel.Step)]
    public static void Write(GeneratorKind kind, ReadOnlySpan<Condition<T>> conditions, Span<DyadEquation<T>> equations)
    {
        Unsafe.SkipInit(out DyadEquation<T> start);
        start.SetPosition(kind, conditions[0].Position);
        for (int j = 1; j < conditions.Length; j++)
        {
            ref DyadEquation<T> e = ref equations[j - 1];
            if (conditions[j].Order == 0)
            {
                e.SetPosition(kind, conditions[j].Position);
                (e.Constant, e.First) = (e.Constant - start.Constant, e.First - start.First);
                (e.Second, e.Both) = (e.Second - start.Second, e.Both - start.Both);
            }
            else if (kind == GeneratorKind.FourBar)
            {
                e.SetFourBarRate(conditions[j]);
            }
            else
            {
                e.SetSliderCrankRate(kind, conditions[j]);
            }
        }
    }

    /// <summary>Makes p and q change places.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Swap() => (First, Second, Both) = (Second, First, Conjugate(Both));

    /// <summary>Given p, the equation is the line <c>Normal . q + Offset = 0</c>.</summary>
    [MethodImpl(Kernel.Inline)]
    public readonly Vec<T> Normal(Vec<T> p) => Second + p.TurnBack(Both);

    [MethodImpl(Kernel.Inline)]
    public readonly T Offset(Vec<T> p) => Constant + First.Dot(p);

    /// <summary>Given q, the normal of the line for p.</summary>
    [MethodImpl(Kernel.Inline)]
    public readonly Vec<T> NormalForFirst(Vec<T> q) => First + q.Turn(Both);

    [MethodImpl(Kernel.Inline)]
    private static Vec<T> Conjugate(Vec<T> z) => new(z.X, -z.Y);

    /// <summary>
    /// The part of half the coupler's square that varies. With a four-bar's turns A and B, it is Re(q B - p A - p conj(q) A conj(B)).
    /// With a crank's turn A and a stroke s, it is Re(s^2 / 2 + s q - s p A - p conj(q) A).
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    private void SetPosition(GeneratorKind kind, in Pair<T> position)
    {
        if (kind == GeneratorKind.FourBar)
        {
            Set(0, position.Input, position.Output, position.Input.TurnBack(position.Output));
            return;
        }

        ref readonly Vec<T> turn = ref kind == GeneratorKind.SliderOutput ? ref position.Input : ref position.Output;
        T stroke = kind == GeneratorKind.SliderOutput ? position.Output.X : position.Input.X;
        Set(stroke * stroke * 0.5, stroke * turn, new(stroke, 0), turn);
    }

    [MethodImpl(Kernel.Step)]
    private void SetFourBarRate(in Condition<T> condition)
    {
        Vec<T> input = condition.Position.Input, output = condition.Position.Output;
        Rates<T> rates = condition.Rates, relative = new(1 - rates.Velocity, -rates.Acceleration, -rates.Jerk);
        int order = condition.Order;
        Set(0, Rates<T>.Steady.OfTurn(input, order), rates.OfTurn(output, order), relative.OfTurn(input.TurnBack(output), order));
    }

    [MethodImpl(Kernel.Step)]
    private void SetSliderCrankRate(GeneratorKind kind, in Condition<T> condition)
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

        Set(square * 0.5, product, new(slider.OfStroke(stroke, order), 0), crank.OfTurn(turn, order));
    }

    /// <summary>From the form Re(constant - p ofFirst + q ofSecond - p conj(q) ofBoth).</summary>
    [MethodImpl(Kernel.Inline)]
    private void Set(T constant, Vec<T> ofFirst, Vec<T> ofSecond, Vec<T> ofBoth)
    {
        Constant = constant;
        First = new(-ofFirst.X, ofFirst.Y);
        Second = Conjugate(ofSecond);
        Both = new(-ofBoth.X, ofBoth.Y);
    }
}
