using Linkage.Solvers.Mechanisms;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>Which dyads make which mechanism.</summary>
internal static class DyadChain
{
    /// <summary>The input's dyad.</summary>
    public static DyadKind Input(MechanismKind kind) =>
        kind == MechanismKind.Oldham ? DyadKind.Concurrency : kind.InputSlides ? DyadKind.Slider : DyadKind.Pin;

    /// <summary>The output's dyad. A Scotch yoke's two slides count as a slider: they only keep the body from turning.</summary>
    public static DyadKind Output(MechanismKind kind) =>
        kind.OutputIsBlock ? DyadKind.Concurrency : kind.OutputSlides ? DyadKind.Slider : DyadKind.Pin;

    /// <summary>The mechanism that two dyads make, if it has a name.</summary>
    public static MechanismKind? Joining(DyadKind input, DyadKind output) => Enum.GetValues<MechanismKind>()
        .Where(kind => Input(kind) == input && Output(kind) == output).Cast<MechanismKind?>().FirstOrDefault();
}
