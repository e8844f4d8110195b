using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;

namespace Linkage.Benchmarks.Comparison;

/// <summary>A whole process, from start to exit.</summary>
internal sealed record Timing(double Seconds, long PeakBytes, long Trials = 0, long Passed = 0)
{
    public double Rate => Trials / Seconds;

    public override string ToString() => $"{Seconds:0.00} s, {1e9 / Rate:0.0#} ns a trial, {PeakBytes / 1e6:0} MB";
}

/// <summary>The tool as a user installs it, and the two baselines, in a scratch folder.</summary>
internal sealed class Programs : IDisposable
{
    private readonly string scratch = Directory.CreateTempSubdirectory("linkage-compare-").FullName;

    public Programs()
    {
        // A version of its own, so that no package cached by an earlier build can stand in for this one.
        string version = $"0.0.0-compare.{DateTime.UtcNow.Ticks}";
        Start(
            "dotnet",
            "pack",
            Checkout.PathOf("src/Linkage.Explore"),
            "--output",
            In("packages"),
            "--artifacts-path",
            In("build"),
            $"-p:Version={version}");
        Start("dotnet", "tool", "install", "Linkage.Explore", "--version", version, "--source", In("packages"), "--tool-path", scratch);
        Start(
            "gcc",
            "-O3",
            "-march=native",
            "-mprefer-vector-width=512",
            "-ffast-math",
            Checkout.PathOf("benchmarks/baselines/sweeps.c"),
            "-o",
            In("sweeps"),
            "-lm");
    }

    /// <summary>The first Python that has NumPy, or null.</summary>
    public string? Python { get; } = Array.Find(["python3", "/usr/bin/python3"], HasNumPy);

    public Timing Version() => Start(In("linkage"), "--version").Timing;

    public Timing Linkage(string job, int threads, params IEnumerable<string> settings)
    {
        string folder = In($"{Guid.NewGuid()}");
        IEnumerable<string> overrides = settings.SelectMany(setting => new[] { "--set", setting });
        (Timing timing, _) = Start(
            In("linkage"),
            ["run", Checkout.PathOf(job), "--out", folder, "--threads", $"{threads}", .. overrides]);
        string manifest = File.ReadAllText(Path.Combine(folder, "_run.json"));
        Directory.Delete(folder, recursive: true);
        return WithCounts(timing, manifest);
    }

    public Timing C(string kind, int steps)
    {
        (Timing timing, string output) = Start(In("sweeps"), kind, $"{steps}");
        return WithCounts(timing, output);
    }

    /// <summary>By its own clock, since it runs a job so small that Python's start-up would count.</summary>
    public Timing NumPy(string kind, int steps)
    {
        (Timing timing, string output) = Start(Python!, Checkout.PathOf("benchmarks/baselines/sweeps.py"), kind, $"{steps}");
        return WithCounts(timing, output) with { Seconds = JsonElement.Parse(output).GetProperty("cpu_seconds").GetDouble() };
    }

    public void Dispose() => Directory.Delete(scratch, recursive: true);

    private static bool HasNumPy(string python)
    {
        try
        {
            Start(python, "-c", "import numpy");
            return true;
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException)
        {
            return false;
        }
    }

    private static Timing WithCounts(Timing timing, string json)
    {
        JsonElement counts = JsonElement.Parse(json);
        return timing with { Trials = counts.GetProperty("trials").GetInt64(), Passed = counts.GetProperty("passed").GetInt64() };
    }

    private static (Timing Timing, string Output) Start(string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using Process process =
            Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(50))
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        return process.ExitCode == 0
            ? (new(clock.Elapsed.TotalSeconds, peak), output.Result)
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed:\n{output.Result}{errors.Result}");
    }

    /// <summary>0 if the process has just ended.</summary>
    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    private string In(string name) => Path.Combine(scratch, name);
}
