namespace Linkage.Explore.Cli;

/// <summary>Amounts as people read them.</summary>
internal static class Units
{
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string Duration(double seconds) => seconds switch
    {
        < 1 => $"{seconds:0.00} s",
        < 100 => $"{seconds:0.0} s",
        < 6000 => $"{seconds / 60:0.0} min",
        < 200_000 => $"{seconds / 3600:0.0} h",
        _ => $"{seconds / 86400:N1} days",
    };

    public static string Size(double bytes) => Prefixed(bytes) + "B";

    public static string Rate(double perSecond) => Prefixed(perSecond).TrimEnd() + " trials/s";

    private static string Prefixed(double amount)
    {
        int thousands = (int)Math.Clamp(Math.Log10(Math.Max(amount, 1)) / 3, 0, 5);
        return $"{amount / Math.Pow(1000, thousands):0.#} {" kMGTP"[thousands].ToString().Trim()}";
    }
}
