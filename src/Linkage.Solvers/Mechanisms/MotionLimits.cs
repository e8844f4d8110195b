using Linkage.Solvers.Geometry;

namespace Linkage.Solvers.Mechanisms;

/// <summary>The ends of a mechanism's motion on one circuit: the positions that it reaches without being taken apart.</summary>
public sealed class MotionLimits
{
    private const int SamplesPerTurn = 1440;

    /// <summary>An output whose velocity stays under this share of its scale is at rest, and rounding makes no toggles.</summary>
    private const double Rest = 1e-10;

    private MotionLimits()
    {
    }

    /// <summary>The input's range, whose ends are dead points; null if it turns fully.</summary>
    public Interval? Input { get; private init; }

    /// <summary>The output's range; null if it turns fully. Its length is the swing, or a slider's stroke.</summary>
    public Interval? Output { get; private init; }

    /// <summary>Where the output stops and turns back. A rocking input meets some on its return, on the other assembly.</summary>
    public IReadOnlyList<MechanismPosition> Toggles { get; private init; } = [];

    /// <summary>
    /// A crank's turn during the output's slow stroke over its turn during the quick one; null unless a crank drives a rocking output.
    /// A change-point linkage has none, since it may leave its fold either way.
    /// </summary>
    public double? TimeRatio { get; private init; }

    internal static MotionLimits? Of(Mechanism mechanism, int assembly, double? input)
    {
        IReadOnlyList<Interval> ranges = mechanism.InputRanges;
        if (ranges.Count == 0)
        {
            return null;
        }

        Interval range = input is { } near ? RangeNear(mechanism, near) : ranges[0];
        int branch = mechanism.BranchOf(input ?? Sample(range, 1e-3), assembly);
        bool crank = mechanism.InputMobility == Mobility.Crank;
        if (crank && mechanism.BranchOf(range.From + 1, 1) != mechanism.BranchOf(range.To + 1, 1))
        {
            // Past a lone change point, one turn ends on the other assembly.
            range = range with { To = range.To + range.Length };
        }

        // An unbounded slider never comes back, unless its range has one dead point to turn at.
        int steps = SamplesPerTurn * (mechanism.InputSlides ? 1 : (int)Math.Clamp(range.Length / 360, 1, 1000));
        double[] inputs = [.. Enumerable.Range(0, steps + 1).Select(i => Sample(range, (double)i / steps))];
        if (double.IsFinite(range.From) && !double.IsFinite(range.To))
        {
            Array.Reverse(inputs);
        }

        List<MechanismPosition> circuit = [], toggles = [];
        Walk(mechanism, inputs, branch, circuit, toggles);
        if (!crank && (double.IsFinite(range.From) || double.IsFinite(range.To)))
        {
            Walk(mechanism, inputs.Reverse(), -branch, circuit, toggles);
        }

        if (circuit.Count == 0)
        {
            return null;
        }

        bool turns = !mechanism.OutputSlides && double.IsFinite(range.Length) && Math.Abs(circuit[^1].Output - circuit[0].Output) > 180;
        MechanismPosition least = toggles.Concat(circuit).MinBy(at => at.Output)!, most = toggles.Concat(circuit).MaxBy(at => at.Output)!;

        // A crank that moves its output also turns it back. With no toggle, a kite is folded and its output is at rest.
        most = crank && toggles.Count == 0 ? least : most;
        double shift = mechanism.OutputSlides ? 0 : -360 * Math.Floor((least.Output + 180) / 360);
        return new()
        {
            Input = crank ? null : range,
            Output = turns ? null : new(least.Output + shift, most.Output + shift),
            Toggles = [.. toggles.Select(at => at with { Output = at.Output + shift })],
            TimeRatio = crank && !turns && toggles.Count > 1 && mechanism.Grashof != GrashofType.ChangePoint
                ? RatioOfStrokes(toggles, range.Length)
                : null,
        };
    }

    /// <summary>The range that holds an input, or else the nearest, moved by whole periods to lie about it.</summary>
    internal static Interval RangeNear(Mechanism mechanism, double input) => mechanism.InputRanges
        .Select(range =>
        {
            double middle = (range.From + range.To) / 2;
            double shift = mechanism.InputSlides ? 0 : Mechanism.Nearest(middle, input, mechanism.Period) - middle;
            return new Interval(range.From + shift, range.To + shift);
        })
        .MinBy(range => Math.Max(range.From - input, input - range.To));

    private static double RatioOfStrokes(List<MechanismPosition> toggles, double cycle)
    {
        double stroke = Math.Abs(toggles.MaxBy(at => at.Output)!.Input - toggles.MinBy(at => at.Output)!.Input);
        return Math.Max(stroke, cycle - stroke) / Math.Min(stroke, cycle - stroke);
    }

    /// <summary>The input a share of the way through a range. Samples crowd towards dead points, and thin out towards infinity.</summary>
    private static double Sample(Interval range, double share) => (double.IsFinite(range.From), double.IsFinite(range.To)) switch
    {
        (true, true) => double.Lerp(range.From, range.To, (1 - double.CosPi(share)) / 2),
        (true, false) => range.From + Math.Sinh(40 * share * share),
        (false, true) => range.To - Math.Sinh(40 * (1 - share) * (1 - share)),
        _ => Math.Sinh(40 * (2 * share - 1) * Math.Abs(2 * share - 1)),
    };

    private static void Walk(
        Mechanism mechanism, IEnumerable<double> inputs, int branch, List<MechanismPosition> circuit, List<MechanismPosition> toggles)
    {
        MechanismPosition? moving = null;
        foreach (MechanismPosition found in mechanism.Follow(inputs, branch))
        {
            MechanismPosition at = circuit.Count == 0 ? found : mechanism.Continue(circuit[^1], found);
            circuit.Add(at);
            double length = (at.OutputPin - at.InputPin).Length;
            double scale = (mechanism.OutputSlides ? length : 1) / (mechanism.InputSlides ? length : 1);
            if (!double.IsFinite(at.OutputVelocity) || Math.Abs(at.OutputVelocity) <= Rest * scale)
            {
                continue;
            }

            if (moving is not null && moving.OutputVelocity < 0 != at.OutputVelocity < 0)
            {
                toggles.Add(Bisect(mechanism, moving, at.Input, branch));
            }

            moving = at;
        }

        // A crank's toggle may be where its cycle starts and ends.
        if (mechanism.InputMobility == Mobility.Crank && toggles.Count % 2 == 1)
        {
            toggles.Insert(0, circuit[0]);
        }
    }

    private static MechanismPosition Bisect(Mechanism mechanism, MechanismPosition before, double after, int branch)
    {
        for (int i = 0; i < 60 && mechanism.OnBranch((before.Input + after) / 2, branch) is { } middle; i++)
        {
            if (middle.OutputVelocity == 0 || middle.OutputVelocity < 0 == before.OutputVelocity < 0)
            {
                before = mechanism.Continue(before, middle);
                after = middle.OutputVelocity == 0 ? middle.Input : after;
            }
            else
            {
                after = middle.Input;
            }
        }

        return before;
    }
}
