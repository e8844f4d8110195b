using System.Diagnostics;
using Linkage.Explore.Jobs;
using Linkage.Explore.Results;

namespace Linkage.Explore.Running;

/// <summary>
/// The right to write to an output folder: to all of it, or to one shard's files beside other processes. It rests on the system's file
/// locks, which end with their process, so a crash leaves nothing to clear away. A folder that is refused stays as it was.
/// </summary>
internal sealed class FolderClaim : IDisposable
{
    private const string Whole = "folder";

    /// <summary>Longer than `linkage status` holds a lock to try it.</summary>
    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(0.1);

    /// <summary>Long enough for all the tasks of an array, which start at once, to look at the folder in turn.</summary>
    private static readonly TimeSpan Queue = TimeSpan.FromMinutes(10);

    private readonly ResultFolder folder;
    private readonly List<FileStream> locks = [];

    private FolderClaim(ResultFolder folder) => this.folder = folder;

    /// <summary>Until then, a folder can take any number of shards.</summary>
    private bool IsBegun => folder.Shards > 1 || folder.IsComplete || folder.Checkpoints.Count > 0;

    /// <summary>Claims all of a folder. With no number of shards, it keeps the number that it has.</summary>
    public static FolderClaim OfFolder(ResultFolder folder, Job job, int? shards, bool overwrite) =>
        Take(folder, job, shards, overwrite, claim =>
        {
            claim.locks.Add(claim.LockFolder(shared: false));
            claim.Prepare(job, shards, overwrite);
            Delete(folder.Temporaries());
        });

    /// <summary>Claims one shard. Here <paramref name="overwrite"/> spares the other shards of the same job.</summary>
    public static FolderClaim OfShard(ResultFolder folder, Job job, Shard shard, bool overwrite) =>
        Take(folder, job, shard.Count, overwrite, claim =>
        {
            using FileStream turn = TryLock(folder.Lock("setup"), shared: false, Queue) ?? throw claim.Busy("this folder");
            bool replace = overwrite && claim.Conflict(job, shard.Count) is not null;
            using (claim.LockFolder(shared: !replace))
            {
                claim.Prepare(job, shard.Count, replace);
            }

            claim.locks.Add(claim.LockFolder(shared: true));
            claim.locks.Add(TryLock(folder.Lock($"{shard.Index}"), shared: false, Moment) ?? throw claim.Busy($"shard {shard}"));
            Delete(folder.Temporaries(shard.Index));
        });

    /// <summary>Whether some process holds one shard or, given none, the whole folder.</summary>
    public static bool IsHeld(ResultFolder folder, int? shard = null)
    {
        string path = folder.Lock(shard is null ? Whole : $"{shard}");
        if (!File.Exists(path))
        {
            return false;
        }

        using FileStream? probe = TryLock(path, shared: true, TimeSpan.Zero);
        return probe is null;
    }

    public static void Delete(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            File.Delete(path);
        }
    }

    /// <summary>Takes back the mark of a complete run, before its results are touched.</summary>
    public void Reopen()
    {
        if (folder.IsComplete)
        {
            File.Delete(folder.SuccessFile);
            AtomicFile.SyncFolder(folder.Root);
        }
    }

    public void Dispose() => locks.ForEach(held => held.Dispose());

    private static FolderClaim Take(ResultFolder folder, Job job, int? shards, bool overwrite, Action<FolderClaim> take)
    {
        if (folder.Root.Length == 0 || File.Exists(folder.Root))
        {
            throw new BadInputException($"--out: \"{folder.Root}\" is not a folder. Choose an empty or new one.");
        }

        Create(folder);

        // The job file is a run's first, so one that appears while the folder is being listed is still seen.
        bool hasFiles = folder.SideTables.Count > 0
            || Directory.EnumerateFileSystemEntries(folder.Root).Any(path => Path.GetFileName(path)[0] is not ('.' or '_'));
        if (hasFiles && !File.Exists(folder.JobFile) && folder.Checkpoints.Count == 0)
        {
            throw new BadInputException(
                $"{folder.Root}: this folder holds files that are not a run. Choose an empty or new one with --out.");
        }

        var claim = new FolderClaim(folder);
        try
        {
            claim.RequireNoConflict(job, shards, overwrite);
            take(claim);
            return claim;
        }
        catch
        {
            claim.Dispose();
            throw;
        }
    }

    private static void Create(ResultFolder folder)
    {
        const int NoSpace = 28;
        try
        {
            Directory.CreateDirectory(folder.Root);
        }
        catch (Exception error) when (error is UnauthorizedAccessException or IOException { HResult: not NoSpace })
        {
            throw new BadInputException($"{folder.Root}: this folder can't be made: {error.Message} Choose another with --out.");
        }
    }

    private static FileStream? TryLock(string path, bool shared, TimeSpan patience)
    {
        for (long began = Stopwatch.GetTimestamp(); ; Thread.Sleep(10))
        {
            try
            {
                // NFS grants a shared lock only to a reader, and a sole one only to a writer.
                return new FileStream(
                    path, FileMode.OpenOrCreate, shared ? FileAccess.Read : FileAccess.Write, shared ? FileShare.Read : FileShare.None);
            }
            catch (IOException error) when (IsLocked(error))
            {
                if (Stopwatch.GetElapsedTime(began) >= patience)
                {
                    return null;
                }
            }
        }
    }

    /// <summary>A sharing violation on Windows, and EWOULDBLOCK elsewhere.</summary>
    private static bool IsLocked(IOException error) =>
        error.HResult == (OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35);

    private FileStream LockFolder(bool shared) => TryLock(folder.Lock(Whole), shared, Moment) ?? throw Busy("this folder");

    private BadInputException Busy(string what) =>
        new($"{folder.Root}: another process is running {what}. Wait for it, or stop it; `linkage status` shows its progress.");

    private string? Conflict(Job job, int? shards) => !IsFor(job) ? "this folder holds the results of another job"
        : shards is null || folder.Shards == shards || !IsBegun ? null
        : $"this folder holds a run in {(folder.Shards == 1 ? "one piece" : $"{folder.Shards} shards")}, not {shards}";

    /// <summary>Where the job file has been edited, damaged or deleted, the checkpoints still tell whose results these are.</summary>
    private bool IsFor(Job job) =>
        ChangedFrom() is { } original ? original == Checksums.OfText(job.Text) : !File.Exists(folder.JobFile) || Holds(job);

    /// <summary>The checksum that the job file should have, if it hasn't.</summary>
    private ulong? ChangedFrom() => Checkpoint.JobChecksum(folder) is { } saved && saved != Checksums.Of(folder.JobFile) ? saved : null;

    /// <summary>An earlier version may have spelt the same job differently.</summary>
    private bool Holds(Job job)
    {
        try
        {
            return File.ReadAllText(folder.JobFile) == job.Text || JobFile.Load(folder.JobFile).Text == job.Text;
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    private void RequireNoConflict(Job job, int? shards, bool overwrite)
    {
        if (!overwrite && Conflict(job, shards) is { } conflict)
        {
            throw new BadInputException(
                $"{folder.Root}: {conflict}. Choose another folder with --out, or replace the results with --overwrite.");
        }
    }

    /// <summary>Each step leaves a folder that the same command can take up, and none lets a job meet the files of another.</summary>
    private void Prepare(Job job, int? shards, bool replace)
    {
        RequireNoConflict(job, shards, replace);
        if (replace)
        {
            Reopen();
            Delete([.. folder.Checkpoints, .. folder.Parts, .. folder.SideTables]);
            Delete([folder.ManifestFile, folder.ReportFile, folder.ChecksumFile, folder.ShardsMark(folder.Shards)]);
        }

        if (replace || !File.Exists(folder.JobFile) || ChangedFrom() is not null)
        {
            AtomicFile.Write(folder.JobFile, job.Text);
            AtomicFile.SyncFolder(folder.Root);
        }

        if (shards > 1 && folder.Shards == 1)
        {
            AtomicFile.Write(folder.ShardsMark(shards.Value), "");
            AtomicFile.SyncFolder(folder.Root);
        }
    }
}
