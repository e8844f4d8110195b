using Linkage.Explore.Designs;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies;

/// <summary>Columns worked out for the designs that survive the cheap filters, whichever study made them.</summary>
internal interface IMeasurement
{
    IReadOnlyList<Column> ExtraColumns { get; }

    IReadOnlyList<Limit> Limits { get; }

    /// <summary>Called on packed designs whose own columns are all set, from any thread.</summary>
    void Measure<T>(DesignBlock designs)
        where T : unmanaged, ILanes<T>;
}

/// <summary>
/// Joins one kind of task and method to its solver. The constructor reads the job and refuses bad input, and leaves heavy work for later,
/// since a study is also built to read results. It is then immutable, and shared by all threads.
/// </summary>
internal abstract class Study
{
    /// <summary>The columns that it sets beyond <see cref="Columns.OfEveryDesign"/>.</summary>
    public virtual IReadOnlyList<Column> ExtraColumns => [];

    /// <summary>Its own filters, on those columns.</summary>
    public virtual IReadOnlyList<Limit> Limits => [];

    /// <summary>What ranks its designs where the job doesn't say.</summary>
    public virtual Column DefaultRanking => Columns.ErrorMax;

    /// <summary>Sentences for the summary, such as that a search may be incomplete.</summary>
    public virtual IReadOnlyList<string> Notes => [];

    /// <summary>Roughly what a trial costs on one core. Work that must not depend on a clock is sized by it.</summary>
    public virtual double TrialMicroseconds => 1;

    /// <summary>What the user may fix or sweep, for the message that refuses a key which the study doesn't read.</summary>
    public abstract string Freedom { get; }

    /// <summary>Tables saved beside the results, as _NAME.parquet.</summary>
    public virtual IEnumerable<(string Name, RowTable Rows)> SideTables() => [];

    public abstract Evaluator CreateEvaluator<T>(Workbench bench)
        where T : unmanaged, ILanes<T>;
}
