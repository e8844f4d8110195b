using BenchmarkDotNet.Attributes;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Studies;

namespace Linkage.Benchmarks;

/// <summary>The two speed jobs on one core, from a trial's number to its count, with the cutoff of a run that is well under way.</summary>
[MemoryDiagnoser]
public class SweepBenchmarks
{
    private const int FunctionTrials = 1_000_000;
    private const int MotionTrials = 256 * 300 * 300;

    private Func<long> function = null!, motion = null!;

    [Params(1, 4, 8)]
    public int Lanes { get; set; }

    [GlobalSetup]
    public void Load()
    {
        function = Stretch("speed-function", 29_000_000, FunctionTrials, cutoff: 0.02);
        motion = Stretch("speed-motion", 45_000L * 300 * 300, MotionTrials, cutoff: -70);
    }

    [Benchmark(OperationsPerInvoke = FunctionTrials)]
    public long ThreePointTrial() => function();

    [Benchmark(OperationsPerInvoke = MotionTrials)]
    public long ThreePoseTrial() => motion();

    private Func<long> Stretch(string job, long first, long count, double cutoff)
    {
        var plan = new Plan(JobFile.Load(Checkout.PathOf($"benchmarks/jobs/{job}.toml"), []));
        var sweeper = new Sweeper(plan, plan.Filters, Lanes) { Cutoff = cutoff };
        var harvest = new Harvest(plan.Schema, plan.Filters);
        return () =>
        {
            harvest.Clear();
            for (long done = 0; done < count;)
            {
                done += sweeper.Run(first + done, count - done, harvest);
            }

            return harvest.Tally.Passed;
        };
    }
}
