using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Tests.FunctionGeneration;

public class FunctionSynthesisTests
{
    [Fact]
    public void ThreeChebyshevPointsGiveTheKnownLogarithmGenerator()
    {
        FunctionGenerator found = Assert.Single(FunctionSynthesis.Precision(FunctionSynthesis.Chebyshev(Log, 60, 3), 40, 100));
        Assert.Equal(2.412078, found.FourBar.InputLength, 5e-7);
        Assert.Equal(1.929335, found.FourBar.CouplerLength, 5e-7);
        Assert.Equal(2.959380, found.FourBar.OutputLength, 5e-7);
        Assert.Equal(Defect.None, found.Defect);
        Assert.Equal(Log(30), found.OutputAt(30)!.Value, 1e-10);
    }

    [Fact]
    public void AVelocityOfZeroIsALimitPosition()
    {
        FunctionGenerator found = Assert.Single(FunctionSynthesis.Precision([new(0, 0), new(100, 50, Velocity: 0)], 120, 95));
        MechanismPosition limit = found.FourBar.At(found.InputAngle + 100, found.Assembly)!;
        Assert.Equal(50, found.OutputAt(100)!.Value, 1e-10);
        Assert.Equal(0, limit.OutputVelocity, 1e-12);
    }

    [Theory]
    [InlineData(40.0, 100.0, 4)]
    [InlineData(51.75, null, 5)]
    [InlineData(null, 77.85, 5)]
    [InlineData(null, null, 6)]
    public void MinimaxErrorsEquioscillate(double? inputStart, double? outputStart, int peaks)
    {
        IReadOnlyList<FunctionPosition> positions = FunctionSynthesis.Uniform(Log, 60);
        double[] errors = FunctionSynthesis.Minimax(positions, inputStart, outputStart).Where(found => found.Defect == Defect.None)
            .Select(found => Errors(found, positions)).MinBy(e => e.Max(Math.Abs))!;
        Assert.Equal(peaks, Alternations.Count(errors, 1e-6));
    }

    [Fact]
    public void NoNearbyFourBarHasASmallerSumOfSquaresOfTheRealError()
    {
        IReadOnlyList<FunctionPosition> positions = FunctionSynthesis.Uniform(Log, 60, 21);
        FunctionGenerator found = Assert.Single(FunctionSynthesis.LeastSquares(positions, 40, 100));
        var random = new Random(1);
        for (int i = 0; i < 100; i++)
        {
            FourBar best = found.FourBar, nearby = new(1, Nudge(best.InputLength), Nudge(best.CouplerLength), Nudge(best.OutputLength));
            Assert.True(Squares(found with { FourBar = nearby }) > Squares(found));
        }

        double Nudge(double length) => length + 1e-7 * (random.NextDouble() - 0.5);
        double Squares(FunctionGenerator generator) => Errors(generator, positions).Sum(error => error * error);
    }

    [Fact]
    public void AnImpossibleRequestNamesItsCause()
    {
        Assert.Contains("needs its velocity", Assert.Throws<ArgumentException>(
            () => FunctionSynthesis.Precision([new(0, 0, Acceleration: 1), new(30, 10)], 0, 0)).Message);
        Assert.Contains("LeastSquares", Assert.Throws<ArgumentException>(
            () => FunctionSynthesis.Precision(FunctionSynthesis.Chebyshev(Log, 60, 6))).Message);
        Assert.Contains("at least 5", Assert.Throws<ArgumentException>(
            () => FunctionSynthesis.Minimax(FunctionSynthesis.Uniform(Log, 60, 4))).Message);
    }

    private static double Log(double input) => 60 * Math.Log2(1 + input / 60);

    private static double[] Errors(FunctionGenerator generator, IEnumerable<FunctionPosition> positions) =>
        [.. positions.Select(position => generator.OutputAt(position.Input)!.Value - position.Output)];
}
