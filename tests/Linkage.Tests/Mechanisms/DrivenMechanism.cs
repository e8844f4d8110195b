using System.Numerics;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;
using Linkage.Tests.Reference;
using Joint = Linkage.Tests.Reference.DyadDriver.Joint;

namespace Linkage.Tests.Mechanisms;

/// <summary>A random mechanism, both as the library sees it and as the reference drives it round each of its circuits.</summary>
internal sealed class DrivenMechanism
{
    private readonly Placement<Lanes1> first;

    private DrivenMechanism(MechanismKind kind, Random random)
    {
        (Joint near, Joint far) = kind switch
        {
            MechanismKind.FourBar => (Joint.Crank, Joint.Crank),
            MechanismKind.SliderCrank => (Joint.Crank, Joint.Slider),
            MechanismKind.SliderDrivenCrank => (Joint.Slider, Joint.Crank),
            MechanismKind.InvertedSliderCrank => (Joint.Crank, Joint.Block),
            MechanismKind.DoubleSlider => (Joint.Slider, Joint.Slider),
            MechanismKind.ScotchYoke => (Joint.Crank, Joint.Yoke),
            MechanismKind.Oldham => (Joint.Block, Joint.Block),
            _ => (Joint.Slider, Joint.Block),
        };
        Complex Anywhere() => new(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);
        Complex Anyway() => Complex.FromPolarCoordinates(1, 2 * Math.PI * random.NextDouble());
        var input = new DyadDriver.Dyad(near, Anywhere(), Anywhere(), Anyway(), default);
        var output = new DyadDriver.Dyad(far, Anywhere(), Anywhere(), Anyway(), input.Slide);
        Driver = new(input, output);
        Dimensions = Dimensions<Lanes1>.Of(
            kind, Lane(input.Pivot), Lane(input.Pin), Lane(input.Slide),
            Lane(output.Pivot), Lane(output.Pin), Lane(output.Slide), out first);
    }

    public static TheoryData<MechanismKind> Kinds => [.. Enum.GetValues<MechanismKind>().Except([MechanismKind.GearedFiveBar])];

    public DyadDriver Driver { get; }

    public Dimensions<Lanes1> Dimensions { get; }

    public List<(List<double[]> States, bool Closed)> Circuits { get; } = [];

    /// <summary>Seeded mechanisms, but for those so near a change point or so slender that small steps could jump a gap.</summary>
    public static IEnumerable<DrivenMechanism> Samples(MechanismKind kind, int count) => Cache[kind].Value.Take(count);

    private static Dictionary<MechanismKind, Lazy<DrivenMechanism[]>> Cache { get; } =
        Enum.GetValues<MechanismKind>().ToDictionary(kind => kind, kind => new Lazy<DrivenMechanism[]>(() => [.. Generate(kind).Take(24)]));

    public Placement<Lanes1> PlacementOf(double[] state) => new(
        Lane(DyadDriver.Move(state, new(first.Pin.X.Value, first.Pin.Y.Value))), first.Coupler.Turn(Lane(DyadDriver.Turn(state))));

    private static IEnumerable<DrivenMechanism> Generate(MechanismKind kind)
    {
        var random = new Random(17 + (int)kind);
        while (true)
        {
            var sample = new DrivenMechanism(kind, random);
            if (sample.IsRoomy())
            {
                sample.FindCircuits(random);
                yield return sample;
            }
        }
    }

    private static Vec<Lanes1> Lane(Complex z) => new(z.Real, z.Imaginary);

    private bool IsRoomy()
    {
        Dimensions<Lanes1> d = Dimensions;
        double[] links = [.. new[] { d.Ground, d.Input, d.Coupler, d.Output }.Select(length => length.Value).Where(double.IsFinite)];
        double[] lengths = double.IsFinite(d.Offset.Value) ? [.. links, d.Offset.Value] : links;
        IEnumerable<double> sums = Enumerable.Range(0, 1 << lengths.Length)
            .Select(signs => lengths.Select((length, i) => (signs >> i & 1) == 0 ? length : -length).Sum());
        bool slender = d.Kind != MechanismKind.SliderDrivenCrank && Math.Abs(d.InputSlide.Cross(d.Slide).Value) < 0.3;
        return links.Min() > 0.25 && sums.All(sum => Math.Abs(sum) > 0.08) && !slender;
    }

    private void FindCircuits(Random random)
    {
        for (int attempt = 0; attempt < 40; attempt++)
        {
            double[] guess = attempt == 0 ? [0, 0, 0] : [4 * random.NextDouble() - 2, 4 * random.NextDouble() - 2, 7 * random.NextDouble()];
            if (Driver.Settle(guess) is { } state && double.Hypot(state[0], state[1]) < 10
                && !Circuits.Any(circuit => circuit.States.Any(known => DyadDriver.Distance(known, state) < 0.011)))
            {
                Circuits.Add((Driver.Trace(state, out bool closed), closed));
            }
        }

        // The constraints also hold with a slide turned end for end, which is another mechanism.
        if (Dimensions.Kind.HasOneAssembly)
        {
            Circuits.RemoveRange(1, Circuits.Count - 1);
        }
    }
}
