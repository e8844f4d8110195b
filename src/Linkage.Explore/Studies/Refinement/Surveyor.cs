using Linkage.Explore.Designs;
using Linkage.Explore.Space;

namespace Linkage.Explore.Studies.Refinement;

/// <summary>A point of a job's space that need not be a trial: a variant, and how far along each axis it lies.</summary>
internal readonly record struct Site(int Variant, double[] Fractions);

/// <summary>
/// Scores sites on one thread, each by its best design. Only the job's own filters say whether a design passes. Evaluating without the
/// numeric ones tells how far off the others are, which leads a search into regions too small for the grid.
/// </summary>
internal sealed class Surveyor
{
    private readonly TrialSpace space;
    private readonly Sweeper strict;
    private readonly Sweeper lenient;
    private readonly Band[] filters;
    private readonly TrialBlock block;
    private readonly Harvest harvest;
    private readonly int atOnce;

    public Surveyor(Plan plan, int lanes)
    {
        space = plan.Space;
        strict = new(plan, plan.Filters, lanes);
        lenient = new(plan, new() { Defects = plan.Filters.Defects, GrashofTypes = plan.Filters.GrashofTypes }, lanes);
        filters = [.. BandsOf(plan.Filters, plan.Schema)];
        block = new(space.SlotCount);
        harvest = new(plan.Schema, plan.Filters);

        // A slow trial fills the lanes by itself, and may give more rows than several should hold in memory.
        atOnce = plan.Variants.Any(variant => variant.Study.TrialMicroseconds > 10_000) ? 1 : TrialBlock.Capacity;
    }

    /// <summary>Scores a generation, all of one variant. Those that fail are told apart only where the better half needs them.</summary>
    public void Survey(Goal goal, ReadOnlySpan<Site> sites, Span<Score> scores)
    {
        scores.Fill(Score.Worst);
        Improve(scores, sites, strict, rows => goal.Judge(rows));
        if (filters.Length > 0 && 2 * scores.Count(Score.Worst) > sites.Length)
        {
            Improve(scores, sites, lenient, rows => goal.Judge(rows, filters), leastViolation: double.Epsilon);
        }
    }

    /// <summary>Scores a block of sites in one pass, by what their columns say of the filters.</summary>
    public void Estimate(Goal goal, ReadOnlySpan<Site> sites, Span<Score> scores)
    {
        scores.Fill(Score.Worst);
        Improve(scores, sites, lenient, rows => goal.Judge(rows, filters));
    }

    /// <summary>A site's designs that pass the filters. The next call overwrites them.</summary>
    public RowTable Designs(Site site) => Run(strict, site);

    private static IEnumerable<Band> BandsOf(Filters filters, Schema schema)
    {
        const double Far = double.PositiveInfinity;
        Band?[] single =
        [
            filters.MinTransmission is { } angle ? new(Columns.MinTransmission, angle, Far) : null,
            filters.MinCycleTransmission is { } cycleAngle ? new(Columns.MinCycleTransmission, cycleAngle, Far) : null,
            filters.MaxLinkRatio is { } ratio ? new(Columns.LinkRatio, -Far, ratio) : null,
            filters.MaxError is { } error ? new(Columns.ErrorMax, -Far, error) : null,
        ];
        IEnumerable<Band?> ofParts = schema.Columns.Select(column => (column.Name.Split('_'), filters) switch
        {
            ([_, "length"], { LinkLength: var (least, most) }) when column.Unit == Column.Length => new Band(column, least, most, true),
            ([_, "pin" or "pivot", "x"], { Region: var (low, high) }) => new Band(column, low.X, high.X, true),
            ([_, "pin" or "pivot", "y"], { Region: var (low, high) }) => new Band(column, low.Y, high.Y, true),
            _ => (Band?)null,
        });
        return single.Concat(ofParts).OfType<Band>()
            .Concat(filters.Limits.Select(limit => new Band(limit.Column, limit.Least, limit.Most)));
    }

    /// <summary>The designs of some sites, with their sites' indices as trial numbers.</summary>
    private RowTable Run(Sweeper sweeper, params ReadOnlySpan<Site> sites)
    {
        for (int i = 0; i < sites.Length; i++)
        {
            space.Put(block, i, sites[i].Fractions);
            block.Numbers[i] = i;
        }

        block.Seal(sites.Length);
        harvest.Clear();
        sweeper.Run(sites[0].Variant, block, harvest);
        return harvest.Rows;
    }

    private void Improve(
        Span<Score> scores, ReadOnlySpan<Site> sites, Sweeper sweeper, Func<RowTable, Score[]> judge, double leastViolation = 0)
    {
        for (int first = 0; first < sites.Length; first += atOnce)
        {
            RowTable rows = Run(sweeper, sites.Slice(first, Math.Min(atOnce, sites.Length - first)));
            Span<long> siteOf = rows.Trials;
            Score[] ofRows = judge(rows);
            for (int row = 0; row < ofRows.Length; row++)
            {
                Score score = ofRows[row] with { Violation = Math.Max(ofRows[row].Violation, leastViolation) };
                ref Score best = ref scores[first + (int)siteOf[row]];
                best = score.Beats(best) ? score : best;
            }
        }
    }
}
