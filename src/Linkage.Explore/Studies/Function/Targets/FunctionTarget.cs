using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>What the output must do as the input moves: a formula over a range, or a list of positions.</summary>
internal abstract class FunctionTarget
{
    /// <summary>Every number that the target depends on.</summary>
    public abstract IEnumerable<Quantity> Quantities { get; }

    /// <summary>Where structural error is measured. The first is the start of the travel.</summary>
    public abstract Stations ErrorStations { get; }

    /// <summary>A few of those that bound the error from below: it peaks at an end, or near a quarter of the way from one.</summary>
    public Stations ProbeStations => ErrorStations.Pick(0.25, 0, 1);

    public static FunctionTarget Read(Settings settings) => (settings.Has(Keys.Function), settings.Has(Keys.Positions)) switch
    {
        (true, true) => throw settings.Error(
            Keys.Positions, "too much is fixed: the target is given by both function and positions. Remove one."),
        (true, false) => new FormulaTarget(settings),
        (false, true) => new PositionsTarget(settings),
        _ => throw settings.Error(
            Keys.Function, "a function task needs a target. Add function = \"log10(x)\" with x = [1, 2], or a list of positions."),
    };

    /// <summary>The least and greatest input rotation of the travel.</summary>
    public abstract (T Least, T Most) Travel<T>(TrialBlock trials, int index)
        where T : unmanaged, ILanes<T>;

    /// <summary>A source, for one thread, of the target's values at some stations.</summary>
    public abstract TargetSamples<T> Sample<T>(Stations stations)
        where T : unmanaged, ILanes<T>;
}

/// <summary>Places along a target: fractions of a formula's range, values of its x, or numbers of listed positions.</summary>
internal sealed record Stations(IReadOnlyList<Quantity> Places, bool AreX = false)
{
    public int Count => Places.Count;

    /// <summary>Evenly spaced, ends included.</summary>
    public static Stations Uniform(int count) => Of(count, j => Spacing.Uniform(j, count));

    public static Stations Chebyshev(int count) => Of(count, j => Spacing.Chebyshev(j, count));

    public static Stations Of(int count, Func<int, double> placeOf)
    {
        var places = new Quantity[count];
        for (int j = 0; j < count; j++)
        {
            places[j] = placeOf(j);
        }

        return new(places);
    }

    /// <summary>Some of these, each once, given as fractions of the way through the list.</summary>
    public Stations Pick(params ReadOnlySpan<double> fractions)
    {
        HashSet<int> taken = [];
        List<Quantity> picked = [];
        foreach (double fraction in fractions)
        {
            int j = (int)Math.Round(fraction * (Count - 1));
            if (taken.Add(j))
            {
                picked.Add(Places[j]);
            }
        }

        return this with { Places = picked };
    }
}
