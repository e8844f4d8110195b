using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.PathGeneration;
using Linkage.Solvers.PathGeneration.Homotopy;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Path;

/// <summary>
/// Solves one trial at a time, with its paths or starts in lanes of <typeparamref name="T"/>. The designs are few for that work, so they
/// go through the filters singly.
/// </summary>
internal sealed class PathEvaluator<T>(Workbench bench, PathStudy study) : Evaluator<Lanes1>(bench)
    where T : unmanaged, ILanes<T>
{
    private readonly Spread spread = bench.Threads == 1
        ? Spreads.OneThread
        : (pieces, work) => Parallel.For(0, pieces, new() { MaxDegreeOfParallelism = bench.Threads }, work);

    protected override void Synthesize(TrialBlock trials)
    {
        for (int trial = 0; trial < trials.Count; trial++)
        {
            PathTask task = study.Target.In(trials, trial);
            if ((task.PointsFault() ?? task.TimingFault() ?? task.JointsFault()) is not null)
            {
                CountSingular(Masks.Of<Lanes1>(true));
                continue;
            }

            (List<PathLinkage> linkages, Endpoints? ends) = study.Solver.Solve<T>(task, spread);
            if (ends is not null)
            {
                Count(ends);
            }

            foreach ((int solution, PathLinkage linkage) in linkages.Index())
            {
                var path = new AssessedPath(task, linkage);
                if (AdmitOfOneTrial(path.Assessment, Masks.Of<Lanes1>(true), trial, solution, out int row))
                {
                    Store(row, linkage, path);
                }
            }
        }
    }

    /// <summary>Every column is set as its design is admitted.</summary>
    protected override void Measure()
    {
    }

    private void Count(Endpoints ends)
    {
        Tally tally = Bench.Sieve.Tally;
        tally.Count("paths", ends.Paths);
        tally.Count("paths_retried", ends.Retried);
        tally.Count("paths_singular", ends.Singular.Count);
        tally.Count("paths_failed", ends.Failed);
    }

    private void Store(int row, PathLinkage linkage, AssessedPath path)
    {
        if (path.Geared is { } links)
        {
            StoreGeared(row, linkage, links);
        }
        else
        {
            Designs.Store(row, path.Dimensions);
            Designs.StorePosition(row, path.Dimensions, path.First);
        }

        // A pin that the job fixed comes back to the last bit.
        Designs.Store<Lanes1>(Columns.InputPin, row, linkage.InputPin);
        Designs.Store<Lanes1>(Columns.OutputPin, row, linkage.OutputPin);
        Designs.Store<Lanes1>(Columns.PointU, row, path.CouplerPoint.X);
        Designs.Store<Lanes1>(Columns.PointV, row, path.CouplerPoint.Y);
        Designs.Store<Lanes1>(Columns.InputTravel, row, path.Travel);
        Designs.Store<Lanes1>(Columns.ErrorMax, row, path.ErrorMax);
        Designs.Store<Lanes1>(Columns.ErrorRms, row, path.ErrorRms);
        Designs.Store<Lanes1>(PathStudy.Cognate, row, linkage.Cognate);
        Designs.Store<Lanes1>(PathStudy.CognateOf, row, linkage.Original ?? double.NaN);
    }

    private void StoreGeared(int row, PathLinkage linkage, in GearedFiveBarLinks<Lanes1> links)
    {
        Designs.Store(row, new FourBarLengths<Lanes1>(
            linkage.Length(Dimension.GroundLength), linkage.Length(Dimension.InputLength), links.Coupler, links.Output));
        Designs.Store<Lanes1>(Columns.InputPivot, row, linkage.InputPivot);
        Designs.Store<Lanes1>(Columns.OutputPivot, row, linkage.OutputPivot);
        Designs.Store(Columns.InputAngle, row, links.Input.Angle);
        Designs.Store(Columns.OutputAngle, row, ((Vec<Lanes1>)(linkage.OutputPin - linkage.OutputPivot)).Angle);
        Designs.Store(GearColumns.Ratio, row, links.Ratio);
        Designs.Store<Lanes1>(GearColumns.Pin, row, linkage.CouplerPin);
        Designs.Store<Lanes1>(GearColumns.Length, row, linkage.Length(Dimension.GearLength));
        Designs.Store(GearColumns.Angle, row, links.Gear.Angle);
    }
}
