using System.Diagnostics;
using Linkage.Explore.Designs;
using Linkage.Explore.Results;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Running;

/// <summary>What a run would cost, from stretches of trials scattered over its space.</summary>
internal sealed record Estimate(long Sampled, double Seconds, double Passed, double Rows, double Bytes)
{
    private const double SampleSeconds = 1;
    private const double StretchSeconds = 0.004;
    private const double GoldenRatio = 0.6180339887498949;

    public static Estimate Of(Plan plan, Resources resources)
    {
        long trials = plan.Space.Trials;
        var sweeper = new Sweeper(plan, plan.Filters, resources.Lanes);
        var harvest = new Harvest(plan.Schema, plan.Filters);
        var sample = new RowTable(plan.Schema);
        Keeper? keeper = plan.CreateKeeper();

        // Every stretch has the same weight, whatever its length, or the quick regions would count for more.
        double secondsEach = 0, passedEach = 0;
        long sampled = 0, length = 1;
        int stretches = 0;
        for (var clock = Stopwatch.StartNew(); stretches == 0 || (clock.Elapsed.TotalSeconds < SampleSeconds && sampled < 4 * trials);)
        {
            length = Math.Min(length, trials);
            long first = (long)((stretches * GoldenRatio + 0.5) % 1 * (trials - length + 1)), began = Stopwatch.GetTimestamp();
            harvest.Clear();
            sweeper.Cutoff = keeper?.Cutoff ?? double.PositiveInfinity;
            long done = sweeper.Run(first, length, harvest);
            keeper?.Add(harvest.Rows);
            double seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
            if (sample.Count < Sweeper.MostRows)
            {
                sample.Append(harvest.Rows);
            }

            // Short stretches time the compiler and the set-up, so they only count where a trial is slow by itself.
            bool warming = sampled == 0 && seconds < SampleSeconds / 2;
            bool growing = done == length && length < trials && seconds < StretchSeconds;
            sampled += done;
            length *= growing ? 2 : 1;
            if (!warming && !(growing && stretches == 0))
            {
                stretches++;
                secondsEach += seconds / done;
                passedEach += (double)harvest.Tally.Passed / done;
            }
        }

        double passed = passedEach / stretches * trials;
        double rows = Math.Min(plan.Pareto.Count > 0 ? keeper!.Kept().Count : passed, plan.Best ?? double.MaxValue);
        (long overhead, _) = Encode(sample.Select(sample.Count > 0 ? [0] : []));
        (long bytes, double encoding) = Encode(sample);
        double share = rows / Math.Max(sample.Count, 1);
        return new(
            Math.Min(sampled, trials),
            (secondsEach / stretches * trials + encoding * share) / resources.Threads,
            passed,
            rows,
            overhead + (bytes - overhead) * share);
    }

    private static (long Bytes, double Seconds) Encode(RowTable rows)
    {
        long began = Stopwatch.GetTimestamp();
        using var stream = new MemoryStream();
        ParquetEncoder.Write(rows, stream);
        return (stream.Length, Stopwatch.GetElapsedTime(began).TotalSeconds);
    }
}
