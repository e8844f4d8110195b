using System.Runtime.InteropServices;
using System.Text;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;
using Linkage.Explore.Studies;

namespace Linkage.Explore.Running;

/// <summary>A part on disk: the rows of a shard's positions from the end of the part before it up to <paramref name="End"/>.</summary>
internal sealed record Part(long End, int Rows, ulong Checksum);

/// <summary>When and on what a shard ran. The seconds add up over its sittings, and the machine is that of the last.</summary>
internal sealed record Effort(DateTime Started, double Seconds, string Cpu, Resources Resources);

/// <summary>All that a shard has found in its first <see cref="Tally.Trials"/> positions.</summary>
/// <param name="Tally">The counts.</param>
/// <param name="Parts">The parts that it has written.</param>
/// <param name="Held">The rows in no part: those that [keep] selects, or else those that don't fill a part yet.</param>
/// <param name="Effort">What it took.</param>
internal sealed record Checkpoint(Tally Tally, IReadOnlyList<Part> Parts, RowTable Held, Effort Effort)
{
    /// <summary>The checksum of the rest of the file comes first.</summary>
    private const int HeaderBytes = sizeof(ulong);

    /// <summary>A shard's checkpoint, or null where it is missing, damaged, or that of another shard or job.</summary>
    public static Checkpoint? Load(ResultFolder folder, Plan plan, Shard shard)
    {
        string path = folder.Checkpoint(shard.Index);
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
        string release = reader.ReadString();
        return release != Machine.Release
            ? throw new BadInputException(
                $"{folder.Root}: this run was begun by linkage {release}, and this is {Machine.Release}. "
                + "Finish it with that version, or start afresh with --overwrite.")
            : reader.ReadString() == Identity(plan, shard) ? Read(reader, plan) : null;
    }

    public void Save(ResultFolder folder, Plan plan, Shard shard)
    {
        AtomicFile.Write(folder.Checkpoint(shard.Index), stream =>
        {
            using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
            writer.Write(0UL);
            writer.Write(Machine.Release);
            writer.Write(Identity(plan, shard));
            Write(writer);
            ulong checksum = Checksums.Of(stream, HeaderBytes);
            stream.Position = 0;
            writer.Write(checksum);
        });
        AtomicFile.SyncFolder(folder.Root);
    }

    private static string Identity(Plan plan, Shard shard) =>
        $"{shard}\n{string.Join(' ', plan.Schema.Columns.Select(column => column.Name))}\n{plan.Filters.Order.Count}\n{plan.Job.Text}";

    private static Checkpoint Read(BinaryReader reader, Plan plan)
    {
        var effort = new Effort(
            DateTime.FromBinary(reader.ReadInt64()), reader.ReadDouble(), reader.ReadString(),
            new(reader.ReadInt32(), reader.ReadInt32()));
        var tally = new Tally(plan.Filters.Order.Count);
        (tally.Trials, tally.Singular, tally.Passed) = (reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64());
        reader.ReadExactly(MemoryMarshal.AsBytes(tally.Rejected.AsSpan()));
        for (int counters = reader.ReadInt32(); counters > 0; counters--)
        {
            tally.Count(reader.ReadString(), reader.ReadInt64());
        }

        var parts = new Part[reader.ReadInt32()];
        for (int p = 0; p < parts.Length; p++)
        {
            parts[p] = new(reader.ReadInt64(), reader.ReadInt32(), reader.ReadUInt64());
        }

        var held = new RowTable(plan.Schema);
        held.Extend(reader.ReadInt32());
        for (int c = 0; c < plan.Schema.Columns.Count; c++)
        {
            reader.ReadExactly(MemoryMarshal.AsBytes(held.ColumnAt(c)));
        }

        return new(tally, parts, held, effort);
    }

    private void Write(BinaryWriter writer)
    {
        writer.Write(Effort.Started.ToBinary());
        writer.Write(Effort.Seconds);
        writer.Write(Effort.Cpu);
        writer.Write(Effort.Resources.Threads);
        writer.Write(Effort.Resources.Lanes);
        writer.Write(Tally.Trials);
        writer.Write(Tally.Singular);
        writer.Write(Tally.Passed);
        writer.Write(MemoryMarshal.AsBytes(Tally.Rejected.AsSpan()));
        writer.Write(Tally.Counters.Count);
        foreach ((string counter, long amount) in Tally.Counters)
        {
            writer.Write(counter);
            writer.Write(amount);
        }

        writer.Write(Parts.Count);
        foreach (Part part in Parts)
        {
            writer.Write(part.End);
            writer.Write(part.Rows);
            writer.Write(part.Checksum);
        }

        writer.Write(Held.Count);
        for (int c = 0; c < Held.Schema.Columns.Count; c++)
        {
            writer.Write(MemoryMarshal.AsBytes(Held.ColumnAt(c)));
        }
    }
}
