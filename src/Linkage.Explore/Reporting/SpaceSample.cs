using System.Runtime.InteropServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Results;
using Linkage.Explore.Space;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Reporting;

/// <summary>
/// The designs on a report's page. A run keeps no rejected design, so the space is evaluated again with no filter. The rows are those
/// given from the results, then a scatter over the whole space, then slices through the best design.
/// </summary>
internal sealed class SpaceSample
{
    /// <summary>A trial's designs are all in memory at once, so one with more than this is not evaluated again.</summary>
    private const int MostDesignsOfTrial = 300_000;

    /// <summary>Where trials have more designs than this, they are thinned, so that the scatter still covers the space.</summary>
    private const int ScatteredDesignsOfTrial = 8;

    private const double DesignMicroseconds = 0.5;

    private readonly Plan plan;
    private readonly TrialSpace space;
    private readonly double designsOfTrial;
    private Prober? prober;

    public SpaceSample(StoredRun run, RowTable stored, ReportEffort effort)
    {
        (plan, space) = (run.Plan, run.Plan.Space);
        Stored = Math.Min(stored.Count, effort.Rows / 4);
        Rows = new RowTable(plan.Schema);
        Rows.Append(stored, [.. Enumerable.Range(0, Stored)]);

        // A long run can spare a hundredth of its trials, whatever they cost.
        designsOfTrial = Math.Max(1, (double)run.Manifest.Designs / space.Trials);
        double cost = Math.Max(DesignMicroseconds * designsOfTrial, plan.Variants.Max(variant => variant.Study.TrialMicroseconds));
        double affordable = designsOfTrial > MostDesignsOfTrial ? 0 : Math.Max(effort.Microseconds / cost, space.Trials / 100);
        int room = effort.Rows - Stored, trials = (int)Math.Min(affordable, room);
        List<int> axes = [.. Enumerable.Range(0, space.Axes.Count).Where(axis => Levels.Available(space, axis) > 1)];
        if (Stored == run.Manifest.Designs && (axes.Count < 2 || trials < space.Trials))
        {
            return;
        }

        bool isOnePlane = axes.Count == 2 && space.Variants == 1;
        Slices = Slice.Choose(space, axes, isOnePlane ? trials : trials * 3 / 4);
        int cells = Slices.Sum(slice => slice.Cells);
        Rows.Reserve(effort.Rows);
        if (Stored < run.Manifest.Designs && (Slices.Count == 0 || !isOnePlane))
        {
            Scatter(trials - cells, room - cells);
        }

        Anchor = FindAnchor();
        Slices.ForEach(Cut);
    }

    public RowTable Rows { get; }

    public int Stored { get; }

    public int Scattered { get; private set; }

    /// <summary>How many points of the space were evaluated again.</summary>
    public int Evaluated { get; private set; }

    public List<Slice> Slices { get; } = [];

    /// <summary>The trial that the slices pass through.</summary>
    public long Anchor { get; }

    private Prober Probes => prober ??= new Prober(plan);

    /// <summary>A row's variant. Under Sobol sampling a slice's cells are no trials, and are numbered -1.</summary>
    public int VariantOf(int row) => space.VariantOf(Rows.Trials[row] < 0 ? Anchor : Rows.Trials[row]);

    private void Scatter(int affordable, int room)
    {
        int count = (int)Math.Min(Math.Min(affordable, space.Trials), Math.Ceiling(room / Math.Min(designsOfTrial, ScatteredDesignsOfTrial)));
        var thinner = new Thinner(room / (count * designsOfTrial));
        int blockSize = (int)Math.Clamp(Sweeper.MostRows / designsOfTrial, 1, TrialBlock.Capacity);
        long[] trials = ScatteredTrials(count);
        for (int first = 0, end; first < trials.Length; first = end)
        {
            int variant = space.VariantOf(trials[first]);
            long nextVariant = space.FirstTrialOf(variant + 1);
            for (end = first; end < trials.Length && end < first + blockSize && trials[end] < nextVariant; end++)
            {
            }

            space.Fill(Probes.Block, trials.AsSpan(first..end));
            thinner.Copy(Probes.Evaluate(variant), Rows);
        }

        Evaluated += trials.Length;
        Scattered = Rows.Count - Stored;
    }

    /// <summary>Some trials in order, spread over every axis. Those of Sobol sampling are spread already, so its first are taken.</summary>
    private long[] ScatteredTrials(int count)
    {
        long[] trials = new long[count];
        if (count == space.Trials || !space.IsGrid)
        {
            for (int i = 0; i < count; i++)
            {
                trials[i] = count == space.Trials ? i : space.FirstTrialOf(i % space.Variants) + i / space.Variants;
            }
        }
        else
        {
            var sobol = new SobolSequence(space.Axes.Count + 1, 0);
            double[] fractions = new double[count];
            for (int a = 0; a <= space.Axes.Count; a++)
            {
                (long steps, long stride) = a < space.Axes.Count
                    ? (space.Axes[a].Axis.Count, space.StrideOf(a))
                    : (space.Variants, space.FirstTrialOf(1));
                sobol.Fill(a, 0, fractions);
                for (int i = 0; i < count; i++)
                {
                    trials[i] += Math.Min((long)(fractions[i] * steps), steps - 1) * stride;
                }
            }
        }

        Array.Sort(trials);
        return [.. trials.Distinct()];
    }

    /// <summary>The best design's trial; where none passed, that of the design which came nearest. A refined design is on no trial.</summary>
    private long FindAnchor()
    {
        for (int row = 0; row < Stored; row++)
        {
            if (Rows.Trials[row] < space.Trials)
            {
                return Rows.Trials[row];
            }
        }

        int[] best = Probes.BestOfEach(Rows, 1, row => row < Stored ? -1 : 0);
        return best[0] < 0 ? space.Trials / 2 : Rows.Trials[best[0]];
    }

    private void Cut(Slice slice)
    {
        (int x, int y, int variant) = (slice.X.Axis, slice.Y.Axis, space.VariantOf(Anchor));
        double[] fractions = space.FractionsOf(Anchor);
        long Share(int axis) => (Anchor / space.StrideOf(axis) % space.Axes[axis].Axis.Count) * space.StrideOf(axis);
        long corner = space.IsGrid ? Anchor - Share(x) - Share(y) : -1;
        long[] trials = new long[slice.X.Count];
        List<int> winners = [];
        TrialBlock block = Probes.Block;
        slice.FirstRow = Rows.Count;
        for (int j = 0; j < slice.Y.Count; j++)
        {
            for (int i = 0; i < trials.Length; i++)
            {
                trials[i] = space.IsGrid ? corner + slice.X.IndexAt(i) * space.StrideOf(x) + slice.Y.IndexAt(j) * space.StrideOf(y) : -1;
            }

            if (space.IsGrid)
            {
                space.Fill(block, trials);
            }

            for (int i = 0; i < trials.Length; i++)
            {
                if (!space.IsGrid)
                {
                    (fractions[x], fractions[y]) = (slice.X.FractionAt(i), slice.Y.FractionAt(j));
                    space.Put(block, i, fractions);
                }

                // Until they are copied, the designs carry their place in the line for a trial number.
                block.Numbers[i] = i;
            }

            block.Seal(trials.Length);
            RowTable designs = Probes.Evaluate(variant);
            int[] best = Probes.BestOfEach(designs, trials.Length, row => (int)designs.Trials[row]);
            winners.Clear();
            for (int i = 0; i < best.Length; i++)
            {
                if (best[i] >= 0)
                {
                    designs.Trials[best[i]] = trials[i];
                    winners.Add(best[i]);
                    slice.Filled.Add(j * trials.Length + i);
                }
            }

            Rows.Append(designs, CollectionsMarshal.AsSpan(winners));
        }

        Evaluated += slice.Cells;
    }

    /// <summary>Evaluates blocks of trials with no filter.</summary>
    private sealed class Prober(Plan plan)
    {
        private readonly Sweeper sweeper = new(plan, Filters.None, Sweeper.WidestLanes);
        private readonly Harvest harvest = new(plan.Schema, Filters.None);
        private readonly Verdicts verdicts = new(plan);

        public TrialBlock Block { get; } = new(plan.Space.SlotCount);

        public RowTable Evaluate(int variant)
        {
            harvest.Clear();
            sweeper.Run(variant, Block, harvest);
            return harvest.Rows;
        }

        /// <summary>For each group, the row that gets through the most filters and then ranks best, or -1. Group -1 is left out.</summary>
        public int[] BestOfEach(RowTable rows, int groups, Func<int, int> groupOf)
        {
            double[] failed = verdicts.Of(rows);
            double Progress(int row) => failed[row] == 0 ? double.MaxValue : failed[row];
            double Cost(int row) => plan.Ranking.Cost(rows[plan.Ranking.Column][row]);
            int[] best = new int[groups];
            Array.Fill(best, -1);
            for (int row = 0; row < rows.Count; row++)
            {
                if (groupOf(row) is >= 0 and int group && best[group] is int rival
                    && (rival < 0 || (failed[row] == failed[rival] ? Cost(row) < Cost(rival) : Progress(row) > Progress(rival))))
                {
                    best[group] = row;
                }
            }

            return best;
        }
    }
}
