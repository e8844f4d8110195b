using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>A target given as pairs of rotations. Its stations are the pairs' numbers, and its travel spans their inputs.</summary>
internal sealed class PositionsTarget : FunctionTarget
{
    private readonly Quantity[] inputs;
    private readonly Quantity[] outputs;

    public PositionsTarget(Settings settings)
    {
        Positions = settings[Keys.Positions]!.Items;
        inputs = [.. Positions.Select(position => position["input"]!.Quantity)];
        outputs = [.. Positions.Select(position => position["output"]!.Quantity)];
        ErrorStations = Stations.Of(inputs.Length, j => j);
    }

    /// <summary>The tables as the job gives them, with any derivatives.</summary>
    public IReadOnlyList<JobValue> Positions { get; }

    public override IEnumerable<Quantity> Quantities => [.. inputs, .. outputs];

    public override Stations ErrorStations { get; }

    /// <summary>Refuses positions that share an input, where each has to be met exactly; or, for a fit, too few that differ.</summary>
    public void RequireDistinct(int needed)
    {
        var firstAt = new Dictionary<Quantity, int>();
        for (int j = 0; j < inputs.Length; j++)
        {
            if (!firstAt.TryAdd(inputs[j], j) && inputs.Distinct().Take(needed).Count() < needed)
            {
                int earlier = firstAt[inputs[j]];
                throw Positions[j].Error(outputs[earlier] == outputs[j]
                    ? $"positions {earlier + 1} and {j + 1} are the same. Change or remove the repeated one."
                    : $"positions {earlier + 1} and {j + 1} repeat an input with different outputs, which no linkage gives "
                    + "on one assembly. Change one.");
            }
        }
    }

    public override (T Least, T Most) Travel<T>(TrialBlock trials, int index)
    {
        T least = double.PositiveInfinity, most = double.NegativeInfinity;
        foreach (Quantity input in inputs)
        {
            least = T.Min(least, trials.Load<T>(input, index));
            most = T.Max(most, trials.Load<T>(input, index));
        }

        return (least, most);
    }

    public override TargetSamples<T> Sample<T>(Stations stations) => new Samples<T>(this, stations);

    private sealed class Samples<T>(PositionsTarget target, Stations stations) : TargetSamples<T>(stations.Count, target.Quantities)
        where T : unmanaged, ILanes<T>
    {
        protected override void Evaluate(TrialBlock trials, int index)
        {
            for (int j = 0; j < Inputs.Length; j++)
            {
                int position = (int)stations.Places[j].Constant;
                Inputs[j] = trials.Load<T>(target.inputs[position], index);
                Outputs[j] = trials.Load<T>(target.outputs[position], index);
            }
        }
    }
}
