using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>Sets the design error, the condition number and the errors in y of packed designs whose structural error is known.</summary>
internal sealed class GeneratorQuality<T>(GeneratorTask task)
    where T : unmanaged, ILanes<T>
{
    private readonly GeneratorKind kind = task.Layout.Kind;
    private readonly DesignPoints<T> points = new(task);
    private readonly Conditioning<T> conditioning = new(task.Layout.Kind, task.Layout.Unknowns);
    private readonly ErrorInY<T>? inY = task.Target is FormulaTarget formula ? new(formula) : null;

    [MethodImpl(Kernel.Step)]
    public void Measure(DesignBlock designs, int row, in Generator<T> generator)
    {
        inY?.Measure(designs, row);
        if (task.CurvePoints is not null)
        {
            return;
        }

        points.Update(designs.Trials, row);
        if (task.Method.Goal is null)
        {
            designs.Store(GeneratorColumns.ConditionNumber, row, conditioning.Of(generator, points.Conditions));
            return;
        }

        T error = 0, number = 0;
        for (int lane = 0; lane < T.Count;)
        {
            T lanes = points.NextFit(designs.Trials, row, ref lane);
            error = T.Select(lanes, DesignError(generator), error);
            number = T.Select(lanes, conditioning.Of(generator, points.Fitted, points.Weights), number);
        }

        designs.Store(GeneratorColumns.DesignError, row, error);
        designs.Store(GeneratorColumns.ConditionNumber, row, number);
    }

    /// <summary>In the job's own unit: the residual is a number for a four-bar, a length with one slider and an area with two.</summary>
    [MethodImpl(Kernel.Step)]
    private T DesignError(in Generator<T> generator)
    {
        T squares = 0;
        for (int j = 0; j < points.Fitted.Length; j++)
        {
            LoopEquation<T>.At(kind, generator, points.Fitted[j], out LoopEquation<T> loop);
            T error = loop.Residual * points.Weights[j];
            squares = T.Fma(error, error, squares);
        }

        return T.Sqrt(squares) * points.Unit * (kind == GeneratorKind.DoubleSlider ? points.Unit : 1);
    }
}
