using System.Reflection;
using System.Text;

namespace Linkage.Explore.Reporting;

/// <summary>The files of Page/ as one document. Each script stays a module of its own, which an import map finds in a data URL.</summary>
internal sealed class PageTemplate
{
    private const string Prefix = "report/";
    private const string DataMark = "{{data}}";

    private static readonly Assembly Tool = typeof(PageTemplate).Assembly;

    private readonly byte[] before;
    private readonly byte[] after;

    public PageTemplate()
    {
        IEnumerable<string> styles = Files(".css").Select(name => Encoding.UTF8.GetString(Read(name)));
        IEnumerable<string> modules =
            Files(".js").Select(name => $"\"{name}\": \"data:text/javascript;base64,{Convert.ToBase64String(Read(name))}\"");
        string[] halves = Encoding.UTF8.GetString(Read(Prefix + "index.html"))
            .Replace("/* {{style}} */", string.Concat(styles), StringComparison.Ordinal)
            .Replace("{{modules}}", $"{{\"imports\": {{\n{string.Join(",\n", modules)}}}}}", StringComparison.Ordinal)
            .Split(DataMark);
        (before, after) = (Encoding.UTF8.GetBytes(halves[0]), Encoding.UTF8.GetBytes(halves[1]));
    }

    /// <summary>In bytes, without the data.</summary>
    public int Length => before.Length + after.Length;

    public void Write(Stream stream, ReadOnlySpan<byte> data)
    {
        stream.Write(before);
        stream.Write(data);
        stream.Write(after);
    }

    private static IEnumerable<string> Files(string ending) => Tool.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal) && name.EndsWith(ending, StringComparison.Ordinal))
        .Order(StringComparer.Ordinal);

    private static byte[] Read(string name)
    {
        using Stream stream = Tool.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
