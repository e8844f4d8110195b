using System.Diagnostics;

namespace Linkage.Tests.Support;

/// <summary>The tool as a process of its own, for what can't be done to a thread: signals, kills and limits.</summary>
internal sealed class ToolProcess : IDisposable
{
    /// <summary>Only reached where something hangs.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> error;

    /// <param name="script">A shell script, in which "$@" is the tool and its arguments.</param>
    /// <param name="arguments">The tool's arguments.</param>
    public ToolProcess(string script, params string[] arguments)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs Linux's signals and shell.");
        string tool = Path.Combine(AppContext.BaseDirectory, "Linkage.Explore.dll");
        string dotnet = Path.GetFullPath("../../../dotnet", System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory());
        process = Process.Start(new ProcessStartInfo("/bin/sh", ["-c", script, "sh", dotnet, tool, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
    }

    /// <summary>Tests that were started in the background would otherwise pass on a deafness to Ctrl-C.</summary>
    public static ToolProcess Start(params string[] arguments) => new("""exec env --default-signal=INT "$@" """, arguments);

    public static Outcome Run(string script, params string[] arguments)
    {
        using var tool = new ToolProcess(script, arguments);
        return tool.Wait();
    }

    /// <summary>Returns once something holds, or the process has ended.</summary>
    public void Until(Func<bool> condition) => Assert.True(SpinWait.SpinUntil(() => condition() || process.WaitForExit(30), Patience));

    public Outcome Stop(string signal)
    {
        if (!process.HasExited)
        {
            Run($"kill -s {signal} {process.Id}");
        }

        return Wait();
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private Outcome Wait()
    {
        Assert.True(process.WaitForExit(Patience));
        return new(process.ExitCode, output.Result, error.Result);
    }
}
