namespace Linkage.Explore.Jobs;

/// <summary>The sizes past which a job is refused at once. Each is well above real use.</summary>
internal static class JobLimits
{
    public const int FileBytes = 32 << 20;
    public const int WorkbookBytes = 256 << 20;
    public const int TableCells = 5_000_000;
    public const int Values = 1_000_000;
    public const int Lists = 250_000;
    public const int Nesting = 64;
    public const int FormulaLength = 10_000;
    public const int Points = 100_000;
    public const int Axes = 200;
    public const int Variants = 4096;
    public const long Trials = 1_000_000_000_000_000_000;
    public const int Best = 10_000_000;

    /// <summary>Fourth powers of lengths are formed, and must not overflow.</summary>
    public const double Magnitude = 1e30;
}
