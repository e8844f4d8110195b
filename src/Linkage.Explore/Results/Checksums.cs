using System.Buffers;
using System.IO.Hashing;

namespace Linkage.Explore.Results;

/// <summary>XXH64 checksums, by which damage is noticed. Parquet has none of its own: a flipped bit reads as another number.</summary>
internal static class Checksums
{
    /// <summary>Of a stream from a position to its end.</summary>
    public static ulong Of(Stream stream, long from)
    {
        var hash = new XxHash64();
        byte[] buffer = ArrayPool<byte>.Shared.Rent(1 << 18);
        stream.Position = from;
        for (int read; (read = stream.Read(buffer)) > 0;)
        {
            hash.Append(buffer.AsSpan(0, read));
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return hash.GetCurrentHashAsUInt64();
    }

    /// <summary>Of a file, or null where there is none.</summary>
    public static ulong? Of(string path)
    {
        using FileStream? stream = File.Exists(path) ? File.OpenRead(path) : null;
        return stream is null ? null : Of(stream, from: 0);
    }

    /// <summary>
    /// Records the results of a folder as they should be, and marks it complete. Checksums not yet known are taken from the files.
    /// </summary>
    public static void Seal(ResultFolder folder, IReadOnlyDictionary<string, ulong> known)
    {
        AtomicFile.Write(folder.ChecksumFile, Listing(folder, known));
        AtomicFile.SyncFolder(folder.Root);
        AtomicFile.Write(folder.SuccessFile, "");
        AtomicFile.SyncFolder(folder.Root);
    }

    /// <summary>Whether a folder is complete, with no file of its results changed, missing or added since.</summary>
    public static bool IsIntact(ResultFolder folder) => folder.IsComplete && File.Exists(folder.ChecksumFile)
        && File.ReadAllText(folder.ChecksumFile) == Listing(folder, new Dictionary<string, ulong>());

    private static string Listing(ResultFolder folder, IReadOnlyDictionary<string, ulong> known) => string.Concat(
        folder.SideTables.Prepend(folder.ManifestFile).Concat(folder.Parts)
            .Select(path => $"{(known.TryGetValue(path, out ulong checksum) ? checksum : Of(path)):x16}  {Path.GetFileName(path)}\n"));
}
