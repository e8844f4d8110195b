using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.PathGeneration;
using Linkage.Solvers.PathGeneration.Homotopy;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Path;

/// <summary>
/// Solves a few trials at a time, with their paths or starts in lanes of <typeparamref name="T"/>. The designs are few for that work, so
/// they go through the filters singly.
/// </summary>
internal sealed class PathEvaluator<T>(Workbench bench, PathStudy study) : Evaluator<Lanes1>(bench)
    where T : unmanaged, ILanes<T>
{
    private readonly Spread spread = bench.Threads == 1
        ? Spreads.OneThread
        : (pieces, work) => Parallel.For(0, pieces, new() { MaxDegreeOfParallelism = bench.Threads }, work);

    protected override void Synthesize(TrialBlock trials)
    {
        foreach (int[] batch in Enumerable.Range(0, trials.Count).Chunk(study.Solver.Batch))
        {
            (int Trial, PathTask Task)[] sound =
                [.. batch.Select(trial => (trial, Task: study.Target.In(trials, trial))).Where(each => IsSound(each.Task))];
            Bench.Sieve.Tally.Singular += batch.Length - sound.Length;
            PathSolutions[] found = study.Solver.Solve<T>(Array.ConvertAll(sound, each => each.Task), spread);
            for (int i = 0; i < sound.Length; i++)
            {
                Offer(sound[i].Trial, sound[i].Task, found[i]);
            }
        }
    }

    /// <summary>Every column is set as its design is admitted.</summary>
    protected override void Measure()
    {
    }

    private static bool IsSound(PathTask task) => (task.PointsFault() ?? task.TimingFault() ?? task.JointsFault()) is null;

    private void Offer(int trial, PathTask task, PathSolutions found)
    {
        if (found.Ends is { } ends)
        {
            Count(ends);
        }

        foreach ((int solution, PathLinkage linkage) in found.Linkages.Index())
        {
            var path = new AssessedPath(task, linkage);
            if (AdmitOfOneTrial(path.Assessment, Masks.Of<Lanes1>(true), trial, solution, out int row))
            {
                Store(row, linkage, path);
            }
        }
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
