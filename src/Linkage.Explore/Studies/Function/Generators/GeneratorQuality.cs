using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;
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
    private readonly Watch<T> curveWatch = new((task.Target as FormulaTarget)?.CurveQuantities ?? []);
    private readonly double[] parameters = new double[(task.Target as FormulaTarget)?.ParameterNames.Count ?? 0];
    private readonly double[] yUnits = new double[T.Count];

    [MethodImpl(Kernel.Step)]
    public void Measure(DesignBlock designs, int row, in Generator<T> generator)
    {
        if (task.Target is FormulaTarget formula)
        {
            MeasureInY(formula, designs, row);
        }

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

    [MethodImpl(Kernel.Step)]
    private void MeasureInY(FormulaTarget formula, DesignBlock designs, int row)
    {
        for (int lane = curveWatch.Changed(designs.Trials, row) ? 0 : T.Count; lane < T.Count; lane++)
        {
            yUnits[lane] = formula.CurveOf(designs.Trials, row + lane, parameters).Unit;
        }

        T scale = T.Abs(T.Load(yUnits, 0) / formula.OutputScale<T>(designs.Trials, row));
        designs.Store(GeneratorColumns.YErrorMax, row, designs.Load<T>(Columns.ErrorMax, row) * scale);
        designs.Store(GeneratorColumns.YErrorRms, row, designs.Load<T>(Columns.ErrorRms, row) * scale);
    }
}
