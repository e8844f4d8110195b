using Linkage.Explore.Jobs;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Explore.Studies.Function;

/// <summary>Picks the study for a function task.</summary>
internal static class FunctionStudies
{
    public static Study Create(Settings settings, MechanismKind mechanism) => mechanism == MechanismKind.GearedFiveBar
        ? new GearedFunctionStudy(settings)
        : mechanism == MechanismKind.FourBar
        ? new StartAngleStudy(settings)
        : throw settings.Error(Keys.Mechanism, "this mechanism doesn't generate functions. Use four-bar.");
}
