using System.Numerics;

namespace Linkage.Explore.Space;

/// <summary>
/// Sobol's low-discrepancy sequence, addressed by a 64-bit index. The seed picks a digital shift, which keeps the sequence's balance.
/// Dimension 0 is van der Corput's; each later one takes the next primitive polynomial over GF(2).
/// </summary>
internal sealed class SobolSequence
{
    private readonly ulong[][] directions;
    private readonly ulong[] shifts;

    public SobolSequence(int dimensions, long seed)
    {
        directions = new ulong[dimensions][];
        shifts = new ulong[dimensions];
        uint polynomial = 1;
        for (int dimension = 0; dimension < dimensions; dimension++)
        {
            directions[dimension] = DirectionNumbers(polynomial);
            shifts[dimension] = Mix(Mix((ulong)seed) + (ulong)dimension);
            do
            {
                polynomial += 2;
            }
            while (!IsPrimitive(polynomial));
        }
    }

    /// <summary>One coordinate, in [0, 1), of consecutive points. They are in Gray-code order, so each is one XOR from the last.</summary>
    public void Fill(int dimension, long first, Span<double> fractions)
    {
        ulong[] direction = directions[dimension];
        ulong bits = shifts[dimension];
        for (long gray = first ^ (first >> 1); gray != 0; gray &= gray - 1)
        {
            bits ^= direction[BitOperations.TrailingZeroCount(gray)];
        }

        for (int i = 0; i < fractions.Length; i++)
        {
            fractions[i] = (long)(bits >> 11) * (1.0 / (1L << 53));
            bits ^= direction[BitOperations.TrailingZeroCount(first + i + 1)];
        }
    }

    private static ulong[] DirectionNumbers(uint polynomial)
    {
        int degree = BitOperations.Log2(polynomial);
        ulong[] v = new ulong[64];
        for (int k = 0; k < 64; k++)
        {
            if (degree == 0 || k < degree)
            {
                // Any odd start below 2^(k+1) gives a Sobol sequence; hashed ones keep the dimensions from moving together.
                v[k] = (degree == 0 ? 1 : Mix(polynomial * 64UL + (ulong)k) | 1) << (63 - k);
                continue;
            }

            v[k] = v[k - degree] >> degree;
            for (int back = 1; back <= degree; back++)
            {
                v[k] ^= (polynomial >> (degree - back) & 1) * v[k - back];
            }
        }

        return v;
    }

    /// <summary>Whether the powers of x run through every nonzero remainder.</summary>
    private static bool IsPrimitive(uint polynomial)
    {
        uint top = 1u << BitOperations.Log2(polynomial), power = 1, order = 0;
        do
        {
            power <<= 1;
            power ^= (power & top) != 0 ? polynomial : 0;
            order++;
        }
        while (power != 1);
        return order == top - 1;
    }

    /// <summary>SplitMix64's hash. Trial numbers are promised, so this stays apart from the solvers' random numbers.</summary>
    private static ulong Mix(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
