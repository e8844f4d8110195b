using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Tests.Mechanisms;

public class GearedFiveBarTests
{
    [Fact]
    public void Example8IsDrivenThroughItsSevenPositions()
    {
        Point r = new(1.33971, -0.624126), u = new(0.946978, 0.323704), p = new(1.30515, 0.361701), pivot = new(1, 0);
        var mechanism = new GearedFiveBar(
            default, pivot, (r.Length, r.Angle), ((u - r).Length, (u - r).Angle), 0.5, (p - u).Length, (p - pivot).Length);
        double[] inputs = [0, 10, 18, 20, 30, 33, 36], outputs = [0, 20, 34.5, 38, 55, 60, 65];
        MechanismPosition[] positions = [.. mechanism.Drive(inputs.Select(input => input + r.Angle))];
        Assert.All(outputs, (output, j) => Assert.Equal(output, positions[j].Output - (p - pivot).Angle, 1e-3));
    }

    [Fact]
    public void WithRatio0ItIsAFourBar()
    {
        var geared = new GearedFiveBar(default, new(1, 0), (0.3, 20), (0.2, 20), 0, 1.2, 0.8);
        MechanismPosition expected = new FourBar(1, 0.5, 1.2, 0.8).At(70, -1)!, actual = geared.At(70, -1)!;
        Assert.Equal(expected.Output, actual.Output, 1e-12);
        Assert.Equal(expected.OutputAcceleration, actual.OutputAcceleration, 1e-12);
        Assert.Equal(38.625, geared.Limits()!.Output!.Value.From, 1e-3);
        Assert.Equal(135.951, geared.Limits()!.Output!.Value.To, 1e-3);
    }

    [Fact]
    public void RangesAreWhereTheLinksCloseAndVelocitiesMatchDifferences()
    {
        var random = new Random(1);
        double Length() => 0.2 + 1.5 * random.NextDouble();
        for (int i = 0; i < 100; i++)
        {
            double start = 360 * random.NextDouble(), ratio = i % 4 == 0 ? Math.E - 4 : random.Next(-3, 3) + 0.5;
            var mechanism = new GearedFiveBar(new(3, 1), new(3, 2), (Length(), start), (Length(), i * 7), ratio, Length(), Length());
            double period = i % 4 == 0 ? 360 : 720, repeat = i % 4 == 0 ? 0 : period;
            Assert.All(mechanism.InputRanges, range => Assert.All([range.From, range.To], end => Assert.NotNull(mechanism.At(end))));
            for (double input = start; input < start + period; input += 1.7)
            {
                MechanismPosition? at = mechanism.At(input);
                Assert.Equal(
                    at is not null,
                    mechanism.InputRanges.Count(range => new[] { input, input - repeat }.Any(x => range.From <= x && x <= range.To)) == 1);
                if (at is { TransmissionAngle: > 20 and < 160 })
                {
                    double turn = Math.IEEERemainder(mechanism.At(input + 1e-4)!.Output - mechanism.At(input - 1e-4)!.Output, 360);
                    Assert.Equal(turn / 2e-4, at.OutputVelocity, 1e-5);
                }
            }
        }
    }
}
