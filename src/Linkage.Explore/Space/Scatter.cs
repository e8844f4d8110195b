namespace Linkage.Explore.Space;

/// <summary>Steps of the golden ratio, by which any first part of a visit to a range is spread evenly over it.</summary>
internal static class Scatter
{
    public const double GoldenRatio = 0.6180339887498949;

    /// <summary>The cell to visit kth, out of a power of two of them. The step is odd, so each comes once.</summary>
    public static long Cell(long k, long cells) => (long)((Int128)k * ((long)(cells * GoldenRatio) | 1) % cells);
}
