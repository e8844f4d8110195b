namespace Linkage.Explore.Reporting;

/// <summary>How much a report may do. It counts work and never reads a clock, so the same run always gives the same page.</summary>
/// <param name="Rows">The most designs on the page.</param>
/// <param name="Microseconds">The nominal time for evaluating trials again.</param>
/// <param name="Parts">The most parts of the results to read in full.</param>
internal sealed record ReportEffort(int Rows, double Microseconds, int Parts)
{
    /// <summary>At the end of a run, which it must not noticeably lengthen.</summary>
    public static readonly ReportEffort Automatic = new(16_000, 30_000, 2);

    public static readonly ReportEffort Full = new(36_000, 5_000_000, int.MaxValue);
}
