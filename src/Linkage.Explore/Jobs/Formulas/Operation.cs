using Linkage.Solvers.Simd;

namespace Linkage.Explore.Jobs.Formulas;

/// <summary>An operator or function, on numbers and on intervals. One of a single argument ignores the second.</summary>
internal sealed record Operation(int Arity, Func<double, double, double> Apply, Func<Bounds, Bounds, Bounds> Enclose)
{
    public static readonly Operation Add = Monotonic((a, b) => a + b);
    public static readonly Operation Subtract = Monotonic((a, b) => a - b);
    public static readonly Operation Multiply = Monotonic((a, b) => a * b);
    public static readonly Operation Divide =
        new(2, (a, b) => a / b, (a, b) => b.HoldsZero ? Bounds.Unbounded : Bounds.Corners(a, b, (p, q) => p / q));
    public static readonly Operation Power = new(2, Math.Pow, EnclosePower);
    public static readonly Operation Negate = Monotonic(a => -a);

    public static readonly IReadOnlyDictionary<string, Operation> Functions = new Dictionary<string, Operation>
    {
        ["sin"] = Wave(Math.Sin, Math.PI / 2, Math.Tau),
        ["cos"] = Wave(Math.Cos, 0, Math.Tau),
        ["tan"] = Tangent(Math.Tan, Math.PI),
        ["asin"] = Monotonic(Math.Asin, -1, 1),
        ["acos"] = Monotonic(Math.Acos, -1, 1),
        ["atan"] = Monotonic(a => Math.Atan(a)),
        ["atan2"] = Direction(1),
        ["sind"] = Wave(a => double.SinPi(a / 180), 90, 360),
        ["cosd"] = Wave(a => double.CosPi(a / 180), 0, 360),
        ["tand"] = Tangent(a => double.TanPi(a / 180), 180),
        ["asind"] = Monotonic(a => Math.Asin(a) * Trig.DegreesPerRadian, -1, 1),
        ["acosd"] = Monotonic(a => Math.Acos(a) * Trig.DegreesPerRadian, -1, 1),
        ["atand"] = Monotonic(a => Math.Atan(a) * Trig.DegreesPerRadian),
        ["atan2d"] = Direction(Trig.DegreesPerRadian),
        ["sinh"] = Monotonic(a => Math.Sinh(a)),
        ["cosh"] = Even(Math.Cosh),
        ["tanh"] = Monotonic(a => Math.Tanh(a)),
        ["asinh"] = Monotonic(a => Math.Asinh(a)),
        ["acosh"] = Monotonic(Math.Acosh, 1),
        ["atanh"] = Monotonic(Math.Atanh, -1, 1),
        ["exp"] = Monotonic(a => Math.Exp(a)),
        ["ln"] = Monotonic(Math.Log, 0),
        ["log"] = Monotonic(Math.Log, 0),
        ["log2"] = Monotonic(Math.Log2, 0),
        ["log10"] = Monotonic(Math.Log10, 0),
        ["sqrt"] = Monotonic(Math.Sqrt, 0),
        ["cbrt"] = Monotonic(a => Math.Cbrt(a)),
        ["abs"] = Even(Math.Abs),
        ["min"] = Monotonic((a, b) => Math.Min(a, b)),
        ["max"] = Monotonic((a, b) => Math.Max(a, b)),
        ["pow"] = Power,
    };

    /// <summary>The operator's sign, or a name of the function.</summary>
    public string Name => this == Add ? "+" : this == Subtract ? "-" : this == Multiply ? "*" : this == Divide ? "/"
        : this == Negate ? "negate" : Functions.First(function => function.Value == this).Key;

    private static Operation Monotonic(Func<double, double, double> f) => new(2, f, (a, b) => Bounds.Corners(a, b, f));

    private static Operation Monotonic(
        Func<double, double> f, double least = double.NegativeInfinity, double most = double.PositiveInfinity) =>
        new(1, (a, _) => f(a), (a, _) => a.Map(f, least, most));

    private static Operation Even(Func<double, double> f) => new(1, (a, _) => f(a), (a, _) => a.HoldsZero ? a.Map(f).With(f(0)) : a.Map(f));

    private static Operation Wave(Func<double, double> f, double crest, double period) => new(1, (a, _) => f(a), (a, _) =>
        new(a.Holds(crest + period / 2, period) ? -1 : a.Map(f).Low, a.Holds(crest, period) ? 1 : a.Map(f).High));

    private static Operation Tangent(Func<double, double> f, double period) =>
        new(1, (a, _) => f(a), (a, _) => a.Holds(period / 2, period) ? Bounds.Unbounded : a.Map(f));

    private static Operation Direction(double perRadian) => new(2, (y, x) => Math.Atan2(y, x) * perRadian, (y, x) =>
        y.HoldsZero && x.Low <= 0
            ? new(-Math.PI * perRadian, Math.PI * perRadian)
            : Bounds.Corners(y, x, (p, q) => Math.Atan2(p, q) * perRadian));

    private static Bounds EnclosePower(Bounds a, Bounds b)
    {
        if (a.HoldsZero && b.Low < 0)
        {
            return Bounds.Unbounded;
        }

        bool whole = b.Low == b.High && double.IsInteger(b.Low);
        Bounds image = Bounds.Corners(whole ? a : new(Math.Max(a.Low, 0), Math.Max(a.High, 0)), b, Math.Pow);
        return (a.HoldsZero && b.High > 0 ? image.With(0) : image) with { MayBeUndefined = !whole && a.Low < 0 };
    }
}
