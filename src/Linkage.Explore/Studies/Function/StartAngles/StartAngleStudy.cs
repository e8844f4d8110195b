using System.Runtime.CompilerServices;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>A four-bar from both start angles, which make Freudenstein's equation linear: through three points, or of least design error.</summary>
internal sealed class StartAngleStudy(GeneratorTask whole) : GeneratorStudy(whole)
{
    private readonly FourBarFunctionTask task = new(whole.Target, whole.Layout.InputPivot, whole.Layout.OutputPivot);
    private readonly Quantity inputStart = whole.Layout.Input.Start!.Value;
    private readonly Quantity outputStart = whole.Layout.Output.Start!.Value;
    private readonly string method = whole.Method.Name;
    private readonly Stations positions = whole.Method.Positions;

    /// <summary>Whether a task is of this kind. <see cref="GeneratorStudy"/> would give the same designs, more slowly.</summary>
    public static bool Serves(GeneratorTask task) => task.Layout is { Kind: GeneratorKind.FourBar, Unknowns: Unknowns.Sizes }
        && task.Method is { Goal: null or { Structural: false, Minimax: false }, Weights: null, HasDerivatives: false };

    public override Evaluator CreateEvaluator<T>(Workbench bench) => new Synthesizer<T>(bench, this);

    private sealed class Synthesizer<T>(Workbench bench, StartAngleStudy study) : FourBarFunctionEvaluator<T>(bench, study.task)
        where T : unmanaged, ILanes<T>
    {
        private readonly TargetSamples<T> positions = study.task.Target.Sample<T>(study.positions);
        private readonly DesignErrorFit<T>? fit = study.method == "precision" ? null : new(study.task.Target, study.method == "continuous");
        private readonly Watch<T> inputWatch = new(study.inputStart);
        private readonly GeneratorQuality<T> quality = new(study.Task);
        private Vec<T> input;

        protected override void Measure()
        {
            base.Measure();
            for (int row = 0; row < Designs.Count; row += T.Count)
            {
                quality.Measure(Designs, row, GeneratorAt(row).Normalised());
            }
        }

        [MethodImpl(Kernel.Step)]
        protected override void Synthesize(TrialBlock trials)
        {
            for (int i = 0; i < trials.Count; i += T.Count)
            {
                T inputAngle = trials.Load<T>(study.inputStart, i), outputAngle = trials.Load<T>(study.outputStart, i);
                if (Locate(trials, i) | inputWatch.Changed(trials, i))
                {
                    input = Vec<T>.Direction(inputAngle).TurnBack(Ground);
                }

                if (positions.Update(trials, i))
                {
                    fit?.Prepare(trials, i, positions);
                }

                Vec<T> output = Vec<T>.Direction(outputAngle).TurnBack(Ground);
                Freudenstein<T> k = fit is null ? Freudenstein<T>.Through(input, output, positions.Turns) : fit.Solve(input, output);
                Offer(k, output, inputAngle, outputAngle, trials.Present<T>(i), i);
            }
        }

        [MethodImpl(Kernel.Step)]
        private void Offer(in Freudenstein<T> k, in Vec<T> output, in T inputAngle, in T outputAngle, in T present, int trial)
        {
            FourBarLengths<T> unit = k.Lengths();
            T inputTurned = k.K2 < 0, outputTurned = k.K3 < 0, scale = GroundLength;
            var generator = new FourBarGenerator<T>(
                new(scale, scale * unit.Input, scale * unit.Coupler, scale * unit.Output),
                Vec<T>.Select(inputTurned, -input, input),
                Vec<T>.Select(outputTurned, -output, output));
            Offer(generator, positions.Turns, inputAngle + (inputTurned & 180), outputAngle + (outputTurned & 180), present, trial, 0);
        }
    }
}
