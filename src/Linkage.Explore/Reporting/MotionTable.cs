using Linkage.Explore.Designs;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Explore.Reporting;

/// <summary>
/// A design's position, velocity and acceleration at a series of inputs. An input that it can't reach gives no row, and a value that
/// the mechanism lacks, or that has no bound, is not finite. Rows are made as they are read.
/// </summary>
/// <param name="design">What moves.</param>
/// <param name="inputs">Directions in degrees, or places along the guide.</param>
/// <param name="speed">The input's, in radians or lengths a second.</param>
/// <param name="acceleration">The input's, in the same units.</param>
internal sealed class MotionTable(Design design, InputSteps inputs, double speed = 1, double acceleration = 0)
{
    private readonly Field[] fields = [.. FieldsOf(design, speed, acceleration)];

    /// <summary>All of the design's motion, in fine steps.</summary>
    public MotionTable(Design design)
        : this(design, InputSteps.Around(design, InputSteps.RoundStep(design, fine: true)))
    {
    }

    public IReadOnlyList<string> Headers => [.. fields.Select(each => each.Name)];

    public IEnumerable<double[]> Rows
    {
        get
        {
            Mechanism mechanism = design.Mechanism;
            double? turns = mechanism.OutputSlides || double.IsNaN(design.Output) ? 0 : null;
            foreach (MechanismPosition found in mechanism.Follow(inputs.Values, mechanism.BranchOf(design.Start, design.Assembly)))
            {
                // The output is written on the same turn as the design's output_angle. Adding 0 turns -0 into 0.
                turns ??= 360 * Math.Round((design.Output - found.Output) / 360);
                MechanismPosition at = found with { Output = found.Output + turns.Value };
                yield return Array.ConvertAll(fields, each => each.Value(at) + 0.0);
            }
        }
    }

    /// <summary>Writes every digit, and nothing for a value that is not finite.</summary>
    public void WriteCsv(TextWriter output)
    {
        output.WriteLine(string.Join(',', Headers));
        foreach (double[] row in Rows)
        {
            output.WriteLine(string.Join(',', row.Select(value => double.IsFinite(value) ? $"{value}" : "")));
        }
    }

    private static IEnumerable<Field> FieldsOf(Design design, double speed, double acceleration)
    {
        bool inputSlides = design.Mechanism.InputSlides, outputSlides = design.Mechanism.OutputSlides;
        double Rate(double velocity, double bend) => bend * speed * speed + velocity * acceleration;
        Field[] Pair(string name, Func<MechanismPosition, Point> point) =>
            [new(name + "_x", at => point(at).X), new(name + "_y", at => point(at).Y)];

        Field[] point =
        [
            .. Pair("point", at => at.CouplerPoint),
            .. Pair("point_velocity", at => speed * at.PointVelocity),
            .. Pair("point_acceleration", at => speed * speed * at.PointAcceleration + acceleration * at.PointVelocity),
        ];
        return
        [
            new("input_angle", at => inputSlides ? double.NaN : at.Input),
            .. inputSlides ? [new("input_position", at => at.Input)] : (Field[])[],
            new("output_angle", at => outputSlides ? double.NaN : at.Output),
            .. outputSlides ? [new("output_position", at => at.Output)] : (Field[])[],
            new("output_velocity", at => speed * at.OutputVelocity),
            new("output_acceleration", at => Rate(at.OutputVelocity, at.OutputAcceleration)),
            new("coupler_angle", at => at.CouplerAngle),
            new("transmission_angle", at => at.TransmissionAngle),
            new("mechanical_advantage", at => at.MechanicalAdvantage),
            new("coupler_velocity", at => speed * at.CouplerVelocity),
            new("coupler_acceleration", at => Rate(at.CouplerVelocity, at.CouplerAcceleration)),
            new("assembly", at => at.Assembly),
            .. Pair(design.Mechanism is GearedFiveBar ? "gear_pin" : "input_pin", at => at.InputPin),
            .. Pair("output_pin", at => at.OutputPin),
            .. design.GuidesPoint ? point : [],
        ];
    }

    private sealed record Field(string Name, Func<MechanismPosition, double> Value);
}
