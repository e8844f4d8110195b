using BenchmarkDotNet.Attributes;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Benchmarks;

/// <summary>Judging a mechanism on one core. Each time is for one mechanism.</summary>
[MemoryDiagnoser]
public class MechanismBenchmarks
{
    private const int Count = 256;

    private IWorkload work = null!;

    private interface IWorkload
    {
        double AssessPositions();

        double AssessCycle();

        double Sensitivity();
    }

    [Params(1, 4, 8)]
    public int Lanes { get; set; }

    [Params(MechanismKind.FourBar, MechanismKind.SliderCrank, MechanismKind.InvertedSliderCrank)]
    public MechanismKind Kind { get; set; }

    [GlobalSetup]
    public void Generate() => work = Lanes switch
    {
        8 => new Workload<Lanes8>(Kind),
        4 => new Workload<Lanes4>(Kind),
        _ => new Workload<Lanes1>(Kind),
    };

    /// <summary>Class, transmission angle and defect through three positions.</summary>
    [Benchmark(OperationsPerInvoke = Count)]
    public double AssessThreePositions() => work.AssessPositions();

    /// <summary>What an atlas asks: class, transmission angle, swing and time ratio.</summary>
    [Benchmark(OperationsPerInvoke = Count)]
    public double AssessCycleAndSwing() => work.AssessCycle();

    /// <summary>Both tolerance errors of the output, over 101 positions.</summary>
    [Benchmark(OperationsPerInvoke = Count)]
    public double ToleranceOverATurn() => work.Sensitivity();

    private sealed class Workload<T> : IWorkload
        where T : unmanaged, ILanes<T>
    {
        private readonly Dimensions<T>[] mechanisms = new Dimensions<T>[Count / T.Count];
        private readonly Placement<T>[][] positions;

        /// <summary>Every input is a crank, so every position closes.</summary>
        public Workload(MechanismKind kind)
        {
            double[] cranks = [.. Enumerable.Range(0, Count).Select(i => 0.1 + 0.3 * i / Count)];
            for (int i = 0; i < mechanisms.Length; i++)
            {
                T crank = T.Load(cranks, i * T.Count);
                Vec<T> alongX = new(1, 0);
                mechanisms[i] = kind switch
                {
                    MechanismKind.FourBar => Dimensions<T>.FourBar(default, alongX, crank, 1.2, 0.8),
                    MechanismKind.SliderCrank => Dimensions<T>.SliderCrank(default, crank, 1.2, alongX, 0.3),
                    _ => Dimensions<T>.InvertedSliderCrank(default, alongX, crank, 0.3),
                };
            }

            positions = Array.ConvertAll(mechanisms, each => new[] { each.Place(20, 1), each.Place(70, 1), each.Place(160, 1) });
        }

        public double AssessPositions()
        {
            Assessment<T> result = default;
            T sum = 0;
            for (int i = 0; i < mechanisms.Length; i++)
            {
                MechanismAssessor<T>.AssessPositions(mechanisms[i], positions[i], ref result);
                sum += result.TransmissionCosine + result.Defect;
            }

            return sum[0];
        }

        public double AssessCycle()
        {
            Assessment<T> result = default;
            T sum = 0;
            foreach (ref readonly Dimensions<T> mechanism in mechanisms.AsSpan())
            {
                MechanismAssessor<T>.AssessCycle(mechanism, ref result);
                sum += Strokes<T>.Swing(mechanism, result, out T timeRatio) + timeRatio;
            }

            return sum[0];
        }

        public double Sensitivity()
        {
            T sum = 0;
            foreach (ref readonly Dimensions<T> mechanism in mechanisms.AsSpan())
            {
                var sensitivity = new Sensitivity<T>(ofPoint: false, default);
                for (int j = 0; j <= 100; j++)
                {
                    sensitivity.Add(mechanism, mechanism.Place(3.6 * j, 1));
                }

                sum += sensitivity.WorstCase + sensitivity.Statistical;
            }

            return sum[0];
        }
    }
}
