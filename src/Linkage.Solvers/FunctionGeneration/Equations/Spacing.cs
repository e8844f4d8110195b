namespace Linkage.Solvers.FunctionGeneration;

/// <summary>Where along a range to take points, as shares of it from 0 to 1.</summary>
internal static class Spacing
{
    /// <summary>The roots of Chebyshev's polynomial, which would make the error's peaks equal if it were a polynomial.</summary>
    public static double Chebyshev(int index, int count) => (1 - double.CosPi((index + 0.5) / count)) / 2;

    public static double Uniform(int index, int count) => (double)index / (count - 1);

    /// <summary>Which of a table's rows stands for a Chebyshev point. No row is taken twice.</summary>
    public static int NearestToChebyshev(int index, int count, int rows) =>
        index + (int)Math.Round(Chebyshev(index, count) * (rows - count));
}
