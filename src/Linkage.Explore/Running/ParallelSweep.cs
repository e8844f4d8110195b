using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Running;

/// <summary>How much of the machine a run uses. Neither number changes its rows.</summary>
internal sealed record Resources(int Threads, int Lanes);

/// <summary>Takes the harvest of a sweep, in trial order.</summary>
internal interface IHarvestSink
{
    /// <inheritdoc cref="Keeper.Cutoff"/>
    double Cutoff { get; }

    /// <summary>
    /// Whether a harvest's rows must be in order of ID. Unsorted, their order depends on where the chunks happened to start.
    /// </summary>
    bool NeedsOrder { get; }

    /// <summary>Takes the next harvest, under the sweep's lock. Slow work is returned, to run outside it.</summary>
    Action? Commit(Harvest harvest);

    /// <summary>Takes some of the next harvest's rows ahead of it, where order is needed. One trial can give millions.</summary>
    void Spill(RowTable rows);
}

/// <summary>
/// Runs a range of a shard's positions on several threads. Each takes a chunk sized to last a few hundredths of a second, and the chunks
/// are committed in trial order, so the output doesn't depend on who finished first. Workers can't run far ahead, which bounds memory.
/// </summary>
internal sealed class ParallelSweep(Plan plan, Resources resources, IHarvestSink sink, Shard shard, long first, long end)
{
    private const double ChunkSeconds = 0.04;

    /// <summary>
    /// A chunk that meets far slower trials than it was sized for is cut short, so that it can't hold back a checkpoint.
    /// </summary>
    private const double MostChunkSeconds = 0.5;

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
            var sweeper = new Sweeper(plan, plan.Filters, resources.Lanes, threadsPerTrial) { Thins = true };
            for (var pace = new Pace(Variant: 0, Trials: 1); Take(pace, cancel) is var (from, to, harvest);)
            {
                long began = Stopwatch.GetTimestamp(), trial = shard.Locate(from).Trial;
                sweeper.Cutoff = sink.Cutoff;
                sweeper.Deadline = began + (long)(MostChunkSeconds * Stopwatch.Frequency);
                bool isAbandoned = false;
                sweeper.Spill = !sink.NeedsOrder ? null : rows =>
                {
                    sweeper.Deadline = began;
                    isAbandoned = isAbandoned || !Spill(rows, from, cancel);
                };
                long done = sweeper.Run(trial, to - from, harvest);
                if (isAbandoned)
                {
                    return;
                }

                pace = pace.After(plan.Space.VariantOf(trial), done, Stopwatch.GetElapsedTime(began).TotalSeconds, harvest.Rows.Count);
                if (sink.NeedsOrder)
                {
                    harvest.Rows.SortById();
                }

                Finish(from, from + done, to, harvest);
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

    private (long From, long To, Harvest Harvest)? Take(Pace pace, CancellationToken cancel)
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

                long to = from + Math.Min(ChunkTrials(from, pace), limit - from);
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

    /// <summary>A chunk is consecutive trials of one variant.</summary>
    private long ChunkTrials(long from, Pace pace)
    {
        (long trial, long stretch) = shard.Locate(from);
        int variant = plan.Space.VariantOf(trial);
        long trials = Math.Min(pace.TrialsOf(variant), Math.Min(stretch, plan.Space.FirstTrialOf(variant + 1) - trial));

        // A block is never cut short, so slow trials mustn't fill one because those before them happened to fail quickly.
        double affordable = Math.Ceiling(MostChunkSeconds * 1e6 / plan.Variants[variant].Study.TrialMicroseconds);
        return affordable < TrialBlock.Capacity ? Math.Min(trials, (long)affordable) : trials;
    }

    /// <summary>Waits until the chunks before are committed. Returns false if the sweep stops first.</summary>
    private bool Spill(RowTable rows, long from, CancellationToken cancel)
    {
        lock (gate)
        {
            while (committed != from && failure is null && !cancel.IsCancellationRequested)
            {
                Monitor.Wait(gate);
            }

            if (committed != from || failure is not null)
            {
                Monitor.PulseAll(gate);
                return false;
            }
        }

        // Nothing else can be committed before this chunk is.
        rows.SortById();
        sink.Spill(rows);
        return true;
    }

    private void Finish(long from, long reached, long to, Harvest harvest)
    {
        List<Action> slowWork = [];
        try
        {
            Commit(from, reached, to, harvest, slowWork);
        }
        finally
        {
            // A checkpoint may be waiting for it.
            slowWork.ForEach(work => work());
        }
    }

    private void Commit(long from, long reached, long to, Harvest harvest, List<Action> slowWork)
    {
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
                if (sink.Commit(next.Harvest) is { } work)
                {
                    slowWork.Add(work);
                }

                next.Harvest.Clear();
                spare.Push(next.Harvest);
            }

            Monitor.PulseAll(gate);
        }
    }

    /// <summary>
    /// How many trials a worker takes next. Another variant may be a million times slower, so there it starts again from one.
    /// </summary>
    private readonly record struct Pace(int Variant, long Trials)
    {
        public long TrialsOf(int variant) => variant == Variant ? Trials : 1;

        public Pace After(int variant, long done, double seconds, int rows)
        {
            // Aim well under the row limit too, so that few chunks are cut short.
            double room = Math.Min(ChunkSeconds / seconds, Sweeper.MostRows / 2.0 / rows);
            return new(variant, (long)Math.Clamp(done * room, 1, Math.Max(TrialsOf(variant), 4.0 * done)));
        }
    }
}
