using System.Globalization;
using System.Text.Json;
using Linkage.Explore.Studies;

namespace Linkage.Benchmarks.Comparison;

/// <summary>One speed over another, measured in the same run, so that larger is better.</summary>
internal sealed record Ratio(string Name, double Value, string Detail);

/// <summary>The `compare` command: measures every ratio, and holds it against the one stored for this vector width.</summary>
internal static class Ratios
{
    /// <summary>Ratios wander by a tenth from run to run on a shared machine.</summary>
    private const double LeastShare = 0.8;

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static int Compare(string[] flags)
    {
        if (flags is not ([] or ["--store"] or ["--quick"]))
        {
            Console.Error.WriteLine("usage: compare [--store | --quick]");
            Console.Error.WriteLine(
                "--store saves the ratios for later runs. --quick tries each measurement on a small job, and judges none.");
            return 2;
        }

        bool quick = flags is ["--quick"];
        string path = Checkout.PathOf("benchmarks/ratios.json"), width = $"{64 * Sweeper.WidestLanes} bits";
        Dictionary<string, Dictionary<string, double>> byWidth =
            JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, double>>>(File.ReadAllText(path))!;
        Dictionary<string, double> stored = (quick ? null : byWidth.GetValueOrDefault(width)) ?? [], measured = [];

        using var programs = new Programs();
        int regressions = 0;
        IEnumerable<Ratio> sweeps = new SweepRatios(programs, quick).Measure();
        Console.WriteLine($"{width,-68}{"now",10}{"stored",10}");
        foreach (Ratio ratio in sweeps.Concat(KernelRatios.Measure(quick)))
        {
            double? before = stored.TryGetValue(ratio.Name, out double value) ? value : null;
            bool slower = ratio.Value < LeastShare * before;
            regressions += slower ? 1 : 0;
            measured[ratio.Name] = double.Parse($"{ratio.Value:G3}", CultureInfo.InvariantCulture);
            Console.WriteLine($"{ratio.Name,-68}{ratio.Value,10:G3}{before,10:G3}  {(slower ? "REGRESSION  " : "")}{ratio.Detail}");
        }

        if (flags is ["--store"])
        {
            byWidth[width] = measured;
            File.WriteAllText(path, JsonSerializer.Serialize(byWidth, Indented) + "\n");
            return 0;
        }

        Console.WriteLine(
            stored.Count == 0 ? "Nothing was held against stored ratios." : $"{regressions} below {LeastShare:0%} of the stored ratio.");
        return regressions == 0 ? 0 : 1;
    }
}
