using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Explore.Studies.Motion;

/// <summary>Picks the study for a motion task.</summary>
internal static class MotionStudies
{
    public static Study Create(Settings settings, MechanismKind mechanism, Filters filters) => mechanism == MechanismKind.FourBar && filters is not null
        ? new ThreePoseStudy(settings)
        : throw settings.Error(Keys.Mechanism, "this mechanism doesn't guide a body. Use four-bar.");
}
