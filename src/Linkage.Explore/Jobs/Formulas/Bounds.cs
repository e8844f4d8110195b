namespace Linkage.Explore.Jobs.Formulas;

/// <summary>Bounds on a formula over a stretch of x. <paramref name="MayBeUndefined"/>: an argument strayed outside a domain.</summary>
internal readonly record struct Bounds(double Low, double High, bool MayBeUndefined = false)
{
    public static readonly Bounds Unbounded = new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsBounded => double.IsFinite(Low) && double.IsFinite(High);

    public bool HoldsZero => Low <= 0 && High >= 0;

    public static Bounds Between(double a, double b) => new(Math.Min(a, b), Math.Max(a, b));

    /// <summary>The image of two intervals under a function that is monotonic in each argument.</summary>
    public static Bounds Corners(Bounds a, Bounds b, Func<double, double, double> f) =>
        Between(f(a.Low, b.Low), f(a.Low, b.High)).With(f(a.High, b.Low)).With(f(a.High, b.High));

    public Bounds With(double value) => new(Math.Min(Low, value), Math.Max(High, value));

    /// <summary>Whether this holds phase + k period for some whole k.</summary>
    public bool Holds(double phase, double period) => Math.Ceiling((Low - phase) / period) <= (High - phase) / period;

    /// <summary>The image under a function that is monotonic on its domain.</summary>
    public Bounds Map(Func<double, double> f, double least = double.NegativeInfinity, double most = double.PositiveInfinity) =>
        Between(f(Math.Clamp(Low, least, most)), f(Math.Clamp(High, least, most))) with { MayBeUndefined = Low < least || High > most };
}
