using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Studies;
using Linkage.Solvers.Geometry;

namespace Linkage.Explore.Reporting;

/// <summary>The first of a job's filters that each finished row fails. A <see cref="Sieve"/> only counts such rows.</summary>
internal sealed class Verdicts
{
    private readonly Filters filters;
    private readonly IReadOnlyList<JobKey?> order;

    public Verdicts(Plan plan)
    {
        filters = plan.Filters;
        order = filters.Order;
        Column = Column.OfLabels("_verdict", ["passed", .. order.OfType<JobKey>().Select(key => key.Name)], "the first filter failed");
    }

    /// <summary>Names the verdicts: 0 is passed, and the filters that are on follow in order.</summary>
    public Column Column { get; }

    public double[] Of(RowTable rows)
    {
        double[] verdicts = new double[rows.Count];
        int verdict = 0;
        for (int stage = 0; stage < order.Count; stage++)
        {
            if (order[stage] is not null)
            {
                Apply(new Judge(rows, verdicts, ++verdict), (Stage)stage);
            }
        }

        return verdicts;
    }

    private void Apply(Judge judge, Stage stage)
    {
        switch (stage)
        {
            case Stage.Defect:
                judge.Among(Columns.Defect, filters.Defects!);
                break;
            case Stage.Grashof:
                judge.Among(Columns.Grashof, filters.GrashofTypes!);
                break;
            case Stage.Transmission:
                judge.Between(Columns.MinTransmission, filters.MinTransmission!.Value, 90);
                break;
            case Stage.CycleTransmission:
                judge.Between(Columns.MinCycleTransmission, filters.MinCycleTransmission!.Value, 90);
                break;
            case Stage.LinkRatio:
                judge.Between(Columns.LinkRatio, 0, filters.MaxLinkRatio!.Value);
                break;
            case Stage.LinkLength:
                (double least, double most) = filters.LinkLength!.Value;
                judge.EachBetween(MechanismColumns.Lengths.Contains, least, most);
                break;
            case Stage.Region:
                (Point low, Point high) = filters.Region!.Value;
                judge.Between(Columns.InputPin.X, low.X, high.X);
                judge.EachBetween(column => column.Name.Split('_') is [_, "pin" or "pivot", "x"], low.X, high.X);
                judge.EachBetween(column => column.Name.Split('_') is [_, "pin" or "pivot", "y"], low.Y, high.Y);
                break;
            case Stage.Error:
                judge.Between(Columns.ErrorMax, 0, filters.MaxError!.Value);
                break;
            default:
                Limit limit = filters.Limits[stage - Stage.Error - 1];
                judge.Between(limit.Column, limit.Least, limit.Most);
                break;
        }
    }

    /// <summary>Gives one verdict to the rows that fail a test and have failed none before.</summary>
    private sealed class Judge(RowTable rows, double[] verdicts, int verdict)
    {
        public void Among<TEnum>(Column column, IReadOnlyList<TEnum> allowed)
            where TEnum : struct, Enum
        {
            int bits = allowed.Aggregate(0, (set, option) => set | (1 << (int)(object)option));
            Require(column, value => value >= 0 && ((bits >> (int)value) & 1) != 0);
        }

        public void Between(Column column, double least, double most) => Require(column, value => value >= least && value <= most);

        /// <summary>A link or joint that the mechanism lacks is null, and passes.</summary>
        public void EachBetween(Func<Column, bool> isTested, double least, double most)
        {
            foreach (Column column in rows.Schema.Columns.Where(isTested))
            {
                Require(column, value => !(value < least || value > most));
            }
        }

        private void Require(Column column, Func<double, bool> passes)
        {
            Span<double> values = rows[column];
            for (int i = 0; i < values.Length; i++)
            {
                if (verdicts[i] == 0 && !passes(values[i]))
                {
                    verdicts[i] = verdict;
                }
            }
        }
    }
}
