using System.Buffers;
using System.IO.Hashing;
using System.Text;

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

    /// <summary>Of the file that a text would make.</summary>
    public static ulong OfText(string text) => XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(text));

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

    /// <summary>The name of a file that is not as it was sealed, or null. It is quick: past the first gigabyte, only names count.</summary>
    public static string? FirstChange(ResultFolder folder)
    {
        if (!File.Exists(folder.ChecksumFile))
        {
            return null;
        }

        ILookup<string, string> recorded = File.ReadLines(folder.ChecksumFile).ToLookup(line => line.Split("  ")[^1]);
        string[] paths = [.. Sealed(folder)];
        long bytes = 0;
        return recorded.Select(file => file.Key).Except(paths.Select(Path.GetFileName)).FirstOrDefault()
            ?? Path.GetFileName(Array.Find(paths, path => (bytes += new FileInfo(path).Length) > 1L << 30
                ? !recorded.Contains(Path.GetFileName(path))
                : !recorded[Path.GetFileName(path)].Contains(Line(path, Of(path)))));
    }

    private static IEnumerable<string> Sealed(ResultFolder folder) => folder.SideTables.Prepend(folder.ManifestFile).Concat(folder.Parts);

    private static string Line(string path, ulong? checksum) => $"{checksum:x16}  {Path.GetFileName(path)}";

    private static string Listing(ResultFolder folder, IReadOnlyDictionary<string, ulong> known) => string.Concat(
        Sealed(folder).Select(path => Line(path, known.TryGetValue(path, out ulong checksum) ? checksum : Of(path)) + "\n"));
}
