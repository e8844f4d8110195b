using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Designs;

/// <summary>The columns that only some mechanisms have, and the way of any mechanism of two dyads into a block and out again.</summary>
internal static class MechanismColumns
{
    public static readonly Column InputSlideAngle = new("input_slide_angle", Column.Degrees, "the direction of the input's slide");
    public static readonly Column Offset = new("offset", Column.Length, "how far a slide lies to the left of its pivot or pin");
    public static readonly PointColumns Guide = new("guide", "the point of the fixed guide from which a slider's place is measured");
    public static readonly Column InputPosition = new("input_position", Column.Length, "the input slider's place in the first position");
    public static readonly Column OutputPosition = new("output_position", Column.Length, "the output slider's place in the first position");

    /// <summary>The lengths of all the links that any mechanism has.</summary>
    public static readonly IReadOnlyList<Column> Lengths =
        [Columns.GroundLength, Columns.InputLength, GearColumns.Length, Columns.CouplerLength, Columns.OutputLength];

    // Unit vectors, so that what is loaded has the bits that were stored.
    private static readonly PointColumns InputSlide = PointColumns.Scratch();
    private static readonly PointColumns Slide = PointColumns.Scratch();
    private static readonly PointColumns CouplerDirection = PointColumns.Scratch();

    /// <summary>What a kind adds to <see cref="Columns.OfEveryDesign"/>.</summary>
    public static IReadOnlyList<Column> Of(MechanismKind kind) => kind switch
    {
        MechanismKind.FourBar => [],
        MechanismKind.GearedFiveBar => GearColumns.All,
        _ => [InputSlideAngle, Offset, Guide.X, Guide.Y, InputPosition, OutputPosition],
    };

    /// <summary>The column of the input in the first position.</summary>
    public static Column InputOf(MechanismKind kind) => kind.InputSlides ? InputPosition : Columns.InputAngle;

    public static Column OutputOf(MechanismKind kind) => kind.OutputSlides ? OutputPosition : Columns.OutputAngle;

    /// <summary>Stores the kind, the pivots, the lengths and the guides. It only copies, so it is cheap enough before packing.</summary>
    [MethodImpl(Kernel.Step)]
    public static void Store<T>(this DesignBlock designs, int row, in Dimensions<T> mechanism)
        where T : unmanaged, ILanes<T>
    {
        designs.Store<T>(Columns.Mechanism, row, (int)mechanism.Kind);
        designs.Store(Columns.InputPivot, row, mechanism.InputPivot);
        designs.Store(Columns.OutputPivot, row, mechanism.OutputPivot);
        designs.Store(row, mechanism.Lengths);
        if (mechanism.Kind != MechanismKind.FourBar)
        {
            designs.Store(Offset, row, mechanism.Offset);
            designs.Store(Guide, row, mechanism.Guide);
            designs.Store(InputSlide, row, mechanism.InputSlide);
            designs.Store(Slide, row, mechanism.Slide);
        }
    }

    /// <summary>Reads every lane as this kind. In a block of several kinds, <see cref="Columns.Mechanism"/> says which lanes are.</summary>
    [MethodImpl(Kernel.Step)]
    public static Dimensions<T> LoadDimensions<T>(this DesignBlock designs, MechanismKind kind, int row)
        where T : unmanaged, ILanes<T> => new()
        {
            Kind = kind,
            InputPivot = designs.Load<T>(Columns.InputPivot, row),
            OutputPivot = designs.Load<T>(Columns.OutputPivot, row),
            Ground = designs.Load<T>(Columns.GroundLength, row),
            Input = designs.Load<T>(Columns.InputLength, row),
            Coupler = designs.Load<T>(Columns.CouplerLength, row),
            Output = designs.Load<T>(Columns.OutputLength, row),
            Offset = designs.Load<T>(Offset, row),
            Guide = designs.Load<T>(Guide, row),
            InputSlide = designs.Load<T>(InputSlide, row),
            Slide = designs.Load<T>(Slide, row),
        };

    /// <summary>Carries the first position to a later stage, which then calls <see cref="StorePosition"/> on the survivors.</summary>
    [MethodImpl(Kernel.Step)]
    public static void Store<T>(this DesignBlock designs, int row, in Placement<T> at)
        where T : unmanaged, ILanes<T>
    {
        designs.Store(Columns.InputPin, row, at.Pin);
        designs.Store(CouplerDirection, row, at.Coupler);
    }

    [MethodImpl(Kernel.Step)]
    public static Placement<T> LoadPlacement<T>(this DesignBlock designs, int row)
        where T : unmanaged, ILanes<T> => new(designs.Load<T>(Columns.InputPin, row), designs.Load<T>(CouplerDirection, row));

    /// <summary>
    /// Stores the pins, which are null where the links don't close, the input, the output and the slides' angles.
    /// In a block of several kinds, it changes only the lanes of this mechanism's kind.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public static void StorePosition<T>(this DesignBlock designs, int row, in Dimensions<T> mechanism, in Placement<T> at)
        where T : unmanaged, ILanes<T>
    {
        MechanismKind kind = mechanism.Kind;
        T stored = designs.Load<T>(Columns.Mechanism, row), others = (stored < (int)kind) | (stored > (int)kind);
        Vec<T> pin = Vec<T>.Select(Masks.Finite(at.Coupler.X), at.Pin, at.Coupler), outputPin = mechanism.OutputPin(at);
        T input = mechanism.InputOf(at), output = mechanism.OutputOf(at);
        Put(Columns.InputPin.X, pin.X);
        Put(Columns.InputPin.Y, pin.Y);
        Put(Columns.OutputPin.X, outputPin.X);
        Put(Columns.OutputPin.Y, outputPin.Y);
        Put(InputOf(kind), input);
        Put(OutputOf(kind), output);
        if (kind != MechanismKind.FourBar)
        {
            Put(Columns.SlideAngle, kind.OutputIsBlock ? output : mechanism.Slide.Angle);
            Put(InputSlideAngle, kind == MechanismKind.Oldham ? input : mechanism.InputSlide.Angle);
        }

        void Put(Column column, T value) => designs.Store(column, row, T.Select(others, designs.Load<T>(column, row), value));
    }
}
