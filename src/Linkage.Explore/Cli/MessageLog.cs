using System.Text;

namespace Linkage.Explore.Cli;

/// <summary>Progress and messages on their way to a file. A log that can't be written, as on a full disk, must not end a run.</summary>
internal sealed class MessageLog(TextWriter log) : TextWriter
{
    public override Encoding Encoding => log.Encoding;

    public override void Write(char value) => Write($"{value}");

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            log.Write(value);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // There is nowhere left to say so. The exit code still tells how the run ended.
        }
    }
}
