using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// A geared five-bar's transmission angle as its input turns. With input A, gear link G and ground D as complex numbers, ratio R,
/// coupler c and output b, the law of cosines gives a sum of three sinusoids:
/// <code>b c cos(mu) = (b^2 + c^2 - |A|^2 - |G|^2 - |D|^2) / 2 + Re(A D* e^(i t) - G A* e^(i R t) + G D* e^(i (1 + R) t))</code>
/// Their amplitudes bound every derivative, so a walk along the wave can take long steps that are certain to skip nothing.
/// </summary>
internal readonly struct TransmissionWave<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// A step may run on until the slope is this share of the third derivative's bound beyond 0. That carries it over a peak, and
    /// misses the peak's height by at most 1.5e-15 of that bound.
    /// </summary>
    private const double Overrun = 1e-10;

    private readonly Vec<T> inputTerm, gearTerm, pinTerm;
    private readonly T mean, ratio, secondBound, thirdBound;

    [MethodImpl(Kernel.Step)]
    public TransmissionWave(in GearedFiveBarLinks<T> links)
    {
        T b = links.Output, c = links.Coupler, scale = 1 / (b * c);
        mean = (T.Fma(b, b, c * c) - links.Input.LengthSquared - links.Gear.LengthSquared - links.Ground.LengthSquared) * 0.5 * scale;
        inputTerm = scale * links.Input.TurnBack(links.Ground);
        gearTerm = -scale * links.Gear.TurnBack(links.Input);
        pinTerm = scale * links.Gear.TurnBack(links.Ground);
        ratio = links.Ratio;

        T gearRate = T.Abs(ratio), pinRate = T.Abs(ratio + 1);
        T input = inputTerm.Length, gear = gearTerm.Length * gearRate * gearRate, pin = pinTerm.Length * pinRate * pinRate;
        secondBound = input + gear + pin;
        thirdBound = T.Fma(pin, pinRate, T.Fma(gear, gearRate, input));
    }

    /// <summary>
    /// The greatest |cos mu| between two rotations in degrees, to rounding; or the first found above <paramref name="enough"/>.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public T Peak(T from, T to, T enough)
    {
        T rotation = T.Min(from, to), end = T.Max(from, to);
        T peak = T.Abs(At(end, out _, out _)), walking = rotation < end;
        while (Masks.Any(walking))
        {
            T value = At(rotation, out T slope, out T bend);
            peak = T.Select(walking, T.Max(peak, T.Abs(value)), peak);

            // Nothing higher comes before the wave can get back to the peak so far, nor before its slope can change sign.
            T toTurn = Clearance(T.Fma(thirdBound, Overrun, T.Abs(slope)), -bend ^ (slope & -0.0), thirdBound);
            T next = T.Fma(T.Max(StepWithin(peak, value, slope), toTurn), Trig.DegreesPerRadian, rotation);
            walking &= (next < end) & (next > rotation) & (peak <= enough);
            rotation = next;
        }

        return peak;
    }

    /// <summary>
    /// The first rotation on the way from one to another at which |cos mu| passes 1 + <paramref name="slack"/>, which is a dead point.
    /// It is <paramref name="to"/> if there is none.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public T Limit(T from, T to, T slack)
    {
        T sign = (to - from) & -0.0, rotation = from, walking = T.Abs(to - from) > 0;
        while (Masks.Any(walking))
        {
            T value = At(rotation, out T slope, out _);
            T step = StepWithin(T.Fma(slack, 2, 1), value, slope ^ sign) * Trig.DegreesPerRadian, next = rotation + (step ^ sign);
            walking &= (T.Abs(value) <= slack + 1) & (T.Abs(next - rotation) > 0);
            T arrives = step >= T.Abs(to - rotation);
            rotation = T.Select(walking, T.Select(arrives, to, next), rotation);
            walking &= ~arrives;
        }

        return rotation;
    }

    /// <summary>
    /// The first rotation from one up to another at which the links close again. It is at least <paramref name="to"/> if none.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public T Reentry(T from, T to, T slack)
    {
        T rotation = from, walking = from < to;
        while (Masks.Any(walking))
        {
            T value = At(rotation, out T slope, out _), gap = T.Abs(value) - 1;
            T next = T.Fma(Clearance(gap, -slope ^ (value & -0.0), secondBound), Trig.DegreesPerRadian, rotation);
            walking &= (gap > slack) & (next > rotation) & (rotation < to);
            rotation = T.Select(walking, next, rotation);
        }

        return rotation;
    }

    /// <summary>How long a gap stays open that closes at a rate which grows by at most <paramref name="bound"/>.</summary>
    [MethodImpl(Kernel.Inline)]
    private static T Clearance(T gap, T rate, T bound)
    {
        T sum = T.Sqrt(T.Fma(rate, rate, gap * bound * 2)) + T.Abs(rate);
        return T.Select(rate > 0, gap * 2 / sum, sum / bound);
    }

    /// <summary>The radians over which |cos mu| is certain to stay within a level.</summary>
    [MethodImpl(Kernel.Inline)]
    private T StepWithin(T level, T value, T slope) =>
        T.Min(Clearance(level - value, slope, secondBound), Clearance(level + value, -slope, secondBound));

    /// <summary>cos mu, and its first two derivatives per radian.</summary>
    [MethodImpl(Kernel.Step)]
    private T At(T rotation, out T slope, out T bend)
    {
        Vec<T> inputTurn = Vec<T>.Direction(rotation), gearTurn = Vec<T>.Direction(rotation * ratio);
        Vec<T> input = inputTerm.Turn(inputTurn), gear = gearTerm.Turn(gearTurn), pin = pinTerm.Turn(inputTurn).Turn(gearTurn);
        T pinRate = ratio + 1;
        slope = -T.Fma(pin.Y, pinRate, T.Fma(gear.Y, ratio, input.Y));
        bend = -T.Fma(pin.X, pinRate * pinRate, T.Fma(gear.X, ratio * ratio, input.X));
        return mean + input.X + gear.X + pin.X;
    }
}
