using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>From the kernels' form of a mechanism to the library's.</summary>
internal static class Unpack
{
    /// <summary>The mechanism in one lane, guiding a point of its coupler.</summary>
    public static Mechanism ToMechanism<T>(this in Dimensions<T> d, int lane = 0, Point point = default)
        where T : unmanaged, ILanes<T>
    {
        Point inputPivot = d.InputPivot[lane], outputPivot = d.OutputPivot[lane], guide = d.Guide[lane];
        double input = d.Input[lane], coupler = d.Coupler[lane], output = d.Output[lane], offset = d.Offset[lane];
        double inputSlide = d.InputSlide[lane].Angle, slide = d.Slide[lane].Angle;
        return d.Kind switch
        {
            MechanismKind.FourBar => new FourBar(inputPivot, outputPivot, input, coupler, output) { CouplerPoint = point },
            MechanismKind.SliderCrank => new SliderCrank(input, coupler, offset, slide, inputPivot) { CouplerPoint = point },
            MechanismKind.SliderDrivenCrank => new SliderDrivenCrank(output, coupler, offset, slide, outputPivot) { CouplerPoint = point },
            MechanismKind.InvertedSliderCrank => new InvertedSliderCrank(inputPivot, outputPivot, input, offset) { CouplerPoint = point },
            MechanismKind.DoubleSlider => new DoubleSlider(coupler, inputSlide, slide, guide) { CouplerPoint = point },
            MechanismKind.ScotchYoke => new ScotchYoke(input, inputSlide, slide, inputPivot) { CouplerPoint = point },
            MechanismKind.Oldham => new Oldham(inputPivot, outputPivot, slide - inputSlide) { CouplerPoint = point },
            MechanismKind.RapsonSlide => new RapsonSlide(guide, inputSlide, outputPivot, offset) { CouplerPoint = point },
            _ => throw new ArgumentOutOfRangeException(nameof(d), d.Kind, "This mechanism is not made of two dyads."),
        };
    }
}
