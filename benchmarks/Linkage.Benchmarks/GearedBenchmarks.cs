using BenchmarkDotNet.Attributes;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Benchmarks;

/// <summary>The geared five-bar search on one core. A time is for one problem, with the default starts.</summary>
[MemoryDiagnoser]
public class GearedBenchmarks
{
    private const int Count = 4;

    private Func<int> solve = null!;

    [Params(1, 4, 8)]
    public int Lanes { get; set; }

    /// <summary>Five with the ratio and the input pin given, seven with the ratio, and eight with nothing.</summary>
    [Params(5, 7, 8)]
    public int Positions { get; set; }

    [GlobalSetup]
    public void Generate() => solve = Lanes switch
    {
        8 => Problems<Lanes8>(),
        4 => Problems<Lanes4>(),
        _ => Problems<Lanes1>(),
    };

    [Benchmark(OperationsPerInvoke = Count)]
    public int Search() => solve();

    /// <summary>y = x^2, over output travels from 60 to 90 degrees.</summary>
    private Func<int> Problems<T>()
        where T : unmanaged, ILanes<T>
    {
        GearedParts given = (Positions < 8 ? GearedParts.Ratio : 0) | (Positions < 7 ? GearedParts.InputPin : 0);
        var search = new GearedFiveBarSearch<T>(given, Positions, GearedFreedoms.DefaultStarts(given), 0);
        var values = new GearedValues<T> { Ratio = -2, InputPin = new(0.5, 1) };
        double[] places = [.. Enumerable.Range(0, Positions).Select(j => j / (Positions - 1.0))];
        GearedCondition<T>[][] problems =
            [.. Enumerable.Range(6, Count).Select(i => Array.ConvertAll(places, x => new GearedCondition<T>(90 * x, 10 * i * x * x)))];
        return () =>
        {
            int found = 0;
            foreach (GearedCondition<T>[] conditions in problems)
            {
                search.Solve(conditions, values);
                found += search.SolutionCount;
            }

            return found;
        };
    }
}
