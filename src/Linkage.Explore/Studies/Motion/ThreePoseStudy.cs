using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.MotionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Motion;

/// <summary>A four-bar through three poses, from its two fixed pivots.</summary>
internal sealed class ThreePoseStudy : Study
{
    private const int PoseCount = 3;

    private readonly PoseList poses;
    private readonly PointQuantity inputPivot;
    private readonly PointQuantity outputPivot;

    public ThreePoseStudy(Settings settings)
    {
        poses = new PoseList(settings);
        if (poses.Count != PoseCount || (settings.Text(Keys.Method) ?? "precision") != "precision")
        {
            throw settings.Error(Keys.Poses, "with both fixed pivots given, a four-bar meets 3 poses exactly. Give 3, and the method precision.");
        }

        inputPivot = settings.Point(Keys.InputPivot) ?? throw TooLittle(settings, Keys.InputPivot);
        outputPivot = settings.Point(Keys.OutputPivot) ?? throw TooLittle(settings, Keys.OutputPivot);
    }

    public override Column DefaultRanking => Columns.MinTransmission;

    public override string Freedom => "It takes input_pivot and output_pivot.";

    public override Evaluator CreateEvaluator<T>(Workbench bench) => new Synthesizer<T>(bench, this);

    private static BadInputException TooLittle(Settings settings, JobKey key) =>
        settings.Error(key, $"too little is fixed: three poses need input_pivot and output_pivot. Add {key.Name}, as a point or a locus.");

    private sealed class Synthesizer<T>(Workbench bench, ThreePoseStudy study) : Evaluator<T>(bench)
        where T : unmanaged, ILanes<T>
    {
        private readonly Watch<T> poseWatch = new(study.poses.Quantities);
        private readonly Watch<T> inputWatch = new(study.inputPivot.X, study.inputPivot.Y);
        private readonly Vec<T>[] places = new Vec<T>[PoseCount];
        private readonly Vec<T>[] headings = new Vec<T>[PoseCount];
        private readonly Vec<T>[] inputs = new Vec<T>[PoseCount];
        private readonly Vec<T>[] outputs = new Vec<T>[PoseCount];
        private readonly Watch<T> measuredPoseWatch = new(study.poses.Quantities);
        private readonly Vec<T>[] measuredPlaces = new Vec<T>[PoseCount];
        private readonly Vec<T>[] measuredHeadings = new Vec<T>[PoseCount];
        private Vec<T> inputPin;
        private T inputLength;

        [MethodImpl(Kernel.Step)]
        protected override void Synthesize(TrialBlock trials)
        {
            Assessment<T> assessment = default;
            for (int i = 0; i < trials.Count; i += T.Count)
            {
                bool moved = poseWatch.Changed(trials, i);
                if (moved)
                {
                    study.poses.Load<T>(trials, i, places, headings);
                }

                Vec<T> inputPivot = trials.Load<T>(study.inputPivot, i), outputPivot = trials.Load<T>(study.outputPivot, i);
                if (inputWatch.Changed(trials, i) | moved)
                {
                    inputLength = ThreePoseDyad<T>.FromPivot(inputPivot, places, headings, inputs, out inputPin);
                }

                T outputLength = ThreePoseDyad<T>.FromPivot(outputPivot, places, headings, outputs, out Vec<T> outputPin);
                Vec<T> ground = outputPivot - inputPivot, coupler = outputPin - inputPin;
                var lengths = new FourBarLengths<T>(ground.Length, inputLength, coupler.Length, outputLength);
                FourBarAssessor<T>.AssessPositions(lengths, 1 / lengths.Ground * ground, inputs, outputs, ref assessment);
                if (Admit(assessment, trials.Present<T>(i), i, 0, out int row))
                {
                    Store(row, lengths, inputPivot, outputPivot, coupler);
                }
            }
        }

        /// <summary>The error is the guided point's distance from its place, with the input as in each pose and the first pose's assembly.</summary>
        [MethodImpl(Kernel.Step)]
        protected override void Measure()
        {
            for (int row = 0; row < Designs.Count; row += T.Count)
            {
                if (measuredPoseWatch.Changed(Designs.Trials, row))
                {
                    study.poses.Load<T>(Designs.Trials, row, measuredPlaces, measuredHeadings);
                }

                FourBarLengths<T> lengths = Designs.LoadLengths<T>(row);
                Vec<T> pivot = Designs.Load<T>(Columns.OutputPivot, row), pin = Designs.Load<T>(Columns.InputPin, row);
                Vec<T> arm = (pin - measuredPlaces[0]).TurnBack(measuredHeadings[0]);
                Vec<T> point = 1 / lengths.Coupler * new Vec<T>(Designs.Load<T>(Columns.PointU, row), Designs.Load<T>(Columns.PointV, row));
                T largest = 0, sum = 0;
                for (int j = 0; j < PoseCount; j++)
                {
                    Vec<T> toPin = arm.Turn(measuredHeadings[j]);
                    Vec<T> coupler = lengths.CouplerVector(pivot - measuredPlaces[j] - toPin, Designs.Load<T>(Columns.Assembly, row));
                    T squared = (toPin + coupler.Turn(point)).LengthSquared;
                    largest = T.Max(largest, squared);
                    sum += squared;
                }

                Designs.Store(Columns.ErrorMax, row, T.Select(Masks.Finite(sum), T.Sqrt(largest), double.NaN));
                Designs.Store(Columns.ErrorRms, row, T.Sqrt(sum / PoseCount));
                Designs.Store(Columns.InputAngle, row, (pin - Designs.Load<T>(Columns.InputPivot, row)).Angle);
                Designs.Store(Columns.OutputAngle, row, (Designs.Load<T>(Columns.OutputPin, row) - pivot).Angle);
            }
        }

        [MethodImpl(Kernel.Step)]
        private void Store(int row, in FourBarLengths<T> lengths, in Vec<T> inputPivot, in Vec<T> outputPivot, in Vec<T> coupler)
        {
            Vec<T> point = -1 / lengths.Coupler * inputPin.TurnBack(coupler);
            Designs.Store(row, lengths);
            Designs.Store(Columns.InputPivot, row, inputPivot);
            Designs.Store(Columns.OutputPivot, row, outputPivot);
            Designs.Store(Columns.InputPin, row, inputPivot + lengths.Input * inputs[0]);
            Designs.Store(Columns.OutputPin, row, outputPivot + lengths.Output * outputs[0]);
            Designs.Store(Columns.PointU, row, point.X);
            Designs.Store(Columns.PointV, row, point.Y);
        }
    }
}
