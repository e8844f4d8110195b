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

        public bool HasGround => kind.OutputIsBlock || !(kind.InputSlides || kind.OutputSlides);

        public bool HasInputLink => !kind.InputSlides && kind != MechanismKind.Oldham;

        /// <summary>Whether the coupler runs from pin to pin.</summary>
        public bool HasRod => !kind.OutputIsBlock && !kind.HasOneAssembly;

        public bool HasOutputLink => !kind.OutputSlides && !kind.OutputIsBlock;

        public bool HasOffset => kind is MechanismKind.SliderCrank or MechanismKind.SliderDrivenCrank
            or MechanismKind.InvertedSliderCrank or MechanismKind.RapsonSlide;

        /// <summary>Whether two slides meet in one link, which leaves one assembly and a constant transmission angle.</summary>
        public bool HasOneAssembly => kind is MechanismKind.ScotchYoke or MechanismKind.Oldham;
    }
}
