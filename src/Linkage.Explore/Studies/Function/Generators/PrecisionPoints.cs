using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>
/// Finds the x at which a respaced generator is exact: by the secant method, from each change of sign in its sampled error.
/// </summary>
internal sealed class PrecisionPoints<T>(GeneratorTask task)
    where T : unmanaged, ILanes<T>
{
    private const int SecantSteps = 6;

    private readonly FormulaTarget target = (FormulaTarget)task.Target;
    private readonly GeneratorKind kind = task.Layout.Kind;
    private readonly double[] parameters = new double[((FormulaTarget)task.Target).ParameterNames.Count];

    /// <summary>Sets the columns of the points. Those that an error with too few changes of sign lacks are null.</summary>
    [MethodImpl(Kernel.Step)]
    public void Find(DesignBlock designs, int row, in Generator<T> generator, T side, ReadOnlySpan<T> errors)
    {
        T measured = Masks.Finite(designs.Load<T>(Columns.ErrorMax, row));
        for (int k = 0; k < task.Method.Conditions; k++)
        {
            T low = Crossing(errors, k) | ~measured, high = low + 1.0 / (errors.Length - 1);
            T before = low, errorBefore = ErrorAt(designs, row, generator, side, before, out T x), at = high;
            for (int step = 0; step < SecantSteps; step++)
            {
                T error = ErrorAt(designs, row, generator, side, at, out x), next = at - error * (at - before) / (error - errorBefore);
                (before, errorBefore, at) = (at, error, T.Select(Masks.Finite(next), T.Max(low, T.Min(high, next)), at));
            }

            designs.Store(GeneratorColumns.PrecisionPoints[k], row, x);
        }
    }

    /// <summary>The fraction of the range at the last sample before a change of sign, the first being number 0.</summary>
    [MethodImpl(Kernel.Step)]
    private static T Crossing(ReadOnlySpan<T> errors, int number)
    {
        T found = double.NaN, passed = 0;
        for (int j = 1; j < errors.Length; j++)
        {
            T crosses = (errors[j - 1] < 0) ^ (errors[j] < 0);
            found = T.Select(crosses & T.Equal(passed, number), Spacing.Uniform(j - 1, errors.Length), found);
            passed += crosses & 1;
        }

        return found;
    }

    [MethodImpl(Kernel.Step)]
    private T ErrorAt(DesignBlock designs, int row, in Generator<T> generator, T side, T fraction, out T x)
    {
        Span<double> places = stackalloc double[T.Count], rises = stackalloc double[T.Count];
        for (int lane = 0; lane < T.Count; lane++)
        {
            FormulaTarget.Curve curve = target.CurveOf(designs.Trials, row + lane, parameters);
            rises[lane] = curve.Rise(places[lane] = curve.XAt(fraction[lane]));
        }

        x = T.Load(places, 0);
        T unit = designs.Load<T>(GeneratorColumns.Unit, row);
        T input = fraction * target.InputTravel<T>(designs.Trials, row) / (task.Layout.Input.Slides ? unit : 1);
        T output = T.Load(rises, 0) * target.OutputScale<T>(designs.Trials, row) / (task.Layout.Output.Slides ? unit : 1);
        return LoopEquation<T>.ErrorAt(kind, generator, Pair<T>.Of(kind, input, output), side);
    }
}
