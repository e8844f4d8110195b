using System.Runtime.CompilerServices;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>
/// Four conditions with nothing fixed. Each trial walks its whole curve of solutions, with the lanes side by side along it.
/// </summary>
internal sealed class SolutionCurveStudy(GeneratorTask task) : GeneratorStudy(task)
{
    public override Evaluator CreateEvaluator<T>(Workbench bench) => new Walker<T>(bench, Task);

    private sealed class Walker<T>(Workbench bench, GeneratorTask task) : GeneratorEvaluator<T>(bench, task)
        where T : unmanaged, ILanes<T>
    {
        private readonly int count = task.CurvePoints!.Value;
        private readonly GeneratorKind kind = task.Layout.Kind;
        private readonly SolutionCurve<T> curve = new();

        /// <summary>Holds one trial, which its padding repeats in every lane.</summary>
        private readonly TrialBlock single = new(bench.Space.SlotCount);

        /// <summary>Settles nothing, but takes few enough trials at a time to keep their rows within bounds.</summary>
        public override long Screen(long first, long available, List<long> undecided)
        {
            while (undecided.Count < Math.Clamp(Sweeper.MostRows / count, 1, available))
            {
                undecided.Add(first + undecided.Count);
            }

            return undecided.Count;
        }

        protected override void Synthesize(TrialBlock trials)
        {
            for (int trial = 0; trial < trials.Count; trial++)
            {
                single.Gather(trials, [trial]);
                Locate(single, 0);
                curve.Trace(kind, Points.Conditions);
                for (int first = 0; first < count; first += T.Count)
                {
                    Offer(trial, first);
                }
            }
        }

        [MethodImpl(Kernel.Step)]
        private void Offer(int trial, int first)
        {
            T numbers = Masks.Numbers<T>() + first, present = Masks.First<T>(count - first);
            Generator<T> generator = curve.At(T.Min((numbers + 0.5) / count, 1));
            Assessment<T> assessment = default;
            Assess(single, 0, generator, default, out Dimensions<T> mechanism, ref assessment);
            if (AdmitOfOneTrial(assessment, present, trial, numbers, out int row))
            {
                Store(row, generator, mechanism);
            }
        }
    }
}
