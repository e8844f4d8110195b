using Linkage.Explore.Jobs;
using Linkage.Explore.Jobs.Formulas;

namespace Linkage.Tests.Jobs;

public sealed class FormulaTests
{
    [Theory]
    [InlineData("x^2", 9)]
    [InlineData("-x^2", -9)]
    [InlineData("2^x^2", 512)]
    [InlineData("2^-x", 0.125)]
    [InlineData("x**2 - x - 1", 5)]
    [InlineData("18 / x / 2 * rho", 1.5)]
    [InlineData("1.5e2 + .5", 150.5)]
    [InlineData("sind(10 * x) + cos(pi)", -0.5)]
    [InlineData("atan2d(x, -x) + atand(1)", 180)]
    [InlineData("ln(e^x) + log10(100) + max(x, 4)", 9)]
    public void AFormulaMeansWhatItDoesOnPaper(string text, double atThree) => Assert.Equal(atThree, Parse(text).Evaluate(3, [0.5]), 1e-13);

    [Theory]
    [InlineData("sqrt(x)", 0, 1)]
    [InlineData("sqrt(1 - x^2)", -1, 1)]
    [InlineData("asin(x)", -1, 1)]
    [InlineData("x^0.3", 0, 2)]
    [InlineData("1 / (x^2 - x + 1)", -5, 5)]
    [InlineData("tand(x)", -89, 89)]
    public void AFormulaThatOnlyTouchesItsLimitIsDefined(string text, double from, double to) =>
        Assert.Null(Parse(text).FindUndefined(from, to, [0.5]));

    [Theory]
    [InlineData("1 / (x - 0.123456)", 0.123456)]
    [InlineData("ln(abs(x - 0.7))", 0.7)]
    [InlineData("1 / sin(10 * x - 7)^2", 0.7 - Math.PI / 5)]
    public void APoleBetweenSamplesIsFound(string text, double pole) =>
        Assert.Equal(0, Math.IEEERemainder(Parse(text).FindUndefined(0, 1, [0.5])!.Value - pole, Math.PI / 10), 1e-9);

    private static Formula Parse(string text) => FormulaParser.Parse(text, new Place("job.toml", 1, "task.function"), "rho");
}
