using Linkage.Explore.Jobs;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Explore.Designs;

/// <summary>The columns that every run has.</summary>
internal static class Columns
{
    public static readonly Column Trial = new("trial", "", "the trial's number") { Type = ColumnType.Long };
    public static readonly Column Solution = new("solution", "", "which of the trial's designs, from 0") { Type = ColumnType.Integer };
    public static readonly Column Mechanism = Column.OfLabels("mechanism", Labels.Of<MechanismKind>(), "the chain of links");
    public static readonly PointColumns InputPivot = new("input_pivot", "the input link's fixed pivot");
    public static readonly PointColumns OutputPivot = new("output_pivot", "the output link's fixed pivot");
    public static readonly PointColumns InputPin = new("input_pin", "the input link's moving pivot, in the first position");
    public static readonly PointColumns OutputPin = new("output_pin", "the output link's moving pivot, in the first position");
    public static readonly Column GroundLength = new("ground_length", Column.Length, "from pivot to pivot");
    public static readonly Column InputLength = new("input_length", Column.Length, "the input link");
    public static readonly Column CouplerLength = new("coupler_length", Column.Length, "from pin to pin");
    public static readonly Column OutputLength = new("output_length", Column.Length, "the output link");
    public static readonly Column LinkRatio = new("link_ratio", "", "longest link over shortest");
    public static readonly Column InputAngle = new("input_angle", Column.Degrees, "the input link's direction in the first position");
    public static readonly Column OutputAngle = new("output_angle", Column.Degrees, "the output link's direction in the first position");
    public static readonly Column Assembly = new("assembly", "", "+1 or -1, at the first design position") { Type = ColumnType.Integer };
    public static readonly Column PointU = new("point_u", Column.Length, "the guided point, from the input pin along the coupler");
    public static readonly Column PointV = new("point_v", Column.Length, "the guided point, to the left of the coupler");
    public static readonly Column SlideAngle = new("slide_angle", Column.Degrees, "the direction of sliding");
    public static readonly Column Grashof = Column.OfLabels("grashof", Labels.Of<GrashofType>(), "which links turn fully");
    public static readonly Column InputMobility = Column.OfLabels("input_mobility", Labels.Of<Mobility>(), "how far the input turns");
    public static readonly Column OutputMobility = Column.OfLabels("output_mobility", Labels.Of<Mobility>(), "how far the output turns");

    public static readonly Column MinTransmission =
        new("min_transmission_angle", Column.Degrees, "the least of min(mu, 180 - mu) over the travel") { LargerIsBetter = true };

    public static readonly Column MinCycleTransmission =
        new("min_cycle_transmission_angle", Column.Degrees, "the same over a full turn; null unless the input is a crank")
        {
            LargerIsBetter = true,
        };

    public static readonly Column Defect = Column.OfLabels("defect", Labels.Of<Defect>(), "why it can't be driven through its task");
    public static readonly Column ErrorMax = new("error_max", "", "the largest structural error, in the output's unit");
    public static readonly Column ErrorRms = new("error_rms", "", "the root mean square of the structural error");

    /// <summary>Of the tasks that leave the input's travel to the design: motion, path and atlas.</summary>
    public static readonly Column InputTravel = new("input_travel", "", "the input's signed travel from the first position to the last");

    public static readonly Column Refined =
        new("refined", "", "1 for a design polished after the sweep, 0 for a trial of the sweep") { Type = ColumnType.Integer };

    /// <summary>These follow the ID and the axes.</summary>
    public static readonly IReadOnlyList<Column> OfEveryDesign =
    [
        Mechanism, InputPivot.X, InputPivot.Y, OutputPivot.X, OutputPivot.Y, InputPin.X, InputPin.Y, OutputPin.X, OutputPin.Y,
        GroundLength, InputLength, CouplerLength, OutputLength, LinkRatio, InputAngle, OutputAngle, Assembly, PointU, PointV, SlideAngle,
        Grashof, InputMobility, OutputMobility, MinTransmission, MinCycleTransmission, Defect, ErrorMax, ErrorRms,
    ];

    /// <summary>Carries <see cref="Assessment{T}.TransmissionCosine"/>, since only survivors are worth an arc cosine.</summary>
    public static readonly Column TransmissionCosine = Column.Scratch();

    public static readonly Column CycleTransmissionCosine = Column.Scratch();

    /// <summary>1 where the input covers the whole travel, else 0.</summary>
    public static readonly Column Reaches = Column.Scratch();
}
