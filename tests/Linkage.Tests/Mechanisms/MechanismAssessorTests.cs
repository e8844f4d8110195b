using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Tests.Mechanisms;

public class MechanismAssessorTests
{
    public static TheoryData<MechanismKind> Kinds => DrivenMechanism.Kinds;

    [Theory]
    [MemberData(nameof(Kinds))]
    public void DefectsAndTransmissionAgreeWithDriving(MechanismKind kind)
    {
        var random = new Random(1);
        HashSet<Defect> seen = [];
        foreach (DrivenMechanism sample in DrivenMechanism.Samples(kind, 24))
        {
            var laps = sample.Circuits.Select(circuit => new Lap(sample, circuit.States, circuit.Closed)).ToList();
            for (int task = 0; task < 40; task++)
            {
                Lap home = laps[random.Next(laps.Count)];
                int start = random.Next(home.Count), spread = random.Next(10, home.Count), count = random.Next(3, 6);
                (Lap Lap, int Index)[] picks = [.. Enumerable.Range(0, count).Select(_ =>
                {
                    Lap lap = random.Next(12) == 0 ? laps[random.Next(laps.Count)] : home;
                    return (lap, (start + random.Next(spread)) % lap.Count);
                })];
                picks = task % 2 == 0 ? picks : [.. picks.OrderBy(pick => task % 4 == 1 ? pick.Index : -pick.Index)];
                if (picks.Distinct().Count() < count || picks.Any(pick => pick.Lap.Transmission[pick.Index] < 3))
                {
                    continue;
                }

                Assessment<Lanes1> result = default;
                Placement<Lanes1>[] positions = [.. picks.Select(pick => sample.PlacementOf(pick.Lap.States[pick.Index]))];
                MechanismAssessor<Lanes1>.AssessPositions(sample.Dimensions, positions, ref result);

                double? least = null;
                Lap first = picks[0].Lap;
                int[] indices = [.. picks.Select(pick => pick.Index)];
                Defect expected = picks.Any(pick => pick.Lap != first) ? Defect.Circuit
                    : indices.Any(index => first.Rising[index] != first.Rising[indices[0]]) ? Defect.Branch
                    : (least = first.Drive(indices, 1) ?? first.Drive(indices, -1)) is null ? Defect.Order : Defect.None;
                Assert.Equal(expected, (Defect)result.Defect.Value);
                seen.Add(expected);
                if (least is { } angle)
                {
                    AssertAngle(angle, result.TransmissionCosine);
                }
            }
        }

        Assert.Equal(kind.HasOneAssembly ? 2 : kind == MechanismKind.DoubleSlider ? 3 : 4, seen.Count);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AGivenTravelReachesAsFarAsDrivingDoes(MechanismKind kind)
    {
        var random = new Random(2);
        double unit = kind.InputSlides ? 1 : Trig.DegreesPerRadian;
        foreach (DrivenMechanism sample in DrivenMechanism.Samples(kind, 24))
        {
            var lap = new Lap(sample, sample.Circuits[0].States, sample.Circuits[0].Closed);
            int start = Enumerable.Range(0, lap.Count).MaxBy(i => lap.Transmission[i] > 5 ? random.Next() : 0);
            Placement<Lanes1> first = sample.PlacementOf(lap.States[start]);
            double travel = 0, least = lap.Transmission[start];
            Assessment<Lanes1> result = default;
            for (int n = 0, at = start; n < lap.Count && (lap.Closed || at + 2 < lap.Count); n++)
            {
                int next = (at + 1) % lap.Count;
                bool dead = lap.Rising[next] != lap.Rising[start];
                travel += sample.Driver.InputStep(lap.States[at], lap.States[next]) + (dead ? lap.Rising[start] ? 0.02 : -0.02 : 0);
                (least, at) = (Math.Min(least, lap.Transmission[next]), next);
                if (dead || (n % 50 == 0 && least > 3))
                {
                    Lanes1 from = sample.Dimensions.InputOf(first);
                    MechanismAssessor<Lanes1>.Assess(sample.Dimensions, [first], from, travel * unit, ref result);
                    Assert.Equal(dead ? Defect.Reach : Defect.None, (Defect)result.Defect.Value);
                    if (dead)
                    {
                        break;
                    }

                    AssertAngle(least, result.TransmissionCosine);
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheClassSaysWhichLinksTurnFully(MechanismKind kind)
    {
        foreach (DrivenMechanism sample in DrivenMechanism.Samples(kind, 24))
        {
            var lap = new Lap(sample, sample.Circuits[0].States, sample.Circuits[0].Closed);
            Assessment<Lanes1> result = default;
            MechanismAssessor<Lanes1>.AssessPositions(sample.Dimensions, [sample.PlacementOf(lap.States[0])], ref result);
            bool input = !kind.InputSlides && lap.Turns(sample.Driver.InputStep);
            bool output = !kind.OutputSlides && lap.Turns(sample.Driver.OutputStep);
            GrashofType expected = (input, output) switch
            {
                (true, true) => GrashofType.DoubleCrank,
                (true, false) => GrashofType.CrankRocker,
                (false, true) => GrashofType.RockerCrank,
                _ => lap.Turns((from, to) => Math.IEEERemainder(to[2] - from[2], 2 * Math.PI))
                    ? GrashofType.DoubleRocker
                    : GrashofType.TripleRocker,
            };
            Assert.Equal(expected, (GrashofType)result.Grashof.Value);
            Assert.Equal(input, result.InputMobility.Value == (int)Mobility.Crank);
            Assert.Equal(output, result.OutputMobility.Value == (int)Mobility.Crank);
            Assert.Equal(!input, double.IsNaN(result.CycleTransmissionCosine.Value));
            if (input)
            {
                AssertAngle(lap.Transmission.Min(), result.CycleTransmissionCosine);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void LanesAndScalarClassesFindTheDrivenPositions(MechanismKind kind)
    {
        foreach (DrivenMechanism sample in DrivenMechanism.Samples(kind, 24))
        {
            Dimensions<Lanes1> dimensions = sample.Dimensions;
            Mechanism mechanism = dimensions.ToMechanism();
            Assert.True(Masks.All(dimensions.IsSound()));
            foreach (double[] state in sample.Circuits.SelectMany(circuit => circuit.States).Where((_, i) => i % 97 == 0))
            {
                Placement<Lanes1> driven = sample.PlacementOf(state);
                Assessment<Lanes1> result = default;
                MechanismAssessor<Lanes1>.AssessPositions(dimensions, [driven], ref result);
                Lanes1 input = dimensions.InputOf(driven), output = dimensions.OutputOf(driven);
                MechanismPosition at = mechanism.At(input.Value, (int)result.Assembly.Value)!;
                Placement<Lanes1> found = dimensions.Place(input, result.Assembly);

                Assert.InRange((found.Pin - driven.Pin).Length.Value + (found.Coupler - driven.Coupler).Length.Value, 0, 1e-8);
                Assert.InRange((at.InputPin - driven.Pin[0]).Length, 0, 1e-8);
                Assert.InRange((Point.Polar(1, at.CouplerAngle) - driven.Coupler[0]).Length, 0, 1e-8);
                Assert.Equal(output.Value, at.Output, 1e-6);
                Assert.Equal(sample.Driver.Transmission(state), 90 - Math.Abs(90 - at.TransmissionAngle), 1e-5);
                Assert.Equal(result.Assembly.Value, at.Assembly);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void LimitsAreThoseOfTheDrivenCircuit(MechanismKind kind)
    {
        foreach (DrivenMechanism sample in DrivenMechanism.Samples(kind, 12).Where(sample => sample.Circuits[0].Closed))
        {
            var lap = new Lap(sample, sample.Circuits[0].States, true);
            Placement<Lanes1> first = sample.PlacementOf(lap.States[0]);
            Assessment<Lanes1> result = default;
            MechanismAssessor<Lanes1>.AssessPositions(sample.Dimensions, [first], ref result);
            double input = sample.Dimensions.InputOf(first).Value;
            MotionLimits limits = sample.Dimensions.ToMechanism().Limits((int)result.Assembly.Value, input)!;

            void Check(Interval? range, bool slides, Func<double[], double[], double> step)
            {
                Assert.Equal(!slides && lap.Turns(step), range is null);
                Assert.Equal(range is null ? 0 : lap.Span(step), (range?.Length ?? 0) * (slides ? 1 : Trig.RadiansPerDegree), 1e-3);
            }

            Check(limits.Input, kind.InputSlides, sample.Driver.InputStep);
            Check(limits.Output, kind.OutputSlides, sample.Driver.OutputStep);
            double[] steps = [.. lap.Steps(sample.Driver.OutputStep)];
            Assert.Equal(steps.Where((step, i) => step * steps[(i + 1) % steps.Length] < 0).Count(), limits.Toggles.Count);
        }
    }

    /// <summary>Small steps can pass over the least angle by a little, and never undercut it.</summary>
    private static void AssertAngle(double driven, Lanes1 cosine) => Assert.InRange(driven - Trig.Acos(cosine).Value, -1e-5, 0.05);

    /// <summary>One circuit, with the transmission angle at each state and whether the input rises there.</summary>
    private sealed class Lap(DrivenMechanism sample, List<double[]> states, bool closed)
    {
        public List<double[]> States => states;

        public bool Closed => closed;

        public int Count => states.Count;

        public double[] Transmission { get; } = [.. states.Select(sample.Driver.Transmission)];

        public bool[] Rising { get; } =
            [.. states.Select((_, i) => Math.Max(i, 1)).Select(i => sample.Driver.InputStep(states[i - 1], states[i]) > 0)];

        public IEnumerable<double> Steps(Func<double[], double[], double> step) =>
            states.Select((state, i) => step(state, states[(i + 1) % Count]));

        public bool Turns(Func<double[], double[], double> step) => closed && Math.Abs(Steps(step).Sum()) > 6;

        public double Span(Func<double[], double[], double> step)
        {
            double sum = 0;
            double[] values = [.. Steps(step).Select(change => sum += change)];
            return values.Max() - values.Min();
        }

        /// <summary>The least transmission angle on the way through some states; null if that way doesn't meet them in order.</summary>
        public double? Drive(int[] stops, int direction)
        {
            double least = 90;
            for (int at = stops[0], next = 1; closed || (at >= 0 && at < Count); at += direction)
            {
                at = (at + Count) % Count;
                least = Math.Min(least, Transmission[at]);
                if (Rising[at] != Rising[stops[0]] || stops.AsSpan(next + 1).Contains(at))
                {
                    return null;
                }

                if (at == stops[next] && ++next == stops.Length)
                {
                    return least;
                }
            }

            return null;
        }
    }
}
