using Linkage.Solvers.Simd;

namespace Linkage.Tests.Simd;

public class RootsTests
{
    [Theory]
    [InlineData(1, -3, 2, 2, 1)]
    [InlineData(1, 3, 2, -1, -2)]
    [InlineData(1, -1e9, 1, 1e9, 1e-9)]
    [InlineData(1, -2, 1, 1, double.NaN)]
    [InlineData(1, 0, 0, 0, double.NaN)]
    [InlineData(1, 0, 1, double.NaN, double.NaN)]
    [InlineData(0, 2, -1, 0.5, double.NegativeInfinity)]
    public void QuadraticsHaveTheirKnownRoots(double a, double b, double c, double expectedPlus, double expectedMinus)
    {
        Roots.Quadratic<Lanes1>(a, b, c, out var plus, out var minus);
        Assert.Equal((expectedPlus, expectedMinus), (plus.Value, minus.Value));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(6)]
    public void AProductOfFactorsGivesBackItsRealRootsInOrder(int degree)
    {
        var random = new Random(degree);
        for (int trial = 0; trial < 2000; trial++)
        {
            int pairs = random.Next(degree / 2 + 1);
            double[] expected = [.. Enumerable.Range(0, degree - 2 * pairs).Select(i => i - 2 + 0.99 * random.NextDouble())];
            var product =
                expected.Aggregate(new MathNet.Numerics.Polynomial(1.0), (p, root) => p * new MathNet.Numerics.Polynomial(-root, 1));
            for (int i = 0; i < pairs; i++)
            {
                double real = 4 * random.NextDouble() - 2, imaginary = 0.05 + random.NextDouble();
                product *= new MathNet.Numerics.Polynomial(real * real + imaginary * imaginary, -2 * real, 1);
            }

            Lanes1[] c = [.. product.Coefficients.Select(value => new Lanes1(value))], roots = new Lanes1[degree];
            Roots.Real<Lanes1>(c, roots);
            Check(roots);
            if (degree == 3)
            {
                Roots.Cubic(c[2], c[1], c[0], out roots[0], out roots[1], out roots[2]);
                Check(roots);
            }

            void Check(Lanes1[] found) =>
                Assert.Equal(expected, found.Select(r => r.Value).Where(double.IsFinite), (x, y) => Math.Abs(x - y) < 1e-9);
        }
    }
}
