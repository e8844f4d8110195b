using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Linkage.Explore.Results;

/// <summary>A file that appears complete or not at all, even through a power cut. Until it is published it has a hidden name.</summary>
internal sealed class AtomicFile : IDisposable
{
    public const string TemporarySuffix = ".tmp";

    private readonly string path;
    private readonly string temporary;
    private readonly FileStream stream;

    private AtomicFile(string path)
    {
        this.path = path;
        temporary = Path.Combine(Path.GetDirectoryName(path)!, $".{Path.GetFileName(path)}.{Guid.NewGuid():N}{TemporarySuffix}");

        // With no buffer, a full disk fails the write that meets it, and not the clean-up afterwards.
        stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
    }

    public static void Write(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write)
    {
        using AtomicFile file = Stage(path, write);
        file.Publish();
    }

    /// <summary>Writes the content, and leaves the wait for the disk to <see cref="Publish"/>.</summary>
    public static AtomicFile Stage(string path, Action<Stream> write)
    {
        var file = new AtomicFile(path);
        try
        {
            var buffered = new BufferedStream(file.stream, 1 << 16);
            write(buffered);
            buffered.Flush();
            return file;
        }
        catch (Exception error)
        {
            file.Dispose();

            // This is how .NET reports a limit on a file's size.
            if (error is ArgumentOutOfRangeException { ParamName: "value" })
            {
                throw new IOException($"File too large : '{path}'", error);
            }

            throw;
        }
    }

    /// <summary>
    /// Makes the renames and deletions in a folder so far survive a power cut. Windows has no such call, and journals them.
    /// </summary>
    public static void SyncFolder(string folder)
    {
        if (!OperatingSystem.IsWindows() && Open(Encoding.UTF8.GetBytes(folder + '\0'), flags: 0) is >= 0 and var descriptor)
        {
            using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    public ulong Checksum() => Checksums.Of(stream, from: 0);

    public void Publish()
    {
        stream.Flush(flushToDisk: true);
        stream.Dispose();
        File.Move(temporary, path, overwrite: true);
    }

    public void Dispose()
    {
        stream.Dispose();
        File.Delete(temporary);
    }

    /// <summary>.NET refuses to open a folder.</summary>
    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
