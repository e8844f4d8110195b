using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Explore.Studies.Function;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies;

/// <summary>
/// The output error that a tolerance on every length causes, at its greatest over the travel. The output is the guided point where a
/// design has one, so the unit is that of error_max.
/// </summary>
internal sealed class ToleranceMeasurement : IMeasurement
{
    private static readonly Column Worst = new("tolerance_worst", "", "the output error with every length at its worse limit");
    private static readonly Column Rss = new("tolerance_rss", "", "the root of the sum of the squares of each length's effect");
    private static readonly Column Total = new("error_with_tolerance", "", "error_max plus tolerance_worst");

    private readonly Quantity tolerance;
    private readonly MechanismKind usualKind;
    private readonly FunctionTarget? target;
    private readonly bool guidesPoint;
    private readonly int samples;

    private ToleranceMeasurement(Settings settings, Quantity tolerance)
    {
        string task = settings.Text(Keys.Kind)!;
        this.tolerance = tolerance;
        usualKind = StudyCatalog.MechanismOf(settings);
        target = task == "function" ? FunctionTarget.Read(settings) : null;
        guidesPoint = task == "atlas" ? settings.Has(Keys.PointU) || settings.Has(Keys.PointV) : target is null;
        samples = settings.Count(Keys.ErrorSamples) ?? 101;
        ExtraColumns = task == "atlas" ? [Worst, Rss] : [Worst, Rss, Total];
        Limits =
        [
            .. Limit.Between(settings, null, Keys.MaxToleranceWorst, Worst),
            .. Limit.Between(settings, null, Keys.MaxToleranceRss, Rss),
        ];
    }

    public IReadOnlyList<Column> ExtraColumns { get; }

    public IReadOnlyList<Limit> Limits { get; }

    /// <summary>The job's measurement, or null where it gives no tolerance.</summary>
    public static ToleranceMeasurement? Read(Settings settings) =>
        settings.Number(Keys.LengthTolerance) is { } tolerance ? new(settings, tolerance)
        : Array.Find([Keys.MaxToleranceWorst, Keys.MaxToleranceRss], settings.Has) is { } limit
            ? throw settings.Error(limit, "this needs a tolerance to measure. Add length_tolerance = 0.001 under [task].")
        : null;

    [MethodImpl(Kernel.Step)]
    public void Measure<T>(DesignBlock designs)
        where T : unmanaged, ILanes<T>
    {
        for (int row = 0; row < designs.Count; row += T.Count)
        {
            // At a dead point or a change point, the least error in a length moves the output without bound.
            T pending = Masks.First<T>(designs.Count - row)
                & (designs.Load<T>(Columns.TransmissionCosine, row) < 1 - Tolerances.ChangePoint);
            T kinds = designs.Load<T>(Columns.Mechanism, row), worst = double.NaN, rss = double.NaN;
            kinds = T.Select(Masks.Finite(kinds), kinds, (int)usualKind);
            while (Masks.Any(pending))
            {
                double kind = kinds[int.TrailingZeroCount((int)T.Bits(pending))];
                T these = pending & T.Equal(kinds, kind);
                Sensitivity<T> sensitivity = Survey<T>(designs, (MechanismKind)kind, row);
                worst = T.Select(these, sensitivity.WorstCase, worst);
                rss = T.Select(these, sensitivity.Statistical, rss);
                pending &= ~these;
            }

            T size = designs.Trials.Load<T>(tolerance, row);
            designs.Store(Worst, row, worst * size);
            designs.Store(Rss, row, rss * size);
            designs.Store(Total, row, worst * size + designs.Load<T>(Columns.ErrorMax, row));
        }
    }

    /// <summary>Both geared links place the coupler's first pin. Beyond it, the chain is a four-bar's.</summary>
    [MethodImpl(Kernel.Step)]
    private static void AddGeared<T>(DesignBlock designs, int row, in Dimensions<T> chain, T input, ref Sensitivity<T> sensitivity)
        where T : unmanaged, ILanes<T>
    {
        T rotation = input - designs.Load<T>(Columns.InputAngle, row);
        T gearAngle = T.Fma(rotation, designs.Load<T>(GearColumns.Ratio, row) + 1, designs.Load<T>(GearColumns.Angle, row));
        Vec<T> crank = Vec<T>.Direction(input), gear = Vec<T>.Direction(gearAngle);
        Vec<T> pin = chain.PinAt(crank) + designs.Load<T>(GearColumns.Length, row) * gear;
        sensitivity.Add(chain, chain.Close(pin, designs.Load<T>(Columns.Assembly, row)), [crank, gear]);
    }

    [MethodImpl(Kernel.Step)]
    private Sensitivity<T> Survey<T>(DesignBlock designs, MechanismKind kind, int row)
        where T : unmanaged, ILanes<T>
    {
        bool geared = kind == MechanismKind.GearedFiveBar;
        Dimensions<T> mechanism = designs.LoadDimensions<T>(geared ? MechanismKind.FourBar : kind, row);
        (T least, T most) = target?.Travel<T>(designs.Trials, row) ?? (0, designs.Load<T>(Columns.InputTravel, row));
        T from = designs.Load<T>(MechanismColumns.InputOf(kind), row) + least, assembly = designs.Load<T>(Columns.Assembly, row);
        var sensitivity = new Sensitivity<T>(guidesPoint, new(designs.Load<T>(Columns.PointU, row), designs.Load<T>(Columns.PointV, row)));
        for (int j = 0; j < samples; j++)
        {
            T input = T.Fma(most - least, (double)j / (samples - 1), from);
            if (geared)
            {
                AddGeared(designs, row, mechanism, input, ref sensitivity);
            }
            else
            {
                sensitivity.Add(mechanism, mechanism.Place(input, assembly));
            }
        }

        return sensitivity;
    }
}
