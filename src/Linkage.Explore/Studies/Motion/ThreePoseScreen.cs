using System.Numerics;
using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.MotionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Motion;

/// <summary>
/// Crosses input dyads, one to a row, with output dyads, one to a column. Most pairs change assembly between the poses, which six
/// multiplications show; most others have a dead point, or a transmission angle too poor to pass or to rank, which takes one square root
/// and no division. These tests settle only what is clear by far more than rounding or any tolerance. The rest get the plain assessment.
/// </summary>
internal sealed class ThreePoseScreen<T>(Workbench bench, PoseList poses, PointQuantity inputPivot, PointQuantity outputPivot)
    : GridScreen<T>(bench, outputPivot.X, outputPivot.Y)
    where T : unmanaged, ILanes<T>
{
    /// <summary>As a share of a size that exceeds every link, this is ten times any of <see cref="Tolerances"/>.</summary>
    private const double Margin = 1e-7;

    /// <summary>
    /// Neighbouring rows have their pins close together, so a bunch of this many is first tested as one. There are at most 32.
    /// </summary>
    private const int Bunch = 8;

    private readonly Quantity[] poseQuantities = [.. poses.Quantities];
    private readonly Vec<Lanes1>[] places = new Vec<Lanes1>[3];
    private readonly Vec<Lanes1>[] headings = new Vec<Lanes1>[3];
    private readonly Vec<T>[] widePlaces = new Vec<T>[3];
    private readonly Vec<T>[] wideHeadings = new Vec<T>[3];
    private readonly Input[] inputs = new Input[MostRows];

    /// <summary>How far any pin of a bunch lies from that of its middle row.</summary>
    private readonly double[] spreads = new double[MostRows / Bunch];
    private readonly bool rejectsDefects = bench.Sieve.Filters.Defects is [Defect.None];


    /// <summary>Whether the screen knows every filter that comes before the one on transmission.</summary>
    private readonly bool reachesTransmission = bench.Sieve.Filters is { Defects: null or [Defect.None], GrashofTypes: null };

    /// <summary>The squared cosine of the least transmission angle, and the square of a link ratio safely under the most.</summary>
    private readonly double shallowCosine =
        bench.Sieve.Filters.MinTransmission is > 0 and var least ? Math.Pow(double.CosPi(least / 180), 2) : double.PositiveInfinity;

    private readonly double compactRatio = Math.Pow(bench.Sieve.Filters.MaxLinkRatio * (1 - Margin) ?? double.PositiveInfinity, 2);

    /// <summary>The rows still open for the current columns, each with the bits of its open lanes.</summary>
    private readonly (int Row, uint Lanes)[] open = new (int, uint)[MostRows];
    private int rows;

    /// <summary>The squared cosine above which a design is outranked, where the screen knows every filter that it must pass.</summary>
    private double outrankedCosine;
    private Extremes extremes;
    private ThreePoseDyad<T> output;

    protected override int PrepareRows(TrialBlock trials)
    {
        poses.Load<Lanes1>(trials, 0, places, headings);
        for (int j = 0; j < 3; j++)
        {
            (widePlaces[j], wideHeadings[j]) = (places[j][0], headings[j][0]);
        }

        bool knowsAll = reachesTransmission && Sieve.Filters is { MinCycleTransmission: null, LinkLength: null };
        outrankedCosine = knowsAll && Sieve.OutrankedCosine is { } cosine ? cosine * cosine : double.PositiveInfinity;
        extremes = new(trials[inputPivot, 0]);
        for (rows = 0; rows < trials.Count && trials.Agree(poseQuantities, 0, rows); rows++)
        {
            inputs[rows].Solve(trials[inputPivot, rows], places, headings);
            extremes.Add(inputs[rows]);
        }

        Array.Clear(spreads);
        for (int row = 0; row < rows; row++)
        {
            spreads[row / Bunch] = Math.Max(spreads[row / Bunch], inputs[row].DistanceTo(inputs[MiddleOf(row / Bunch)]));
        }

        return rows;
    }

    [MethodImpl(Kernel.Step)]
    protected override void Cross(TrialBlock columns, int index)
    {
        output.Solve(columns.Load<T>(outputPivot, index), widePlaces, wideHeadings);
        T size = output.Length + Reach(output.Pivot - widePlaces[0]);
        int count = RejectFlips(size, T.Bits(columns.Present<T>(index)));
        count = rejectsDefects || reachesTransmission ? SettleByTransmission(size, count) : count;

        Unsafe.SkipInit(out ThreePoseDyad<T> input);
        Unsafe.SkipInit(out Assessment<T> assessment);
        foreach ((int row, uint lanes) in open.AsSpan(0, count))
        {
            input.Broadcast(inputs[row].Dyad);
            input.AssessWith(output, ref assessment);
            LeaveUndecided(row, Sieve.Admit(assessment, lanes));
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static TLanes Reach<TLanes>(Vec<TLanes> offset)
        where TLanes : unmanaged, ILanes<TLanes> => TLanes.Abs(offset.X) + TLanes.Abs(offset.Y);

    [MethodImpl(Kernel.Inline)]
    private int MiddleOf(int bunch) => Math.Min(bunch * Bunch + Bunch / 2, rows - 1);

    /// <summary>Opens the rows in which some lane may keep its assembly, and returns how many they are.</summary>
    [MethodImpl(Kernel.Step)]
    private int RejectFlips(T outputSize, uint present)
    {
        // Singular trials are counted apart, so no link may be within the margin of 0. A side bounds the coupler from below.
        T margin = (outputSize + extremes.Size) * Margin;
        T regular = (T.Min(extremes.ShortestLink, output.Length) > margin) & (extremes.DistanceTo(output.Pivot) > margin);
        margin = T.Select(regular & Masks.Of<T>(rejectsDefects), margin, double.PositiveInfinity);

        var sides = new Sides(output, widePlaces[0]);
        int count = 0, rejected = rows * BitOperations.PopCount(present);
        uint doubtful = 0;
        for (int bunch = 0; bunch * Bunch < rows; bunch++)
        {
            sides.Of(inputs[MiddleOf(bunch)], out T least, out T most);
            doubtful |= (Masks.All(T.Min(most, -least) > margin + spreads[bunch]) ? 0u : 1u) << bunch;
        }

        for (; doubtful != 0; doubtful &= doubtful - 1)
        {
            for (int row = BitOperations.TrailingZeroCount(doubtful) * Bunch, end = Math.Min(row + Bunch, rows); row < end; row++)
            {
                sides.Of(inputs[row], out T least, out T most);
                uint lanes = present & ~T.Bits(T.Min(most, -least) > margin);
                rejected -= BitOperations.PopCount(lanes);
                open[count] = (row, lanes);
                count += lanes != 0 ? 1 : 0;
            }
        }

        Sieve.Tally.Rejected[(int)Stage.Defect] += rejected;
        return count;
    }

    /// <summary>Tests b c cos(mu), as <see cref="FourBarAssessor{T}"/> has it, by its square. Returns how many rows stay open.</summary>
    [MethodImpl(Kernel.Step)]
    private int SettleByTransmission(T outputSize, int opened)
    {
        var sides = new Sides(output, widePlaces[0]);
        T bb = output.Length * output.Length;
        uint defectsCount = rejectsDefects ? ~0u : 0, transmissionCounts = reachesTransmission ? ~0u : 0;
        int count = 0, defective = 0, shallow = 0, passed = 0;
        foreach ((int row, uint lanes) in open.AsSpan(0, opened))
        {
            ref readonly Input input = ref inputs[row];
            Vec<T> ground = output.Pivot - input.Dyad.Pivot[0];
            T a = input.Dyad.Length[0], aa = a * a, dd = ground.LengthSquared, cc = (output.Pin - input.Dyad.Pin[0]).LengthSquared;
            Arc<T>.Broadcast(input.Travel).Extent(ground, T.Sqrt(dd), out T least, out T most);
            T middle = (bb + cc - (aa + dd)) * 0.5, worst = T.Max(T.Abs(T.Fma(a, least, middle)), T.Abs(T.Fma(a, most, middle)));

            T size = outputSize + input.Size, margin = size * Margin, slack = size * margin, limit = bb * cc;
            T low = T.Max(worst - slack, 0), high = worst + slack, shortest = T.Min(T.Min(aa, bb), T.Min(cc, dd));
            (low, high) = (low * low, high * high);
            sides.Of(input, out T leastSide, out T mostSide);
            uint regular = lanes & T.Bits(shortest > margin * margin);
            uint blocked = regular & defectsCount & T.Bits(low > limit);
            uint sound = regular & transmissionCounts & (~defectsCount | T.Bits((T.Max(leastSide, -mostSide) > margin) & (high < limit)));
            uint poor = sound & T.Bits(low > limit * shallowCosine), outranked = sound & ~poor;
            if (outranked != 0)
            {
                T compact = T.Max(T.Max(aa, bb), T.Max(cc, dd)) < shortest * compactRatio;
                outranked &= T.Bits((high < limit * shallowCosine) & compact & (low > limit * outrankedCosine));
            }

            defective += BitOperations.PopCount(blocked);
            shallow += BitOperations.PopCount(poor);
            passed += BitOperations.PopCount(outranked);
            open[count] = (row, lanes & ~(blocked | poor | outranked));
            count += lanes != (blocked | poor | outranked) ? 1 : 0;
        }

        Sieve.Tally.Rejected[(int)Stage.Defect] += defective;
        Sieve.Tally.Rejected[(int)Stage.Transmission] += shallow;
        Sieve.Tally.Passed += passed;
        return count;
    }

    /// <summary>
    /// An input dyad, with its pin in each pose. Places are taken from the first pose's, so that far from the origin is no worse.
    /// </summary>
    private struct Input
    {
        public ThreePoseDyad<Lanes1> Dyad;
        public Arc<Lanes1> Travel;
        public InlineArray3<Point> Pins;

        /// <summary>
        /// With the same for an output dyad, it exceeds every link. NaN where the dyad is singular, which fails every test.
        /// </summary>
        public double Size;

        [MethodImpl(Kernel.Step)]
        public void Solve(Point pivot, ReadOnlySpan<Vec<Lanes1>> places, ReadOnlySpan<Vec<Lanes1>> headings)
        {
            Dyad.Solve(pivot, places, headings);
            Travel = Arc<Lanes1>.Through(Dyad.Directions, out _);
            Size = (Dyad.Length + Reach(Dyad.Pivot - places[0]))[0];
            for (int j = 0; j < 3; j++)
            {
                Pins[j] = (Dyad.Pivot - places[0] + Dyad.Length * Dyad.Directions[j])[0];
            }
        }

        public readonly double DistanceTo(in Input other) =>
            Math.Max((Pins[0] - other.Pins[0]).Length, Math.Max((Pins[1] - other.Pins[1]).Length, (Pins[2] - other.Pins[2]).Length));
    }

    /// <summary>Bounds over all the rows' dyads, the singular ones aside.</summary>
    private struct Extremes(Point pivot)
    {
        public double Size;
        public double ShortestLink = double.PositiveInfinity;
        private Point low = pivot;
        private Point high = pivot;

        public void Add(in Input input)
        {
            Point at = input.Dyad.Pivot[0];
            (low, high) = (new(Math.Min(low.X, at.X), Math.Min(low.Y, at.Y)), new(Math.Max(high.X, at.X), Math.Max(high.Y, at.Y)));
            (Size, ShortestLink) = (double.MaxNumber(Size, input.Size), double.MinNumber(ShortestLink, input.Dyad.Length[0]));
        }

        /// <summary>At most the distance to the nearest fixed pivot.</summary>
        [MethodImpl(Kernel.Inline)]
        public readonly T DistanceTo(Vec<T> point) =>
            T.Max(T.Max(low.X - point.X, point.X - high.X), T.Max(low.Y - point.Y, point.Y - high.Y));
    }

    /// <summary>
    /// The output link's line in each pose. The input pin's signed distance from it, its side, has the sign of the assembly.
    /// </summary>
    private readonly struct Sides
    {
        private readonly Vec<T> first, second, third;
        private readonly T firstOffset, secondOffset, thirdOffset;

        [MethodImpl(Kernel.Inline)]
        public Sides(in ThreePoseDyad<T> output, Vec<T> origin)
        {
            Vec<T> pivot = origin - output.Pivot;
            (first, second, third) = (output.Directions[0].Left, output.Directions[1].Left, output.Directions[2].Left);
            (firstOffset, secondOffset, thirdOffset) = (pivot.Dot(first), pivot.Dot(second), pivot.Dot(third));
        }

        [MethodImpl(Kernel.Inline)]
        public void Of(in Input input, out T least, out T most)
        {
            T one = T.Fma(first.X, input.Pins[0].X, T.Fma(first.Y, input.Pins[0].Y, firstOffset));
            T two = T.Fma(second.X, input.Pins[1].X, T.Fma(second.Y, input.Pins[1].Y, secondOffset));
            T three = T.Fma(third.X, input.Pins[2].X, T.Fma(third.Y, input.Pins[2].Y, thirdOffset));
            least = T.Min(T.Min(one, two), three);
            most = T.Max(T.Max(one, two), three);
        }
    }
}
