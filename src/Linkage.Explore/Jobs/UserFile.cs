using System.Text;
using System.Text.Unicode;

namespace Linkage.Explore.Jobs;

/// <summary>Reads a job or data file, however an editor or a spreadsheet saved it.</summary>
internal static class UserFile
{
    /// <summary>A file's bytes. The limit is applied while reading, since a pipe has no length.</summary>
    public static byte[] Read(string path)
    {
        var file = new Place(path, 0, "");
        try
        {
            using var source = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var bytes = new MemoryStream();
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = source.Read(buffer)) > 0;)
            {
                bytes.Write(buffer, 0, count);
                if (bytes.Length > JobLimits.FileBytes)
                {
                    throw file.Error($"the file is larger than the limit of {JobLimits.FileBytes >> 20} MB. Is it the right file?");
                }
            }

            return bytes.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw file.Error($"the file can't be read: {error.Message}");
        }
    }

    /// <summary>
    /// The text, with every line ending in \n. What is not Unicode is read as Windows-1252: numbers and keys are ASCII in every
    /// code page, so a wrong guess can only garble a comment or a name.
    /// </summary>
    public static string Decode(byte[] bytes, Place file)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), LikelyEncoding(bytes), detectEncodingFromByteOrderMarks: true);

        // DOS ends a file with Ctrl-Z, and joining files leaves byte-order marks inside them.
        string text = reader.ReadToEnd().TrimEnd('\u001A', '\0').Replace("\uFEFF", "", StringComparison.Ordinal);
        return text.Contains('\0', StringComparison.Ordinal)
            ? throw file.Error("this is not a text file. Save it as UTF-8 text.")
            : text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>The encoding to assume. In UTF-16, every other byte of ASCII text is 0.</summary>
    private static Encoding LikelyEncoding(byte[] bytes)
    {
        int pairs = Math.Min(bytes.Length, 1024) / 2;
        bool MostlyZero(int offset) => 2 * Enumerable.Range(0, pairs).Count(i => bytes[2 * i + offset] == 0) > pairs;
        return bytes is [0xFF, 0xFE, 0, 0, ..] ? Encoding.UTF32
            : MostlyZero(1) ? Encoding.Unicode
            : MostlyZero(0) ? Encoding.BigEndianUnicode
            : Utf8.IsValid(bytes) ? Encoding.UTF8
            : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }
}
