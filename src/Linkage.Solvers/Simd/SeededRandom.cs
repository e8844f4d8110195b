using System.Runtime.CompilerServices;

namespace Linkage.Solvers.Simd;

/// <summary>
/// Random numbers that are a function of a seed and a counter, so a search draws the same starts whatever the width, the thread or the
/// order. The function is the SplitMix64 hash.
/// </summary>
internal readonly struct SeededRandom
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private readonly ulong key;

    public SeededRandom(long seed) => key = Mix(unchecked((ulong)seed + GoldenRatio));

    /// <summary>An independent source for one of many users: a start, an unknown or a generation.</summary>
    public SeededRandom Stream(long index) => new(unchecked((long)Bits(index)));

    /// <summary>Uniform in (0, 1).</summary>
    public double Uniform(long counter) => ((Bits(counter) >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>Uniform in (0, 1), with lane i drawn at the counter <paramref name="first"/> + i.</summary>
    [MethodImpl(Kernel.Step)]
    public T Uniform<T>(long first)
        where T : unmanaged, ILanes<T>
    {
        Span<double> values = stackalloc double[Kernel.MaxLanes];
        for (int lane = 0; lane < T.Count; lane++)
        {
            values[lane] = Uniform(first + lane);
        }

        return T.Load(values, 0);
    }

    /// <summary>
    /// Nearly normal, with mean 0 and variance 1: the sum of four uniform numbers. It needs no logarithm, whose last bit differs between
    /// machines.
    /// </summary>
    public double Bell(long counter)
    {
        ulong bits = Bits(counter);
        long sum = (long)((bits & 0xFFFF) + (bits >> 16 & 0xFFFF) + (bits >> 32 & 0xFFFF) + (bits >> 48));
        return (sum - 2 * 0xFFFF) * (Math.Sqrt(3) / 0x10000);
    }

    private ulong Bits(long counter) => Mix(unchecked(key + (ulong)counter * GoldenRatio));

    private static ulong Mix(ulong z)
    {
        z = unchecked((z ^ z >> 30) * 0xBF58476D1CE4E5B9);
        z = unchecked((z ^ z >> 27) * 0x94D049BB133111EB);
        return z ^ z >> 31;
    }
}
