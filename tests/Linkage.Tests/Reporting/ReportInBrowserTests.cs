using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Jobs.Formulas;
using Linkage.Explore.Results;
using Linkage.Solvers.Mechanisms;
using Linkage.Tests.Support;

namespace Linkage.Tests.Reporting;

public sealed class ReportInBrowserTests : IClassFixture<Chromium>, IDisposable
{
    /// <summary>The input, coupler and output bars as drawn, each as x, y, x, y in pixels, at some places of the scrubber.</summary>
    private const string ScrubBars = """
        return [0, 0.2, 0.45, 0.7].map((share) => {
          $("#scrub").value = Math.round(share * $("#scrub").max);
          $("#scrub").dispatchEvent(new Event("input"));
          return ["input", "coupler", "output"].map((role) => $(`#stage .bar.${role}`).getAttribute("d").match(/[-\d.]+/g).map(Number));
        });
        """;

    private readonly Chromium chromium;
    private readonly Workspace workspace;

    public ReportInBrowserTests(Chromium chromium)
    {
        (this.chromium = chromium).Require();
        workspace = new() { WritesReports = true };
    }

    public static TheoryData<string> Mechanisms => [.. ReportJobs.Mechanisms];

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData(ReportJobs.Function)]
    [InlineData(ReportJobs.Motion)]
    [InlineData(ReportJobs.Path + ReportJobs.AnyDefect)]
    public async Task AClickSelectsADesignWhichMovesWithItsLinkLengthsConstant(string job)
    {
        RunResult run = workspace.Run(job);
        await using ReportPage report = await chromium.OpenAsync(run.Folder);
        string before = await report.TextAsync("#design"), id = await report.TextAsync("#table tbody tr:nth-child(11) td");

        await report.Page.ClickAsync("#table tbody tr:nth-child(11)");

        ResultRow row = run.Rows.Single(row => new DesignId(row.Trial, (int)row["solution"]).ToString() == id);
        double[] lengths = [row["input_length"], row["coupler_length"], row["output_length"]];
        double[][][] frames = await report.RunAsync<double[][][]>(ScrubBars);
        double Length(double[] bar) => double.Hypot(bar[2] - bar[0], bar[3] - bar[1]);
        double scale = frames[0].Sum(Length) / lengths.Sum();
        Assert.NotEqual($"Design {id}", before);
        Assert.Equal($"Design {id}", await report.TextAsync("#design"));
        Assert.Equal(frames.Length, frames.DistinctBy(bars => string.Join(' ', bars[1])).Count());
        Assert.All(frames, bars =>
        {
            Assert.Equal(lengths.Select(length => scale * length), bars.Select(Length), (a, b) => Math.Abs(a - b) < 0.01);
            Assert.Equal([.. bars[0][2..], .. bars[2][2..]], bars[1]);
        });
    }

    [Fact]
    public async Task TheMapTheTradeOffTheTableAndThePlayerAnswerTheMouse()
    {
        RunResult run = workspace.Run(ReportJobs.Function + "[filter]\nmin_transmission_angle = 30\n[keep]\nbest = 30\n");
        await using ReportPage report = await chromium.OpenAsync(run.Folder);

        // The cell of input_start 6 * 15 and output_start 9 * 19, which the run rejected.
        await report.ClickAsync("#map", 15.5 / 31, 1 - 19.5 / 21);
        Assert.Equal($"Design {15 * 21 + 19}", await report.TextAsync("#design"));
        Assert.StartsWith("rejected by", await report.TextAsync("#badges"), StringComparison.Ordinal);

        // The front ends at the least error, on the best design.
        double[] end = await report.RunAsync<double[]>("""
            const [x, y] = $("#trade-off .front").getAttribute("d").split("L").at(-1).split(",");
            return [x / $("#trade-off canvas").clientWidth, y / $("#trade-off canvas").clientHeight];
            """);
        await report.ClickAsync("#trade-off", end[0], end[1]);
        Assert.Equal($"Design {run.Rows[0].Trial}", await report.TextAsync("#design"));

        await report.Page.ClickAsync("#table [data-column=min_transmission_angle]");
        Assert.Equal($"{run.Rows.MaxBy(row => row["min_transmission_angle"])!.Trial}", await report.TextAsync("#table tbody td"));

        await report.Page.ClickAsync("#play");
        await report.Page.WaitForExpressionAsync("document.querySelector('#scrub').value > 0");
        await report.Page.ClickAsync("#stations button");
        Assert.Equal("Play", await report.TextAsync("#play"));

        // Every other view and colouring must draw without an error.
        Assert.InRange(await report.RunAsync<int>("""
            const choices = [...document.querySelectorAll("#map-colour option, #map-x option, #trade-y option")];
            choices.forEach((option) => { option.selected = true; option.parentNode.dispatchEvent(new Event("change")); });
            document.querySelectorAll("#map-views button, input[type=checkbox]").forEach((control) => control.click());
            return choices.length;
            """), 30, 200);
    }

    [Theory]
    [MemberData(nameof(Mechanisms))]
    public async Task EveryMechanismIsDrawnAndMovesAsTheLibraryHasIt(string mechanism)
    {
        StoredRun run = StoredRun.Open(workspace.Run(ReportJobs.Of(mechanism)).Folder);
        await using ReportPage report = await chromium.OpenAsync(run.Folder.Root);

        double[][][] designs = await report.RunAsync<double[][][]>("""
            const [{ data, rowsFrom }, { select }, stage] = await Promise.all(["data", "selection", "stage"].map(use));
            return rowsFrom(0, Math.min(data.best, 4)).map((row) => {
              select(row);
              return stage.shown.cycle.frames.filter((_, i) => i % 40 === 10).map((at) =>
                [at.input, at.assembly, ...at.pin, ...at.outputPin, ...at.point, at.transmission, Math.sin(at.output * Math.PI / 180)]);
            });
            """);

        Assert.NotEmpty(designs);
        foreach ((Row row, double[][] frames) in run.Best(run.Plan.Ranking, 4).Rows.Zip(designs))
        {
            Assert.NotEmpty(frames);
            Assert.All(frames, frame =>
            {
                MechanismPosition at = Design.Of(row).Mechanism.At(frame[0], (int)frame[1])!;
                double[] expected =
                [
                    at.InputPin.X, at.InputPin.Y, at.OutputPin.X, at.OutputPin.Y, at.CouplerPoint.X, at.CouplerPoint.Y,
                    at.TransmissionAngle, double.SinPi(at.Output / 180),
                ];
                Assert.Equal(expected, frame[2..], (a, b) => Math.Abs(a - b) < 1e-6);
            });
        }
    }

    [Theory]
    [InlineData("""
        function = "x^p"
        parameters = { p = { values = [1.5, 2] } }
        x = [1, { values = [2, 3] }]
        input_travel = -70
        output_travel = -50
        """)]
    [InlineData("mechanism = \"slider-crank\"\nfunction = \"x / 100 + sind(x) / 3\"\nx = [10, 70]")]
    [InlineData("mechanism = \"slider-driven-crank\"\nfunction = \"sqrt(x)\"\nx = [1, 2]\ninput_travel = 2\noutput_travel = 40")]
    [InlineData("""
        positions = [{ input = 10, output = 5 }, { input = 30, output = 22 }, { input = 50, output = 30 }, { input = 75, output = 44 }]
        """)]
    public async Task TheErrorThatIsPlottedForAFunctionIsTheOneInTheResults(string target)
    {
        string starts = target.Contains("driven", StringComparison.Ordinal) ? "output_start" : "input_start";
        RunResult run = workspace.Run($$"""
            [task]
            kind = "function"
            {{target}}
            {{starts}} = { from = 0, to = 150, steps = 6 }
            {{(target.Contains("slider", StringComparison.Ordinal) ? "" : "output_start = { from = 0, to = 150, steps = 3 }")}}
            [method]
            name = "least-squares"
            """);
        await using ReportPage report = await chromium.OpenAsync(run.Folder);

        double[] errors = await report.RunAsync<double[]>("""
            const [{ data, rowsFrom }, { designOf, outputError }, { spaced }] = await Promise.all(["data", "design", "geometry"].map(use));
            return rowsFrom(0, data.best).map(designOf).map(({ mechanism, stations, span, wanted }) => Math.max(...(wanted
              ? spaced(...span, 100).map((input) => outputError(mechanism, mechanism.at(input, mechanism.assembly), wanted(input)))
              : stations.map(({ error }) => error)).map(Math.abs)));
            """);

        Assert.NotEmpty(errors);
        Assert.Equal(run.Rows.Select(row => row["error_max"]).Order(), errors.Order(), (a, b) => Math.Abs(a - b) < 1e-8);
    }

    [Theory]
    [InlineData(ReportJobs.Motion + ReportJobs.AnyDefect, 3)]
    [InlineData(ReportJobs.Path + ReportJobs.AnyDefect, 5)]
    public async Task EachDesignPositionIsFoundAndIsOutOfReachOnlyWithACircuitDefect(string job, int positions)
    {
        await using ReportPage report = await chromium.OpenAsync(workspace.Run(job).Folder);

        string[] findings = await report.RunAsync<string[]>("""
            const [{ data, label, rowsFrom }, { designOf }, { distance }] = await Promise.all(["data", "design", "geometry"].map(use));
            return rowsFrom(0, data.best).filter((row) => row % Math.ceil(data.best / 40) === 0).map((row) => {
              const { stations, goals } = designOf(row);
              const met = stations.filter(({ position }, j) => distance(position.point, goals[j].place) < 1e-5);
              return `${met.length} ${stations.some(({ isApart }) => isApart) === (label("defect", row) === "circuit")}`;
            });
            """);

        Assert.Equal([$"{positions} true"], findings.Distinct());
    }

    [Fact]
    public async Task EveryFunctionOfAFormulaHasTheSameValueOnThePage()
    {
        static string Call(string name, int arity) => name == "acosh" ? "acosh(x + 1)" : $"{name}({(arity == 2 ? "x, 0.7" : "x")})";
        IEnumerable<string> terms = Operation.Functions.Select((function, k) => $"{Call(function.Key, function.Value.Arity)} / {k + 1}");
        string text = string.Join(" + ", terms) + " - -x^2 * 3";
        RunResult run = workspace.Run(ReportJobs.Function, "--set", $"task.function=\"{text}\"", "--set", "task.x=[0.1, 0.6]");
        await using ReportPage report = await chromium.OpenAsync(run.Folder);

        double value = await report.RunAsync<double>(
            "return (await use('formula')).evaluate((await use('data')).data.tasks[0].program, () => 0.3);");

        Assert.Equal(FormulaParser.Parse(text, default(Place), []).Evaluate(0.3, []), value, 1e-12);
    }

    [Fact]
    public async Task TextStaysTextAndAnEmptyRunSaysWhatToRelax()
    {
        string name = OperatingSystem.IsWindows() ? "&amp; {{data}}" : "<!--<script><img src=x onerror=console.error(1)> &amp; {{data}}";
        string folder = workspace.PathOf(name), job = workspace.Write("job.toml", ReportJobs.Function + "[filter]\nmax_error = 0\n");
        Workspace.Command("run", job, "--out", folder);
        await using ReportPage report = await chromium.OpenAsync(folder);

        Assert.Equal(name, await report.TextAsync("#name"));
        Assert.Equal(File.ReadAllText(Path.Combine(folder, "_job.toml")), await report.TextAsync("#job"));
        Assert.Equal(0, await report.RunAsync<int>("return document.images.length;"));
        Assert.Contains("Relax max_error", await report.TextAsync("#notes"), StringComparison.Ordinal);
        Assert.StartsWith("rejected by max_error", await report.TextAsync("#badges"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task LengthsThatCannotCloseGetAMessageInPlaceOfTheAnimation()
    {
        await using ReportPage report = await chromium.OpenAsync(workspace.Run(ReportJobs.NeverCloses).Folder);

        Assert.Contains("can't close", await report.TextAsync("#warning"), StringComparison.Ordinal);
        Assert.True(await report.RunAsync<bool>("return $('#player').hidden;"));
    }

    [Fact]
    public async Task FourPosesShowTheirCurvesWithThePivotsOnThem()
    {
        RunResult run = workspace.Run("""
            [task]
            kind = "motion"
            poses = [[1, 1, 0], [2, 0.5, 0], [3, 1.5, 45], [2, 2, 90]]
            [method]
            curve_points = 40
            """);
        await using ReportPage report = await chromium.OpenAsync(run.Folder);

        Assert.Contains("circle-point curve", await report.TextAsync("#map-legend"), StringComparison.Ordinal);
        Assert.Equal("true,true", await report.RunAsync<string>("""
            const curve = $("#map path.centres").getAttribute("d");
            return [...document.querySelectorAll("#map .picked")].map((ring) =>
              curve.includes(["cx", "cy"].map((name) => Number(ring.getAttribute(name)).toFixed(3)))).join();
            """));
    }
}
