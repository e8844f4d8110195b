using Linkage.Explore.Designs;
using Linkage.Explore.Results;
using Linkage.Tests.Support;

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

    public const string AnyDefect = "[filter]\ndefect = \"any\"\n";

    public static readonly string[] Mechanisms =
    [
        "four-bar", "slider-crank", "slider-driven-crank", "inverted-slider-crank", "double-slider", "scotch-yoke", "oldham", "rapson-slide",
        "geared-five-bar",
    ];

    /// <summary>A few designs of a mechanism, turned and offset so that no term of its equations vanishes.</summary>
    public static string Of(string mechanism) => $"[task]\nmechanism = \"{mechanism}\"\n" + mechanism switch
    {
        "four-bar" => Atlas("input_pivot = [1, 2]\noutput_pivot = [4, 3]\ninput_length = { values = [1, 3.5] }\ncoupler_length = 3\noutput_length = 2.5"),
        "slider-crank" => Atlas("input_pivot = [1, 2]\ninput_length = { values = [1, 3.5] }\ncoupler_length = 3\noffset = -0.7\nslide_angle = 25"),
        "slider-driven-crank" => Atlas("output_pivot = [1, 2]\noutput_length = 1\ncoupler_length = 3\noffset = 0.7\nslide_angle = 25"),
        "inverted-slider-crank" => Atlas("input_pivot = [1, 2]\noutput_pivot = [4, 3]\ninput_length = { values = [1, 3] }\noffset = 0.6"),
        "double-slider" => Atlas("coupler_length = 3\ninput_slide_angle = 10\nslide_angle = 75"),
        "scotch-yoke" => "kind = \"atlas\"\ninput_pivot = [1, 2]\ninput_length = 2\nslide_angle = 20\ninput_slide_angle = 95\n",
        "oldham" or "rapson-slide" => "kind = \"motion\"\nposes = [[1, 1, 0], [2, 0.5, 20], [3, 1.5, 45]]\n[method]\ncurve_points = 4\n",
        _ => "kind = \"function\"\nfunction = \"x^2\"\nx = [0, 1]\ninput_travel = 90\noutput_travel = 90\ngear_ratio = { values = [-2, 1.5] }\n"
            + "[method]\npoints = 7\nstarts = 200\n",
    } + AnyDefect;

    /// <summary>Stretches a run's couplers past all reach. No synthesis gives such rows, but a script that rewrites the parts can.</summary>
    public static void StretchCouplers(RunResult run)
    {
        StoredRun stored = StoredRun.Open(run.Folder);
        RowTable rows = stored.Read().Single();
        rows[Columns.CouplerLength].Fill(1000);
        AtomicFile.Write(stored.Folder.Parts.Single(), stream => ParquetEncoder.Write(rows, stream));
    }

    private static string Atlas(string keys) => $"kind = \"atlas\"\n{keys}\npoint_u = 1.2\npoint_v = 0.8\nassembly = {{ values = [1, -1] }}\n";
}
