using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// A geared five-bar's mobility, transmission angle and defect. Its state depends on the input's whole rotation, not only on its
/// direction, so positions are rotations in degrees. An input that never meets a dead point is a crank, and its two assemblies are two
/// circuits; otherwise each range between dead points is one circuit. It has no Grashof type, and the output's mobility is not classed.
/// </summary>
internal static class GearedFiveBarAssessor<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Assesses a task whose travel is given.</summary>
    /// <param name="links">The mechanism.</param>
    /// <param name="rotations">The input's rotation at each design position.</param>
    /// <param name="sides">At the design positions, <see cref="GearedFiveBarLinks{T}.Side"/>.</param>
    /// <param name="from">The rotation at one end of the travel.</param>
    /// <param name="to">The rotation at its other end.</param>
    /// <param name="result">Every field is set.</param>
    [MethodImpl(Kernel.Inline)]
    public static void Assess(
        in GearedFiveBarLinks<T> links, ReadOnlySpan<T> rotations, in Signs<T> sides, T from, T to, ref Assessment<T> result) =>
        Assess(links, rotations, sides, from, to, Masks.Of<T>(true), Defect.Reach, ref result);

    /// <summary>Assesses a task whose travel is whichever meets the design positions in order, within one period.</summary>
    /// <param name="links">The mechanism.</param>
    /// <param name="rotations">The input's rotation at each design position.</param>
    /// <param name="sides">At the design positions, <see cref="GearedFiveBarLinks{T}.Side"/>.</param>
    /// <param name="result">Every field is set.</param>
    [MethodImpl(Kernel.Step)]
    public static void AssessPositions(
        in GearedFiveBarLinks<T> links, ReadOnlySpan<T> rotations, in Signs<T> sides, ref Assessment<T> result)
    {
        T period = links.Period(), first = rotations[0], forward = 0, backward = 0, least = first, most = first;
        for (int j = 1; j < rotations.Length; j++)
        {
            forward += Ahead(rotations[j] - rotations[j - 1], period);
            backward += Ahead(rotations[j - 1] - rotations[j], period);
            least = T.Min(least, rotations[j]);
            most = T.Max(most, rotations[j]);
        }

        T travel = T.Select(forward <= backward, forward, -backward);
        T ordered = T.Abs(travel) < period * (1 + Tolerances.ChangePoint);
        T from = T.Select(ordered, first, least);
        T to = T.Select(ordered, first + travel, T.Select(Masks.Finite(period), least + period, most));
        Assess(links, rotations, sides, from, to, ordered, Defect.Order, ref result);

        T otherWay = ~result.Reaches & Masks.Finite(period);
        if (rotations.Length == 2 && Masks.Any(otherWay))
        {
            Assess(links, rotations, sides, from, to - ((period ^ (travel & -0.0)) & otherWay), ordered, Defect.Order, ref result);
        }
    }

    /// <summary>By how much |cos mu| may pass 1 at a change point: the four-bar's tolerance on its diagonal.</summary>
    [MethodImpl(Kernel.Inline)]
    public static T Slack(in GearedFiveBarLinks<T> links, T longestLink) =>
        longestLink * Tolerances.ChangePoint * (links.Coupler + links.Output) / (links.Coupler * links.Output);

    [MethodImpl(Kernel.Step)]
    private static void Assess(
        in GearedFiveBarLinks<T> links, ReadOnlySpan<T> rotations, in Signs<T> sides, T from, T to, T ordered, Defect whereBlocked,
        ref Assessment<T> result)
    {
        T anyRatioPeak = Measure(links, ref result), slack = Slack(links, result.LongestLink), period = links.Period();
        var wave = new TransmissionWave<T>(links);
        result.TransmissionCosine = wave.Peak(from, to, double.PositiveInfinity);
        result.Reaches = result.TransmissionCosine <= slack + 1;

        // Dead points further than a turn beyond the positions would change neither the mobility nor the defect.
        T first = rotations[0], horizon = 0;
        foreach (T rotation in rotations)
        {
            horizon = T.Max(horizon, T.Abs(rotation - first));
        }

        T repeats = Masks.Finite(period), free = anyRatioPeak <= slack + 1;
        horizon = T.Max(horizon + 360, period & repeats) & ~free;
        T low = wave.Limit(first, first - horizon, slack), high = wave.Limit(first, first + horizon, slack);
        T crank = free | (repeats & (high >= first + horizon));
        T cyclePeak = T.Select(repeats, wave.Peak(0, period & crank & repeats, double.PositiveInfinity), anyRatioPeak);
        result.CycleTransmissionCosine = T.Select(crank, cyclePeak, double.NaN);
        result.InputMobility = T.Select(crank, (int)Mobility.Crank, RockerKind(links, low, high));

        T apart = 0;
        foreach (T rotation in rotations)
        {
            apart |= Ahead(rotation - low, period) > high - low;
        }

        T tolerance = links.Coupler * links.Output * Tolerances.DeadPoint, flips = sides.Differ(tolerance);
        T circuit = T.Select(crank, flips & (cyclePeak < 1 - slack), apart);
        result.Assembly = sides.First(tolerance);
        result.Defect = T.Select(
            circuit, (int)Defect.Circuit, T.Select(flips, (int)Defect.Branch, ~(ordered & result.Reaches) & (int)whereBlocked));
    }

    /// <summary>Sets what the lengths alone decide, and gives the greatest |cos mu| over all directions of the two geared links.</summary>
    [MethodImpl(Kernel.Step)]
    private static T Measure(in GearedFiveBarLinks<T> links, ref Assessment<T> result)
    {
        T a = links.Input.Length, g = links.Gear.Length, d = links.Ground.Length, b = links.Output, c = links.Coupler;
        T longest = T.Max(T.Max(a, g), d);
        result.ShortestLink = T.Min(T.Min(T.Min(a, g), d), T.Min(b, c));
        result.LongestLink = T.Max(longest, T.Max(b, c));
        result.Grashof = result.OutputMobility = double.NaN;

        T far = a + g + d, near = T.Max(0, longest * 2 - far), squares = T.Fma(b, b, c * c);
        return T.Max(T.Fnma(near, near, squares), -T.Fnma(far, far, squares)) / (b * c * 2);
    }

    /// <summary>An input that passes both directions of the ground line and still meets a dead point is a plain rocker.</summary>
    [MethodImpl(Kernel.Step)]
    private static T RockerKind(in GearedFiveBarLinks<T> links, T low, T high)
    {
        T start = links.Input.TurnBack(links.Ground).Angle + low;
        T atZero = Ahead(-start, 360) <= high - low, atPi = Ahead(180 - start, 360) <= high - low;
        return T.Select(atZero ^ atPi, T.Select(atZero, (int)Mobility.ZeroRocker, (int)Mobility.PiRocker), (int)Mobility.Rocker);
    }

    /// <summary>The least forward rotation that ends in the same state as this one; infinity if there is none.</summary>
    [MethodImpl(Kernel.Inline)]
    private static T Ahead(T rotation, T period)
    {
        T nearest = rotation - ((T.Round(rotation / period) * period) & Masks.Finite(period));
        return nearest + (period & (nearest < 0));
    }
}
