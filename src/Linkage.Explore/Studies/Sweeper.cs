using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies;

/// <summary>
/// Evaluates any trials of a plan on one thread. The sweep, the dry run, refinement and the report's map all go through it.
/// </summary>
internal sealed class Sweeper
{
    /// <summary>A range is cut short once it has given this many rows, which bounds the memory of a worker.</summary>
    public const int MostRows = 16_384;

    /// <summary>
    /// In random order, about N ln(trials / N) designs enter the best N. Past this many times N, they come in a bad order.
    /// </summary>
    private const long ScoutAfter = 32;

    private readonly Plan plan;
    private readonly int lanes;
    private readonly int threads;
    private readonly Sieve sieve;
    private readonly TrialBlock block;
    private readonly List<long> undecided = [];
    private (int Variant, Evaluator Evaluator)? current;
    private RowTable rows;
    private long emitted;
    private double? scouted;
    private int thinAbove = 4 * MostRows;

    /// <param name="plan">What to evaluate.</param>
    /// <param name="filters">The plan's, or others.</param>
    /// <param name="lanes">1, 2, 4 or 8. The rows are the same for each.</param>
    /// <param name="threads">How many threads one trial may use.</param>
    public Sweeper(Plan plan, Filters filters, int lanes, int threads = 1)
    {
        this.plan = plan;
        this.lanes = lanes;
        this.threads = threads;
        sieve = new Sieve(plan.Schema, filters, plan.Ranking);
        block = new TrialBlock(plan.Space.SlotCount);
        rows = new RowTable(plan.Schema);
    }

    /// <summary>The most lanes that this processor runs at full speed.</summary>
    public static int WidestLanes =>
        Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : Vector128.IsHardwareAccelerated ? 2 : 1;

    /// <inheritdoc cref="Sieve.Cutoff"/>
    public double Cutoff
    {
        get => sieve.Cutoff;
        set => sieve.Cutoff = Math.Min(value, scouted ?? value);
    }

    /// <summary>The <see cref="Stopwatch"/> timestamp past which a range is cut short.</summary>
    public long Deadline { get; set; } = long.MaxValue;

    /// <summary>Whether rows that the job's [keep] would drop may be dropped early. One trial can give millions.</summary>
    public bool Thins { get; init; }

    /// <summary>Where set, this takes the rows a few at a time, and the harvest keeps none.</summary>
    public Action<RowTable>? Drain { get; init; }

    /// <summary>Where set, this takes the rows whenever a harvest overflows in the middle of a block.</summary>
    public Action<RowTable>? Spill { get; set; }

    /// <summary>Evaluates consecutive trials, and returns how many it did: at least 1, and all unless the range was cut short.</summary>
    public long Run(long first, long count, Harvest harvest)
    {
        long next = first, end = first + count;
        int rowsBefore = harvest.Rows.Count;
        while (next < end && harvest.Rows.Count - rowsBefore < MostRows && (next == first || Stopwatch.GetTimestamp() < Deadline))
        {
            int variant = plan.Space.VariantOf(next);
            long available = Math.Min(end, plan.Space.FirstTrialOf(variant + 1)) - next;
            Evaluator evaluator = Prepare(variant, harvest);
            undecided.Clear();
            long covered = evaluator.Screen(next, available, undecided);
            if (covered == 0)
            {
                covered = Math.Min(available, TrialBlock.Capacity);
                plan.Space.Fill(block, next, (int)covered);
                evaluator.Evaluate(block);
            }

            for (int i = 0; i < undecided.Count; i += TrialBlock.Capacity)
            {
                plan.Space.Fill(block, CollectionsMarshal.AsSpan(undecided).Slice(i, Math.Min(TrialBlock.Capacity, undecided.Count - i)));
                evaluator.Evaluate(block);
            }

            next += covered;
        }

        harvest.Tally.Trials += next - first;
        return next - first;
    }

    /// <summary>Evaluates a sealed block of any values, with no screen. Its rows take their trial numbers from the block.</summary>
    public void Run(int variant, TrialBlock trials, Harvest harvest)
    {
        Prepare(variant, harvest).Evaluate(trials);
        harvest.Tally.Trials += trials.Count;
    }

    private Evaluator Prepare(int variant, Harvest harvest)
    {
        (sieve.Tally, rows) = harvest;
        if (current?.Variant != variant)
        {
            current = (variant, Create(variant));
        }

        return current.Value.Evaluator;
    }

    private void Emit(RowWriter writer, DesignBlock designs)
    {
        writer.Write(designs, rows);
        if ((Drain ?? (rows.Count > 4 * MostRows ? Spill : null)) is { } take)
        {
            take(rows);
            rows.Clear();
            return;
        }

        emitted += designs.Count;
        if (Thins && scouted is null && emitted > ScoutAfter * plan.Best)
        {
            scouted = Scout.Cutoff(plan, lanes);
            Cutoff = sieve.Cutoff;
        }

        if (Thins && rows.Count > thinAbove && plan.CreateKeeper() is { } keeper)
        {
            keeper.Add(rows);
            rows.Clear();
            rows.Append(keeper.Kept());
            thinAbove = Math.Max(thinAbove, 2 * rows.Count);
            Cutoff = Math.Min(Cutoff, keeper.Cutoff);
        }
    }

    private Evaluator Create(int variant)
    {
        (_, Study study, IReadOnlyList<IMeasurement> measurements) = plan.Variants[variant];
        RowWriter writer = plan.CreateRowWriter(variant);
        var bench = new Workbench(plan.Space, sieve, measurements, designs => Emit(writer, designs), threads);
        return lanes switch
        {
            8 => study.CreateEvaluator<Lanes8>(bench),
            4 => study.CreateEvaluator<Lanes4>(bench),
            2 => study.CreateEvaluator<Lanes2>(bench),
            _ => study.CreateEvaluator<Lanes1>(bench),
        };
    }
}
