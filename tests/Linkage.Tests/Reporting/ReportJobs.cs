using Linkage.Explore.Jobs;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Tests.Reporting;

/// <summary>Small jobs of every kind, for the report and the drawings.</summary>
internal static class ReportJobs
{
    public const string Function = """
        [task]
        kind = "function"
        function = "log10(x)"
        x = [1, 2]
        input_travel = 60
        output_travel = 60
        input_start = { from = 0, to = 180, steps = 31 }
        output_start = { from = 0, to = 180, steps = 21 }

        """;

    public const string Motion = """
        [task]
        kind = "motion"
        poses = [[1, 1, 0], [2, 0.5, 0], [3, 1.5, 45]]
        input_pivot = { box = [[2.6, -3], [8, 4]], steps = [7, 6] }
        output_pivot = { box = [[-3, -3], [2.5, 4]], steps = [5, 4] }

        """;

    public const string Path = """
        [task]
        kind = "path"
        points = [[1, 1], [2, 0.5], [3, 1.5], [2, 2], [1.5, 1.9]]
        input_pivot = [2.1, 0.6]
        output_pivot = { from = [1.5, 4.2], to = [-1.5, 3], steps = 3 }
        [method]
        name = "precision"

        """;

    public const string NeverCloses = """
        [task]
        kind = "atlas"
        input_length = 0.1
        coupler_length = 0.1
        output_length = 0.1

        """ + AnyDefect;

    public const string AnyDefect = "[filter]\ndefect = \"any\"\n";

    private const string Pivots = "input_pivot = [1, 2]; output_pivot = [4, 3]; ";
    private const string Crank = "input_length = { values = [1, 3.1] }; ";
    private const string Atlas = "kind = 'atlas'; point_u = 1.2; point_v = 0.8; assembly = { values = [1, -1] }; ";

    public static string[] Mechanisms => Labels.Of<MechanismKind>();

    /// <summary>A few designs of a mechanism, turned and offset so that no term of its equations vanishes.</summary>
    public static string Of(string mechanism) => $"[task]\nmechanism = '{mechanism}'\n{KeysOf(mechanism).Replace(';', '\n')}\n{AnyDefect}";

    private static string KeysOf(string mechanism) => mechanism switch
    {
        "four-bar" => Atlas + Pivots + Crank + "coupler_length = 3; output_length = 2.5",
        "slider-crank" => Atlas + Crank + "input_pivot = [1, 2]; coupler_length = 3; offset = -0.7; slide_angle = 25",
        "slider-driven-crank" => Atlas + "output_pivot = [1, 2]; output_length = 1; coupler_length = 3; offset = 0.7; slide_angle = 25",
        "inverted-slider-crank" => Atlas + Pivots + Crank + "offset = 0.6",
        "double-slider" => Atlas + "coupler_length = 3; input_slide_angle = 10; slide_angle = 75",
        "scotch-yoke" => "kind = 'atlas'; input_pivot = [1, 2]; input_length = 2; slide_angle = 20; input_slide_angle = 95",
        "oldham" or "rapson-slide" => "kind = 'motion'; poses = [[1, 1, 0], [2, 0.5, 20], [3, 1.5, 45]]; [method]; curve_points = 4",
        _ => "kind = 'function'; function = 'x^2'; x = [0, 1]; input_travel = 90; output_travel = 90; gear_ratio = { values = [-2, 1.5] }; "
            + "[method]; points = 7; starts = 200",
    };
}
