namespace Linkage.Explore.Designs;

/// <summary>A geared five-bar's own columns. Its gear link runs from the input pin to the gear pin, where the coupler starts.</summary>
internal static class GearColumns
{
    public static readonly Column Ratio = new("gear_ratio", "", "the gear link's turn against the input link, over the input link's turn");
    public static readonly PointColumns Pin = new("gear_pin", "the joint of the gear link and the coupler, in the first position");
    public static readonly Column Length = new("gear_length", Column.Length, "from the input pin to the gear pin");
    public static readonly Column Angle = new("gear_angle", Column.Degrees, "the gear link's direction when the input is at input_angle");

    public static readonly IReadOnlyList<Column> All = [Ratio, Pin.X, Pin.Y, Length, Angle];
}
