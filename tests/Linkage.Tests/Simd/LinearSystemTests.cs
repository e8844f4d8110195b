using Linkage.Solvers.Simd;
using MathNet.Numerics.LinearAlgebra;

namespace Linkage.Tests.Simd;

public class LinearSystemTests
{
    private static readonly SeededRandom Source = new(1);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 2)]
    [InlineData(8, 1)]
    public void EliminationMatchesMathNetAndOneLaneAtATime(int n, int sides)
    {
        Lanes4[] matrix = Draw<Lanes4>(n * n, 0), right = Draw<Lanes4>(n * sides, 100), solution = [.. right];
        Assert.True(Masks.All(LinearSystem.Solve<Lanes4>([.. matrix], solution, sides)));
        for (int lane = 0; lane < 4; lane++)
        {
            double[] expected = Lane(matrix, n, lane).Solve(Lane(right, n, lane)).ToRowMajorArray();
            Assert.All(expected, (value, i) => Assert.Equal(value, solution[i][lane], 1e-10));

            Lanes1[] alone = [.. right.Select(value => new Lanes1(value[lane]))];
            LinearSystem.Solve<Lanes1>([.. matrix.Select(value => new Lanes1(value[lane]))], alone, sides);
            Assert.Equal(alone.Select(value => value.Value), solution.Select(value => value[lane]));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public void NormalEquationsGiveDampedLeastSquares(double damping)
    {
        const int Rows = 12, Unknowns = 5;
        Lanes4[] rows = Draw<Lanes4>(Rows * Unknowns, 0), values = Draw<Lanes4>(Rows, 100);
        Lanes4[] normal = new Lanes4[Unknowns * Unknowns], solution = new Lanes4[Unknowns];
        for (int i = 0; i < Rows; i++)
        {
            LinearSystem.AddEquation<Lanes4>(normal, solution, rows.AsSpan(i * Unknowns, Unknowns), values[i]);
        }

        Assert.True(Masks.All(LinearSystem.SolveCholesky<Lanes4>(normal, solution, damping)));
        for (int lane = 0; lane < 4; lane++)
        {
            var expected = Lane(rows, Rows, lane).Stack(Math.Sqrt(damping) * CreateMatrix.DenseIdentity<double>(Unknowns)).QR()
                .Solve(Lane(values, Rows, lane).Stack(CreateMatrix.Dense<double>(Unknowns, 1)));
            Assert.All(solution, (value, i) => Assert.Equal(expected[i, 0], value[lane], 1e-12));
        }
    }

    [Fact]
    public void ASingularLaneIsMarkedAndSparesItsNeighbour()
    {
        Lanes2 corner = Lanes2.Load([0.9, 1.9], 0);
        Lanes2[] eliminated = [1, 3], factored = [1, 3];
        Assert.Equal(2u, Lanes2.Bits(LinearSystem.Solve<Lanes2>([0.1, 0.3, 0.3, corner], eliminated)));
        Assert.Equal(2u, Lanes2.Bits(LinearSystem.SolveCholesky<Lanes2>([0.1, 0.3, 0.3, corner], factored)));
        Assert.All([eliminated, factored], solution =>
        {
            Assert.Equal((0, 0), (solution[0][0], solution[1][0]));
            Assert.Equal(10, solution[0][1], 1e-13);
            Assert.Equal(0, solution[1][1], 1e-13);
        });
    }

    [Fact]
    public void RandomNumbersHaveTheirMoments()
    {
        var counters = Enumerable.Range(0, 100_000).ToArray();
        Assert.Equal(0.5, counters.Average(i => Source.Uniform(i)), 0.003);
        Assert.Equal(0.25, counters.Average(i => Source.Stream(i).Uniform(0) * Source.Stream(i).Uniform(1)), 0.003);
        Assert.Equal(0, counters.Average(i => Source.Bell(i)), 0.01);
        Assert.Equal(1, counters.Average(i => Source.Bell(i) * Source.Bell(i)), 0.015);
        Assert.Equal(Source.Uniform(7), Source.Uniform<Lanes4>(5)[2]);
    }

    private static T[] Draw<T>(int count, int firstStream)
        where T : unmanaged, ILanes<T> => [.. Enumerable.Range(firstStream, count).Select(i => Source.Stream(i).Uniform<T>(0) - 0.5)];

    private static Matrix<double> Lane(Lanes4[] values, int rows, int lane) =>
        CreateMatrix.Dense(rows, values.Length / rows, (i, j) => values[i * (values.Length / rows) + j][lane]);
}
