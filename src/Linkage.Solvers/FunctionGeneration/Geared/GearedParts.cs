namespace Linkage.Solvers.FunctionGeneration;

/// <summary>What a designer may fix of a geared five-bar. A pin takes two of its seven freedoms, and each of the others one.</summary>
[Flags]
internal enum GearedParts
{
    None = 0,
    InputPin = 1 << 0,
    GearPin = 1 << 1,
    OutputPin = 1 << 2,
    InputLength = 1 << 3,
    GearLength = 1 << 4,
    OutputLength = 1 << 5,
    InputStart = 1 << 6,
    GearStart = 1 << 7,
    OutputStart = 1 << 8,
    CouplerLength = 1 << 9,
    Ratio = 1 << 10,
}
