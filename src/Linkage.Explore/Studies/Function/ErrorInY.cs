using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>Restates the structural error of packed designs in the unit of a formula's y.</summary>
internal sealed class ErrorInY<T>(FormulaTarget formula)
    where T : unmanaged, ILanes<T>
{
    private readonly Watch<T> curveWatch = new(formula.CurveQuantities);
    private readonly double[] parameters = new double[formula.ParameterNames.Count];
    private readonly double[] yUnits = new double[T.Count];

    [MethodImpl(Kernel.Step)]
    public void Measure(DesignBlock designs, int row)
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
