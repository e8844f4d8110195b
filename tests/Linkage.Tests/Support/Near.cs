using System.Numerics;

namespace Linkage.Tests.Support;

/// <summary>Comparisons that name the row when they fail. NaN, which is null, equals only itself.</summary>
internal static class Near
{
    public static void Equal(double expected, ResultRow row, string column, double tolerance) => Assert.True(
        Math.Abs(expected - row[column]) <= tolerance || (double.IsNaN(expected) && double.IsNaN(row[column])),
        $"{column} should be {expected} in {row}");

    public static void Equal(Complex expected, ResultRow row, string point, double tolerance)
    {
        Equal(expected.Real, row, point + "_x", tolerance);
        Equal(expected.Imaginary, row, point + "_y", tolerance);
    }

    /// <summary>Directions in degrees, which may differ by whole turns.</summary>
    public static void Direction(double expected, ResultRow row, string column, double tolerance) =>
        Equal(row[column] + Math.IEEERemainder(expected - row[column], 360), row, column, tolerance);
}
