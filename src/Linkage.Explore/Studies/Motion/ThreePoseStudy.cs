using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.MotionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Motion;

/// <summary>A four-bar through three poses, from its two fixed pivots.</summary>
internal sealed class ThreePoseStudy(MotionTask task, PointQuantity inputPivot, PointQuantity outputPivot) : ExactMotionStudy(task)
{
    public const int PoseCount = 3;

    private readonly PoseList poses = task.Poses;
    private readonly PointQuantity inputPivot = inputPivot;
    private readonly PointQuantity outputPivot = outputPivot;

    public override Evaluator CreateEvaluator<T>(Workbench bench) => new Synthesizer<T>(bench, this);

    private sealed class Synthesizer<T>(Workbench bench, ThreePoseStudy study) : Evaluator<T>(bench)
        where T : unmanaged, ILanes<T>
    {
        private readonly Watch<T> poseWatch = new(study.poses.Quantities);
        private readonly Watch<T> inputWatch = new(study.inputPivot.X, study.inputPivot.Y);
        private readonly Vec<T>[] places = new Vec<T>[PoseCount];
        private readonly Vec<T>[] headings = new Vec<T>[PoseCount];
        private readonly Watch<T> measuredPoseWatch = new(study.poses.Quantities);
        private readonly Vec<T>[] measuredPlaces = new Vec<T>[PoseCount];
        private readonly Vec<T>[] measuredHeadings = new Vec<T>[PoseCount];
        private readonly Placement<T>[] placements = new Placement<T>[PoseCount];
        private readonly ThreePoseScreen<T> screen = new(bench, study.poses, study.inputPivot, study.outputPivot);
        private ThreePoseDyad<T> input;

        public override long Screen(long first, long count, List<long> undecided) => screen.Run(first, count, undecided);

        [MethodImpl(Kernel.Step)]
        protected override void Synthesize(TrialBlock trials)
        {
            Assessment<T> assessment = default;
            ThreePoseDyad<T> output = default;
            for (int i = 0; i < trials.Count; i += T.Count)
            {
                bool moved = poseWatch.Changed(trials, i);
                if (moved)
                {
                    study.poses.Load<T>(trials, i, places, headings);
                }

                if (inputWatch.Changed(trials, i) | moved)
                {
                    input.Solve(trials.Load<T>(study.inputPivot, i), places, headings);
                }

                output.Solve(trials.Load<T>(study.outputPivot, i), places, headings);
                FourBarLengths<T> lengths = input.AssessWith(output, ref assessment);
                if (Admit(assessment, trials.Present<T>(i), i, 0, out int row))
                {
                    Store(row, lengths, output);
                }
            }
        }

        /// <summary>
        /// The error is the guided point's distance from its place, with the input as in each pose and the first pose's assembly.
        /// </summary>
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
                    placements[j] = new(measuredPlaces[j] + toPin, coupler);
                }

                Dimensions<T> fourBar = Designs.LoadDimensions<T>(MechanismKind.FourBar, row);
                Designs.Store(Columns.InputTravel, row, MechanismAssessor<T>.TravelThrough(fourBar, placements));
                Designs.Store(Columns.ErrorMax, row, T.Select(Masks.Finite(sum), T.Sqrt(largest), double.NaN));
                Designs.Store(Columns.ErrorRms, row, T.Sqrt(sum / PoseCount));
                Designs.Store(Columns.InputAngle, row, (pin - Designs.Load<T>(Columns.InputPivot, row)).Angle);
                Designs.Store(Columns.OutputAngle, row, (Designs.Load<T>(Columns.OutputPin, row) - pivot).Angle);
            }
        }

        [MethodImpl(Kernel.Step)]
        private void Store(int row, in FourBarLengths<T> lengths, in ThreePoseDyad<T> output)
        {
            Vec<T> point = -1 / lengths.Coupler * input.Pin.TurnBack(output.Pin - input.Pin);
            Designs.Store(row, lengths);
            Designs.Store(Columns.InputPivot, row, input.Pivot);
            Designs.Store(Columns.OutputPivot, row, output.Pivot);
            Designs.Store(Columns.InputPin, row, input.Pivot + input.Length * input.Directions[0]);
            Designs.Store(Columns.OutputPin, row, output.Pivot + output.Length * output.Directions[0]);
            Designs.Store(Columns.PointU, row, point.X);
            Designs.Store(Columns.PointV, row, point.Y);
        }
    }
}
