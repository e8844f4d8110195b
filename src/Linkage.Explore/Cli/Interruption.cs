using System.Runtime.InteropServices;

namespace Linkage.Explore.Cli;

/// <summary>Runs work that can be resumed, and turns whatever stops it into a message that says so, and an exit code.</summary>
internal static class Interruption
{
    private const string Remedy = "Run the same command again to resume.";

    /// <summary>
    /// SIGXFSZ, which by default kills a process that meets a limit on a file's size. Caught, it leaves the write to fail.
    /// </summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    /// <summary>How long the work has, once its checkpoint is saved, to end by itself.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    /// <summary>Kept to the end of the process, since the signal may be handled well after its write has failed.</summary>
    private static PosixSignalRegistration? sizeLimit;

    public static int Guard(Terminal terminal, Action<CancellationToken> work)
    {
        // A signal may come at any time, so what its handler uses is never disposed.
        var cancel = new CancellationTokenSource();
        var over = new TaskCompletionSource();
        int exitCode = ExitCode.Done;
        void Stop(PosixSignalContext signal)
        {
            // A second signal ends the process at once.
            int code = signal.Signal == PosixSignal.SIGINT ? ExitCode.Interrupted : ExitCode.Terminated;
            signal.Cancel = Interlocked.CompareExchange(ref exitCode, code, ExitCode.Done) == ExitCode.Done;
            cancel.Cancel();
            if (signal.Cancel && !over.Task.Wait(Grace))
            {
                const string ShowCursor = "\e[?25h\n";
                terminal.Error.WriteLine($"{(terminal.IsLive ? ShowCursor : "")}Interrupted. {Remedy}");
                Environment.Exit(code);
            }
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        sizeLimit ??= OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
        try
        {
            work(cancel.Token);
            return ExitCode.Done;
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine($"Interrupted. {Remedy}");
            return exitCode;
        }
        catch (IOException error)
        {
            throw new IOException($"{error.Message.TrimEnd('.')}. Once that is put right, run the same command again to resume.", error);
        }
        finally
        {
            over.SetResult();
        }
    }
}
