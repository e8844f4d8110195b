using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Refinement;

/// <summary>
/// Polishes a sweep's best designs over its continuous axes. Searches start from every local best of the sweep's rows and of a scan
/// between them, and race: after each round the worse half is dropped. Work is counted in trials, never in time, so the result is the
/// same on any number of threads and lanes.
/// </summary>
internal sealed class Refiner
{
    /// <summary>How many of the sweep's best rows are looked at.</summary>
    public const int SweepRows = 1024;

    private const int MostTrials = 2_000_000;
    private const int MostFinalists = 16, FrontSearches = 48, FirstRound = 16, ScanBlock = 64;

    /// <summary>A site starts a search if it beats the scan's points round it, of which there are about this many.</summary>
    private const int Neighbours = 8;

    /// <summary>Designs whose joints all agree to this share of the longest link are one.</summary>
    private const double SameDesign = 1e-3;

    private readonly Plan plan;
    private readonly Crew crew;
    private readonly CancellationToken cancel;
    private readonly int[] continuous;
    private readonly int budget, scanned;
    private readonly double neighbourhood;
    private int searches;

    private Refiner(Plan plan, int lanes, int threads, CancellationToken cancel)
    {
        (this.plan, this.cancel, crew) = (plan, cancel, new(plan, lanes, threads, cancel));
        continuous = [.. plan.Space.Axes.Index().Where(axis => axis.Item.Axis.IsContinuous).Select(axis => axis.Index)];
        budget = BudgetFor(plan);

        double slices =
            plan.Space.Axes.Aggregate((double)plan.Space.Variants, (n, axis) => n * (axis.Axis.IsContinuous ? 1 : axis.Axis.Count));
        scanned = (int)Math.Min(budget / 4, slices * (continuous.Length == 1 ? 2048 : 32_768));

        // Single precision drops the last bits of Pow, which differ between machines.
        neighbourhood = Math.Min(0.25, (float)Math.Pow(Neighbours * slices / scanned, 1.0 / continuous.Length) / 2);
    }

    /// <summary>The polished designs, as rows to add to the sweep's. They are numbered on from its last trial.</summary>
    /// <param name="plan">A plan that <see cref="Plan.Refines"/>.</param>
    /// <param name="tables">The rows that the sweep kept, in any order and grouping.</param>
    /// <param name="lanes">1, 2, 4 or 8.</param>
    /// <param name="threads">How many threads to use.</param>
    /// <param name="cancel">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    public static Harvest Run(Plan plan, IEnumerable<RowTable> tables, int lanes, int threads, CancellationToken cancel)
    {
        var best = new BestKeeper(plan.Schema, plan.Ranking, plan.Pareto.Count > 0 ? int.MaxValue / 2 : SweepRows);
        foreach (RowTable table in tables)
        {
            best.Add(table);
        }

        RowTable swept = best.Kept();
        var refiner = new Refiner(plan, lanes, threads, cancel);
        IEnumerable<LocalSearch> finished = plan.Pareto.Count == 0
            ? refiner.Race(new(plan.Ranking), swept)
            : plan.Pareto.SelectMany(objective => refiner.Race(new(objective), swept)).Concat(refiner.PushFront(swept));
        return refiner.Gather([.. finished.Where(search => search.Score.IsUsable)], swept);
    }

    /// <summary>
    /// The trials to spend on one goal: 0.15 s of a core, or a quarter of the sweep if that is more. Slow trials get the thousand that
    /// one search needs to settle, as far as half a minute allows.
    /// </summary>
    private static int BudgetFor(Plan plan)
    {
        double perSecond = 1e6 / plan.Variants.Average(variant => variant.Study.TrialMicroseconds);
        double usual = Math.Max(0.15 * perSecond, plan.Space.Trials / 4) / Math.Max(1, plan.Pareto.Count);
        return (int)Math.Clamp(usual, Math.Clamp(30 * perSecond, 100, 1000), MostTrials);
    }

    private static bool AreSame(Row a, Row b)
    {
        double tolerance = SameDesign * new[] { Columns.GroundLength, Columns.InputLength, Columns.CouplerLength, Columns.OutputLength }
            .Max(link => double.IsNaN(a[link]) ? 0 : a[link]);
        return Columns.OfEveryDesign.All(
            column => column.Unit != Column.Length || a[column].Equals(b[column]) || Math.Abs(a[column] - b[column]) <= tolerance);
    }

    private LocalSearch[] Race(Goal goal, RowTable swept)
    {
        int population = EvolutionStrategy.PopulationFor(continuous.Length);
        int round = FirstRound * (continuous.Length + 1) / 3, entrants = Math.Clamp(budget / (5 * round * population), 1, 256);
        int finalists = Math.Clamp(entrants / 8, 1, MostFinalists);
        LocalSearch[] field =
            [.. LocalBests([.. Seeds(goal, swept).Take(SweepRows), .. Scan(goal)]).Take(entrants).Select(site => Begin(goal, site))];
        for (; field.Length > finalists; round += round / 2)
        {
            Advance(field, round);
            field = [.. Leaders(field).Take(Math.Max(finalists, field.Length / 2))];
        }

        Advance(field, Math.Clamp(budget / 2 / (finalists * population), 8, 500 * continuous.Length));
        return [.. Leaders(field)];
    }

    /// <summary>From designs spread along a Pareto front, improves each objective in turn while no other gets worse.</summary>
    private LocalSearch[] PushFront(RowTable front)
    {
        int population = EvolutionStrategy.PopulationFor(continuous.Length), generations = 60 * continuous.Length;
        int count = Math.Min(front.Count, Math.Clamp(budget / (generations * population), 1, FrontSearches));
        LocalSearch[] field =
        [
            .. Enumerable.Range(0, count).Select(k =>
            {
                RowTable member = front.Select([(int)((k + 0.5) * front.Count / count)]);
                Ranking improved = plan.Pareto[k % plan.Pareto.Count];
                var goal = new Goal(
                    improved,
                    [.. plan.Pareto.Where(held => held != improved).Select(held => Band.NoWorseThan(held, member[held.Column][0]))]);
                return Begin(goal, Seeds(goal, member).Single().Site);
            }),
        ];
        Advance(field, generations);
        return field;
    }

    private IEnumerable<(Site Site, Score Score)> Seeds(Goal goal, RowTable rows) => rows.Trials.ToArray().Zip(goal.Judge(rows))
        .OrderBy(row => row.Second, Score.Order)
        .Select(row => (new Site(plan.Space.VariantOf(row.First), plan.Space.FractionsOf(row.First)), row.Second));

    /// <summary>Sobol points over the whole space. They find the basins that hold none of the sweep's best rows.</summary>
    private IEnumerable<(Site Site, Score Score)> Scan(Goal goal)
    {
        var space = new TrialSpace(plan.Space.Axes, plan.Space.Variants, (scanned, Seed: -1));
        Site[][] blocks =
        [
            .. Enumerable.Range(0, scanned).Select(i => new Site(space.VariantOf(i), space.FractionsOf(i)))
                .GroupBy(site => site.Variant).SelectMany(sites => sites.Chunk(Math.Clamp(scanned / 16, Kernel.MaxLanes, ScanBlock))),
        ];
        Score[][] scores = Array.ConvertAll(blocks, block => new Score[block.Length]);
        crew.Share(blocks.Length, (surveyor, b) => surveyor.Estimate(goal, blocks[b], scores[b]));
        return blocks.SelectMany((block, b) => block.Zip(scores[b])).Where(point => point.Second != Score.Worst);
    }

    /// <summary>The points that have no better one near them, best first.</summary>
    private IEnumerable<Site> LocalBests((Site Site, Score Score)[] points)
    {
        var better = new SiteIndex(plan.Space.Axes, neighbourhood);
        return points.OrderBy(point => point.Score, Score.Order).Select(point => point.Site).Where(better.AddIsAlone);
    }

    /// <summary>Best first, without those that have caught up with a better one.</summary>
    private IEnumerable<LocalSearch> Leaders(LocalSearch[] field)
    {
        var better = new SiteIndex(plan.Space.Axes, neighbourhood / 16);
        return field.OrderBy(search => search.Score, Score.Order).Where(search => better.AddIsAlone(search.Best));
    }

    private LocalSearch Begin(Goal goal, Site site) => new(goal, site, continuous, neighbourhood / 2, new SeededRandom(searches++));

    private void Advance(LocalSearch[] field, int generations) =>
        crew.Share(field.Length, (surveyor, s) => field[s].Advance(surveyor, generations, cancel));

    /// <summary>The row of each search's best design, unless the sweep or an earlier search has one like it that is as good.</summary>
    private Harvest Gather(LocalSearch[] finished, RowTable swept)
    {
        var found = new RowTable[finished.Length];
        crew.Share(finished.Length, (surveyor, s) =>
        {
            RowTable designs = surveyor.Designs(finished[s].Best);
            Score[] scores = finished[s].Goal.Judge(designs);
            found[s] = designs.Select([.. Enumerable.Range(0, scores.Length).OrderBy(row => scores[row], Score.Order).Take(1)]);
        });

        var harvest = new Harvest(plan.Schema, plan.Filters);
        foreach ((RowTable design, LocalSearch search) in found.Zip(finished).Where(pair => pair.First.Count > 0))
        {
            Ranking ranking = search.Goal.Ranking;
            double cost = ranking.Cost(design[ranking.Column][0]);
            bool IsAsGood(Row other) => ranking.Cost(other[ranking.Column]) <= cost + Sieve.Margin * Math.Abs(cost);
            if (!harvest.Rows.Rows.Concat(swept.Rows).Any(other => IsAsGood(other) && AreSame(new(design, 0), other)))
            {
                design.Trials[0] = plan.Space.ExtraTrial(harvest.Rows.Count, search.Best.Variant);
                design[Columns.Refined][0] = 1;
                harvest.Rows.Append(design);
            }
        }

        harvest.Tally.Passed = harvest.Rows.Count;
        harvest.Tally.Count("refined", harvest.Rows.Count);
        return harvest;
    }
}
