using System.Numerics;
using Linkage.Tests.Support;

namespace Linkage.Tests.Reference;

/// <summary>
/// A slow, plain four-bar that shares nothing with the kernels. It closes its loop by the law of cosines, and learns everything else by
/// turning a link in small steps. Points are complex numbers, and angles are radians.
/// </summary>
internal sealed record SteppedFourBar(Complex InputPivot, Complex OutputPivot, double Input, double Coupler, double Output)
{
    public const double Radian = Math.PI / 180;

    private const int Steps = 360;

    public double Ground => (OutputPivot - InputPivot).Magnitude;

    public double[] Lengths => [Ground, Input, Coupler, Output];

    public string InputMobility
    {
        get
        {
            double ground = (OutputPivot - InputPivot).Phase;
            return CanTurn(ground, Math.Tau) ? "crank" : Closes(ground) ? "0-rocker" : Closes(ground + Math.PI) ? "pi-rocker" : "rocker";
        }
    }

    /// <summary>Driven from the other end, the ground points the other way.</summary>
    public string OutputMobility => new SteppedFourBar(OutputPivot, InputPivot, Output, Coupler, Input).InputMobility switch
    {
        "0-rocker" => "pi-rocker",
        "pi-rocker" => "0-rocker",
        var same => same,
    };

    public string Grashof => 2 * (Lengths.Min() + Lengths.Max()) > Lengths.Sum()
        ? "triple-rocker"
        : new[] { "double-crank", "crank-rocker", "double-rocker", "rocker-crank" }[Array.IndexOf(Lengths, Lengths.Min())];

    public static SteppedFourBar Of(ResultRow row) =>
        new(At(row, "input_pivot"), At(row, "output_pivot"), row["input_length"], row["coupler_length"], row["output_length"]);

    public static Complex At(ResultRow row, string name) => new(row[name + "_x"], row[name + "_y"]);

    public Complex InputPin(double input) => InputPivot + Complex.FromPolarCoordinates(Input, input);

    public Complex OutputPin(double input, int assembly)
    {
        Complex diagonal = OutputPivot - InputPin(input);
        double span = diagonal.Magnitude, corner = Math.Acos((span * span + Coupler * Coupler - Output * Output) / (2 * span * Coupler));
        return InputPin(input) + Complex.FromPolarCoordinates(Coupler, diagonal.Phase + assembly * corner);
    }

    public int AssemblyOf(Complex inputPin, Complex outputPin) => ((outputPin - inputPin) / (OutputPivot - inputPin)).Phase > 0 ? 1 : -1;

    public bool Closes(double input) => TransmissionCosine(input) <= 1;

    public bool CanTurn(double from, double by) => Path(from, by).All(Closes);

    /// <summary>The greatest |cos mu| on the way, or 1 if the linkage jams.</summary>
    public double WorstCosine(double from, double by) => Math.Min(1, Path(from, by).Max(TransmissionCosine));

    /// <summary>"circuit", "branch" or null. The two assemblies meet only where the input stops.</summary>
    public string? AssemblyDefect(IReadOnlyList<(double Input, int Assembly)> positions)
    {
        bool flips = positions.Any(position => position.Assembly != positions[0].Assembly);
        bool apart =
            positions.Skip(1).Any(position => Ways(positions[0].Input, position.Input).All(by => !CanTurn(positions[0].Input, by)));
        return apart || (flips && InputMobility == "crank") ? "circuit" : flips ? "branch" : null;
    }

    /// <summary>The counter-clockwise and the clockwise turn from one direction to another.</summary>
    public static double[] Ways(double from, double to)
    {
        double forward = ((to - from) % Math.Tau + Math.Tau) % Math.Tau;
        return [forward, forward - Math.Tau];
    }

    /// <summary>Small steps, and the places on the ground line that they would step over.</summary>
    private IEnumerable<double> Path(double from, double by)
    {
        double ground = (OutputPivot - InputPivot).Phase;
        IEnumerable<double> crossings = Ways(from, ground).Concat(Ways(from, ground + Math.PI)).Where(turn => turn / by is >= 0 and <= 1);
        int steps = (int)Math.Ceiling(Steps * Math.Abs(by) / Math.Tau) + 1;
        return Enumerable.Range(0, steps + 1).Select(step => by * step / steps).Concat(crossings).Select(turn => from + turn);
    }

    private double TransmissionCosine(double input)
    {
        double span = (OutputPivot - InputPin(input)).Magnitude;
        return Math.Abs(Coupler * Coupler + Output * Output - span * span) / (2 * Coupler * Output);
    }
}
