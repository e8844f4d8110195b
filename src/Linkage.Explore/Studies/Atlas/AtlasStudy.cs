using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Atlas;

/// <summary>No target: each trial is one mechanism of given dimensions, judged by how it moves.</summary>
internal sealed class AtlasStudy : Study
{
    private static readonly Column InputRange =
        new("input_range", "", "how far the input can move; 360 for a crank") { LargerIsBetter = true };

    private static readonly Column Swing =
        new("swing", "", "the output's swing or stroke; null where it turns fully") { LargerIsBetter = true };

    private static readonly Column TimeRatio =
        new("time_ratio", "", "a crank-rocker's slow stroke over its quick one") { LargerIsBetter = true };

    private static readonly Column CurveWidth = new("curve_width", Column.Length, "the coupler curve's extent along x");
    private static readonly Column CurveHeight = new("curve_height", Column.Length, "the coupler curve's extent along y");
    private static readonly Column CurveLength = new("curve_length", Column.Length, "the distance that the coupler point goes");

    private readonly AtlasTask task;
    private readonly int curveSteps;

    public AtlasStudy(Settings settings, MechanismKind kind)
    {
        task = new AtlasTask(settings, kind);
        curveSteps = settings.Count(Keys.CurvePoints) ?? 360;
        Limits =
        [
            .. Limit.Between(settings, Keys.MinSwing, Keys.MaxSwing, Swing),
            .. Limit.Between(settings, Keys.MinTimeRatio, Keys.MaxTimeRatio, TimeRatio),
        ];
        if (settings.Has(Keys.MaxError))
        {
            throw settings.Error(Keys.MaxError, "an atlas has no target, and so no error. Remove this.");
        }
    }

    public override IReadOnlyList<Column> ExtraColumns =>
        [Columns.InputTravel, InputRange, Swing, TimeRatio, .. task.Point is null ? [] : (Column[])[CurveWidth, CurveHeight, CurveLength]];

    public override IReadOnlyList<Limit> Limits { get; }

    public override Column DefaultRanking => Columns.MinTransmission;

    public override string Freedom => task.Freedom;

    public override Evaluator CreateEvaluator<T>(Workbench bench) => new Surveyor<T>(bench, task, curveSteps);

    private sealed class Surveyor<T>(Workbench bench, AtlasTask task, int curveSteps) : Evaluator<T>(bench)
        where T : unmanaged, ILanes<T>
    {
        private readonly Watch<T> slideWatch = new(task.SlideAngle, task.InputSlideAngle);
        private Vec<T> inputSlide;
        private Vec<T> slide;

        [MethodImpl(Kernel.Step)]
        protected override void Synthesize(TrialBlock trials)
        {
            Assessment<T> assessment = default;
            for (int i = 0; i < trials.Count; i += T.Count)
            {
                if (slideWatch.Changed(trials, i))
                {
                    inputSlide = Vec<T>.Direction(trials.Load<T>(task.InputSlideAngle, i));
                    slide = Vec<T>.Direction(trials.Load<T>(task.SlideAngle, i));
                }

                Dimensions<T> mechanism = task.Load(trials, i, inputSlide, slide);
                T present = trials.Present<T>(i), sound = mechanism.IsSound();
                CountSingular(present & ~sound);
                Assess(mechanism, trials, i, ref assessment);
                if (Admit(assessment, present & sound, i, 0, out int row))
                {
                    Designs.Store(row, mechanism);
                }
            }
        }

        [MethodImpl(Kernel.Step)]
        protected override void Place()
        {
            for (int row = 0; row < Designs.Count; row += T.Count)
            {
                Dimensions<T> mechanism = Designs.LoadDimensions<T>(task.Kind, row);
                T start = StartOf(mechanism, ClassAt(row), Designs.Trials, row);
                Designs.StorePosition(row, mechanism, mechanism.Place(start, task.Assembly));

                // What the job gave is written as it was given: 270 doesn't come back as -90.
                Designs.Store(MechanismColumns.InputOf(task.Kind), row, start);
                foreach ((Column column, Quantity value) in task.Echoes)
                {
                    Designs.Store(column, row, Designs.Trials.Load<T>(value, row));
                }
            }
        }

        [MethodImpl(Kernel.Step)]
        protected override void Measure()
        {
            for (int row = 0; row < Designs.Count; row += T.Count)
            {
                Dimensions<T> mechanism = Designs.LoadDimensions<T>(task.Kind, row);
                Assessment<T> type = ClassAt(row);
                T rigid = ~Masks.Finite(type.Grashof), range = Strokes<T>.InputRange(mechanism, type, out T from) | rigid;
                Designs.Store(InputRange, row, range);
                Designs.Store(Swing, row, Strokes<T>.Swing(mechanism, type, out T timeRatio) | rigid);
                Designs.Store(TimeRatio, row, timeRatio);
                if (task.Travel is null)
                {
                    Designs.Store(Columns.InputTravel, row, T.Select(type.InputTurnsFully, 360, double.NaN));
                }

                if (task.Point is not null)
                {
                    Trace(mechanism, from, range, row);
                }
            }
        }

        /// <summary>Links that can't move have no class. They, and those that can't cover a travel that is given, fail to reach.</summary>
        [MethodImpl(Kernel.Step)]
        private void Assess(in Dimensions<T> mechanism, TrialBlock trials, int index, ref Assessment<T> result)
        {
            if (task.Start is { } start)
            {
                MechanismAssessor<T>.AssessTravel(
                    mechanism, trials.Load<T>(start, index), trials.Load<T>(task.Travel ?? 0, index), ref result);
                if (task.Travel is null)
                {
                    result.TransmissionCosine = T.Select(result.InputTurnsFully, result.CycleTransmissionCosine, 1);
                }
            }
            else
            {
                MechanismAssessor<T>.AssessCycle(mechanism, ref result);
            }

            T rigid = ~Strokes<T>.Closes(mechanism);
            result.Reaches &= ~rigid;
            result.Grashof |= rigid;
            result.InputMobility |= rigid;
            result.OutputMobility |= rigid;
            result.Assembly = task.Assembly;
            result.Defect = ~result.Reaches & (int)Defect.Reach;
        }

        [MethodImpl(Kernel.Inline)]
        private Assessment<T> ClassAt(int row) => new()
        {
            Grashof = Designs.Load<T>(Columns.Grashof, row),
            InputMobility = Designs.Load<T>(Columns.InputMobility, row),
            OutputMobility = Designs.Load<T>(Columns.OutputMobility, row),
        };

        /// <summary>
        /// Unless the job says, a crank starts square to its ground or along its guide, and a rocker a quarter of the way through its
        /// range. None of these is a dead point or a change point, so the first position shows the assembly.
        /// </summary>
        [MethodImpl(Kernel.Step)]
        private T StartOf(in Dimensions<T> mechanism, in Assessment<T> type, TrialBlock trials, int index)
        {
            if (task.Start is { } given)
            {
                return trials.Load<T>(given, index);
            }

            T range = Strokes<T>.InputRange(mechanism, type, out T from);
            T crank = task.Kind.OutputSlides
                ? trials.Load<T>(task.SlideAngle, index)
                : (mechanism.OutputPivot - mechanism.InputPivot).Angle + 90;
            return T.Select(type.InputTurnsFully, crank, T.Fma(range, 0.25, from)) | ~Masks.Finite(type.Grashof);
        }

        /// <summary>Follows the coupler point over the travel or, where a rocker has none, round its whole circuit.</summary>
        [MethodImpl(Kernel.Step)]
        private void Trace(in Dimensions<T> mechanism, T from, T range, int row)
        {
            T start = Designs.Load<T>(MechanismColumns.InputOf(task.Kind), row), travel = Designs.Load<T>(Columns.InputTravel, row);
            T rocks = ~Masks.Finite(travel);
            if (Masks.Any(rocks))
            {
                from = Strokes<T>.RangeAbout(mechanism, from, range, start);
            }

            Vec<T> point = Designs.Trials.Load<T>(task.Point!.Value, row);
            var extent = new CurveExtent<T>();
            for (int j = 0; j <= curveSteps; j++)
            {
                // Steps crowd towards a rocker's dead points, where the coupler moves fastest.
                double share = (double)j / curveSteps, outward = Masks.Any(rocks) ? 0.5 - 0.5 * double.CosPi(2 * share) : 0;
                T input = T.Select(rocks, T.Fma(range, outward, from), T.Fma(travel, share, start));
                Placement<T> at = mechanism.Place(input, T.Select(rocks, share < 0.5 ? 1 : -1, task.Assembly));
                extent.Add(at.Pin + point.Turn(at.Coupler));
            }

            T broken = ~(Designs.Load<T>(Columns.Reaches, row) > 0);
            Designs.Store(CurveWidth, row, extent.Size.X | broken);
            Designs.Store(CurveHeight, row, extent.Size.Y | broken);
            Designs.Store(CurveLength, row, extent.Length | broken);
        }
    }
}
