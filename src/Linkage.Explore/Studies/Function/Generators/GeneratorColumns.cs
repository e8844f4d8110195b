using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>The columns that function generators add, and the way of a <see cref="Generator{T}"/> from one stage to the next.</summary>
internal static class GeneratorColumns
{
    public static readonly Column YErrorMax = new("y_error_max", "", "error_max in the unit of the function's y");
    public static readonly Column YErrorRms = new("y_error_rms", "", "error_rms in the unit of the function's y");
    public static readonly Column DesignError =
        new("design_error", "", "the root mean square of the loop equation's residual, over the fit");
    public static readonly Column ConditionNumber = new("condition_number", "", "of the synthesis equations, in the 2-norm");

    public static readonly IReadOnlyList<Column> PrecisionPoints =
        [.. Enumerable.Range(1, 5).Select(k => new Column($"precision_point_{k}", "", "the x of a respaced precision point"))];

    /// <summary>Carries <see cref="GeneratorFrame{T}.Unit"/>.</summary>
    public static readonly Column Unit = Column.Scratch();

    private static readonly PointColumns InputStart = PointColumns.Scratch();
    private static readonly PointColumns OutputStart = PointColumns.Scratch();
    private static readonly Column InputSize = Column.Scratch();
    private static readonly Column OutputSize = Column.Scratch();
    private static readonly Column Constant = Column.Scratch();

    public static IReadOnlyList<Column> Of(GeneratorTask task) =>
    [
        .. task.Target is FormulaTarget ? [YErrorMax, YErrorRms] : (Column[])[],
        .. task.Method.Goal is null ? [] : (Column[])[DesignError],
        .. task.CurvePoints is null ? [ConditionNumber] : (Column[])[],
        .. PrecisionPoints.Take(task.Method.Respaces ? task.Method.Conditions : 0),
    ];

    [MethodImpl(Kernel.Step)]
    public static void Store<T>(this DesignBlock designs, int row, in Generator<T> generator)
        where T : unmanaged, ILanes<T>
    {
        designs.Store(InputStart, row, generator.Input.Start);
        designs.Store(InputSize, row, generator.Input.Size);
        designs.Store(OutputStart, row, generator.Output.Start);
        designs.Store(OutputSize, row, generator.Output.Size);
        designs.Store(Constant, row, generator.Constant);
    }

    [MethodImpl(Kernel.Step)]
    public static Generator<T> LoadGenerator<T>(this DesignBlock designs, int row)
        where T : unmanaged, ILanes<T> => new()
        {
            Input = new(designs.Load<T>(InputStart, row), designs.Load<T>(InputSize, row)),
            Output = new(designs.Load<T>(OutputStart, row), designs.Load<T>(OutputSize, row)),
            Constant = designs.Load<T>(Constant, row),
        };
}
