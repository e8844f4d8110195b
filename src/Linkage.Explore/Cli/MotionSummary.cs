using System.Text.Json;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Reporting;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Explore.Cli;

/// <summary>What `linkage analyze` says of a design besides its motion: its dimensions, class and limits.</summary>
internal sealed class MotionSummary
{
    /// <summary>The columns of the motion that fit on a screen.</summary>
    private static readonly string[] Shown =
    [
        "input_angle", "input_position", "output_angle", "output_position", "output_velocity", "output_acceleration", "coupler_angle",
        "transmission_angle", "mechanical_advantage", "point_x", "point_y",
    ];

    private readonly Mechanism mechanism;
    private readonly MotionLimits limits;
    private readonly (string Name, object? Value)[] facts;

    /// <summary>Refuses a mechanism that can't move.</summary>
    /// <param name="design">The design.</param>
    /// <param name="id">Its ID, if it comes from a run.</param>
    public MotionSummary(Design design, string? id)
    {
        mechanism = design.Mechanism;
        limits = (mechanism.CanMove ? mechanism.Limits(design.Assembly, design.Start) : null)
            ?? throw new BadInputException($"{(id is null ? "--lengths" : $"design {id}")}: {WhyItCannotMove()}");
        facts =
        [
            ("design", id),
            ("mechanism", Labels.Of(mechanism.Kind)),
            .. Sizes().Where(size => !double.IsNaN(size.Value)).Select(size => (size.Column.Name, (object?)size.Value)),
            (Columns.Grashof.Name, LabelOf(mechanism.Grashof)),
            (Columns.InputMobility.Name, LabelOf(mechanism.InputMobility)),
            (Columns.OutputMobility.Name, LabelOf(mechanism.OutputMobility)),
            (Columns.Assembly.Name, (double)design.Assembly),
            ("input_limits", limits.Input),
            ("output_limits", limits.Output),
            ("swing", limits.Output?.Length),
            ("time_ratio", limits.TimeRatio),
            (Columns.MinCycleTransmission.Name, mechanism.MinCycleTransmissionAngle),
        ];
    }

    /// <summary>Where the input can go, to end a sentence.</summary>
    public string Reach => Wording.List(mechanism.InputRanges.Select(range => $"from {Show(range)}"), "and");

    private TextTable Toggles => new(
        [MechanismColumns.InputOf(mechanism.Kind).Name, MechanismColumns.OutputOf(mechanism.Kind).Name, Columns.Assembly.Name],
        [.. limits.Toggles.Select(at => (object?[])[at.Input, at.Output, (long)at.Assembly])]);

    public void Print(TextWriter output, MotionTable motion)
    {
        foreach ((string name, object? value) in facts)
        {
            if ((value is null && name.EndsWith("_limits", StringComparison.Ordinal) ? "none: it turns fully" : Show(value)) is { } text)
            {
                output.WriteLine($"{name,-30}{text}");
            }
        }

        if (limits.Toggles.Count > 0)
        {
            output.WriteLine();
            output.WriteLine("Toggle positions, where the output turns back:");
            Toggles.PrintTable(output);
        }

        string[] lacking = [mechanism.InputSlides ? "input_angle" : "", mechanism.OutputSlides ? "output_angle" : ""];
        output.WriteLine();
        Cells(motion, Shown.Except(lacking)).PrintTable(output);
    }

    public void WriteJson(Utf8JsonWriter json, MotionTable motion)
    {
        static double? Bounded(double value) => double.IsFinite(value) ? value : null;
        json.WriteStartObject();
        foreach ((string name, object? value) in facts)
        {
            json.WritePropertyName(name);
            JsonSerializer.Serialize(json, value is Interval range ? new[] { Bounded(range.From), Bounded(range.To) } : value);
        }

        json.WritePropertyName("toggles");
        Toggles.WriteJson(json);
        json.WritePropertyName("motion");
        Cells(motion, motion.Headers).WriteJson(json);
        json.WriteEndObject();
    }

    private static TextTable Cells(MotionTable motion, IEnumerable<string> names)
    {
        (int Index, string Item)[] columns = [.. motion.Headers.Index().IntersectBy(names, header => header.Item)];
        return new(
            [.. columns.Select(column => column.Item)],
            [.. motion.Rows.Select(row => Array.ConvertAll(columns, column => (object?)row[column.Index]))]);
    }

    private static string? LabelOf(Enum? value) => value is null ? null : Labels.Of(value);

    private static string? Show(object? value) => value switch
    {
        Interval range => $"{Show(range.From)} to {Show(range.To)}",
        double number => $"{number + 0.0:G6}".Replace('E', 'e'),
        _ => (string?)value,
    };

    private IEnumerable<(Column Column, double Value)> Sizes() => (mechanism, mechanism.Dimensions) switch
    {
        (GearedFiveBar geared, _) =>
        [
            (Columns.GroundLength, geared.GroundLength), (Columns.InputLength, geared.InputLength), (GearColumns.Length, geared.GearLength),
            (Columns.CouplerLength, geared.CouplerLength), (Columns.OutputLength, geared.OutputLength),
            (GearColumns.Ratio, geared.GearRatio),
        ],
        (_, { } d) =>
        [
            (Columns.GroundLength, d.Ground.Value), (Columns.InputLength, d.Input.Value), (Columns.CouplerLength, d.Coupler.Value),
            (Columns.OutputLength, d.Output.Value), (MechanismColumns.Offset, d.Offset.Value),
        ],
        _ => [],
    };

    private string WhyItCannotMove()
    {
        (Column Column, double Value)[] sizes = [.. Sizes().Where(size => size.Column.Unit == Column.Length && !double.IsNaN(size.Value))];
        (Column longest, double signed) = sizes.MaxBy(size => Math.Abs(size.Value));
        double length = Math.Abs(signed), rest = sizes.Sum(size => Math.Abs(size.Value)) - length;
        string but = length <= rest * (1 + 2 * Tolerances.ChangePoint) ? " except in a straight line, where they can't move" : "";
        return length < rest * (1 - 4 * Tolerances.ChangePoint)
            ? "these links can't close at any input. Change a length."
            : $"these links can't close{but}: {longest.Name} is {Show(length)}, and the others add up to only {Show(rest)}. "
                + "Shorten it, or lengthen them.";
    }
}
