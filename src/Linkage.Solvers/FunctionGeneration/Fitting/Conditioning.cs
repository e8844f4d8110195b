using System.Runtime.CompilerServices;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// The 2-norm condition number of a synthesis: of the loop equation's derivatives by the unknowns, with a row for each condition or
/// fitted position. With both start angles given that is the matrix of Freudenstein's equations.
/// </summary>
internal sealed class Conditioning<T>(GeneratorKind kind, Unknowns unknowns)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The row of a derivative is a central difference of positions' rows, good to about this squared.</summary>
    private const double Step = 1.0 / (1 << StepBits);

    private const int StepBits = 10;

    private readonly LinearFit<T> linear = new(unknowns.Conditions());

    [MethodImpl(Kernel.Step)]
    public T Of(in Generator<T> generator, ReadOnlySpan<Condition<T>> conditions)
    {
        linear.Rows = conditions.Length;
        Span<T> jacobian = linear.Jacobian, row = stackalloc T[unknowns.Conditions()];
        jacobian.Clear();
        for (int j = 0; j < conditions.Length; j++)
        {
            ref readonly Condition<T> condition = ref conditions[j];
            for (int k = 0; k <= condition.Order; k++)
            {
                LoopEquation<T>.At(kind, generator, condition.Order == 0 ? condition.Position : Beside(condition, k), out var loop);
                loop.Gradient(unknowns, condition.Binomial(k) * (1 - 2 * (k & 1)) * Math.ScaleB(1, StepBits * condition.Order), row, 1);
                for (int i = 0; i < row.Length; i++)
                {
                    jacobian[i * conditions.Length + j] += row[i];
                }
            }
        }

        return Number();
    }

    /// <summary>For a fit, whose rows are weighted.</summary>
    [MethodImpl(Kernel.Step)]
    public T Of(in Generator<T> generator, ReadOnlySpan<Pair<T>> positions, ReadOnlySpan<T> weights)
    {
        linear.Rows = positions.Length;
        for (int j = 0; j < positions.Length; j++)
        {
            LoopEquation<T>.At(kind, generator, positions[j], out LoopEquation<T> loop);
            loop.Gradient(unknowns, weights[j], linear.Jacobian[j..], positions.Length);
        }

        return Number();
    }

    private T Number()
    {
        linear.Factor();
        T number = linear.ConditionNumber();
        return number | ~Masks.Finite(number);
    }

    [MethodImpl(Kernel.Step)]
    private Pair<T> Beside(in Condition<T> condition, int k)
    {
        T x = (condition.Order * 0.5 - k) * Step;
        T y = T.Fma(T.Fma(condition.Rates.Jerk * x, 1.0 / 6, condition.Rates.Acceleration * 0.5), x, condition.Rates.Velocity) * x;
        return new(
            Joint<T>.Advance(condition.Position.Input, kind.InputSlides, x),
            Joint<T>.Advance(condition.Position.Output, kind.OutputSlides, y));
    }
}
