using System.Numerics;
using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Designs;

/// <summary>Applies the filters for one thread, and counts each design once: under the first filter that it fails, or as passed.</summary>
internal sealed class Sieve
{
    /// <summary>
    /// How far a shortcut must be from a limit to be trusted: far above rounding, so that it agrees with plain evaluation.
    /// </summary>
    public const double Margin = 1e-9;

    private readonly double[]? defects;
    private readonly double[]? grashofTypes;
    private readonly AngleLimit? transmission;
    private readonly AngleLimit? cycleTransmission;
    private readonly PointColumns[] joints;

    /// <summary>The cutoff as a link ratio or a cosine, where an assessment alone shows that a design passes and is outranked.</summary>
    private double? assessedCutoff;

    public Sieve(Schema schema, Filters filters, Ranking ranking)
    {
        Filters = filters;
        Ranking = ranking;
        Tally = new Tally(filters.Order.Count);
        defects = filters.Defects?.Select(defect => (double)defect).ToArray();
        grashofTypes = filters.GrashofTypes?.Select(type => (double)type).ToArray();
        transmission = filters.MinTransmission is { } least ? new(least) : null;
        cycleTransmission = filters.MinCycleTransmission is { } leastInCycle ? new(leastInCycle) : null;
        joints =
        [
            .. schema.Columns.Where(column => column.Name.Split('_') is [_, "pin" or "pivot", "x"])
                .Select(x => new PointColumns(x, schema.Find(x.Name[..^1] + "y")!)),
        ];
    }

    public Filters Filters { get; }

    public Ranking Ranking { get; }

    public Tally Tally { get; set; }

    /// <summary>A design that passes, and whose ranking cost is above this, is counted but need not be finished.</summary>
    public double Cutoff
    {
        get;
        set
        {
            field = value;
            assessedCutoff = PassesUnmeasured && Filters.Region is null && value != double.PositiveInfinity ? AsAssessed(value) : null;
        }
    } = double.PositiveInfinity;

    /// <summary>The cosine of the transmission angle above which an admitted design is outranked, where there is one.</summary>
    public double? OutrankedCosine => Ranking.Column == Columns.MinTransmission ? assessedCutoff : null;

    /// <summary>Whether a design inside the region has passed before it is measured.</summary>
    public bool PassesUnmeasured => Filters.MaxError is null && Filters.Limits.Count == 0;

    /// <summary>Whether a lower bound on a design's error can settle its fate.</summary>
    public bool UsesErrorBounds => Filters.MaxError is not null
        || (PassesUnmeasured && Cutoff < double.PositiveInfinity && !Ranking.LargerIsBetter
            && (Ranking.Column == Columns.ErrorMax || Ranking.Column == Columns.ErrorRms));

    /// <summary>Applies the filters that an assessment decides to some lanes, given as bits, and returns those left.</summary>
    [MethodImpl(Kernel.Step)]
    public uint Admit<T>(in Assessment<T> design, uint candidates)
        where T : unmanaged, ILanes<T>
    {
        // An assessor's Min and Max can swallow a NaN length, but its transmission cosine can't.
        uint alive = candidates
            & T.Bits((design.LongestLink < design.ShortestLink * Tolerances.LinkRatio) & Masks.Finite(design.TransmissionCosine));
        Tally.Singular += BitOperations.PopCount(candidates & ~alive);
        if (defects is not null && !Keep(ref alive, IsAmong(design.Defect, defects), Stage.Defect))
        {
            return 0;
        }

        if (grashofTypes is not null && !Keep(ref alive, IsAmong(design.Grashof, grashofTypes), Stage.Grashof))
        {
            return 0;
        }

        if (transmission is not null && !Keep(ref alive, transmission.Allows(design.TransmissionCosine), Stage.Transmission))
        {
            return 0;
        }

        if (cycleTransmission is not null)
        {
            Keep(ref alive, cycleTransmission.Allows(design.CycleTransmissionCosine), Stage.CycleTransmission);
        }

        if (Filters.MaxLinkRatio is { } ratio)
        {
            Keep(ref alive, design.LongestLink / design.ShortestLink <= ratio, Stage.LinkRatio);
        }

        if (Filters.LinkLength is var (least, most))
        {
            Keep(ref alive, (design.ShortestLink >= least) & (design.LongestLink <= most), Stage.LinkLength);
        }

        if (assessedCutoff is { } cutoff)
        {
            T cost = Ranking.Column == Columns.MinTransmission ? design.TransmissionCosine
                : Ranking.Column == Columns.MinCycleTransmission ? design.CycleTransmissionCosine
                : design.LongestLink / design.ShortestLink;
            CountOutranked(ref alive, ~(cost <= cutoff));
        }

        return alive;
    }

    /// <summary>A joint that a mechanism lacks is null, and is inside. A null input pin means that it can't be assembled.</summary>
    [MethodImpl(Kernel.Step)]
    public void KeepInRegion<T>(DesignBlock designs)
        where T : unmanaged, ILanes<T>
    {
        (Point low, Point high) = Filters.Region!.Value;
        for (int row = 0; row < designs.Count; row += T.Count)
        {
            T inside = Masks.Finite(designs.Load<T>(Columns.InputPin.X, row));
            foreach (PointColumns joint in joints)
            {
                Vec<T> place = designs.Load<T>(joint, row);
                inside &= ~((place.X < low.X) | (place.X > high.X) | (place.Y < low.Y) | (place.Y > high.Y));
            }

            Mark(designs, row, inside);
        }

        Tally.Rejected[(int)Stage.Region] += designs.DropUnmarked();
    }

    /// <summary>
    /// The error, at any one of so many samples, that settles the fate of a design just admitted. Null where none does, or where the
    /// region filter comes first.
    /// </summary>
    public double? ErrorCeiling(int samples) => !UsesErrorBounds || Filters.Region is not null
        ? null
        : Filters.MaxError ?? Cutoff * (Ranking.Column == Columns.ErrorRms ? Math.Sqrt(samples) : 1);

    /// <summary>Counts the admitted lanes that are sure to exceed <see cref="ErrorCeiling"/>, and returns the others.</summary>
    [MethodImpl(Kernel.Inline)]
    public uint DropOverCeiling(uint admitted, uint maybeWithin)
    {
        int dropped = BitOperations.PopCount(admitted & ~maybeWithin);
        if (Filters.MaxError is null)
        {
            Tally.Passed += dropped;
        }
        else
        {
            Tally.Rejected[(int)Stage.Error] += dropped;
        }

        return maybeWithin;
    }

    /// <summary>
    /// Given lower bounds in the error columns, drops the designs that are sure to fail max_error or, failing that, to be outranked.
    /// </summary>
    public void DropByErrorBounds<T>(DesignBlock designs)
        where T : unmanaged, ILanes<T>
    {
        if (Filters.MaxError is { } most)
        {
            Tally.Rejected[(int)Stage.Error] += DropAbove<T>(designs, Columns.ErrorMax, most * (1 + Margin) + Margin * Margin);
        }
        else
        {
            Tally.Passed += DropAbove<T>(designs, Ranking.Column, Cutoff * (1 + Margin) + Margin * Margin);
        }
    }

    /// <summary>Applies the filters on measured columns, counts the rest as passed, and leaves those that can still be kept.</summary>
    public void Finish<T>(DesignBlock designs)
        where T : unmanaged, ILanes<T>
    {
        if (Filters.MaxError is { } most)
        {
            Tally.Rejected[(int)Stage.Error] += KeepBetween<T>(designs, Columns.ErrorMax, 0, most);
        }

        for (int k = 0; k < Filters.Limits.Count; k++)
        {
            Limit limit = Filters.Limits[k];
            Tally.Rejected[(int)Stage.Error + 1 + k] += KeepBetween<T>(designs, limit.Column, limit.Least, limit.Most);
        }

        Tally.Passed += designs.Count;
        if (Cutoff < double.PositiveInfinity)
        {
            DropAbove<T>(designs, Ranking.Column, Cutoff, Ranking.LargerIsBetter ? -1 : 1);
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static T IsAmong<T>(T value, double[] allowed)
        where T : unmanaged, ILanes<T>
    {
        T among = default;
        foreach (double option in allowed)
        {
            among |= T.Equal(value, option);
        }

        return among;
    }

    [MethodImpl(Kernel.Inline)]
    private static void Mark<T>(DesignBlock designs, int row, T mask)
        where T : unmanaged, ILanes<T>
    {
        for (uint lanes = T.Bits(mask & Masks.First<T>(designs.Count - row)); lanes != 0; lanes &= lanes - 1)
        {
            designs.Mark(row + BitOperations.TrailingZeroCount(lanes));
        }
    }

    [MethodImpl(Kernel.Step)]
    private static int DropAbove<T>(DesignBlock designs, Column column, double most, double sign = 1)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> values = designs[column];
        for (int row = 0; row < designs.Count; row += T.Count)
        {
            Mark(designs, row, ~(T.Load(values, row) * sign > most));
        }

        return designs.DropUnmarked();
    }

    [MethodImpl(Kernel.Step)]
    private static int KeepBetween<T>(DesignBlock designs, Column column, double least, double most)
        where T : unmanaged, ILanes<T>
    {
        for (int row = 0; row < designs.Count; row += T.Count)
        {
            T value = designs.Load<T>(column, row);
            Mark(designs, row, (value >= least) & (value <= most));
        }

        return designs.DropUnmarked();
    }

    /// <summary>A cost in the terms of an assessment, or null where it has none. An angle's cost is minus the angle.</summary>
    private double? AsAssessed(double cost)
    {
        if (Ranking == new Ranking(Columns.LinkRatio))
        {
            return cost;
        }

        bool isAngle = Ranking == new Ranking(Columns.MinTransmission) || Ranking == new Ranking(Columns.MinCycleTransmission);
        return isAngle && cost < 0 ? double.CosPi(cost / 180) + Margin : null;
    }

    [MethodImpl(Kernel.Inline)]
    private bool Keep<T>(ref uint alive, T passes, Stage stage)
        where T : unmanaged, ILanes<T>
    {
        uint passing = T.Bits(passes);
        Tally.Rejected[(int)stage] += BitOperations.PopCount(alive & ~passing);
        alive &= passing;
        return alive != 0;
    }

    [MethodImpl(Kernel.Inline)]
    private void CountOutranked<T>(ref uint alive, T outranked)
        where T : unmanaged, ILanes<T>
    {
        Tally.Passed += BitOperations.PopCount(alive & T.Bits(outranked));
        alive &= ~T.Bits(outranked);
    }

    /// <summary>A least angle, tested on cosines. Only at the very limit is the angle itself formed, just as its column will be.</summary>
    private sealed class AngleLimit(double degrees)
    {
        private readonly double limit = degrees > 0 ? double.CosPi(degrees / 180) : double.PositiveInfinity;

        [MethodImpl(Kernel.Inline)]
        public T Allows<T>(T cosine)
            where T : unmanaged, ILanes<T> => Masks.Any(T.Abs(cosine - limit) < Margin) ? Trig.Acos(cosine) >= degrees : cosine < limit;
    }
}
