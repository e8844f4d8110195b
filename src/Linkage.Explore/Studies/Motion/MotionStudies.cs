using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.MotionGeneration;

namespace Linkage.Explore.Studies.Motion;

/// <summary>Picks the study for a motion task.</summary>
internal static class MotionStudies
{
    public static Study Create(Settings settings, MechanismKind mechanism, Filters filters)
    {
        var task = new MotionTask(settings, mechanism, filters);
        int poses = task.Poses.Count;
        if (task.Method == "continuous")
        {
            throw settings.Error(Keys.Method, "poses are not a continuous target. Use precision, least-squares or minimax.");
        }

        if (task.IsExact && poses > BodyMotion.MostExact)
        {
            throw settings.Error(
                Keys.Poses,
                $"too much is fixed: at most {BodyMotion.MostExact} poses can be met exactly, and these are {poses}. "
                + "Remove some, or set name = \"least-squares\" in [method].");
        }

        // Where every dyad is sure to be exact, those are the best fit. Five poses may have none that are real.
        if (!task.IsExact && (poses >= BodyMotion.MostExact || task.Sides.Any(side => side.Excess > 0)))
        {
            return new FittedMotionStudy(task, minimax: task.Method == "minimax");
        }

        return task is { Mechanism: MechanismKind.FourBar, Poses.Count: ThreePoseStudy.PoseCount }
            && task.Sides.All(side => side.Excess == 0 && side.Pivot is not null && !task.HasCurve(side))
            ? new ThreePoseStudy(task, task.Input.Pivot!.Value, task.Output.Pivot!.Value)
            : new ExactMotionStudy(task);
    }
}
