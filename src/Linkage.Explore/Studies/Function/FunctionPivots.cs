using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;

namespace Linkage.Explore.Studies.Function;

/// <summary>The fixed pivots of a function generator that has two.</summary>
internal static class FunctionPivots
{
    public static (PointQuantity Input, PointQuantity Output) Read(Settings settings)
    {
        if (settings.Number(Keys.GroundLength) is { } ground)
        {
            return settings.Has(Keys.InputPivot) || settings.Has(Keys.OutputPivot)
                ? throw settings.Error(
                    Keys.GroundLength, "too much is fixed: ground_length puts the pivots at the origin and along +x. Give it or them.")
                : (new Point(0, 0), new PointQuantity(ground, 0));
        }

        PointQuantity input = settings.Point(Keys.InputPivot) ?? new Point(0, 0);
        PointQuantity output = settings.Point(Keys.OutputPivot) ?? new Point(1, 0);
        JobKey moved = settings.Has(Keys.OutputPivot) ? Keys.OutputPivot : Keys.InputPivot;
        return settings.Always((trials, i) => trials[input, i] == trials[output, i])
            ? throw settings.Error(moved, "the two fixed pivots are at the same place. Move one.")
            : (input, output);
    }
}
