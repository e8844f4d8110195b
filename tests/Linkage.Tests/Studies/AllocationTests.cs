using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Studies;
using Linkage.Tests.Support;

namespace Linkage.Tests.Studies;

public sealed class AllocationTests
{
    [Theory]
    [InlineData("benchmarks/jobs/speed-function.toml")]
    [InlineData("benchmarks/jobs/speed-function.toml", "method.name='continuous'")]
    [InlineData("benchmarks/jobs/speed-motion.toml")]
    [InlineData("benchmarks/jobs/shapes/function-sobol-parameters.toml")]
    [InlineData("benchmarks/jobs/shapes/motion-sobol.toml")]
    [InlineData("configs/limit-position.toml")]
    [InlineData("configs/five-pose-tolerance.toml")]
    [InlineData("configs/quick-return.toml")]
    public void ATrialAllocatesNothing(string job, params string[] settings)
    {
        const int Trials = 20_000;
        var plan = new Plan(JobFile.Load(Path.Combine(Workspace.Repository, job), settings));
        var sweeper = new Sweeper(plan, plan.Filters, Sweeper.WidestLanes);
        var harvest = new Harvest(plan.Schema, plan.Filters);
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            harvest.Clear();
            sweeper.Run(plan.Space.Trials / 3, Trials, harvest);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first pass grows the buffers. After it, one object for each vector of trials would be 60,000 bytes.
        Allocated();
        Assert.InRange(Allocated(), 0, 4_000);
    }
}
