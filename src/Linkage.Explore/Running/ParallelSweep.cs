using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Running;

/// <summary>How much of the machine a run uses. Neither number changes its rows.</summary>
internal sealed record Resources(int Threads, int Lanes);

/// <summary>Takes the harvest of a sweep, in trial order.</summary>
internal interface IHarvestSink
{
    /// <inheritdoc cref="Keeper.Cutoff"/>
    double Cutoff { get; }

    /// <summary>Takes the harvest of the trials up to <paramref name="end"/>, under the sweep's lock. Slow work is returned, to run outside it.</summary>
    Action? Commit(long end, Harvest harvest);
}

/// <summary>
/// Runs a range of trials on several threads. Each takes a chunk sized to last a few hundredths of a second, and the chunks are
/// committed in trial order, so the output doesn't depend on who finished first. Workers can't run far ahead, which bounds memory.
/// </summary>
internal sealed class ParallelSweep(Plan plan, Resources resources, IHarvestSink sink, long first, long end)
{
    private const double ChunkSeconds = 0.04;

    private readonly object gate = new();
    private readonly PriorityQueue<long, long> givenBack = new();
    private readonly Dictionary<long, (long End, Harvest Harvest)> finished = [];
    private readonly Stack<Harvest> spare = [];
    private long handedOut = first;
    private long committed = first;
    private ExceptionDispatchInfo? failure;

    /// <summary>Returns once every trial is committed or, if cancelled, once the chunks under way are.</summary>
    public void Run(CancellationToken cancel)
    {
        int workers = (int)Math.Clamp(end - committed, 1, resources.Threads);
        Thread[] others = [.. Enumerable.Range(1, workers - 1).Select(_ => new Thread(() => Work(resources.Threads / workers, cancel)))];
        Array.ForEach(others, thread => thread.Start());
        Work(resources.Threads / workers, cancel);
        Array.ForEach(others, thread => thread.Join());
        failure?.Throw();
    }

    private void Work(int threadsPerTrial, CancellationToken cancel)
    {
        try
        {
            var sweeper = new Sweeper(plan, plan.Filters, resources.Lanes, threadsPerTrial);
            for (long size = 1; Take(size, cancel) is var (from, to, harvest);)
            {
                long began = Stopwatch.GetTimestamp();
                sweeper.Cutoff = sink.Cutoff;
                long done = sweeper.Run(from, to - from, harvest);

                // Aim well under the row limit too, so that few chunks are cut short.
                double room = Math.Min(ChunkSeconds / Stopwatch.GetElapsedTime(began).TotalSeconds, Sweeper.MostRows / 2.0 / harvest.Rows.Count);
                size = (long)Math.Clamp(done * room, 1, 4.0 * Math.Max(size, done));
                Finish(from, from + done, to, harvest).ForEach(work => work());
            }
        }
        catch (Exception error)
        {
            lock (gate)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
                Monitor.PulseAll(gate);
            }
        }
    }

    private (long From, long To, Harvest Harvest)? Take(long size, CancellationToken cancel)
    {
        lock (gate)
        {
            while (failure is null && !cancel.IsCancellationRequested && committed < end)
            {
                bool wasGivenBack = givenBack.TryPeek(out long limit, out long from);
                (from, limit) = wasGivenBack ? (from, limit) : (handedOut, end);
                if (from == end || (from != committed && finished.Count >= 2 * resources.Threads))
                {
                    Monitor.Wait(gate);
                    continue;
                }

                long to = from + Math.Min(size, limit - from);
                if (!wasGivenBack)
                {
                    handedOut = to;
                }
                else if (givenBack.Dequeue() > to)
                {
                    givenBack.Enqueue(limit, to);
                }

                return (from, to, spare.TryPop(out Harvest? harvest) ? harvest : new Harvest(plan.Schema, plan.Filters));
            }

            Monitor.PulseAll(gate);
            return null;
        }
    }

    private List<Action> Finish(long from, long reached, long to, Harvest harvest)
    {
        List<Action> slowWork = [];
        lock (gate)
        {
            if (reached < to)
            {
                givenBack.Enqueue(to, reached);
            }

            finished[from] = (reached, harvest);
            while (failure is null && finished.Remove(committed, out var next))
            {
                committed = next.End;
                if (sink.Commit(committed, next.Harvest) is { } work)
                {
                    slowWork.Add(work);
                }

                next.Harvest.Clear();
                spare.Push(next.Harvest);
            }

            Monitor.PulseAll(gate);
        }

        return slowWork;
    }
}
