using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Atlas;

/// <summary>The dimensions that an atlas gives. It reads the keys that its mechanism has, and so the others are refused.</summary>
internal sealed class AtlasTask
{
    private readonly List<JobKey> taken = [];
    private readonly PointQuantity pivot;
    private readonly PointQuantity? farPivot;
    private readonly Quantity ground;
    private readonly Quantity input;
    private readonly Quantity coupler;
    private readonly Quantity output;
    private readonly Quantity offset;
    private readonly bool slotIsUpright;

    public AtlasTask(Settings settings, MechanismKind kind)
    {
        if (kind is MechanismKind.Oldham or MechanismKind.RapsonSlide or MechanismKind.GearedFiveBar)
        {
            throw settings.Error(Keys.Mechanism, $"an atlas can't sweep the {Labels.Of(kind)}. "
                + "Use four-bar, slider-crank, slider-driven-crank, inverted-slider-crank, double-slider or scotch-yoke.");
        }

        JobValue? Take(JobKey key, bool has = true)
        {
            taken.AddRange(has ? [key] : []);
            return has ? settings[key] : null;
        }

        Quantity Length(JobKey key, bool has) => Take(key, has)?.Quantity
            ?? (has ? throw settings.Error(key, $"too little is fixed: an atlas needs this length. Add {key.Name} = 1, or an axis.") : 0);

        Kind = kind;
        ground = Take(Keys.GroundLength, kind.HasGround)?.Quantity ?? 1;
        input = Length(Keys.InputLength, kind.HasInputLink);
        coupler = Length(Keys.CouplerLength, kind.HasRod);
        output = Length(Keys.OutputLength, kind.HasOutputLink);
        offset = Take(Keys.Offset, kind.HasOffset)?.Quantity ?? 0;

        bool hasGuide = !kind.HasGround, hasTwoSlides = kind is MechanismKind.DoubleSlider or MechanismKind.ScotchYoke;
        SlideAngle = Take(Keys.SlideAngle, hasGuide)?.Quantity ?? (kind == MechanismKind.DoubleSlider ? 90 : 0);
        InputSlideAngle = hasTwoSlides ? Take(Keys.InputSlideAngle)?.Quantity ?? 0 : SlideAngle;
        slotIsUpright = kind == MechanismKind.ScotchYoke && !settings.Has(Keys.InputSlideAngle);
        bool hasInputSlide = (hasTwoSlides || kind.InputSlides) && !slotIsUpright;
        pivot = Take(kind.InputSlides ? Keys.OutputPivot : Keys.InputPivot, kind != MechanismKind.DoubleSlider)?.Point ?? new Point(0, 0);
        farPivot = Take(Keys.OutputPivot, kind.HasGround)?.Point;

        JobValue? u = Take(Keys.PointU), v = Take(Keys.PointV);
        Point = (u ?? v) is null ? null : new(u?.Quantity ?? 0, v?.Quantity ?? 0);
        Assembly = Take(Keys.Assembly, !kind.HasOneAssembly)?.Number ?? 1;
        Start = Take(Keys.InputStart)?.Quantity;
        Travel = Take(Keys.InputTravel)?.Quantity;
        Start ??= Travel is null ? null : 0;

        (Column Column, Quantity? Value)[] echoes =
        [
            (Columns.PointU, Point?.X), (Columns.PointV, Point?.Y), (Columns.InputTravel, Travel),
            (Columns.SlideAngle, hasGuide ? SlideAngle : null),
            (MechanismColumns.InputSlideAngle, hasInputSlide ? InputSlideAngle : null),
        ];
        Echoes = [.. echoes.Where(echo => echo.Value is not null).Select(echo => (echo.Column, echo.Value!.Value))];
        Check(settings, hasTwoSlides && !slotIsUpright);
    }

    public MechanismKind Kind { get; }

    public Quantity SlideAngle { get; }

    public Quantity InputSlideAngle { get; }

    public PointQuantity? Point { get; }

    public double Assembly { get; }

    /// <summary>The input in the first position; null where the design decides.</summary>
    public Quantity? Start { get; }

    /// <summary>Null for all that the input can do.</summary>
    public Quantity? Travel { get; }

    /// <summary>The columns that repeat a value of the job.</summary>
    public (Column Column, Quantity Value)[] Echoes { get; }

    public string Freedom => $"An atlas of the {Labels.Of(Kind)} takes {Wording.List(taken.Select(key => key.Name), "and")}.";

    [MethodImpl(Kernel.Step)]
    public Dimensions<T> Load<T>(TrialBlock trials, int index, in Vec<T> inputSlide, in Vec<T> slide)
        where T : unmanaged, ILanes<T>
    {
        Vec<T> origin = trials.Load<T>(pivot, index);
        T a = trials.Load<T>(input, index), b = trials.Load<T>(output, index), c = trials.Load<T>(coupler, index);
        T d = trials.Load<T>(ground, index), e = trials.Load<T>(offset, index);
        Vec<T> far = farPivot is { } given ? trials.Load<T>(given, index) : new(origin.X + d, origin.Y);
        Dimensions<T> mechanism = Kind switch
        {
            MechanismKind.FourBar => Dimensions<T>.FourBar(origin, far, a, c, b),
            MechanismKind.SliderCrank => Dimensions<T>.SliderCrank(origin, a, c, slide, e),
            MechanismKind.SliderDrivenCrank => Dimensions<T>.SliderDrivenCrank(origin, c, b, slide, e),
            MechanismKind.InvertedSliderCrank => Dimensions<T>.InvertedSliderCrank(origin, far, a, e),
            MechanismKind.DoubleSlider => Dimensions<T>.DoubleSlider(origin, inputSlide, slide, c),
            _ => Dimensions<T>.ScotchYoke(origin, a, slotIsUpright ? slide.Left : inputSlide, slide),
        };
        if (Kind.HasGround && farPivot is null)
        {
            mechanism.Ground = d;
        }

        return mechanism;
    }

    private void Check(Settings settings, bool slidesAreGiven)
    {
        if (Assembly == 0)
        {
            throw settings.Error(Keys.Assembly, "an assembly is 1 or -1. For both, write { values = [1, -1] }.");
        }

        if (farPivot is not null && settings.Has(Keys.GroundLength))
        {
            throw settings.Error(Keys.GroundLength, "too much is fixed: output_pivot already sets the ground. Remove one of the two.");
        }

        if (farPivot is not null && settings.Always((trials, i) => trials[pivot, i] == trials[farPivot.Value, i]))
        {
            throw settings.Error(Keys.OutputPivot, "the two fixed pivots are at the same place. Move one.");
        }

        if (slidesAreGiven && settings.Always((trials, i) => (trials[SlideAngle, i] - trials[InputSlideAngle, i]) % 180 == 0))
        {
            throw settings.Error(
                settings.Has(Keys.SlideAngle) ? Keys.SlideAngle : Keys.InputSlideAngle,
                "the two slides are parallel. Change slide_angle or input_slide_angle.");
        }
    }
}
