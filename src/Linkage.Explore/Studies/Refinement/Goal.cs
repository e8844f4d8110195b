using Linkage.Explore.Designs;

namespace Linkage.Explore.Studies.Refinement;

/// <summary>How good a point is. Any that breaks no limit beats all that do, so limits need no penalty weights.</summary>
internal readonly record struct Score(double Violation, double Cost)
{
    /// <summary>Of a point that has no design.</summary>
    public static readonly Score Worst = new(double.PositiveInfinity, double.PositiveInfinity);

    public static readonly Comparer<Score> Order = Comparer<Score>.Create((a, b) => a.Beats(b) ? -1 : b.Beats(a) ? 1 : 0);

    public bool IsUsable => Violation == 0 && Cost < double.PositiveInfinity;

    public bool Beats(Score other) => Violation != other.Violation ? Violation < other.Violation : Cost < other.Cost;

    /// <summary>Whether two scores agree to a share of their size.</summary>
    public bool IsNear(Score other, double share) => Violation > 0 || other.Violation > 0
        ? Math.Abs(Violation - other.Violation) <= share * Math.Min(Violation, other.Violation)
        : Math.Abs(Cost - other.Cost) <= share * Math.Min(Math.Abs(Cost), Math.Abs(other.Cost));
}

/// <summary>A range that a column should lie in, which tells how far outside it a row is.</summary>
internal readonly record struct Band(Column Column, double Least, double Most, bool AllowsNull = false)
{
    /// <summary>The values at least as good as one.</summary>
    public static Band NoWorseThan(Ranking ranking, double value) => ranking.LargerIsBetter
        ? new(ranking.Column, value, double.PositiveInfinity, double.IsNaN(value))
        : new(ranking.Column, double.NegativeInfinity, value, double.IsNaN(value));

    /// <summary>From 0 inside to 1 infinitely far outside, whatever the column's unit.</summary>
    public double Excess(double value)
    {
        double outside = Math.Max(Least - value, value - Most);
        if (!(outside > 0))
        {
            return double.IsNaN(value) && !AllowsNull ? 1 : 0;
        }

        double size = double.IsFinite(Most - Least) ? Most - Least : Math.Abs(value < Least ? Least : Most);
        return outside / (outside + (size > 0 ? size : 1));
    }
}

/// <summary>What a search is after: the best of one column, perhaps while others stay as good as they were.</summary>
internal sealed record Goal(Ranking Ranking, params Band[] Held)
{
    /// <summary>The score of each row, given the bands of any filters that the rows weren't put through.</summary>
    public Score[] Judge(RowTable rows, params ReadOnlySpan<Band> filters)
    {
        var scores = new Score[rows.Count];
        Span<double> values = rows[Ranking.Column];
        for (int i = 0; i < scores.Length; i++)
        {
            scores[i] = new(0, Ranking.Cost(values[i]));
        }

        foreach (Band band in (ReadOnlySpan<Band>)[.. Held, .. filters])
        {
            values = rows[band.Column];
            for (int i = 0; i < scores.Length; i++)
            {
                scores[i] = scores[i] with { Violation = scores[i].Violation + band.Excess(values[i]) };
            }
        }

        return scores;
    }
}
