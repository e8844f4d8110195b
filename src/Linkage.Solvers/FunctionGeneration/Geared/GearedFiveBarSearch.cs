using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// The geared five-bars that meet a function's conditions exactly, found by Newton's method from seeded starts; some may be missed.
/// A lane takes the next start as soon as its own ends. The ends are then read in the starts' order, so every width finds the same roots.
/// </summary>
internal sealed class GearedFiveBarSearch<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Of more solutions than this, those with the least spread of lengths are kept.</summary>
    public const int MostSolutions = 256;

    /// <summary>A solved ratio lies within this of 0. There is no end to the solutions with ever faster gears.</summary>
    public const double LargestRatio = 10;

    private const int Freedoms = GearedFiveBarNewton<T>.Freedoms, RatioIndex = GearedFiveBarNewton<T>.RatioIndex;
    private const int MostSteps = 40, Batch = 512;

    /// <summary>After a step this short, the residual is of the order of its square.</summary>
    private const double Converged = 1e-7;

    /// <summary>
    /// Roots closer than this share of their size are one, and a link shorter than this share of the longest has no length.
    /// </summary>
    private const double Resolution = 1e-5;

    private readonly GearedFiveBarNewton<T> newton;
    private readonly SeededRandom random;
    private readonly int starts;
    private readonly T[] state = new T[Freedoms];
    private readonly int[] running = new int[T.Count];
    private readonly Root[] ends = new Root[Batch];
    private readonly List<Root> roots = new(MostSolutions + 1);

    /// <summary>A search for one shape of problem, which <see cref="GearedFreedoms.Left"/> must leave no freedom.</summary>
    public GearedFiveBarSearch(GearedParts given, int conditionCount, int starts, long seed)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(GearedFreedoms.Left(given, conditionCount), 0);
        newton = new(given, conditionCount);
        random = new(seed);
        this.starts = starts;
    }

    /// <summary>How many solutions the last problem has.</summary>
    public int SolutionCount => roots.Count;

    /// <summary>Solves a problem, which every lane holds, and says whether it is regular. The first condition is a position.</summary>
    public bool Solve(ReadOnlySpan<GearedCondition<T>> conditions, in GearedValues<T> values)
    {
        (state[0], state[1], state[2], state[3]) = (values.InputPin.X, values.InputPin.Y, values.GearPin.X, values.GearPin.Y);
        (state[4], state[5], state[RatioIndex]) = (values.OutputPin.X, values.OutputPin.Y, values.Ratio);
        roots.Clear();
        bool regular = Masks.All(newton.Prepare(conditions, values.Ratio));
        for (int first = 0; regular && first < starts; first += Batch)
        {
            int count = Math.Min(Batch, starts - first);
            Follow(conditions, values, first, count);
            foreach (ref readonly Root end in ends.AsSpan(0, count))
            {
                Record(end);
            }
        }

        return regular;
    }

    /// <summary>
    /// The last problem's solutions from <paramref name="index"/> on, one to a lane and in order of link ratio, with the output link
    /// as the conditions place it at rotation 0. Gives the mask of the lanes that hold one.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public T Solutions(int index, in GearedCondition<T> first, out GearedFiveBarLinks<T> links, out Vec<T> output)
    {
        Span<Root> found = CollectionsMarshal.AsSpan(roots)[index..];
        for (int lane = 0; lane < T.Count; lane++)
        {
            for (int i = 0; i < Freedoms; i++)
            {
                State(i, lane) = found[Math.Min(lane, found.Length - 1)].State[i];
            }
        }

        GearedLinkVectors<T> vectors = GearedFiveBarNewton<T>.Links(state);
        output = vectors.Output;
        T coupler = GearedFiveBarNewton<T>.Coupler(state, first, out _).Length;
        links = new(new(1, 0), vectors.Input, vectors.Gear, state[RatioIndex], coupler, output.Length);
        return Masks.First<T>(found.Length);
    }

    [MethodImpl(Kernel.Inline)]
    private ref double State(int index, int lane) => ref MemoryMarshal.Cast<T, double>(state.AsSpan())[index * T.Count + lane];

    /// <summary>Takes some consecutive starts to their <see cref="ends"/>. One that doesn't converge has an infinite link ratio.</summary>
    [MethodImpl(Kernel.Step)]
    private void Follow(ReadOnlySpan<GearedCondition<T>> conditions, in GearedValues<T> values, int first, int count)
    {
        int next = 0;
        for (; next < T.Count; next++)
        {
            Start(next, first + (running[next] = next));
        }

        T steps = 0;
        for (uint searching = T.Bits(Masks.First<T>(count)); searching != 0;)
        {
            T length = newton.Step(state, conditions, values), converged = length < Converged;
            steps += 1;
            T ended = converged | ~(length < double.PositiveInfinity) | (steps >= MostSteps);
            steps &= ~ended;
            T linkRatio =
                Masks.Any(converged) ? T.Select(converged, LinkRatio(conditions[0]), double.PositiveInfinity) : double.PositiveInfinity;
            for (uint lanes = T.Bits(ended) & searching; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                ends[running[lane]].LinkRatio = linkRatio[lane];
                for (int i = 0; i < Freedoms; i++)
                {
                    ends[running[lane]].State[i] = State(i, lane);
                }

                searching &= ~(next < count ? 0 : 1u << lane);
                Start(lane, first + (running[lane] = next++));
            }
        }
    }

    /// <summary>Draws a start into a lane. Each coordinate is a ratio of random numbers, so links of every length are tried.</summary>
    [MethodImpl(Kernel.Step)]
    private void Start(int lane, int start)
    {
        SeededRandom source = random.Stream(start);
        foreach (int i in newton.Unknowns)
        {
            double link = source.Bell(i) * 0.5 / (0.02 + Math.Abs(source.Bell(Freedoms + i / 2)));
            State(i, lane) = i switch
            {
                RatioIndex => source.Bell(i) * 2.5 - 0.5,
                2 or 3 => State(i - 2, lane) + link,
                4 => 1 + link,
                _ => link,
            };
        }
    }

    [MethodImpl(Kernel.Step)]
    private T LinkRatio(in GearedCondition<T> first)
    {
        GearedLinkVectors<T> links = GearedFiveBarNewton<T>.Links(state);
        T a = links.Input.LengthSquared, g = links.Gear.LengthSquared, b = links.Output.LengthSquared;
        T c = GearedFiveBarNewton<T>.Coupler(state, first, out _).LengthSquared;
        return T.Sqrt(T.Max(T.Max(T.Max(a, g), T.Max(b, c)), 1) / T.Min(T.Min(T.Min(a, g), T.Min(b, c)), 1));
    }

    /// <summary>Adds a start's end to the roots, unless it is known or trivial.</summary>
    [MethodImpl(Kernel.Step)]
    private void Record(in Root root)
    {
        bool tooFast = newton.Unknowns[^1] == RatioIndex && Math.Abs(root.State[RatioIndex]) > LargestRatio;
        if (!(root.LinkRatio < 1 / Resolution) || tooFast)
        {
            return;
        }

        double size = 1;
        foreach (double coordinate in root.State)
        {
            size = Math.Max(size, Math.Abs(coordinate));
        }

        int place = 0;
        foreach (ref Root known in CollectionsMarshal.AsSpan(roots))
        {
            double distance = 0;
            for (int i = 0; i < Freedoms; i++)
            {
                distance = Math.Max(distance, Math.Abs(known.State[i] - root.State[i]));
            }

            if (distance < size * Resolution)
            {
                return;
            }

            place += known.LinkRatio <= root.LinkRatio ? 1 : 0;
        }

        roots.Insert(place, root);
        CollectionsMarshal.SetCount(roots, Math.Min(roots.Count, MostSolutions));
    }

    [InlineArray(Freedoms)]
    private struct Coordinates
    {
        private double first;
    }

    private struct Root
    {
        public double LinkRatio;
        public Coordinates State;
    }
}
