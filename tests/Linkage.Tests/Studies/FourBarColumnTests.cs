using System.Numerics;
using Linkage.Tests.Reference;
using Linkage.Tests.Support;
using static Linkage.Tests.Reference.SteppedFourBar;

namespace Linkage.Tests.Studies;

/// <summary>Every column of random four-bar sweeps, against a linkage driven in small steps.</summary>
public sealed class FourBarColumnTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("precision", 3)]
    [InlineData("least-squares", 7)]
    public void FunctionGeneratorsMoveAsTheirRowsSay(string method, int points)
    {
        RunResult run = workspace.Run($$"""
            [task]
            kind = "function"
            function = "x^p"
            parameters = { p = { from = 0.3, to = 2.5 } }
            x = [1, 3]
            input_travel = { from = -300, to = 300 }
            output_travel = { from = -150, to = 150 }
            input_start = { from = -360, to = 360 }
            output_start = { from = -360, to = 360 }
            input_pivot = { box = [[-3, -3], [3, 3]] }
            output_pivot = { center = [5, 1], radius = 1.5 }
            [method]
            name = "{{method}}"
            points = {{points}}
            error_samples = 21
            [sampling]
            kind = "sobol"
            trials = 1500
            seed = 7
            [filter]
            defect = "any"
            max_link_ratio = 200
            """);

        Func<int, double> fraction =
            method == "precision" ? j => (1 - Math.Cos(Math.PI * (j + 0.5) / points)) / 2 : j => j / (points - 1.0);
        foreach (ResultRow row in run.Rows)
        {
            CheckFunctionRow(row, [.. Enumerable.Range(0, points).Select(fraction)], method == "precision");
        }

        Assert.Equal(["branch", "circuit", "none", "reach"], run.Rows.Select(row => row.Text("defect")).Distinct().Order());
        Assert.Equal(5, run.Rows.Select(row => row.Text("grashof")).Distinct().Count());
    }

    [Fact]
    public void MotionGeneratorsMoveAsTheirRowsSay()
    {
        RunResult run = workspace.Run("""
            [task]
            kind = "motion"
            poses = [
              [0, 0, 10],
              [1, 0.5, { from = -180, to = 180 }],
              [{ from = -2, to = 2 }, { from = 1, to = 2 }, { from = -180, to = 180 }],
            ]
            input_pivot = { box = [[-3, -3], [3, 3]] }
            output_pivot = { box = [[-3, -3], [3, 3]] }
            [sampling]
            kind = "sobol"
            trials = 3000
            [filter]
            defect = "any"
            max_link_ratio = 200
            """);

        string[] swept = [.. run.Rows[0].Columns.Where(name => name.StartsWith("pose", StringComparison.Ordinal))];
        foreach (ResultRow row in run.Rows)
        {
            CheckMotionRow(row, [(0, 10), (new(1, 0.5), row[swept[0]]), (new(row[swept[1]], row[swept[2]]), row[swept[3]])]);
        }

        Assert.Equal(["branch", "circuit", "none", "order"], run.Rows.Select(row => row.Text("defect")).Distinct().Order());
    }

    private static void CheckFunctionRow(ResultRow row, double[] designPoints, bool isExact)
    {
        SteppedFourBar bar = Of(row);
        double start = row["input_angle"] * Radian, travel = row["input_travel"] * Radian, power = row["p"];
        double Wanted(double t) =>
            (row["output_angle"] + row["output_travel"] * (Math.Pow(1 + 2 * t, power) - 1) / (Math.Pow(3, power) - 1)) * Radian;
        Complex WantedPin(double t) => bar.OutputPivot + Complex.FromPolarCoordinates(bar.Output, Wanted(t));
        Assert.Contains(Math.Round(row["input_angle"] - row["input_start"], 9), new[] { 0.0, 180 });
        Assert.Contains(Math.Round(row["output_angle"] - row["output_start"], 9), new[] { 0.0, 180 });

        // The design error is a multiple of this gap, so at its least the gap is orthogonal to each term of Freudenstein's equation.
        double Gap(double t) => Math.Pow((WantedPin(t) - bar.InputPin(start + t * travel)).Magnitude, 2) - bar.Coupler * bar.Coupler;
        double ground = (bar.OutputPivot - bar.InputPivot).Phase, tolerance = 1e-9 * Math.Pow(bar.Lengths.Max(), 2);
        Assert.All(isExact ? designPoints : [], t => Assert.Equal(0, Gap(t), tolerance));
        Assert.Equal(0, designPoints.Sum(Gap), tolerance);
        Assert.Equal(0, designPoints.Sum(t => Gap(t) * Math.Cos(Wanted(t) - ground)), tolerance);
        Assert.Equal(0, designPoints.Sum(t => Gap(t) * Math.Cos(start + t * travel - ground)), tolerance);

        (double Input, int Assembly)[] positions =
            [.. designPoints.Select(t => (start + t * travel, bar.AssemblyOf(bar.InputPin(start + t * travel), WantedPin(t))))];
        int assembly = positions[0].Assembly;
        bool reaches = bar.CanTurn(start, travel);
        CheckLinkage(row, bar, assembly, bar.WorstCosine(start, travel));
        if (positions.All(position => bar.Closes(position.Input)))
        {
            Assert.Equal(bar.AssemblyDefect(positions) ?? (reaches ? "none" : "reach"), row.Text("defect"));
        }
        else
        {
            Assert.NotEqual("none", row.Text("defect"));
        }

        Complex none = new(double.NaN, double.NaN);
        Near.Equal(bar.Closes(start) ? bar.InputPin(start) : none, row, "input_pin", 1e-9 * bar.Lengths.Max());
        Near.Equal(bar.Closes(start) ? bar.OutputPin(start, assembly) : none, row, "output_pin", 1e-9 * bar.Lengths.Max());

        double Error(double t) =>
            ((bar.OutputPin(start + t * travel, assembly) - bar.OutputPivot) / (WantedPin(t) - bar.OutputPivot)).Phase / Radian;
        double[] errors = [.. Enumerable.Range(0, 21).Select(s => reaches ? Math.Abs(Error(s / 20.0)) : double.NaN)];
        Near.Equal(errors.Max(), row, "error_max", 1e-7);
        Near.Equal(Math.Sqrt(errors.Average(error => error * error)), row, "error_rms", 1e-7);
    }

    private static void CheckMotionRow(ResultRow row, (Complex Place, double Angle)[] poses)
    {
        SteppedFourBar bar = Of(row);
        Complex Carry(string pin, int j) =>
            poses[j].Place + (At(row, pin) - poses[0].Place) * Complex.FromPolarCoordinates(1, (poses[j].Angle - poses[0].Angle) * Radian);
        double tolerance = 1e-9 * bar.Lengths.Max();
        var positions = new (double Input, int Assembly)[3];
        for (int j = 0; j < 3; j++)
        {
            Complex inputPin = Carry("input_pin", j), outputPin = Carry("output_pin", j);
            Assert.Equal(bar.Input, (inputPin - bar.InputPivot).Magnitude, tolerance);
            Assert.Equal(bar.Output, (outputPin - bar.OutputPivot).Magnitude, tolerance);
            Assert.Equal(bar.Coupler, (outputPin - inputPin).Magnitude, tolerance);
            positions[j] = ((inputPin - bar.InputPivot).Phase, bar.AssemblyOf(inputPin, outputPin));
        }

        double start = positions[0].Input;
        double[] toMiddle = Ways(start, positions[1].Input), toLast = Ways(start, positions[2].Input);
        double travel = toMiddle[0] < toLast[0] ? toLast[0] : toLast[1];
        CheckLinkage(row, bar, positions[0].Assembly, bar.WorstCosine(start, travel));
        Assert.Equal(bar.AssemblyDefect(positions) ?? (bar.CanTurn(start, travel) ? "none" : "order"), row.Text("defect"));
        Near.Direction(start / Radian, row, "input_angle", 1e-8);
        Near.Direction((At(row, "output_pin") - bar.OutputPivot).Phase / Radian, row, "output_angle", 1e-8);

        // The guided point is the body's origin, and its error is where the first pose's assembly puts it.
        Complex point = new Complex(row["point_u"], row["point_v"]) / bar.Coupler;
        Complex Guided(double input) => bar.InputPin(input) + point * (bar.OutputPin(input, positions[0].Assembly) - bar.InputPin(input));
        double[] errors = [.. positions.Select((position, j) => (Guided(position.Input) - poses[j].Place).Magnitude)];
        Assert.Equal(0, errors[0], 100 * tolerance);
        Near.Equal(errors.Max(), row, "error_max", 100 * tolerance);
        Near.Equal(Math.Sqrt(errors.Average(error => error * error)), row, "error_rms", 100 * tolerance);
    }

    private static void CheckLinkage(ResultRow row, SteppedFourBar bar, int assembly, double worstCosine)
    {
        Assert.Equal(
            (bar.Grashof, bar.InputMobility, bar.OutputMobility),
            (row.Text("grashof"), row.Text("input_mobility"), row.Text("output_mobility")));
        Near.Equal(assembly, row, "assembly", 0);
        Near.Equal(bar.Ground, row, "ground_length", 1e-13);
        Near.Equal(bar.Lengths.Max() / bar.Lengths.Min(), row, "link_ratio", 1e-11);
        Near.Equal(Math.Acos(worstCosine) / Radian, row, "min_transmission_angle", 1e-7);
        Near.Equal(
            bar.InputMobility == "crank" ? Math.Acos(bar.WorstCosine(0, Math.Tau)) / Radian : double.NaN,
            row,
            "min_cycle_transmission_angle",
            1e-7);
    }
}
