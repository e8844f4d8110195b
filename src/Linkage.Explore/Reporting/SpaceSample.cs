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
    /// <summary>Where trials have more designs than this, they are thinned, so that the scatter still covers the space.</summary>
    private const int ScatteredDesignsOfTrial = 8;

    /// <summary>To finish a design that a run's filters would have dropped early.</summary>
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

        designsOfTrial = Math.Max(1, (double)run.Manifest.Designs / space.Trials);
        int room = effort.Rows - Stored, trials = (int)Math.Min(AffordableTrials(effort), room);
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

    /// <summary>A long run can spare a hundredth of its work. One trial may overdraw, as it is all or nothing.</summary>
    private double AffordableTrials(ReportEffort effort)
    {
        const double Overdraft = 3;
        double solving = plan.Variants.Max(variant => variant.Study.TrialMicroseconds);
        double allowance = Math.Max(effort.Microseconds, solving * space.Trials / 100);
        double trials = allowance / Math.Max(solving, DesignMicroseconds * designsOfTrial);
        return Overdraft * trials < 1 ? 0 : Math.Max(trials, 1);
    }

    private void Scatter(int affordable, int room)
    {
        double wanted = Math.Ceiling(room / Math.Min(designsOfTrial, ScatteredDesignsOfTrial));
        int count = (int)Math.Min(Math.Min(affordable, space.Trials), wanted);
        var thinner = new Thinner(room / (count * designsOfTrial));
        long[] trials = ScatteredTrials(count);
        for (int first = 0, end; first < trials.Length; first = end)
        {
            int variant = space.VariantOf(trials[first]);
            long nextVariant = space.FirstTrialOf(variant + 1);
            for (end = first; end < trials.Length && end < first + TrialBlock.Capacity && trials[end] < nextVariant; end++)
            {
            }

            space.Fill(Probes.Block, trials.AsSpan(first..end));
            Probes.Evaluate(variant, designs => thinner.Copy(designs, Rows));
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

    /// <summary>The best design's trial; where none passed, the nearest miss's. A refined design is on no trial.</summary>
    private long FindAnchor()
    {
        for (int row = 0; row < Stored; row++)
        {
            if (Rows.Trials[row] < space.Trials)
            {
                return Rows.Trials[row];
            }
        }

        return Probes.BestOfEach(Rows, 1, row => row < Stored ? -1 : 0) is [int best] ? Rows.Trials[best] : space.Trials / 2;
    }

    private void Cut(Slice slice)
    {
        (int x, int y) = (slice.X.Axis, slice.Y.Axis);
        long[] trials = new long[slice.X.Count];
        double[] fractions = space.FractionsOf(Anchor);
        long Move(Levels levels, int level) => space.StrideOf(levels.Axis)
            * (levels.IndexAt(level) - Anchor / space.StrideOf(levels.Axis) % space.Axes[levels.Axis].Axis.Count);
        slice.FirstRow = Rows.Count;
        for (int j = 0; j < slice.Y.Count; j++)
        {
            for (int i = 0; i < trials.Length; i++)
            {
                trials[i] = space.IsGrid ? Anchor + Move(slice.X, i) + Move(slice.Y, j) : -1;
                if (!space.IsGrid)
                {
                    (fractions[x], fractions[y]) = (slice.X.FractionAt(i), slice.Y.FractionAt(j));
                    space.Put(Probes.Block, i, fractions);
                }
            }

            if (space.IsGrid)
            {
                space.Fill(Probes.Block, trials);
            }

            Probes.Block.Seal(trials.Length);
            RowTable line = Probes.BestOfEachTrial(space.VariantOf(Anchor));
            foreach (ref long number in line.Trials)
            {
                slice.Filled.Add(j * trials.Length + (int)number);
                number = trials[number];
            }

            Rows.Append(line);
        }

        Evaluated += slice.Cells;
    }
}
