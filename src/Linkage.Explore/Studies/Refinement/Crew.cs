using System.Runtime.ExceptionServices;

namespace Linkage.Explore.Studies.Refinement;

/// <summary>A surveyor for each thread.</summary>
internal sealed class Crew(Plan plan, int lanes, int threads, CancellationToken cancel)
{
    private readonly Surveyor?[] surveyors = new Surveyor?[threads];

    /// <summary>Does some pieces of work that don't depend on each other.</summary>
    public void Share(int pieces, Action<Surveyor, int> work)
    {
        int taken = -1;
        try
        {
            Parallel.For(0, Math.Min(threads, pieces), worker =>
            {
                for (int piece; (piece = Interlocked.Increment(ref taken)) < pieces;)
                {
                    cancel.ThrowIfCancellationRequested();
                    work(surveyors[worker] ??= new(plan, lanes), piece);
                }
            });
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }
    }
}
