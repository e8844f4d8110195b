using System.Numerics;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;
using MathNet.Numerics.Optimization;

namespace Linkage.Tests.Mechanisms;

public class GearedFiveBarAssessorTests
{
    private const double Step = 0.25;

    [Theory]
    [InlineData(2, 360)]
    [InlineData(-0.5, 720)]
    [InlineData(17.0 / 43, 43 * 360)]
    [InlineData(-2.35, 20 * 360)]
    [InlineData(0.001, double.PositiveInfinity)]
    [InlineData(Math.E, double.PositiveInfinity)]
    public void TheMotionRepeatsAfterTheDenominatorOfTheRatio(double ratio, double period) =>
        Assert.Equal(period, new GearedFiveBarLinks<Lanes1>(default, default, default, ratio, 1, 1).Period().Value);

    [Fact]
    public void MobilityTransmissionAndDefectsMatchDrivingStepByStep()
    {
        var seen = new HashSet<(Defect, Mobility)>();
        foreach (Case task in Cases(1500))
        {
            double first = task.Rotations[0], period = 360 * task.Turns;
            double high = task.Drive(first, first + period), low = task.Drive(first, first - period);
            bool crank = high >= first + period, flips = task.Sides.Distinct().Count() > 1;
            double worst = task.Worst(0, task.Travel), cycle = task.Worst(0, period);
            bool apart = task.Rotations.Any(rotation => Wrap(rotation - low, period) > high - low + Step);
            Defect defect = (crank ? flips : apart) ? Defect.Circuit : flips ? Defect.Branch : worst > 1 ? Defect.Reach : Defect.None;
            double start = task.Input.Phase * 180 / Math.PI + low;
            bool atZero = Wrap(-start, 360) <= high - low, atPi = Wrap(180 - start, 360) <= high - low;
            Mobility mobility =
                crank ? Mobility.Crank : atZero == atPi ? Mobility.Rocker : atZero ? Mobility.ZeroRocker : Mobility.PiRocker;

            Assessment<Lanes1> result = Assess<Lanes1>([task], ordered: false);
            Assert.Equal(worst, result.TransmissionCosine.Value, 1e-12 * worst + 1e-13);
            Assert.Equal(crank ? cycle : double.NaN, result.CycleTransmissionCosine.Value, 1e-12);
            Assert.Equal(defect, (Defect)result.Defect.Value);
            Assert.Equal(task.Sides[0], result.Assembly.Value);
            if (new[] { 0, high - low }.All(end => Math.Abs(Math.IEEERemainder(start + end, 180)) > Step))
            {
                Assert.Equal(mobility, (Mobility)result.InputMobility.Value);
            }

            seen.Add((defect, mobility));
        }

        Assert.Equal([Defect.None, Defect.Circuit, Defect.Branch, Defect.Reach], seen.Select(pair => pair.Item1).Distinct().Order());
        Assert.Equal(4, seen.Select(pair => pair.Item2).Distinct().Count());
    }

    [Theory]
    [InlineData(0.5, new double[] { 0, 200, 500, 700 }, Defect.None)]
    [InlineData(0.5, new double[] { 0, 500, 200, 100 }, Defect.None)]
    [InlineData(0.5, new double[] { 600, 700, 100, 300 }, Defect.None)]
    [InlineData(0.5, new double[] { 0, 200, 100, 300 }, Defect.Order)]
    [InlineData(2, new double[] { 0, 200, 500, 700 }, Defect.Order)]
    [InlineData(Math.E, new double[] { 0, -200, -500, -900 }, Defect.None)]
    [InlineData(Math.E, new double[] { 0, 500, 200, 100 }, Defect.Order)]
    public void OrderIsJudgedOverThePeriod(double ratio, double[] rotations, Defect expected)
    {
        var task = new Case(0.2, new(0, 0.1), ratio, 1, 0.9, 0, 0, rotations, [1, 1, 1, 1]);
        Assessment<Lanes1> result = Assess<Lanes1>([task], ordered: true);
        Assert.Equal((expected, Mobility.Crank), ((Defect)result.Defect.Value, (Mobility)result.InputMobility.Value));
    }

    [Fact]
    public void EveryWidthGivesTheSameBits()
    {
        foreach (Case[] tasks in Cases(200).Chunk(4))
        {
            Assessment<Lanes4> together = Assess<Lanes4>(tasks, ordered: true);
            Assert.All(tasks, (task, lane) => Assert.Equal(Fields(Assess<Lanes1>([task], ordered: true), 0), Fields(together, lane)));
        }
    }

    private static double[] Fields<T>(Assessment<T> result, int lane)
        where T : unmanaged, ILanes<T> =>
        [result.TransmissionCosine[lane], result.CycleTransmissionCosine[lane], result.Defect[lane], result.InputMobility[lane]];

    private static double Wrap(double angle, double period) => angle - period * Math.Floor(angle / period);

    private static Assessment<T> Assess<T>(Case[] tasks, bool ordered)
        where T : unmanaged, ILanes<T>
    {
        T Load(Func<Case, double> value) => T.Load([.. tasks.Select(value)], 0);
        var links = new GearedFiveBarLinks<T>(
            new(1, 0), new(Load(c => c.Input.Real), Load(c => c.Input.Imaginary)),
            new(Load(c => c.Gear.Real), Load(c => c.Gear.Imaginary)),
            Load(c => c.Ratio), Load(c => c.Coupler), Load(c => c.Output));
        T[] rotations = [.. tasks[0].Rotations.Select((_, j) => Load(c => c.Rotations[j]))];
        Signs<T> sides = new(Load(c => c.Sides[0]));
        for (int j = 1; j < rotations.Length; j++)
        {
            sides.Add(Load(c => c.Sides[j]));
        }

        Assessment<T> result = default;
        if (ordered)
        {
            GearedFiveBarAssessor<T>.AssessPositions(links, rotations, sides, ref result);
        }
        else
        {
            GearedFiveBarAssessor<T>.Assess(links, rotations, sides, 0, Load(c => c.Travel), ref result);
        }

        return result;
    }

    private static IEnumerable<Case> Cases(int count)
    {
        var random = new Random(5);
        Complex Link() => Complex.FromPolarCoordinates(0.05 + random.NextDouble(), random.NextDouble() * Math.Tau);
        while (count > 0)
        {
            int turns = random.Next(1, 4), teeth = random.Next(-7, 8);
            double travel = (random.NextDouble() - 0.5) * 800;
            var task = new Case(
                Link(), Link(), (double)teeth / turns, 0.2 + 2 * random.NextDouble(), 0.2 + 2 * random.NextDouble(), turns, travel,
                [.. new[] { 0.1, 0.5, 0.9 }.Select(share => share * travel)],
                [.. Enumerable.Range(0, 3).Select(_ => random.Next(8) == 0 ? -1 : 1)]);
            if (BigInteger.GreatestCommonDivisor(teeth, turns).IsOne && task.Rotations.All(rotation => task.Cosine(rotation) < 1))
            {
                count--;
                yield return task;
            }
        }
    }

    private sealed record Case(
        Complex Input, Complex Gear, double Ratio, double Coupler, double Output, int Turns, double Travel,
        double[] Rotations, int[] Sides)
    {
        public double Cosine(double rotation)
        {
            double angle = rotation * Math.PI / 180;
            double diagonal = (Input * Complex.Exp(new(0, angle)) + Gear * Complex.Exp(new(0, angle * (1 + Ratio))) - 1).Magnitude;
            return Math.Abs(Coupler * Coupler + Output * Output - diagonal * diagonal) / (2 * Coupler * Output);
        }

        /// <summary>The last step at which the links still close.</summary>
        public double Drive(double from, double to)
        {
            int steps = (int)Math.Round(Math.Abs(to - from) / Step);
            int done = Enumerable.Range(1, steps).TakeWhile(i => Cosine(from + (to - from) * i / steps) <= 1).Count();
            return done == steps ? to : from + (to - from) * done / steps;
        }

        /// <summary>The greatest |cos mu|: samples, with each local peak polished by golden section.</summary>
        public double Worst(double from, double to)
        {
            int steps = (int)Math.Ceiling(Math.Abs(to - from) / Step);
            double At(double i) => Cosine(from + (to - from) * i / steps);
            double[] samples = [.. Enumerable.Range(-1, steps + 3).Select(i => At(i))];
            return Enumerable.Range(0, steps + 1).Where(i => samples[i + 1] > samples[i] && samples[i + 1] > samples[i + 2])
                .Select(i => GoldenSectionMinimizer.Minimum(
                    ObjectiveFunction.ScalarValue(x => -At(x)), i - 1, i + 1, 1e-7).MinimizingPoint)
                .Append(0).Append(steps).Max(i => At(Math.Clamp(i, 0, steps)));
        }
    }
}
