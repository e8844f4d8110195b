using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Designs;

/// <summary>One mechanism, standing in the job's frame with its guided point, and how it is set up.</summary>
/// <param name="Mechanism">The links.</param>
/// <param name="Assembly">+1 or -1, at the first design position.</param>
/// <param name="Input">The column input_angle, or an input slider's input_position. A function task counts its rotations from here.</param>
/// <param name="Output">The same for the output.</param>
internal sealed record Design(Mechanism Mechanism, int Assembly, double Input, double Output)
{
    /// <summary>The input in the first position. It is <see cref="Input"/>, unless a function's travel starts elsewhere.</summary>
    public double Start { get; init; } = Input;

    /// <summary>Whether the mechanism's coupler point was chosen. A function generator has none.</summary>
    public bool GuidesPoint { get; init; }

    /// <summary>Rebuilds a row's mechanism from its dimensions alone, so the pins may be null.</summary>
    /// <param name="row">The row.</param>
    /// <param name="point">A coupler point in place of the row's own.</param>
    public static Design Of(Row row, Point? point = null)
    {
        point ??= double.IsNaN(row[Columns.PointU]) ? null : new(row[Columns.PointU], row[Columns.PointV]);
        Mechanism mechanism = MechanismOf(row, point ?? default);
        double input = row[MechanismColumns.InputOf(mechanism.Kind)], output = row[MechanismColumns.OutputOf(mechanism.Kind)];
        Point pin = row[Columns.InputPin];
        double start = mechanism.Kind == MechanismKind.Oldham ? input
            : mechanism.InputSlides ? (pin - row[MechanismColumns.Guide]).Dot(Point.Polar(1, row[MechanismColumns.InputSlideAngle]))
            : Mechanism.Nearest((pin - row[Columns.InputPivot]).Angle, input);
        bool elsewhere = Math.Abs(start - input) > 1e-9 * (mechanism.InputSlides ? Math.Abs(input) : 360);
        return new(mechanism, row[Columns.Assembly] < 0 ? -1 : 1, input, output)
        {
            Start = elsewhere ? start : double.IsNaN(input) ? 0 : input,
            GuidesPoint = point is not null,
        };
    }

    private static Mechanism MechanismOf(Row row, Point point)
    {
        Point inputPivot = row[Columns.InputPivot], outputPivot = row[Columns.OutputPivot], guide = row[MechanismColumns.Guide];
        double input = row[Columns.InputLength], coupler = row[Columns.CouplerLength], output = row[Columns.OutputLength];
        double offset = row[MechanismColumns.Offset], inputSlide = row[MechanismColumns.InputSlideAngle], slide = row[Columns.SlideAngle];
        var kind = (MechanismKind)row[Columns.Mechanism];
        if (kind == MechanismKind.GearedFiveBar)
        {
            (double, double) gear = (row[GearColumns.Length], row[GearColumns.Angle]);
            double ratio = row[GearColumns.Ratio];
            return new GearedFiveBar(inputPivot, outputPivot, (input, row[Columns.InputAngle]), gear, ratio, coupler, output)
            {
                CouplerPoint = point,
            };
        }

        return new Dimensions<Lanes1>
        {
            Kind = kind,
            InputPivot = inputPivot,
            OutputPivot = outputPivot,
            Guide = guide,
            InputSlide = Point.Polar(1, inputSlide),
            Slide = Point.Polar(1, slide),
            Input = input,
            Coupler = coupler,
            Output = output,
            Offset = offset,
        }.ToMechanism(point: point);
    }
}
