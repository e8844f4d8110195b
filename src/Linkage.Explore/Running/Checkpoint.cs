using System.Runtime.InteropServices;
using System.Text;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Running;

/// <summary>A part on disk: the rows of a shard's positions from the end of the part before it up to <paramref name="End"/>.</summary>
internal sealed record Part(long End, int Rows, ulong Checksum)
{
    /// <summary>The end of a part that stops in the middle of a trial, whose other rows are in the parts after it.</summary>
    public const long Continued = -1;
}

/// <summary>When and on what a shard ran. The seconds add up over its sittings, and the machine is that of the last.</summary>
internal sealed record Effort(DateTime Started, double Seconds, string Cpu, Resources Resources);

/// <summary>All that a shard has found in its first <see cref="Tally.Trials"/> positions.</summary>
/// <param name="Tally">The counts.</param>
/// <param name="Parts">The parts that it has written.</param>
/// <param name="Held">The rows in no part: those that [keep] selects, or else those that don't fill a part yet.</param>
/// <param name="Effort">What it took.</param>
internal sealed record Checkpoint(Tally Tally, IReadOnlyList<Part> Parts, RowTable Held, Effort Effort)
{
    /// <summary>Covers this layout and how <see cref="Shard"/> deals trials. Every earlier format must still be read.</summary>
    public const int CurrentFormat = 1;

    /// <summary>The checksum of the rest of the file comes first, and then the format.</summary>
    private const int HeaderBytes = sizeof(ulong);

    /// <summary>Whether it was saved by a version with other columns, which its parts then have too.</summary>
    public bool HasOtherColumns { get; private init; }

    /// <summary>A shard's checkpoint, or null where it is missing, damaged, or that of another shard or job.</summary>
    public static Checkpoint? Load(ResultFolder folder, Plan plan, Shard shard) =>
        Open(folder.Checkpoint(shard.Index), reader => reader.ReadString() == Identity(folder, shard) ? Read(reader, plan) : null);

    /// <summary>The checksum that the folder's job file had when its checkpoints were saved, or null where none is intact.</summary>
    public static ulong? JobChecksum(ResultFolder folder) =>
        folder.Checkpoints.Select(path => Open(path, reader => reader.ReadString())).FirstOrDefault(identity => identity is not null)
            is { } identity ? Convert.ToUInt64(identity.Split(' ')[^1], 16) : null;

    public void Save(ResultFolder folder, Plan plan, Shard shard)
    {
        AtomicFile.Write(folder.Checkpoint(shard.Index), stream =>
        {
            using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
            writer.Write(0UL);
            writer.Write(CurrentFormat);
            writer.Write(Identity(folder, shard));
            Write(writer, plan);
            ulong checksum = Checksums.Of(stream, HeaderBytes);
            stream.Position = 0;
            writer.Write(checksum);
        });
        AtomicFile.SyncFolder(folder.Root);
    }

    /// <summary>Reads a checkpoint from its identity on, or gives null where it is missing or damaged.</summary>
    private static TResult? Open<TResult>(string path, Func<BinaryReader, TResult?> read)
        where TResult : class
    {
        if (!File.Exists(path))
        {
            return null;
        }

        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        using var reader = new BinaryReader(stream);
        if (stream.Length <= HeaderBytes || reader.ReadUInt64() != Checksums.Of(stream, HeaderBytes))
        {
            return null;
        }

        stream.Position = HeaderBytes;
        return reader.ReadInt32() is > CurrentFormat and var format
            ? throw new BadInputException($"{path}: this checkpoint is in the later format {format}. Update linkage to use it.")
            : read(reader);
    }

    private static string Identity(ResultFolder folder, Shard shard) =>
        $"{shard.Index}/{shard.Count} of {shard.AllTrials} trials of job {Checksums.Of(folder.JobFile):x16}";

    private static Checkpoint? Read(BinaryReader reader, Plan plan)
    {
        var effort = new Effort(
            DateTime.FromBinary(reader.ReadInt64()), reader.ReadDouble(), reader.ReadString(),
            new Resources(reader.ReadInt32(), reader.ReadInt32()));
        var tally = new Tally(plan.Filters.Order.Count);
        (tally.Trials, tally.Singular, tally.Passed) = (reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64());
        List<string?> filters = [.. plan.Filters.Order.Select(filter => filter?.Name)];
        foreach ((string filter, long count) in ReadCounts(reader))
        {
            if (!filters.Contains(filter))
            {
                return null;
            }

            tally.Rejected[filters.IndexOf(filter)] = count;
        }

        Array.ForEach(ReadCounts(reader), counter => tally.Count(counter.Name, counter.Count));
        Part[] parts = ReadList(reader, () => new Part(reader.ReadInt64(), reader.ReadInt32(), reader.ReadUInt64()));
        var held = new RowTable(plan.Schema);
        held.Extend(reader.ReadInt32());
        for (int c = 0; c < plan.Schema.Columns.Count; c++)
        {
            held.ColumnAt(c).Fill(double.NaN);
        }

        string[] columns = ReadList(reader, () => ReadColumn(reader, held));
        return new(tally, parts, held, effort) { HasOtherColumns = !columns.SequenceEqual(plan.Schema.Columns.Select(c => c.Name)) };
    }

    /// <summary>Reads a column into the one of its name, if there still is one, and returns the name. Labels go by name too.</summary>
    private static string ReadColumn(BinaryReader reader, RowTable rows)
    {
        (string name, string[] labels) = (reader.ReadString(), ReadList(reader, reader.ReadString));
        Column? column = rows.Schema.Find(name);
        Span<double> values = column is null ? new double[rows.Count] : rows[column];
        reader.ReadExactly(MemoryMarshal.AsBytes(values));
        if (column is not null && !labels.SequenceEqual(column.Labels))
        {
            List<string> now = [.. column.Labels];
            foreach (ref double value in values)
            {
                value = !double.IsNaN(value) && now.IndexOf(labels[(int)value]) is >= 0 and var number ? number : double.NaN;
            }
        }

        return name;
    }

    private static (string Name, long Count)[] ReadCounts(BinaryReader reader) =>
        ReadList(reader, () => (reader.ReadString(), reader.ReadInt64()));

    private static TItem[] ReadList<TItem>(BinaryReader reader, Func<TItem> read)
    {
        var items = new TItem[reader.ReadInt32()];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = read();
        }

        return items;
    }

    private static void WriteCounts(BinaryWriter writer, Dictionary<string, long> counts) => WriteList(writer, counts.Keys, name =>
    {
        writer.Write(name);
        writer.Write(counts[name]);
    });

    private static void WriteList<TItem>(BinaryWriter writer, IReadOnlyCollection<TItem> items, Action<TItem> write)
    {
        writer.Write(items.Count);
        foreach (TItem item in items)
        {
            write(item);
        }
    }

    private void Write(BinaryWriter writer, Plan plan)
    {
        writer.Write(Effort.Started.ToBinary());
        writer.Write(Effort.Seconds);
        writer.Write(Effort.Cpu);
        writer.Write(Effort.Resources.Threads);
        writer.Write(Effort.Resources.Lanes);
        writer.Write(Tally.Trials);
        writer.Write(Tally.Singular);
        writer.Write(Tally.Passed);
        WriteCounts(writer, Tally.RejectedBy(plan.Filters));
        WriteCounts(writer, Tally.Counters);
        WriteList(writer, Parts, part =>
        {
            writer.Write(part.End);
            writer.Write(part.Rows);
            writer.Write(part.Checksum);
        });
        writer.Write(Held.Count);
        WriteList(writer, Held.Schema.Columns, column =>
        {
            writer.Write(column.Name);
            WriteList(writer, column.Labels, writer.Write);
            writer.Write(MemoryMarshal.AsBytes(Held[column]));
        });
    }
}
