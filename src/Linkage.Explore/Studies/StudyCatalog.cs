using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Studies.Atlas;
using Linkage.Explore.Studies.Function;
using Linkage.Explore.Studies.Motion;
using Linkage.Explore.Studies.Path;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Explore.Studies;

/// <summary>Picks the study for a job.</summary>
internal static class StudyCatalog
{
    public static Study Create(Settings settings, Filters filters)
    {
        MechanismKind mechanism = MechanismOf(settings);
        return settings.Require(Keys.Kind, "\"function\", \"motion\", \"path\" or \"atlas\"").Text switch
        {
            "function" => FunctionStudies.Create(settings, mechanism),

            "motion" => MotionStudies.Create(settings, mechanism, filters),

            "atlas" => new AtlasStudy(settings, mechanism),

            "path" => new PathStudy(settings, mechanism, filters),

            var kind => throw settings.Error(Keys.Kind, $"no study serves a {kind} task."),
        };
    }

    /// <summary>What the job asks to have measured, whatever its study.</summary>
    public static IReadOnlyList<IMeasurement> Measurements(Settings settings) =>
        ToleranceMeasurement.Read(settings) is { } tolerance ? [tolerance] : [];

    public static MechanismKind MechanismOf(Settings settings) => Labels.Parse<MechanismKind>(settings.Text(Keys.Mechanism) ?? "four-bar");
}
