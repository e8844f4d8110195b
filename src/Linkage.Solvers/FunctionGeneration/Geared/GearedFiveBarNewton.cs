using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// Newton's method on a geared five-bar's design equations, with one more equation for each fixed length or direction.
/// A state is the input, gear and output pins as x and y, and then the ratio. Those that are fixed are not unknowns.
/// </summary>
internal sealed class GearedFiveBarNewton<T>
    where T : unmanaged, ILanes<T>
{
    public const int Freedoms = 7;
    public const int RatioIndex = 6;

    /// <summary>The longest step, as a share of the mechanism's size. Full steps from a poor start mostly fly off to infinity.</summary>
    private const double LongestStep = 1;

    private const double LongestRatioStep = 0.5;

    private readonly GearedParts given;
    private readonly int conditionCount;
    private readonly GearedFiveBarEquations<T> equations;
    private readonly int[] unknowns;
    private readonly T[] jacobian, step, gradient = new T[Freedoms];
    private int row;

    public GearedFiveBarNewton(GearedParts given, int conditionCount)
    {
        this.given = given;
        this.conditionCount = conditionCount;
        equations = new(conditionCount - 1);
        unknowns = [.. Enumerable.Range(0, Freedoms).Where(i => !Has(i == RatioIndex ? GearedParts.Ratio : (GearedParts)(1 << i / 2)))];
        jacobian = new T[unknowns.Length * unknowns.Length];
        step = new T[unknowns.Length];
    }

    public ReadOnlySpan<int> Unknowns => unknowns;

    [MethodImpl(Kernel.Inline)]
    public static GearedLinkVectors<T> Links(ReadOnlySpan<T> state) =>
        new(new(state[0], state[1]), new(state[2] - state[0], state[3] - state[1]), new(state[4] - 1, state[5]));

    /// <summary>From the gear pin to the output pin at a position, with the three links as they are there.</summary>
    [MethodImpl(Kernel.Step)]
    public static Vec<T> Coupler(ReadOnlySpan<T> state, in GearedCondition<T> position, out GearedLinkVectors<T> turns)
    {
        GearedLinkVectors<T> links = Links(state);
        turns = new(
            Vec<T>.Direction(position.Input), Vec<T>.Direction(T.Fma(position.Input, state[RatioIndex], position.Input)),
            Vec<T>.Direction(position.Output));
        return new Vec<T>(1, 0) + links.Output.Turn(turns.Output) - links.Input.Turn(turns.Input) - links.Gear.Turn(turns.Gear);
    }

    /// <summary>Takes on a new problem. Gives the mask of the lanes whose conditions are independent.</summary>
    public T Prepare(ReadOnlySpan<GearedCondition<T>> conditions, T ratio)
    {
        equations.SetConditions(conditions);
        if (!Has(GearedParts.Ratio))
        {
            return Masks.Of<T>(true);
        }

        equations.SetRatio(conditions, ratio);
        return equations.Orthonormalize();
    }

    /// <summary>
    /// Takes one step. Gives its full length as a share of the mechanism's size; infinity where the equations are singular.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public T Step(Span<T> state, ReadOnlySpan<GearedCondition<T>> conditions, in GearedValues<T> values)
    {
        GearedLinkVectors<T> links = Links(state);
        bool ratioIsFree = !Has(GearedParts.Ratio);
        if (ratioIsFree)
        {
            equations.SetRatio(conditions, state[RatioIndex]);
        }

        row = 0;
        for (int j = 0; j < conditionCount - 1; j++)
        {
            T residual = equations.Residual(j, links, out GearedLinkVectors<T> slopes);
            AddRow(residual, slopes, ratioIsFree ? equations.RatioRate(j, links) : default);
        }

        if (row < unknowns.Length)
        {
            AddFixedParts(state, conditions[0], values);
        }

        T solved = LinearSystem.Solve<T>(jacobian, step), size = 1, length = 0;
        for (int i = 0; i < unknowns.Length; i++)
        {
            size = T.Max(size, T.Abs(state[unknowns[i]]));
            length = T.Max(length, T.Abs(step[i]));
        }

        length /= size;
        T share = T.Min(LongestStep / length, ratioIsFree ? T.Min(LongestRatioStep / T.Abs(step[^1]), 1) : 1);
        for (int i = 0; i < unknowns.Length; i++)
        {
            state[unknowns[i]] = T.Fnma(share, step[i], state[unknowns[i]]);
        }

        return T.Select(solved, length, double.PositiveInfinity);
    }

    [MethodImpl(Kernel.Inline)]
    private bool Has(GearedParts part) => (given & part) != 0;

    [MethodImpl(Kernel.Step)]
    private void AddFixedParts(ReadOnlySpan<T> state, in GearedCondition<T> first, in GearedValues<T> values)
    {
        GearedLinkVectors<T> links = Links(state);
        AddFixedLink(0, links.Input, values.InputLength, values.InputStart);
        AddFixedLink(1, links.Gear, values.GearLength, values.GearStart);
        AddFixedLink(2, links.Output, values.OutputLength, values.OutputStart);
        if (Has(GearedParts.CouplerLength))
        {
            Vec<T> coupler = Coupler(state, first, out GearedLinkVectors<T> turns);
            AddRow(
                T.Fnma(values.CouplerLength, values.CouplerLength, coupler.LengthSquared) * 0.5,
                new(-coupler.TurnBack(turns.Input), -coupler.TurnBack(turns.Gear), coupler.TurnBack(turns.Output)),
                coupler.Cross(links.Gear.Turn(turns.Gear)) * first.Input * Trig.RadiansPerDegree);
        }
    }

    [MethodImpl(Kernel.Step)]
    private void AddFixedLink(int index, in Vec<T> link, T length, in Vec<T> start)
    {
        bool hasStart = Has((GearedParts)((int)GearedParts.InputStart << index));
        if (hasStart)
        {
            AddRow(start.Cross(link), Only(index, start.Left), default);
        }

        if (Has((GearedParts)((int)GearedParts.InputLength << index)))
        {
            T residual = hasStart ? start.Dot(link) - length : T.Fnma(length, length, link.LengthSquared) * 0.5;
            AddRow(residual, Only(index, hasStart ? start : link), default);
        }

        static GearedLinkVectors<T> Only(int index, Vec<T> slope) =>
            new(index == 0 ? slope : default, index == 1 ? slope : default, index == 2 ? slope : default);
    }

    [MethodImpl(Kernel.Step)]
    private void AddRow(T residual, in GearedLinkVectors<T> slopes, T ratioRate)
    {
        Span<T> all = gradient.AsSpan(0, Freedoms), free = jacobian.AsSpan(row * unknowns.Length, unknowns.Length);
        (all[0], all[1]) = (slopes.Input.X - slopes.Gear.X, slopes.Input.Y - slopes.Gear.Y);
        (all[2], all[3], all[4], all[5], all[RatioIndex]) = (slopes.Gear.X, slopes.Gear.Y, slopes.Output.X, slopes.Output.Y, ratioRate);
        for (int i = 0; i < free.Length; i++)
        {
            free[i] = all[unknowns[i]];
        }

        step[row++] = residual;
    }
}
