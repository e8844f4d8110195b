using System.Runtime.CompilerServices;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>A four-bar from both start angles, which make Freudenstein's equation linear: through three points, or of least design error.</summary>
internal sealed class StartAngleStudy : Study
{
    private const int DefaultFitPoints = 11;

    private readonly FourBarFunctionTask task;
    private readonly Quantity inputStart;
    private readonly Quantity outputStart;
    private readonly string method;

    /// <summary>Where the assembly is judged. Continuous synthesis has no points of its own, and takes those of least squares.</summary>
    private readonly Stations positions;

    public StartAngleStudy(Settings settings)
    {
        task = FourBarFunctionTask.Read(settings);
        method = settings.Text(Keys.Method) ?? "precision";
        positions = (task.Target, method) switch
        {
            (FormulaTarget formula, "precision") => formula.DesignStations(settings, 3, "chebyshev"),
            (FormulaTarget formula, "least-squares") => formula.DesignStations(settings, DefaultFitPoints, "uniform"),
            (FormulaTarget, "continuous") => Stations.Uniform(DefaultFitPoints),
            (_, "precision" or "least-squares") => task.Target.ErrorStations,
            _ => throw settings.Error(Keys.Method, $"{method} synthesis needs a formula. Give function and x, or use least-squares."),
        };
        (task.Target as PositionsTarget)?.RequireDistinct(3);
        if (positions.Count < 3 || (positions.Count > 3 && method == "precision"))
        {
            throw settings.Error(
                task.Target is PositionsTarget ? Keys.Positions : Keys.PointCount,
                $"with both start angles fixed a four-bar meets 3 positions, and here are {positions.Count}. Give 3, or more with least-squares.");
        }

        inputStart = settings.Number(Keys.InputStart) ?? throw TooLittle(settings, Keys.InputStart);
        outputStart = settings.Number(Keys.OutputStart) ?? throw TooLittle(settings, Keys.OutputStart);
    }

    public override string Freedom => "It takes input_start and output_start, and optionally input_pivot and output_pivot.";

    public override Evaluator CreateEvaluator<T>(Workbench bench) => new Synthesizer<T>(bench, this);

    private static BadInputException TooLittle(Settings settings, JobKey key) => settings.Error(
        key, $"too little is fixed: this method needs input_start and output_start. Add {key.Name} = {{ from = 0, to = 180, steps = 181 }}.");

    private sealed class Synthesizer<T>(Workbench bench, StartAngleStudy study) : FourBarFunctionEvaluator<T>(bench, study.task)
        where T : unmanaged, ILanes<T>
    {
        private readonly TargetSamples<T> positions = study.task.Target.Sample<T>(study.positions);
        private readonly DesignErrorFit<T>? fit = study.method == "precision" ? null : new(study.task.Target, study.method == "continuous");
        private readonly Watch<T> inputWatch = new(study.inputStart);
        private Vec<T> input;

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
