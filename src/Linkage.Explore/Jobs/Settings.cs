using Linkage.Explore.Space;

namespace Linkage.Explore.Jobs;

/// <summary>A job as one study sees it: every axis over choices has taken one of its options.</summary>
internal sealed class Settings(Job job, int variant)
{
    public Job Job => job;

    /// <summary>A key's value, or null. A key that is given and that no study reads is refused, so read only what is used.</summary>
    public JobValue? this[JobKey key] => job[key] is { } value ? Resolve(value) : null;

    /// <summary>Whether a key is given. This doesn't count as reading it.</summary>
    public bool Has(JobKey key) => job.Has(key);

    public JobValue Require(JobKey key, string example) => this[key] ?? throw Error(key, $"this is missing. Add {key.Name} = {example}.");

    public Quantity? Number(JobKey key) => this[key]?.Quantity;

    public PointQuantity? Point(JobKey key) => this[key]?.Point;

    public string? Text(JobKey key) => this[key]?.Text;

    public int? Count(JobKey key) => (int?)this[key]?.Integer;

    public bool? Flag(JobKey key) => (this[key] as FlagValue)?.Value;

    public BadInputException Error(JobKey key, string message) => job.PlaceOf(key).Error(message);

    /// <summary>
    /// Whether something holds in every one of <see cref="Job.Representatives"/>. A fault that does is the job's, and is refused;
    /// one that only some values of an axis bring about makes those trials singular.
    /// </summary>
    public bool Always(Func<TrialBlock, int, bool> holds) =>
        Enumerable.Range(0, job.Representatives.Count).All(i => holds(job.Representatives, i));

    private JobValue Resolve(JobValue value) => value switch
    {
        SweptChoice choice => choice.Options[job.OptionOf(choice, variant)],
        ListValue list when job.Choices.Count > 0 => list with { Values = [.. list.Values.Select(Resolve)] },
        _ => value,
    };
}
