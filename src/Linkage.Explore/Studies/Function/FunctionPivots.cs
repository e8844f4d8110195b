using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;

namespace Linkage.Explore.Studies.Function;

/// <summary>The fixed pivots of a function generator that has two.</summary>
internal static class FunctionPivots
{
    public static (PointQuantity Input, PointQuantity Output) Read(Settings settings)
    {
        PointQuantity input = settings.Point(Keys.InputPivot) ?? new Point(0, 0);
        PointQuantity output = settings.Point(Keys.OutputPivot) ?? new Point(1, 0);
        JobKey moved = settings.Has(Keys.OutputPivot) ? Keys.OutputPivot : Keys.InputPivot;
        return settings.Always((trials, i) => trials[input, i] == trials[output, i])
            ? throw settings.Error(moved, "the two fixed pivots are at the same place. Move one.")
            : (input, output);
    }
}
