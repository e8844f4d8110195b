using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Linkage.Tests.Reporting;

/// <summary>One headless browser for all the tests: the one that LINKAGE_BROWSER names, or the first on PATH.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private const string Missing =
        "The report was not tested in a browser: there is no chromium on PATH. Install it, or name one in LINKAGE_BROWSER.";

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    private static readonly string[] Flags =
    [
        "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
        "--disable-sync",
    ];

    private readonly string? executable = Environment.GetEnvironmentVariable("LINKAGE_BROWSER")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);

    private IBrowser? browser;

    /// <summary>`dotnet test` lists skipped tests without their reason, so it is said here, once.</summary>
    public Chromium()
    {
        if (executable is null)
        {
            TestContext.Current.SendDiagnosticMessage(Missing);
        }
    }

    /// <summary>Leaves the test out where there is no browser, unless LINKAGE_REQUIRE_BROWSER is set, as it is in CI.</summary>
    internal void Require()
    {
        Assert.False(executable is null && Environment.GetEnvironmentVariable("LINKAGE_REQUIRE_BROWSER") is { Length: > 0 }, Missing);
        Assert.SkipWhen(executable is null, Missing);
    }

    internal async Task<ReportPage> OpenAsync(string folder)
    {
        // Chromium won't start as root with its sandbox on.
        browser ??= await Puppeteer.LaunchAsync(new()
        {
            ExecutablePath = executable,
            Args = [.. Flags, .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : (string[])[]],
            DefaultViewport = new() { Width = 1400, Height = 900 },
            Timeout = ReportPage.Patience,
        });
        var page = new ReportPage(await browser.NewPageAsync());
        await page.LoadAsync(Path.Combine(folder, "_report.html"));
        return page;
    }

    public ValueTask DisposeAsync() => browser?.DisposeAsync() ?? ValueTask.CompletedTask;
}

/// <summary>A report in a tab. Closing it fails the test if the page logged an error or asked for anything beyond itself.</summary>
internal sealed class ReportPage(IPage page) : IAsyncDisposable
{
    /// <summary>In milliseconds; enough for a loaded machine.</summary>
    public const int Patience = 120_000;

    private readonly ConcurrentQueue<string> faults = [];

    public IPage Page => page;

    public async Task LoadAsync(string path)
    {
        string address = new UriBuilder { Scheme = "file", Host = "", Path = path }.Uri.AbsoluteUri;
        page.DefaultTimeout = page.DefaultNavigationTimeout = Patience;
        page.Console += (_, logged) => faults.Enqueue(logged.Message.Text);
        page.PageError += (_, error) => faults.Enqueue(error.Message);
        page.Request += (_, sent) =>
        {
            if (!sent.Request.IsNavigationRequest && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal))
            {
                faults.Enqueue($"a request for {sent.Request.Url}");
            }
        };

        // The page then starts paused, and costs nothing while it waits.
        await page.EmulateMediaFeaturesAsync([new() { MediaFeature = MediaFeature.PrefersReducedMotion, Value = "reduce" }]);
        await page.GoToAsync(address);
        Assert.True(await RunAsync<bool>("return document.body.dataset.ready === 'true';"), string.Join('\n', faults));
    }

    /// <summary>Runs the body of an async function, in which $ finds an element and use() gives one of the page's modules.</summary>
    public Task<T> RunAsync<T>(string body) => page.EvaluateExpressionAsync<T>(
        $"(async ($, use) => {{ {body} }})((selector) => document.querySelector(selector), (name) => import(`report/${{name}}.js`))");

    public Task<string> TextAsync(string selector) => RunAsync<string>($"return $('{selector}').textContent;");

    /// <summary>Clicks at some fractions of the way across and down the area inside a plot's axes.</summary>
    public async Task ClickAsync(string plot, double across, double down)
    {
        double[] box = await RunAsync<double[]>($$"""
            $("{{plot}}").scrollIntoView({ block: "center" });
            const { left, top, width, height } = $("{{plot}} canvas").getBoundingClientRect();
            return [left, top, width, height];
            """);
        await page.Mouse.ClickAsync((decimal)(box[0] + across * box[2]), (decimal)(box[1] + down * box[3]));
    }

    public async ValueTask DisposeAsync()
    {
        await page.DisposeAsync();
        Assert.Empty(faults);
    }
}
