namespace Linkage.Tests.FunctionGeneration;

internal static class Alternations
{
    /// <summary>How many times in turn the errors reach their largest size, to within a share of it, with alternating signs.</summary>
    public static int Count(IReadOnlyList<double> errors, double tolerance)
    {
        double level = errors.Max(Math.Abs) * (1 - tolerance);
        int[] signs = [.. errors.Where(error => Math.Abs(error) >= level).Select(Math.Sign)];
        return 1 + signs.Zip(signs.Skip(1)).Count(pair => pair.First != pair.Second);
    }
}
