using Linkage.Explore.Jobs.Tables;

namespace Linkage.Explore.Jobs;

/// <summary>Loads a job file, with its data files and the overrides of the command line.</summary>
internal static class JobFile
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
            throw file.Error("there is no such file. `linkage init` lists example jobs to start from.");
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

        // A shell strips the quotes from name="continuous", so a bare word or path is text.
        bool isWord = (char.IsLetter(text[0]) || text is ['/', ..] or ['.', '.' or '/', ..])
            && text is not ("true" or "false" or "inf" or "nan");
        JobValue value = isWord ? new TextValue(place, text) : TomlReader.Read($"value = {text}", place.File)["value"]!;

        string[] path = key.Split('.', StringSplitOptions.TrimEntries);
        TableValue table = source;
        foreach (string name in path[..^1])
        {
            place = place.Child(name);
            table.Entries.TryAdd(name, new TableValue(place));
            table = table.Entries[name] as TableValue
                ?? throw place.Error($"this is {table.Entries[name].Description}, which has no keys. Set {place.Key} as a whole.");
        }

        table.Entries[path[^1]] = Relocate(value, place.Child(path[^1]));
        if (path.Length > 2 && path[^1] is "step" or "steps")
        {
            table.Entries.Remove(path[^1] == "step" ? "steps" : "step");
        }
    }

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
