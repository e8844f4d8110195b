using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>A four-bar, slider-crank or double slider, exact or fitted, from any choice of fixed dimensions.</summary>
internal class GeneratorStudy(GeneratorTask task) : Study
{
    public GeneratorTask Task => task;

    public override IReadOnlyList<Column> ExtraColumns => GeneratorColumns.Of(task);

    /// <summary>Listed positions that are met exactly leave only rounding in the error columns.</summary>
    public override Column DefaultRanking =>
        task is { Target: PositionsTarget, Method.Goal: null } ? Columns.MinTransmission : Columns.ErrorMax;

    public override IReadOnlyList<string> Notes => [.. task.Notes];

    public override double TrialMicroseconds => task.CurvePoints is { } points ? 1000 + points
        : task.Method.Goal is null || StartAngleStudy.Serves(task) ? 1
        : task.Method.Positions.Count * ((task.Layout.Unknowns & Unknowns.Starts) == 0 ? 0.15 : 4);

    public override string Freedom => task.Layout.Kind switch
    {
        GeneratorKind.FourBar =>
            "It takes input_pivot and output_pivot, or ground_length; input_start and input_length, or input_pin; "
            + "and the same for the output.",
        GeneratorKind.SliderOutput =>
            "It takes input_pivot and slide_angle; input_start and input_length, or input_pin; output_start and offset, or output_pin.",
        GeneratorKind.SliderInput =>
            "It takes output_pivot and slide_angle; input_start and offset, or input_pin; output_start and output_length, or output_pin.",
        _ => "It takes guide, input_slide_angle, slide_angle, input_start and output_start.",
    };

    public override Evaluator CreateEvaluator<T>(Workbench bench) => new Synthesizer<T>(bench, task);

    private sealed class Synthesizer<T>(Workbench bench, GeneratorTask task) : GeneratorEvaluator<T>(bench, task)
        where T : unmanaged, ILanes<T>
    {
        private readonly GeneratorKind kind = task.Layout.Kind;
        private readonly Unknowns unknowns = task.Layout.Unknowns;
        private readonly FitGoal? goal = task.Method.Goal;
        private readonly Approximation<T> approximation = new(task.Layout.Kind, task.Layout.Unknowns);
        private readonly Generator<T>[] solutions = new Generator<T>[Approximation<T>.MaxSolutions];
        private readonly T[] sides = new T[Approximation<T>.MaxSolutions];

        [MethodImpl(Kernel.Step)]
        protected override void Synthesize(TrialBlock trials)
        {
            for (int i = 0; i < trials.Count; i += T.Count)
            {
                Locate(trials, i);
                Generator<T> given = Given(trials, i);
                if (goal is null)
                {
                    int count = ExactSynthesis<T>.Solve(kind, unknowns, given, Points.Conditions, solutions, out T singular);
                    Offer(trials, i, count, trials.Present<T>(i), singular);
                }

                for (int lane = 0; goal is not null && lane < T.Count;)
                {
                    T lanes = Points.NextFit(trials, i, ref lane) & trials.Present<T>(i);
                    int count = approximation.Solve(given, Points.Conditions, Points.Fitted, Points.Weights, goal.Value, solutions, sides);
                    Offer(trials, i, count, lanes, singular: 0);
                }
            }
        }

        /// <summary>Offers the solutions that are real, numbered from 0 in each trial.</summary>
        [MethodImpl(Kernel.Step)]
        private void Offer(TrialBlock trials, int index, int count, T lanes, T singular)
        {
            Assessment<T> assessment = default;
            T number = 0;
            for (int s = 0; s < count; s++)
            {
                T real = solutions[s].Exists & lanes;
                if (Masks.Any(real))
                {
                    Assess(trials, index, solutions[s], sides[s], out Dimensions<T> mechanism, ref assessment);
                    if (Admit(assessment, real, index, number, out int row))
                    {
                        Store(row, solutions[s], mechanism);
                    }

                    number += real & 1;
                }
            }

            // An equation of odd degree has a real root, so a trial with none is degenerate. But a cosine may be past 1.
            bool findsCosine = kind == GeneratorKind.DoubleSlider && unknowns.HasFlag(Unknowns.OutputSize);
            bool hasRoot = goal is not null || (count % 2 == 1 && !findsCosine);
            CountSingular(lanes & (number < 1) & (singular | Masks.Of<T>(hasRoot)));
        }
    }
}
