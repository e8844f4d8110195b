namespace Linkage.Solvers.Mechanisms;

/// <summary>Which joints each kind of mechanism has.</summary>
internal static class MechanismKinds
{
    extension(MechanismKind kind)
    {
        public bool InputSlides => kind is MechanismKind.SliderDrivenCrank or MechanismKind.DoubleSlider or MechanismKind.RapsonSlide;

        public bool OutputSlides => kind is MechanismKind.SliderCrank or MechanismKind.DoubleSlider or MechanismKind.ScotchYoke;

        /// <summary>Whether a line of the coupler slides through the output pivot.</summary>
        public bool OutputIsBlock => kind is MechanismKind.InvertedSliderCrank or MechanismKind.RapsonSlide or MechanismKind.Oldham;

        /// <summary>Whether two slides meet in one link, which leaves one assembly and a constant transmission angle.</summary>
        public bool HasOneAssembly => kind is MechanismKind.ScotchYoke or MechanismKind.Oldham;
    }
}
