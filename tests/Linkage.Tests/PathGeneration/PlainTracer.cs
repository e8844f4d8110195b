using System.Numerics;
using Linkage.Tests.Reference;
using Linkage.Tests.Support;

namespace Linkage.Tests.PathGeneration;

/// <summary>
/// A path generator as its joints in the first position, driven by intersecting circles and lines. It shares no code with the solvers.
/// With no slide it has an output link, and with no gear ratio the coupler hangs on the input pin. Rotations are in degrees.
/// </summary>
internal sealed record PlainTracer(Complex InputPivot, Complex InputPin, Complex OutputPivot, Complex OutputPin, Complex Point)
{
    public static readonly PlainTracer CrankRocker = new(new(0.3, 0.1), new(1.2, 0.4), new(3.2, 0.6), new(2.7, 2.7), new(0.7, 2.1));
    public static readonly PlainTracer SliderCrank = CrankRocker with { Slide = Turn(40) };

    public Complex? Slide { get; init; }

    public (Complex Pin, double Ratio)? Gear { get; init; }

    private Complex CouplerPin => Gear?.Pin ?? InputPin;

    public static PlainTracer Of(ResultRow row)
    {
        var joints = new PlainTracer(At("input_pivot"), At("input_pin"), At("output_pivot"), At("output_pin"), 0)
        {
            Slide = row.Text("mechanism") == "slider-crank" ? Turn(row["slide_angle"]) : null,
            Gear = row.Text("mechanism") == "geared-five-bar" ? (At("gear_pin"), row["gear_ratio"]) : null,
        };
        Complex coupler = joints.OutputPin - joints.CouplerPin;
        return joints with { Point = joints.CouplerPin + coupler / coupler.Magnitude * new Complex(row["point_u"], row["point_v"]) };

        Complex At(string name) => SteppedFourBar.At(row, name);
    }

    /// <summary>A crank-rocker with an input of length 1, whose transmission angle stays above 10.</summary>
    public static PlainTracer Draw(Random random)
    {
        while (true)
        {
            var drawn = new PlainTracer(0, Turn(360 * random.NextDouble()), Next(), Next(), Next());
            if (drawn.OutputPivot.Magnitude > 1.2 && drawn.LeastTransmission(360) > 10)
            {
                return drawn;
            }
        }

        Complex Next() => new(8 * random.NextDouble() - 4, 8 * random.NextDouble() - 4);
    }

    public static Complex Turn(double degrees) => Complex.FromPolarCoordinates(1, degrees * SteppedFourBar.Radian);

    public PlainTracer Moved(Complex scale, Complex shift) => new(
        InputPivot * scale + shift, InputPin * scale + shift, OutputPivot * scale + shift, OutputPin * scale + shift,
        Point * scale + shift);

    /// <summary>How far apart the joints of two are.</summary>
    public double Distance(PlainTracer other) => (InputPivot - other.InputPivot).Magnitude + (InputPin - other.InputPin).Magnitude
        + (OutputPin - other.OutputPin).Magnitude + (Slide is null ? (OutputPivot - other.OutputPivot).Magnitude : 0);

    /// <summary>The coupler point on the first position's assembly; NaN where the links can't close.</summary>
    public Complex At(double rotation)
    {
        (Complex pin, Complex far) = Close(rotation);
        return pin + (far - pin) * (Point - CouplerPin) / (OutputPin - CouplerPin);
    }

    public Complex[] Trace(IEnumerable<double> rotations) => [.. rotations.Select(At)];

    /// <summary>NaN where it can't cover the travel.</summary>
    public double LeastTransmission(double travel) => Enumerable.Range(0, 2001).Select(k => Close(travel * k / 2000)).Min(
        at => Math.Asin(Math.Abs(Math.Sin(((at.Far - at.Pin) / (Slide * Complex.ImaginaryOne ?? at.Far - OutputPivot)).Phase))))
        / SteppedFourBar.Radian;

    /// <summary>The rotation, within a travel or just beyond it, at which the coupler point comes nearest a point.</summary>
    public double Nearest(Complex point, double travel)
    {
        double best = 0, step = travel / 500;
        for (int reach = 505, least = -5; Math.Abs(step) > 1e-11; (least, reach, step) = (-4, 4, step / 4))
        {
            best = Enumerable.Range(least, reach - least + 1).Select(k => best + k * step)
                .MinBy(rotation => (At(rotation) - point).Magnitude is >= 0 and var distance ? distance : double.PositiveInfinity);
        }

        return best;
    }

    /// <summary>
    /// With the coupler point put on a point and the input link joined to it, the least by which the output fails to fit.
    /// </summary>
    public double Gap(Complex point) => new[] { -1, 1 }.Min(side =>
    {
        Complex pin = Meet(InputPivot, (InputPin - InputPivot).Magnitude, point, (Point - InputPin).Magnitude, side);
        Complex far = pin + (point - pin) * (OutputPin - InputPin) / (Point - InputPin);
        return Math.Abs(Slide is { } slide
            ? ((far - OutputPin) / slide).Imaginary
            : (far - OutputPivot).Magnitude - (OutputPin - OutputPivot).Magnitude);
    });

    private static Complex Meet(Complex a, double aRadius, Complex b, double bRadius, int side)
    {
        double span = (b - a).Magnitude, cosine = (span * span + aRadius * aRadius - bRadius * bRadius) / (2 * span * aRadius);
        return a + (b - a) / span * Complex.FromPolarCoordinates(aRadius, side * Math.Acos(cosine));
    }

    private (Complex Pin, Complex Far) Close(double rotation)
    {
        Complex pin = InputPivot + Turn(rotation) * (InputPin - InputPivot + (CouplerPin - InputPin) * Turn(rotation * (Gear?.Ratio ?? 0)));
        Complex coupler = OutputPin - CouplerPin;
        if (Slide is not { } slide)
        {
            int side = Math.Sign((coupler / (OutputPivot - CouplerPin)).Imaginary);
            return (pin, Meet(pin, coupler.Magnitude, OutputPivot, (OutputPin - OutputPivot).Magnitude, side));
        }

        double rise = ((OutputPin - pin) / slide).Imaginary, run = Math.Sqrt(coupler.Magnitude * coupler.Magnitude - rise * rise);
        return (pin, pin + slide * new Complex(Math.CopySign(run, (coupler / slide).Real), rise));
    }
}
