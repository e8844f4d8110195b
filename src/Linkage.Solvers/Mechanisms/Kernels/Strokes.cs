using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// How far the links of a mechanism move, in closed form and in each lane; not for an Oldham coupling or a Rapson's slide. A link on a
/// pivot can take the directions whose cosine, from some fixed line, lies between two bounds: where the other links stretch and fold.
/// </summary>
internal static class Strokes<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The output's range on one circuit, in degrees or as a length; NaN where it turns fully.</summary>
    /// <param name="mechanism">The mechanism.</param>
    /// <param name="type">Its class.</param>
    /// <param name="timeRatio">The slow stroke over the quick one; NaN unless the mechanism is a crank-rocker.</param>
    [MethodImpl(Kernel.Step)]
    public static T Swing(in Dimensions<T> mechanism, in Assessment<T> type, out T timeRatio)
    {
        T a = mechanism.Input, b = mechanism.Output, c = mechanism.Coupler, d = mechanism.Ground, offset = T.Abs(mechanism.Offset);

        // The crank's two toggle positions miss being opposite by the imbalance.
        T swing, imbalance = double.NaN;
        switch (mechanism.Kind)
        {
            case MechanismKind.FourBar:
                swing = Range(-Cosine(d, b, c - a), -Cosine(d, b, c + a), type.OutputMobility, out _);
                imbalance = T.Abs(Trig.Acos(Cosine(d, c - a, b)) - Trig.Acos(Cosine(d, c + a, b)));
                break;
            case MechanismKind.SliderCrank:
                T far = Leg(c + a, offset), near = Leg(c - a, offset);
                swing = T.Select(HasTwoCircuits(type), far - near, far * 2);
                imbalance = Trig.Atan2(offset, near) - Trig.Atan2(offset, far);
                break;
            case MechanismKind.SliderDrivenCrank:
                swing = Range((offset - c) / b, (offset + c) / b, type.OutputMobility, out _);
                break;
            case MechanismKind.DoubleSlider:
                swing = c * 2 / Obliquity(mechanism);
                break;
            case MechanismKind.ScotchYoke:
                (swing, imbalance) = (a * 2 / Obliquity(mechanism), 0);
                break;
            default:
                swing = imbalance = Range((offset - a) / d, (offset + a) / d, type.OutputMobility, out _);
                break;
        }

        timeRatio = T.Select(T.Equal(type.Grashof, (int)GrashofType.CrankRocker), (180 + imbalance) / (180 - imbalance), double.NaN);
        return T.Select(T.Equal(type.OutputMobility, (int)Mobility.Crank), double.NaN, swing);
    }

    /// <summary>The mask of the lanes whose links close and can move: no length is as great as the others together.</summary>
    [MethodImpl(Kernel.Step)]
    public static T Closes(in Dimensions<T> mechanism)
    {
        // Max passes over a NaN in its first place. A guide is endless, so only its offset can be out of reach.
        T sum = T.Max(mechanism.Ground, 0) + T.Max(mechanism.Input, 0) + T.Max(mechanism.Coupler, 0) + T.Max(mechanism.Output, 0);
        mechanism.LinkLengths(out _, out T longest);
        T span = mechanism.Kind == MechanismKind.FourBar ? longest * 2 : T.Abs(mechanism.Offset);
        return ~(span >= sum * (1 - Tolerances.ChangePoint)) | Masks.Of<T>(mechanism.Kind == MechanismKind.RapsonSlide);
    }

    /// <summary>The length of the input's range, or of the first of its two, where the links close.</summary>
    /// <param name="mechanism">The mechanism.</param>
    /// <param name="type">Its class.</param>
    /// <param name="from">Where that range starts. A crank's starts at 0.</param>
    [MethodImpl(Kernel.Step)]
    public static T InputRange(in Dimensions<T> mechanism, in Assessment<T> type, out T from)
    {
        T a = mechanism.Input, b = mechanism.Output, c = mechanism.Coupler, d = mechanism.Ground, offset = T.Abs(mechanism.Offset);
        if (mechanism.Kind.InputSlides)
        {
            bool trammel = mechanism.Kind == MechanismKind.DoubleSlider;
            T far = trammel ? c / Obliquity(mechanism) : Leg(c + b, offset);
            from = trammel ? -far : T.Select(HasTwoCircuits(type), Leg(c - b, offset), -far);
            return far - from;
        }

        if (Masks.All(type.InputTurnsFully))
        {
            from = 0;
            return 360;
        }

        (T least, T most) = mechanism.Kind switch
        {
            MechanismKind.FourBar => (Cosine(d, a, b + c), Cosine(d, a, b - c)),
            MechanismKind.SliderCrank => ((offset - c) / a, (offset + c) / a),
            _ => (-1, Cosine(d, a, offset)),
        };
        T range = Range(least, most, type.InputMobility, out from);
        from = (from + Mirror(mechanism)) & ~type.InputTurnsFully;
        return range;
    }

    /// <summary>The start of the input's range on the side of an input: the range that is given, or its mirror image.</summary>
    [MethodImpl(Kernel.Step)]
    public static T RangeAbout(in Dimensions<T> mechanism, T from, T range, T input)
    {
        T line = mechanism.Kind.InputSlides ? 0 : Mirror(mechanism);
        T side = mechanism.Kind.InputSlides ? input : Vec<T>.Direction(input - line).Y;
        return T.Select(side < 0, line * 2 - (from + range), from);
    }

    /// <summary>The direction about which the ranges of an input that turns are symmetric.</summary>
    [MethodImpl(Kernel.Step)]
    private static T Mirror(in Dimensions<T> mechanism) => mechanism.Kind.OutputSlides
        ? mechanism.Slide.Angle + T.Select(mechanism.Offset < 0, -90, 90)
        : (mechanism.OutputPivot - mechanism.InputPivot).Angle;

    /// <summary>The sine of the angle between two slides.</summary>
    [MethodImpl(Kernel.Inline)]
    private static T Obliquity(in Dimensions<T> mechanism) => T.Abs(mechanism.InputSlide.Cross(mechanism.Slide));

    [MethodImpl(Kernel.Step)]
    private static T Range(T least, T most, T mobility, out T from)
    {
        T near = Trig.Acos(most), far = Trig.Acos(least), crank = T.Equal(mobility, (int)Mobility.Crank);
        from = T.Select(T.Equal(mobility, (int)Mobility.ZeroRocker), -far, near);
        return T.Select(crank, 360, T.Select(T.Equal(mobility, (int)Mobility.PiRocker), 360 - near, far) - from);
    }

    [MethodImpl(Kernel.Inline)]
    private static T HasTwoCircuits(in Assessment<T> type) => type.Grashof <= (int)GrashofType.DoubleRocker;

    /// <summary>The cosine of a triangle's angle between two sides.</summary>
    [MethodImpl(Kernel.Step)]
    private static T Cosine(T side, T other, T opposite) => T.Fma(other - opposite, other + opposite, side * side) / (side * other * 2);

    [MethodImpl(Kernel.Inline)]
    private static T Leg(T hypotenuse, T leg) => T.Sqrt(T.Max((hypotenuse - leg) * (hypotenuse + leg), 0));
}
