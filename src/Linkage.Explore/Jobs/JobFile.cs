namespace Linkage.Explore.Jobs;

/// <summary>Loads a job file, with the overrides of the command line.</summary>
internal static class JobFile
{
    public static Job Load(string path, params IEnumerable<string> overrides)
    {
        TableValue source = TomlReader.Read(ReadText(path), path);
        foreach (string setting in overrides)
        {
            Override(source, setting);
        }

        return new Job(source);
    }

    private static string ReadText(string path)
    {
        var file = new Place(path, 0, "");
        if (!File.Exists(path))
        {
            throw file.Error("there is no such file. `linkage init` lists example jobs to start from.");
        }

        return new FileInfo(path).Length > JobLimits.FileBytes
            ? throw file.Error($"the file is larger than {JobLimits.FileBytes >> 20} MB. Is it a job file?")
            : File.ReadAllText(path);
    }

    /// <summary>Applies "task.input_start.steps=200". The value replaces what the key held, whole.</summary>
    private static void Override(TableValue source, string setting)
    {
        var place = new Place($"--set {Wording.Brief(setting)}", 0, "");
        if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, { Length: > 0 } text])
        {
            throw place.Error("expected KEY=VALUE, such as task.input_start.steps=200.");
        }

        // A shell strips the quotes from name="continuous", so a bare word is text.
        bool isWord = char.IsAsciiLetter(text[0]) && text is not ("true" or "false" or "inf" or "nan");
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
