using Linkage.Explore.Designs;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Explore.Reporting;

/// <summary>Evenly spaced inputs: <paramref name="Origin"/> + k <paramref name="Step"/>, for each whole k from First to Last.</summary>
internal readonly record struct InputSteps(double Origin, double Step, double First, double Last)
{
    /// <summary>An end that the steps miss by less than this share of one is met.</summary>
    private const double Slack = 1e-9;

    public double Count => Last - First + 1;

    public IEnumerable<double> Values
    {
        get
        {
            // Three tenths is 3 / 10 to the last digit, and 3 x 0.1 is not.
            double perUnit = 1 / Step;
            for (double k = First; k <= Last; k++)
            {
                yield return Origin + (double.IsInteger(perUnit) ? k / perUnit : k * Step);
            }
        }
    }

    /// <summary>From one input towards another, which is included if a step lands on it.</summary>
    public static InputSteps Between(double from, double to, double step) =>
        new(from, to < from ? -step : step, 0, Math.Floor(Math.Abs(to - from) / step + Slack));

    /// <summary>The inputs in a range that are whole steps from an origin.</summary>
    public static InputSteps Within(Interval range, double origin, double step) =>
        new(origin, step, Math.Ceiling((range.From - origin) / step - Slack), Math.Floor((range.To - origin) / step + Slack));

    /// <summary>All that a design reaches from its first position without being taken apart.</summary>
    public static InputSteps Around(Design design, double step) => Within(RangeOf(design), design.Start, step);

    /// <summary>A crank's cycle from the first position on, or else the range about it. An endless guide is cut short.</summary>
    public static Interval RangeOf(Design design)
    {
        Mechanism mechanism = design.Mechanism;
        if (mechanism.InputRanges.Count == 0)
        {
            return new(design.Start, design.Start);
        }

        Interval range = MotionLimits.RangeNear(mechanism, design.Start);
        if (mechanism is RapsonSlide slide)
        {
            double far = 3 * Math.Max(Math.Max(slide.GroundLength, Math.Abs(slide.Offset)), Math.Abs(design.Start));
            return new(Math.Max(range.From, -far), Math.Min(range.To, far));
        }

        return mechanism.InputMobility == Mobility.Crank ? new(design.Start, design.Start + Math.Round(range.Length)) : range;
    }

    /// <summary>1 or 10 degrees; for a slider, 1, 2 or 5 times a power of ten that gives about as many rows as a crank has.</summary>
    public static double RoundStep(Design design, bool fine)
    {
        double rough = RangeOf(design).Length / (fine ? 200 : 20), power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double digit = rough >= 5 * power ? 5 : rough >= 2 * power ? 2 : 1;
        return design.Mechanism.InputSlides && rough > 0 ? digit * power : fine ? 1 : 10;
    }
}
