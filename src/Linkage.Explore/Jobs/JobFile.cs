using System.Text.RegularExpressions;
using Linkage.Explore.Jobs.Tables;

namespace Linkage.Explore.Jobs;

/// <summary>Loads a job file, with its data files and the overrides of the command line.</summary>
internal static partial class JobFile
{
    public static Job Load(string path, params IEnumerable<string> overrides)
    {
        TableValue source = TomlReader.Read(ReadText(path), path);
        foreach (string setting in overrides)
        {
            Override(source, setting);
        }

        DataFiles.FoldIn(source, Path.GetDirectoryName(path) ?? "");
        return new Job(source);
    }

    private static string ReadText(string path)
    {
        var file = new Place(path, 0, "");
        if (!File.Exists(path))
        {
            throw file.Error(Directory.Exists(path)
                ? "this is a folder. Give a job file; a run's own is its _job.toml."
                : "there is no such file. `linkage init` lists example jobs to start from.");
        }

        // Text pasted from a web page brings no-break spaces, which look like spaces and which TOML refuses.
        return UserFile.Decode(UserFile.Read(path), file).Replace('\u00A0', ' ');
    }

    /// <summary>Applies "task.input_start.steps=200". The value replaces what the key held, whole.</summary>
    private static void Override(TableValue source, string setting)
    {
        var place = new Place($"--set {Wording.Brief(setting)}", 0, "");
        if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, { Length: > 0 } text])
        {
            throw place.Error("expected KEY=VALUE, such as task.input_start.steps=200.");
        }

        string[] path = key.Split('.', StringSplitOptions.TrimEntries);
        if (!Keys.Tables.Contains(path[0]) && Keys.HomeOf(path[0]) is { } home)
        {
            throw place.Error($"a key starts with its table. Write {home}.{Wording.Brief(key)}.");
        }

        JobValue value = ReadValue(text, place);
        TableValue table = source;
        foreach (string name in path[..^1])
        {
            place = place.Child(name);
            table.Entries.TryAdd(name, new TableValue(place));
            table = table.Entries[name] as TableValue
                ?? throw place.Error($"this is {table.Entries[name].Description}, which has no keys. Set {place.Key} as a whole.");
        }

        table.Entries[path[^1]] = Relocate(value, place.Child(path[^1]));
        if (path.Length > 2)
        {
            AxisReader.MakeWayFor(path[^1], table);
        }
    }

    /// <summary>A shell strips the quotes from name="continuous", function="2*x" and pareto=["a","b"], so these are read as text.</summary>
    private static JobValue ReadValue(string text, Place place)
    {
        if (text[0] is '[' or '{' && !text.AsSpan().ContainsAny('"', '\''))
        {
            text = BareWord().Replace(text, "\"$0\"");
        }

        try
        {
            return TomlReader.Read($"value = {text}", place.File)["value"]!;
        }
        catch (BadInputException) when (text[0] is not ('[' or '{' or '"' or '\''))
        {
            return new TextValue(place, text);
        }
        catch (BadInputException)
        {
            throw place.Error("this is not a TOML value. Write numbers like 0.5, put text in quotes, and close every bracket.");
        }
    }

    /// <summary>An item of a list that starts with a letter and is no TOML value.</summary>
    [GeneratedRegex(@"(?<=[\[,]\s*)(?!(?:true|false|inf|nan)\b)[A-Za-z][\w -]*?(?=\s*[,\]])")]
    private static partial Regex BareWord();

    private static JobValue Relocate(JobValue value, Place place)
    {
        if (value is TableValue table)
        {
            foreach (string key in table.Entries.Keys.ToArray())
            {
                table.Entries[key] = Relocate(table.Entries[key], place.Child(key));
            }
        }

        if (value is ListValue list)
        {
            value = list with { Values = [.. list.Values.Select((item, i) => Relocate(item, place.Item(i)))] };
        }

        return value with { Place = place };
    }
}
