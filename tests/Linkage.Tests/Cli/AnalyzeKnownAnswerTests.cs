using System.Text.Json;
using Linkage.Tests.Support;

namespace Linkage.Tests.Cli;

public class AnalyzeKnownAnswerTests
{
    private static readonly string HernandezAndSi = $"--lengths 6 {Math.Sqrt(13)} {Math.Sqrt(40)} {Math.Sqrt(29)}";
    private static readonly double InputAtRest = double.RadiansToDegrees(Math.Atan2(3, 2));
    private static readonly double OutputAtRest = double.RadiansToDegrees(Math.Atan2(5, 2));

    /// <summary>
    /// With input a, output b, coupler c and ground d: the signs of a - b - c + d, a + b - c - d and a - b + c - d, then the input's
    /// and the output's mobility.
    /// </summary>
    public static TheoryData<string> Classes => [.. """
        +++00 ++000 ++-RR +0+0C +000C +0-0P +-+RC +-00C +--0P 0++CC 0+0CC 0+-PP 00+CC 000CC
        00-CP 0-+PC 0-0CC 0--CP -++CC -+0CC -+-PP -0+CC -00CC -0-CP --+P0 --0C0 ---CR
        """.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];

    [Theory]
    [MemberData(nameof(Classes))]
    public void EachOfThe27ClassesHasItsMobilityAndClosesItsLoop(string row)
    {
        double[] s = [.. row[..3].Select(sign => 0.1 * ("-0+".IndexOf(sign, StringComparison.Ordinal) - 1))];
        double d = 1 + s[0] - s[1] - s[2], a = 1 + s[0] + s[1] + s[2], c = 1 - s[0] - s[1] + s[2], b = 1 - s[0] + s[1] - s[2];
        static string Mobility(char letter) => letter switch { 'C' => "crank", 'R' => "rocker", '0' => "0-rocker", _ => "pi-rocker" };
        JsonElement json = Analysis.Json($"--lengths {d} {a} {c} {b} --step 15");
        JsonElement[] motion = [.. json.GetProperty("motion").EnumerateArray()];

        Assert.Equal(Mobility(row[3]), json.GetProperty("input_mobility").GetString());
        Assert.Equal(Mobility(row[4]), json.GetProperty("output_mobility").GetString());
        Assert.Equal(s.Contains(0), json.GetProperty("grashof").GetString() == "change-point");
        Assert.Equal(row[4] == 'C', double.IsNaN(json.Number("swing")));
        Assert.Equal(row[3] is 'C' or '0', motion.Any(at => at.Number("input_angle") == 0));
        Assert.Equal(row[3] is 'C' or 'P', motion.Any(at => at.Number("input_angle") == 180));
        Assert.All(motion, at =>
        {
            (double inputY, double inputX) = double.SinCosPi(at.Number("input_angle") / 180);
            (double outputY, double outputX) = double.SinCosPi(at.Number("output_angle") / 180);
            Assert.Equal(c, double.Hypot(d + b * outputX - a * inputX, b * outputY - a * inputY), 1e-12);
        });
    }

    [Theory]
    [InlineData(20, 12.02, 0.65, 0.17)]
    [InlineData(140, 78.81, 0.27, -0.37)]
    [InlineData(180, 84.71, 0.04, -0.29)]
    [InlineData(320, -6.81, -0.52, 3.31)]
    public void HernandezAndSisTableIsMet(int rotation, double output, double velocity, double acceleration)
    {
        Dictionary<string, double> at = Analysis.Csv($"{HernandezAndSi} --from {InputAtRest} --step 20")[rotation / 20];

        Assert.Equal(output, at["output_angle"] - OutputAtRest, 0.005);
        Assert.Equal(velocity, at["output_velocity"], 0.005);
        Assert.Equal(acceleration, at["output_acceleration"], 0.005);
    }

    [Fact]
    public void HernandezAndSisOtherAssemblyIsMet() =>
        Assert.Equal(0.48, Analysis.Csv($"{HernandezAndSi} --assembly -1 --from {InputAtRest} --step 20")[7]["output_velocity"], 0.005);

    [Theory]
    [InlineData(1)]
    [InlineData(45)]
    [InlineData(179)]
    [InlineData(-270)]
    public void ACrankRockerKeepsItsAssemblyAtAnyStep(double step)
    {
        JsonElement json = Analysis.Json($"--lengths 1 0.5 1.2 0.8 --from 0 --to {399 * step} --step {step}");
        JsonElement motion = json.GetProperty("motion");

        Assert.Equal(400, motion.GetArrayLength());
        Assert.All(
            motion.EnumerateArray(), at => Assert.True(at.Number("assembly") == 1 && at.Number("output_angle") is > 38.624 and < 135.952));
        Assert.Equal([38.625, 135.951], json.GetProperty("output_limits").EnumerateArray().Select(end => Math.Round(end.GetDouble(), 3)));
    }

    [Theory]
    [InlineData("--lengths 2 1 2 1")]
    [InlineData("--lengths 1 1 1 1")]
    [InlineData("--lengths 1 1 1 1 --assembly 1 --from 360 --to 0")]
    [InlineData("--lengths 0.1 0.3 0.1 0.3 --from -180 --to 180")]
    [InlineData("--lengths 2 1 2 1 --assembly -1 --from 200")]
    public void AParallelogramMakesAFullTurnAsOne(string arguments)
    {
        List<Dictionary<string, double>> motion = Analysis.Csv(arguments);

        Assert.Equal(361, motion.Count);
        Assert.All(motion, at =>
        {
            Assert.DoesNotContain(double.NaN, at.Values);
            Assert.Equal(0, Math.IEEERemainder(at["output_angle"] - at["input_angle"], 360), 1e-9);
            Assert.Equal(1, at["output_velocity"], 1e-9);
        });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(37)]
    [InlineData(90)]
    [InlineData(180)]
    [InlineData(-90)]
    public void ASliderCrankAtItsChangePointWorksOnAnyGuide(double angle)
    {
        JsonElement json =
            Analysis.Json($"--mechanism slider-crank --lengths 1 3 --offset 2 --slide-angle {angle} --from {angle} --step 90");

        Assert.Equal("change-point", json.GetProperty("grashof").GetString());
        Assert.Equal(
            [1 + Math.Sqrt(5), Math.Sqrt(8), Math.Sqrt(5) - 1, 0, 1 - Math.Sqrt(5)],
            json.GetProperty("motion").EnumerateArray().Select(at => at.Number("output_position")),
            (a, b) => Math.Abs(a - b) < 1e-12);
    }
}
