using System.Text.RegularExpressions;

namespace Linkage.Explore.Jobs.Tables;

/// <summary>What a column holds, which decides the units that it may have.</summary>
internal enum Measure
{
    Length,
    Angle,

    /// <summary>A link's rotation or a slider's stroke.</summary>
    Travel,

    /// <summary>A derivative with respect to the input.</summary>
    Rate,
    Plain,
}

/// <summary>Units as people write them, in lower case. Angles are turned into degrees; lengths stay in the user's unit.</summary>
internal static partial class Unit
{
    /// <summary>After the degree sign's look-alikes come its bytes in DOS, Mac and East Asian code pages, read as Windows-1252.</summary>
    private static readonly string[] Degrees =
        ["deg", "degs", "degree", "degrees", "°", "º", "˚", "ø", "¡", "¡ã", "¡æ", "¢x", "\u0081‹"];

    private static readonly string[] Radians = ["rad", "rads", "radian", "radians"];
    private static readonly string[] Turns = ["rev", "revs", "turn", "turns"];

    private static readonly string[][] Lengths =
    [
        ["mm", "millimetre", "millimetres", "millimeter", "millimeters"], ["cm", "centimetre", "centimetres", "centimeter", "centimeters"],
        ["m", "metre", "metres", "meter", "meters"], ["um", "µm", "μm"],
        ["in", "inch", "inches", "″", "\""], ["ft", "foot", "feet"], ["px"],
    ];

    public static bool IsKnown(string unit) => DegreesIn(unit) is not null || LengthName(unit) is not null;

    /// <summary>One name for each unit of length, or null for anything else.</summary>
    public static string? LengthName(string unit) => Array.Find(Lengths, names => names.Contains(unit))?[0];

    /// <summary>What a value in this unit is multiplied by, or null where the unit doesn't suit the column.</summary>
    public static double? Factor(string unit, Measure measure) => unit is "" or "-" or "1" ? 1 : measure switch
    {
        Measure.Length => DegreesIn(unit) is null ? 1 : null,
        Measure.Angle => DegreesIn(unit),
        Measure.Travel => LengthName(unit) is null ? DegreesIn(unit) : 1,
        Measure.Rate => PerRadian().IsMatch(unit) ? 1 : null,
        _ => 1,
    };

    public static string Expected(Measure measure) => measure switch
    {
        Measure.Length => "a unit of length",
        Measure.Angle => "deg, rad or rev",
        Measure.Travel => "deg, rad, rev or a slider's unit of length",
        _ => "values per radian of input, with no unit",
    };

    private static double? DegreesIn(string unit) =>
        Degrees.Contains(unit) ? 1 : Radians.Contains(unit) ? 180 / Math.PI : Turns.Contains(unit) ? 360 : null;

    [GeneratedRegex(@"\A(?:deg/deg|(?:(?:1|rad|mm|cm|m|in)? ?/ ?|per )rad(?:ian)?\^?[23²³]?)\z")]
    private static partial Regex PerRadian();
}
