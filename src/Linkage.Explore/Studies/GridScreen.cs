using System.Numerics;
using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies;

/// <summary>
/// Screens a grid as a table: the output link's axes, which turn fastest, run along its columns and all the others down its rows.
/// What depends on a row or a column alone is worked out once, and each vector of columns is then crossed with many rows while it sits in
/// registers. Nothing is stored for a trial whose fate is counted here; the few that may give a row are left to the evaluator.
/// </summary>
internal abstract class GridScreen<T>(Workbench bench, params IEnumerable<Quantity> alongColumns)
    where T : unmanaged, ILanes<T>
{
    protected const int MostRows = TrialBlock.Capacity;

    /// <summary>With fewer columns than this, too little is shared to repay the set-up.</summary>
    private const int LeastColumns = 8;

    private readonly long width = bench.Space.InnerRun(alongColumns);
    private readonly TrialBlock block = new(bench.Space.SlotCount);
    private readonly long[] rowStarts = new long[MostRows];
    private readonly List<long>?[] undecidedByRow = new List<long>?[MostRows];
    private readonly Tally tally = new(bench.Sieve.Tally.Rejected.Length);
    private long span = Sweeper.MostRows;
    private long column;
    private int undecidedCount;

    protected Sieve Sieve { get; } = bench.Sieve;

    /// <inheritdoc cref="Evaluator.Screen"/>
    public long Run(long first, long count, List<long> undecided)
    {
        if (width < LeastColumns)
        {
            return 0;
        }

        // Any undecided trial may give a row, so a stretch with too many for a worker's memory is dropped, and a shorter one tried.
        Tally committed = Sieve.Tally;
        Sieve.Tally = tally;
        long covered = Attempt(first, Math.Min(count, span));
        while (undecidedCount > Sweeper.MostRows)
        {
            span = Math.Max(Sweeper.MostRows, covered / 4);
            covered = Attempt(first, Math.Min(count, span));
        }

        span = undecidedCount < Sweeper.MostRows / 4 ? Math.Max(span, 2 * covered) : span;
        Sieve.Tally = committed;
        committed.Add(tally);
        for (int row = 0; undecided.Count < undecidedCount; row++)
        {
            undecided.AddRange(undecidedByRow[row] ?? []);
        }

        return covered;
    }

    /// <summary>Takes in the first trial of each row, and returns how many rows, from the first on, can be crossed together.</summary>
    protected abstract int PrepareRows(TrialBlock rows);

    /// <summary>Counts or leaves undecided, in every row, the columns from <paramref name="index"/> on.</summary>
    protected abstract void Cross(TrialBlock columns, int index);

    [MethodImpl(Kernel.Inline)]
    protected void LeaveUndecided(int row, uint lanes)
    {
        for (; lanes != 0; lanes &= lanes - 1, undecidedCount++)
        {
            (undecidedByRow[row] ??= []).Add(rowStarts[row] + column + BitOperations.TrailingZeroCount(lanes));
        }
    }

    /// <summary>Screens whole rows, or the part of one with which the trials start or end, and returns how many trials that was.</summary>
    [MethodImpl(Kernel.Step)]
    private long Attempt(long first, long count)
    {
        tally.Clear();
        undecidedCount = 0;
        long columns = Math.Min(count, width - first % width);
        int rows = columns < width ? 1 : (int)Math.Min(count / width, MostRows);
        for (int row = 0; row < rows; row++)
        {
            rowStarts[row] = first + row * width;
            undecidedByRow[row]?.Clear();
        }

        bench.Space.Fill(block, rowStarts.AsSpan(0, rows));
        rows = PrepareRows(block);
        for (long done = 0; done < columns && undecidedCount <= Sweeper.MostRows; done += block.Count)
        {
            bench.Space.Fill(block, first + done, (int)Math.Min(columns - done, TrialBlock.Capacity));
            for (int index = 0; index < block.Count; index += T.Count)
            {
                column = done + index;
                Cross(block, index);
            }
        }

        return rows * columns;
    }
}
