using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Reporting;

/// <summary>Evaluates blocks of trials with no filter. One trial may have millions of designs, so they are taken in as they come.</summary>
internal sealed class Prober
{
    private readonly Ranking ranking;
    private readonly Sweeper sweeper;
    private readonly Harvest harvest;
    private readonly Verdicts verdicts;
    private Action<RowTable> take = _ => { };

    public Prober(Plan plan)
    {
        ranking = plan.Ranking;
        sweeper = new(plan, Filters.None, Sweeper.WidestLanes) { Drain = rows => take(rows) };
        harvest = new(plan.Schema, Filters.None);
        verdicts = new(plan);
        Block = new(plan.Space.SlotCount);
    }

    /// <summary>The trials to evaluate next, which the caller fills.</summary>
    public TrialBlock Block { get; }

    public void Evaluate(int variant, Action<RowTable> takeDesigns)
    {
        take = takeDesigns;
        sweeper.Run(variant, Block, harvest);
    }

    /// <summary>The best design of each trial that has any. Their trial numbers are their places in the block.</summary>
    public RowTable BestOfEachTrial(int variant)
    {
        for (int i = 0; i < Block.Count; i++)
        {
            Block.Numbers[i] = i;
        }

        var best = new RowTable(harvest.Rows.Schema);
        Evaluate(variant, designs =>
        {
            designs.Append(best);
            best.Clear();
            best.Append(designs, BestOfEach(designs, Block.Count, row => (int)designs.Trials[row]));
        });
        return best;
    }

    /// <summary>Of each group that has any, the row that gets through the most filters and then ranks best. Group -1 is left out.</summary>
    public int[] BestOfEach(RowTable rows, int groups, Func<int, int> groupOf)
    {
        double[] failed = verdicts.Of(rows);
        double Progress(int row) => failed[row] == 0 ? double.MaxValue : failed[row];
        double Cost(int row) => ranking.Cost(rows[ranking.Column][row]);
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

        return Array.FindAll(best, row => row >= 0);
    }
}
