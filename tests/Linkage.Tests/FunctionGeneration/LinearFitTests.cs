using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Simd;
using MathNet.Numerics.LinearAlgebra;

namespace Linkage.Tests.FunctionGeneration;

public class LinearFitTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void LeastSquaresAndTheConditionNumberMatchTheLibrary(int unknowns)
    {
        var random = new Random(unknowns);
        for (int trial = 0; trial < 100; trial++)
        {
            double[] nodes = [.. Enumerable.Range(0, 12).Select(_ => 1 + random.NextDouble())];
            Matrix<double> matrix = CreateMatrix.Dense(nodes.Length, unknowns, (i, k) => Math.Cos(k * nodes[i] / 2));
            Vector<double> errors = CreateVector.Dense(nodes.Length, _ => random.NextDouble());
            LinearFit<Lanes1> fit = Factored(matrix, errors);
            Assert.Equal(1, fit.ConditionNumber().Value / matrix.ConditionNumber(), 1e-6);

            var step = new Lanes1[unknowns];
            fit.LeastSquares(step);
            fit.BackSubstitute(step);
            Vector<double> expected = matrix.QR().Solve(-errors);
            Assert.InRange((expected - CreateVector.Dense(unknowns, k => step[k].Value)).L2Norm() / expected.L2Norm(), 0, 1e-7);
        }
    }

    [Fact]
    public void TheMinimaxFitToAPowerLeavesChebyshevsPolynomial()
    {
        // The nodes hold the peaks of T5 / 16 = x^5 - 1.25 x^3 + 0.3125 x.
        double[] nodes = [.. Enumerable.Range(0, 51).Select(i => double.CosPi(i / 50.0))];
        LinearFit<Lanes1> fit = Factored(
            CreateMatrix.Dense(nodes.Length, 5, (i, k) => Math.Pow(nodes[i], k)),
            CreateVector.Dense(nodes.Length, i => Math.Pow(nodes[i], 5)));
        var step = new Lanes1[5];
        Assert.Equal(1.0 / 16, fit.Minimax(100, Masks.Of<Lanes1>(true), step).Value, 1e-13);
        fit.BackSubstitute(step);
        Assert.Equal([0, 0.3125, 0, -1.25, 0], step.Select(s => s.Value), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void MinimaxNeedsNoAlternationAndKeepsToItsBound()
    {
        // No multiple of x changes the error at x = 0, and the best for 2 x + 1 makes none larger.
        double[] nodes = [-1, 0, 1];
        LinearFit<Lanes1> fit = Factored(CreateMatrix.Dense(3, 1, (i, _) => nodes[i]), CreateVector.Dense(3, i => 2 * nodes[i] + 1));
        var step = new Lanes1[1];
        Assert.Equal(1, fit.Minimax(100, Masks.Of<Lanes1>(true), step).Value, 1e-13);
        Assert.Equal(2.5, fit.Minimax(0.5 * Math.Sqrt(2), Masks.Of<Lanes1>(true), step).Value, 1e-13);
    }

    private static LinearFit<Lanes1> Factored(Matrix<double> matrix, Vector<double> errors)
    {
        var fit = new LinearFit<Lanes1>(matrix.ColumnCount) { Rows = matrix.RowCount };
        Array.ConvertAll(matrix.ToColumnMajorArray(), value => new Lanes1(value)).CopyTo(fit.Jacobian);
        Array.ConvertAll(errors.ToArray(), value => new Lanes1(value)).CopyTo(fit.Errors);
        Assert.True(Masks.All(fit.Factor()));
        return fit;
    }
}
