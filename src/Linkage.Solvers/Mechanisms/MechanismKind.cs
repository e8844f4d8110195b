namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// The chains of links. Each is spelt as its joints from the input's fixed end to the output's: R for a pin and P for a slide.
/// A job names one in lower case with hyphens, as <c>slider-crank</c>.
/// </summary>
public enum MechanismKind
{
    /// <summary>RRRR.</summary>
    FourBar,

    /// <summary>RRRP: a crank drives a slider.</summary>
    SliderCrank,

    /// <summary>PRRR: a slider drives a crank.</summary>
    SliderDrivenCrank,

    /// <summary>RRPR: a crank drives a turning block or a tumbling block, which move alike.</summary>
    InvertedSliderCrank,

    /// <summary>PRRP: the elliptic trammel, a rod between two sliders.</summary>
    DoubleSlider,

    /// <summary>RRPP: a crank drives a slider through a slot in it.</summary>
    ScotchYoke,

    /// <summary>RPPR: two lines of the coupler slide through two fixed pivots.</summary>
    Oldham,

    /// <summary>PRPR: a slider carries a pin of the coupler, and a line of the coupler slides through a fixed pivot.</summary>
    RapsonSlide,

    /// <summary>Five links and a pair of gears.</summary>
    GearedFiveBar,
}
