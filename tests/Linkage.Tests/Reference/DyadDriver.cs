using System.Numerics;

namespace Linkage.Tests.Reference;

/// <summary>
/// A slow, plain reference for any body held by two dyads. It knows no closed form: it creeps round a circuit in small steps, with Newton's
/// method on the two constraints. Points are complex numbers, and a state is the body's (x, y, turn in radians) from where it started.
/// </summary>
internal sealed class DyadDriver(DyadDriver.Dyad input, DyadDriver.Dyad output)
{
    private const double Step = 0.01;

    /// <summary>A slider that has run this far from the origin is taken to run on for ever.</summary>
    private const double Far = 25;

    public enum Joint
    {
        /// <summary>A pin of the body circles a fixed pivot.</summary>
        Crank,

        /// <summary>A pin of the body runs on a fixed line.</summary>
        Slider,

        /// <summary>A line of the body runs through a fixed pivot.</summary>
        Block,

        /// <summary>The body runs in a slot of a slider, and so never turns. The pivot is a point of the slider's line.</summary>
        Yoke,
    }

    public static double Cross(Complex a, Complex b) => (Complex.Conjugate(a) * b).Imaginary;

    public static Complex Turn(double[] state) => Complex.FromPolarCoordinates(1, state[2]);

    public static Complex Move(double[] state, Complex point) => new Complex(state[0], state[1]) + Turn(state) * point;

    /// <summary>The input's turn in radians or its slide, from one state to a near one.</summary>
    public double InputStep(double[] from, double[] to) => Advance(input, from, to);

    public double OutputStep(double[] from, double[] to) => Advance(output, from, to);

    /// <summary>The least of mu and 180 - mu: 90 less the angle between the force on the output and the way that it moves.</summary>
    public double Transmission(double[] state)
    {
        Complex pin = Move(state, input.Pin), far = Move(state, output.Pin);
        (Complex force, Complex motion) = (input.Joint, output.Joint) switch
        {
            (_, Joint.Crank) => (far - pin, Complex.ImaginaryOne * (far - output.Pivot)),
            (_, Joint.Slider) => (far - pin, output.Slide),
            (_, Joint.Yoke) => (Complex.ImaginaryOne * output.Slot, output.Slide),
            (Joint.Block, _) => (Complex.ImaginaryOne * input.Slide, output.Slide),
            _ => (Turn(state) * output.Slide, pin - output.Pivot),
        };
        return Math.Asin(Math.Min(1, Math.Abs((force / motion).Real) / (force / motion).Magnitude)) * 180 / Math.PI;
    }

    /// <summary>The state on a circuit that is near a guess, or null.</summary>
    public double[]? Settle(double[] guess)
    {
        double[] state = guess;
        for (int i = 0; i < 30; i++)
        {
            double f = Residual(input, state), g = Residual(output, state);
            if (Math.Abs(f) + Math.Abs(g) < 1e-13)
            {
                return Math.Abs(state[0]) + Math.Abs(state[1]) < 2 * Far ? state : null;
            }

            double[] p = Gradient(input, state), q = Gradient(output, state);
            double pp = Dot(p, p), pq = Dot(p, q), qq = Dot(q, q), determinant = pp * qq - pq * pq;
            state = Add(Add(state, (g * pq - f * qq) / determinant, p), (f * pq - g * pp) / determinant, q);
        }

        return null;
    }

    /// <summary>The states of the circuit through a state, in order. A closed circuit leaves out the return to its start.</summary>
    public List<double[]> Trace(double[] start, out bool closed)
    {
        List<double[]> states = Creep(start, Step, out closed);
        return closed ? states : [.. Creep(start, -Step, out _).Skip(1).Reverse(), .. states];
    }

    public static double Distance(double[] a, double[] b) =>
        double.Hypot(double.Hypot(a[0] - b[0], a[1] - b[1]), Math.IEEERemainder(a[2] - b[2], 2 * Math.PI));

    private List<double[]> Creep(double[] start, double step, out bool closed)
    {
        List<double[]> states = [start];
        closed = false;
        while (!closed && double.Hypot(states[^1][0], states[^1][1]) < Far)
        {
            double[] p = Gradient(input, states[^1]), q = Gradient(output, states[^1]);
            double[] along = [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
            states.Add(Settle(Add(states[^1], step / Math.Sqrt(Dot(along, along)), along))!);
            closed = states.Count > 3 && Distance(states[^1], start) < 1.001 * Step;
        }

        return states;
    }

    private double Advance(Dyad dyad, double[] from, double[] to) => dyad.Joint switch
    {
        Joint.Crank => ((Move(to, dyad.Pin) - dyad.Pivot) / (Move(from, dyad.Pin) - dyad.Pivot)).Phase,
        Joint.Slider => ((Move(to, dyad.Pin) - Move(from, dyad.Pin)) / dyad.Slide).Real,
        Joint.Block => (Turn(to) / Turn(from)).Phase,
        _ => Cross(Move(to, input.Pin) - Move(from, input.Pin), dyad.Slot) / Cross(dyad.Slide, dyad.Slot),
    };

    private static double Residual(Dyad dyad, double[] state) => dyad.Joint switch
    {
        Joint.Crank => (Move(state, dyad.Pin) - dyad.Pivot).Magnitude - (dyad.Pin - dyad.Pivot).Magnitude,
        Joint.Slider => Cross(dyad.Slide, Move(state, dyad.Pin) - dyad.Pin),
        Joint.Block => Cross(Turn(state) * dyad.Slide, Move(state, dyad.Pivot) - dyad.Pivot),
        _ => state[2],
    };

    private static double[] Gradient(Dyad dyad, double[] state)
    {
        double here = Residual(dyad, state);
        double Slope(double x, double y, double turn) => (Residual(dyad, [state[0] + x, state[1] + y, state[2] + turn]) - here) * 1e7;
        return [Slope(1e-7, 0, 0), Slope(0, 1e-7, 0), Slope(0, 0, 1e-7)];
    }

    private static double Dot(double[] a, double[] b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

    private static double[] Add(double[] a, double scale, double[] b) => [a[0] + scale * b[0], a[1] + scale * b[1], a[2] + scale * b[2]];

    /// <summary>A dyad in the starting position. Slide and Slot are unit vectors.</summary>
    public sealed record Dyad(Joint Joint, Complex Pivot, Complex Pin, Complex Slide, Complex Slot);
}
