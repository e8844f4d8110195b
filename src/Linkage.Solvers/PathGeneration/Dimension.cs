using Linkage.Solvers.Mechanisms;

namespace Linkage.Solvers.PathGeneration;

/// <summary>
/// What a path task may fix. Pins are in the first position. A joint's coordinates are at twice its number, and the next.
/// </summary>
internal enum Dimension
{
    InputPivotX,
    InputPivotY,
    InputPinX,
    InputPinY,
    OutputPivotX,
    OutputPivotY,
    OutputPinX,
    OutputPinY,
    GearPinX,
    GearPinY,
    InputLength,
    CouplerLength,
    OutputLength,
    GroundLength,
    GearLength,
    SlideAngle,
}

/// <summary>The numbers of the joints, and the links between them.</summary>
internal static class Joint
{
    public const int InputPivot = 0, InputPin = 1, OutputPivot = 2, OutputPin = 3, GearPin = 4;

    /// <summary>A joint's x, for axis 0, or its y.</summary>
    public static Dimension Coordinate(int joint, int axis) => (Dimension)(2 * joint + axis);

    public static bool IsCoordinate(this Dimension dimension) => dimension < Dimension.InputLength;

    public static bool IsLength(this Dimension dimension) => dimension is >= Dimension.InputLength and <= Dimension.GearLength;

    public static bool Has(this MechanismKind mechanism, Dimension dimension) => dimension switch
    {
        Dimension.GearPinX or Dimension.GearPinY or Dimension.GearLength => mechanism == MechanismKind.GearedFiveBar,
        Dimension.OutputPivotX or Dimension.OutputPivotY or Dimension.OutputLength or Dimension.GroundLength => !mechanism.OutputSlides,
        Dimension.SlideAngle => mechanism.OutputSlides,
        _ => true,
    };

    /// <summary>The joints at the ends of a link.</summary>
    public static (int From, int To) Ends(Dimension length, bool geared = false) => length switch
    {
        Dimension.InputLength => (InputPivot, InputPin),
        Dimension.CouplerLength => (geared ? GearPin : InputPin, OutputPin),
        Dimension.OutputLength => (OutputPivot, OutputPin),
        Dimension.GearLength => (InputPin, GearPin),
        _ => (InputPivot, OutputPivot),
    };
}
