using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Benchmarks;

/// <summary>
/// Four-bar function generators on one core. Each time is for one trial, from its conditions to all of its real solutions.
/// </summary>
[MemoryDiagnoser]
public class FunctionBenchmarks
{
    private const int Count = 256;
    private const int FitPoints = 101;

    private IWorkload work = null!;

    private interface IWorkload
    {
        double Freudenstein();

        double Exact(Unknowns unknowns);

        double Fit(FitGoal goal);
    }

    [Params(1, 4, 8)]
    public int Lanes { get; set; }

    [GlobalSetup]
    public void Generate() => work = Lanes switch
    {
        8 => new Workload<Lanes8>(),
        4 => new Workload<Lanes4>(),
        _ => new Workload<Lanes1>(),
    };

    [Benchmark(OperationsPerInvoke = Count)]
    public double ThreePointsFromStartAngles() => work.Freudenstein();

    [Benchmark(OperationsPerInvoke = Count)]
    public double ThreeConditionsFromAPin() => work.Exact(Unknowns.Output);

    [Benchmark(OperationsPerInvoke = Count)]
    public double FourConditions() => work.Exact(Unknowns.Output | Unknowns.InputSize);

    [Benchmark(OperationsPerInvoke = Count)]
    public double FiveConditions() => work.Exact(Unknowns.All);

    [Benchmark(OperationsPerInvoke = Count)]
    public double StructuralLeastSquares() => work.Fit(new(Structural: true, Minimax: false));

    [Benchmark(OperationsPerInvoke = Count)]
    public double Minimax() => work.Fit(new(Structural: true, Minimax: true));

    /// <summary>A logarithm, with other start angles and another output travel in every trial.</summary>
    private sealed class Workload<T> : IWorkload
        where T : unmanaged, ILanes<T>
    {
        private const GeneratorKind Kind = GeneratorKind.FourBar;

        private readonly Trial[] trials =
            [.. Enumerable.Range(0, Count / T.Count).Select(i => new Trial(Masks.Numbers<T>() + i * T.Count))];
        private readonly Generator<T>[] solutions = new Generator<T>[Approximation<T>.MaxSolutions];
        private readonly T[] sides = new T[Approximation<T>.MaxSolutions];
        private readonly T[] weights = [.. Enumerable.Repeat<T>(1, FitPoints)];
        private readonly Approximation<T> approximation = new(Kind, Unknowns.Sizes);

        [MethodImpl(Kernel.Step)]
        public double Freudenstein()
        {
            T sum = 0;
            foreach (Trial trial in trials)
            {
                sum += Freudenstein<T>.Through(trial.Given.Input.Start, trial.Given.Output.Start, trial.Turns).Lengths().Coupler;
            }

            return sum[0];
        }

        [MethodImpl(Kernel.Step)]
        public double Exact(Unknowns unknowns)
        {
            T sum = 0;
            foreach (Trial trial in trials)
            {
                Condition<T>[] conditions = trial.Conditions[unknowns.Conditions() - 3];
                int count = ExactSynthesis<T>.Solve(Kind, unknowns, trial.Given, conditions, solutions, out _);
                for (int i = 0; i < count; i++)
                {
                    sum += LoopEquation<T>.Coupler(Kind, solutions[i]) & solutions[i].Exists;
                }
            }

            return sum[0];
        }

        public double Fit(FitGoal goal)
        {
            double sum = 0;
            foreach (Trial trial in trials)
            {
                approximation.Solve(trial.Given, [], trial.Positions, weights, goal, solutions, sides);
                sum += solutions[0].Constant[0];
            }

            return sum;
        }

        private sealed class Trial(T number)
        {
            private readonly Generator<T> given = new()
            {
                Input = new(Vec<T>.Direction(number * 0.05 + 35), 0.4),
                Output = new(Vec<T>.Direction(105 - number * 0.04), 0.3),
            };

            public ref readonly Generator<T> Given => ref given;

            public Turns<T>[] Turns { get; } = [.. Chebyshev(3).Select(share => new Turns<T>(60 * share, Output(share, number)))];

            /// <summary>Three, four and five of them.</summary>
            public Condition<T>[][] Conditions { get; } =
                [.. Enumerable.Range(3, 3).Select(n => Chebyshev(n).Select(share => new Condition<T>(At(share, number))).ToArray())];

            public Pair<T>[] Positions { get; } =
                [.. Enumerable.Range(0, FitPoints).Select(j => At(Spacing.Uniform(j, FitPoints), number))];

            private static IEnumerable<double> Chebyshev(int count) => Enumerable.Range(0, count).Select(j => Spacing.Chebyshev(j, count));

            private static T Output(double share, T number) => (number * 0.02 + 58) * Math.Log2(1 + share);

            private static Pair<T> At(double share, T number) => Pair<T>.Of(Kind, 60 * share, Output(share, number));
        }
    }
}
