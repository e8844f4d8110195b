using Linkage.Explore.Jobs;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Explore.Studies.Function;

/// <summary>Picks the study for a function task.</summary>
internal static class FunctionStudies
{
    public static Study Create(Settings settings, MechanismKind mechanism)
    {
        if (mechanism == MechanismKind.GearedFiveBar)
        {
            return new GearedFunctionStudy(settings);
        }

        GeneratorTask task = GeneratorLayout.Serves(mechanism) ? new(settings, mechanism) : throw settings.Error(
            Keys.Mechanism,
            "function tasks don't take this mechanism. Use four-bar, slider-crank, slider-driven-crank, "
            + "double-slider or geared-five-bar; or sweep this one with kind = \"atlas\".");
        return StartAngleStudy.Serves(task) ? new StartAngleStudy(task)
            : task.CurvePoints is null ? new GeneratorStudy(task)
            : new SolutionCurveStudy(task);
    }
}
