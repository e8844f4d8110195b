using System.Diagnostics;
using System.Numerics;
using Linkage.Explore.Designs;
using Linkage.Explore.Results;
using Linkage.Explore.Space;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Running;

/// <summary>What a run would cost. Where nothing was sampled, only the time is known.</summary>
internal sealed record Estimate(long Sampled, double Seconds, double Passed, double Rows, double Bytes);

/// <summary>
/// Estimates a run from stretches of trials scattered over its space. They are as long as a run's own chunks, roughly, since consecutive
/// trials share work. Those that find this length also take the compiler's time, and are not counted.
/// </summary>
internal sealed class Estimator
{
    private const double SampleSeconds = 1;
    private const double StretchSeconds = 0.01;
    private const double SlowestTrialSeconds = 2;
    private const int WarmUpStretches = 32;
    private const int LeastCells = 64;

    private readonly Plan plan;
    private readonly Sweeper sweeper;
    private readonly Harvest harvest;
    private readonly RowTable sample;
    private readonly long trials;
    private Keeper? keeper;

    private Estimator(Plan plan, int lanes)
    {
        (this.plan, trials, keeper) = (plan, plan.Space.Trials, plan.CreateKeeper());
        sweeper = new Sweeper(plan, plan.Filters, lanes) { Spill = Take };
        harvest = new Harvest(plan.Schema, plan.Filters);
        sample = new RowTable(plan.Schema);
    }

    public static Estimate Of(Plan plan, Resources resources)
    {
        Estimate alone = plan.Variants.Max(NominalSeconds) > SlowestTrialSeconds
            ? new(Sampled: 0, plan.Variants.Average(NominalSeconds) * plan.Space.Trials, double.NaN, double.NaN, double.NaN)
            : new Estimator(plan, resources.Lanes).Measure();
        return alone with { Seconds = alone.Seconds / resources.Threads };
    }

    private static double NominalSeconds(Variant variant) => variant.Study.TrialMicroseconds / 1e6;

    private static (long Bytes, double Seconds) Encode(RowTable rows)
    {
        long began = Stopwatch.GetTimestamp();
        using var stream = new MemoryStream();
        ParquetEncoder.Write(rows, stream);
        return (stream.Length, Stopwatch.GetElapsedTime(began).TotalSeconds);
    }

    private Estimate Measure()
    {
        double work = WarmUp();
        double longest = Math.Max(1, Math.Min(work / plan.Variants.Min(NominalSeconds), trials / LeastCells));

        // Each cell is visited once, so a small space is done whole. Each cell has the same weight.
        long cells = (long)BitOperations.RoundUpToPowerOf2((ulong)Math.Ceiling(trials / longest));
        long Start(Int128 cell) => (long)(cell * trials / cells);
        double seconds = 0, passed = 0;
        long sampled = 0, covered = 0;
        var clock = Stopwatch.StartNew();
        for (long k = 1; k <= cells && (sampled == 0 || clock.Elapsed.TotalSeconds < SampleSeconds); k++)
        {
            long cell = Scatter.Cell(k, cells);
            if (Start(cell + 1) - Start(cell) is > 0 and var size)
            {
                Stretch stretch = Sweep(Start(cell), size, work);
                (sampled, covered) = (sampled + stretch.Trials, covered + size);
                seconds += stretch.Seconds * size / stretch.Trials;
                passed += (double)stretch.Passed * size / stretch.Trials;
            }
        }

        (seconds, passed) = (seconds * trials / covered, passed * trials / covered);
        RowTable written = keeper is null ? sample : plan.FinalRows(keeper);
        double rows = plan.Pareto.Count > 0 ? written.Count : Math.Min(passed, plan.Best ?? double.MaxValue);
        (long overhead, _) = Encode(written.Select(written.Count > 0 ? [0] : []));
        (long bytes, double encoding) = Encode(written);
        double share = rows / Math.Max(written.Count, 1);
        return new(sampled, seconds + encoding * share, passed, rows, overhead + (bytes - overhead) * share);
    }

    /// <summary>Returns the work, in nominal seconds, that most stretches get through in <see cref="StretchSeconds"/>.</summary>
    private double WarmUp()
    {
        double slowest = plan.Variants.Max(NominalSeconds), work = StretchSeconds / 16;
        int stretches = (int)Math.Min(WarmUpStretches, WarmUpStretches * StretchSeconds / slowest);
        long sampled = 0;
        for (int k = 1; k <= stretches && sampled < trials; k++)
        {
            long first = (long)(k * Scatter.GoldenRatio % 1 * trials);
            Stretch stretch = Sweep(first, trials - first, work);
            work = stretch.Seconds < StretchSeconds ? 2 * work : work / 2;
            sampled += stretch.Trials;
        }

        // A long run skips all but its very best designs, as the sample would if it kept the same share.
        if (keeper is BestKeeper && keeper.Kept() is var best && best.Count >= plan.Best && sampled < trials / 16)
        {
            double rank = (double)plan.Best! * sampled / trials;
            sweeper.Cutoff = plan.Ranking.Cost(best[plan.Ranking.Column][(int)rank]);
            return work;
        }

        // In a small space the same rows would come again.
        (keeper, sweeper.Cutoff) = (plan.CreateKeeper(), double.PositiveInfinity);
        sample.Clear();
        return work;
    }

    /// <summary>Evaluates so much work from a trial on, and no more than a count of trials.</summary>
    private Stretch Sweep(long first, long count, double work)
    {
        int variant = plan.Space.VariantOf(first);
        count = Math.Min(count, (long)Math.Clamp(work / NominalSeconds(plan.Variants[variant]), 1, trials));
        long began = Stopwatch.GetTimestamp(), done = 0, passed = 0;
        sweeper.Deadline = began + (long)(SampleSeconds * Stopwatch.Frequency);
        do
        {
            harvest.Clear();
            done += sweeper.Run(first + done, count - done, harvest);
            passed += harvest.Tally.Passed;
            Take(harvest.Rows);
        }
        while (done < count && Stopwatch.GetTimestamp() < sweeper.Deadline);
        return new(done, passed, Stopwatch.GetElapsedTime(began).TotalSeconds);
    }

    private void Take(RowTable rows)
    {
        keeper?.Add(rows);
        sweeper.Cutoff = Math.Min(sweeper.Cutoff, keeper?.Cutoff ?? double.PositiveInfinity);
        if (keeper is null && sample.Count < Sweeper.MostRows)
        {
            sample.Append(rows);
        }
    }

    private readonly record struct Stretch(long Trials, long Passed, double Seconds);
}
