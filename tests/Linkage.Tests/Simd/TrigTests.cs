using Linkage.Solvers.Simd;

namespace Linkage.Tests.Simd;

public class TrigTests
{
    [Fact]
    public void SineAndCosineMatchTheRuntime()
    {
        var random = new Random(1);
        for (int i = 0; i < 100_000; i++)
        {
            // The reference takes half turns, so the angle is one that divides by 180 exactly.
            double halfTurns = random.Next(-1 << 24, 1 << 24) / (double)(1 << 21);
            Trig.SinCos<Lanes1>(halfTurns * 180, out var sin, out var cos);
            Assert.Equal(double.SinPi(halfTurns), sin.Value, 3e-16);
            Assert.Equal(double.CosPi(halfTurns), cos.Value, 3e-16);
        }
    }

    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(90, 1, 0)]
    [InlineData(180, 0, -1)]
    [InlineData(-90, -1, 0)]
    [InlineData(990, -1, 0)]
    public void QuarterTurnsAreExact(double degrees, double expectedSin, double expectedCos)
    {
        Trig.SinCos<Lanes1>(degrees, out var sin, out var cos);
        Assert.Equal((expectedSin, expectedCos), (sin.Value, cos.Value));
    }

    [Fact]
    public void ArcTangentMatchesTheRuntime()
    {
        var random = new Random(2);
        for (int i = 0; i < 100_000; i++)
        {
            double x = random.NextDouble() - 0.5, y = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-6, 3));
            double expected = Math.Atan2(y, x) * 180 / Math.PI;
            Assert.Equal(expected, Trig.Atan2<Lanes1>(y, x).Value, 9e-16 * Math.Abs(expected));
        }
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(0, -1, 180)]
    [InlineData(-2, 0, -90)]
    [InlineData(double.NaN, 1, double.NaN)]
    [InlineData(1, double.NaN, double.NaN)]
    public void ArcTangentHasItsSpecialValues(double y, double x, double expected) =>
        Assert.Equal(expected, Trig.Atan2<Lanes1>(y, x).Value);

    [Fact]
    public void EveryWidthGivesTheSameBits()
    {
        var random = new Random(3);
        double[] values = [.. Enumerable.Range(0, 4096).Select(_ => (random.NextDouble() - 0.5) * 1000)];
        double[] expected = RoundTrip<Lanes1>(values);
        Assert.Equal(expected, RoundTrip<Lanes2>(values));
        Assert.Equal(expected, RoundTrip<Lanes4>(values));
        Assert.Equal(expected, RoundTrip<Lanes8>(values));
    }

    private static double[] RoundTrip<T>(double[] values)
        where T : unmanaged, ILanes<T>
    {
        double[] results = new double[values.Length];
        for (int i = 0; i < values.Length; i += T.Count)
        {
            Trig.SinCos(T.Load(values, i), out var sin, out var cos);
            T.Store(Trig.Atan2(sin, cos) + Trig.Acos(cos), results, i);
        }

        return results;
    }
}
