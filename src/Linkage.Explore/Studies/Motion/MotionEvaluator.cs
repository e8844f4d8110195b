using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.MotionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Motion;

/// <summary>Takes mechanisms that were found about the guided point's first place back to the job's frame.</summary>
/// <param name="bench">What it works with.</param>
/// <param name="task">The task.</param>
/// <param name="kept">The job's own values of some columns, to write without the rounding of the way there and back.</param>
internal abstract class MotionEvaluator<T>(Workbench bench, MotionTask task, IEnumerable<KeyValuePair<Column, Quantity>> kept)
    : Evaluator<T>(bench)
    where T : unmanaged, ILanes<T>
{
    private readonly KeyValuePair<Column, Quantity>[] kept = [.. kept];

    protected MotionTask Task => task;

    /// <summary>Stores a mechanism whose guided point starts at <paramref name="start"/> from its place in the first pose.</summary>
    [MethodImpl(Kernel.Step)]
    protected void Store(int row, GuidedBody<T> body, in Vec<T> start)
    {
        Vec<T> point = body.Point;
        body.Shift(start);
        Designs.Store(row, body.Dimensions);
        Designs.Store(row, body.First);
        Designs.Store(Columns.PointU, row, point.X);
        Designs.Store(Columns.PointV, row, point.Y);
    }

    [MethodImpl(Kernel.Step)]
    protected void Load(int row, in Vec<T> shift, ref GuidedBody<T> body)
    {
        body.Dimensions = Designs.LoadDimensions<T>(task.Mechanism, row);
        body.First = Designs.LoadPlacement<T>(row);
        body.Shift(shift);
    }

    [MethodImpl(Kernel.Step)]
    protected sealed override void Place()
    {
        GuidedBody<T> body = default;
        for (int row = 0; row < Designs.Count; row += T.Count)
        {
            Load(row, Designs.Trials.Load<T>(task.Poses.Origin, row), ref body);
            Designs.Store(row, body.Dimensions);
            Designs.StorePosition(row, body.Dimensions, body.First);
            foreach ((Column column, Quantity value) in kept)
            {
                Designs.Store(column, row, Designs.Trials.Load<T>(value, row));
            }
        }
    }
}
