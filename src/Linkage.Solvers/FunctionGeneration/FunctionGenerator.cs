using Linkage.Solvers.Mechanisms;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>A four-bar that <see cref="FunctionSynthesis"/> has found, and how to set it up.</summary>
/// <param name="FourBar">The linkage. Its ground runs from (0, 0) to (1, 0).</param>
/// <param name="InputAngle">The input link's direction at rotation 0: the start angle, plus 180 where the link is turned round.</param>
/// <param name="OutputAngle">The same for the output link.</param>
/// <param name="Assembly">+1 or -1, for <see cref="Mechanism.At"/>.</param>
/// <param name="Defect">Whether it can be driven through the positions.</param>
public sealed record FunctionGenerator(FourBar FourBar, double InputAngle, double OutputAngle, int Assembly, Defect Defect)
{
    /// <summary>The output's rotation, from -180 to 180, after a rotation of the input; null where the links can't close.</summary>
    public double? OutputAt(double input) =>
        FourBar.At(InputAngle + input, Assembly) is { } position ? Math.IEEERemainder(position.Output - OutputAngle, 360) : null;
}
