using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Fitting;

/// <summary>
/// What it costs to miss each point by the vector r. A point's share of half the gradient is weight r, and of half the Hessian,
/// weight I + radial weight r r'.
/// </summary>
internal sealed class Misfit<T>(int points, double mostError)
    where T : unmanaged, ILanes<T>
{
    /// <summary>A mean squared distance that is rounding.</summary>
    public const double Exact = 1e-28;

    private readonly AlignedArray<Vec<T>> misses = new(points);
    private readonly AlignedArray<T> weights = new(points), radialWeights = new(points);
    private bool pulls;

    /// <summary>From each point to the tracer.</summary>
    public AlignedArray<Vec<T>> Misses => misses;

    /// <summary>
    /// Directions in which the first and the last miss cost their squares besides. Without that, a fit held by a limit would stop its
    /// travel short of the place where it comes nearest an end point, and keep the limit only over that shorter travel.
    /// </summary>
    public (Vec<T> First, Vec<T> Last) EndTangents { get; set; }

    /// <summary>The cost of the misses. It also sets the weights.</summary>
    [MethodImpl(Kernel.Step)]
    public T Weigh(in Stage stage)
    {
        T sum = 0, share = 1.0 / misses.Length;
        for (int j = 0; j < misses.Length; j++)
        {
            sum += misses[j].LengthSquared;
            (weights[j], radialWeights[j]) = (share, 0);
        }

        // The greatest miss can pass over a NaN; the sum can't.
        T cost = stage.Doublings > 0 ? WeighByPower(stage.Doublings) | ~Masks.Finite(sum) : sum * share;
        if (stage.Strict && stage.Doublings == 0 && double.IsFinite(mostError))
        {
            cost += WeighExcess(stage.Stiffness * share);
        }

        T first = EndTangents.First.Dot(misses[0]), last = EndTangents.Last.Dot(misses[^1]);
        pulls = !stage.Restores;
        return T.Fma(first, first, T.Fma(last, last, pulls ? cost : ~Masks.Finite(cost)));
    }

    /// <summary>A point's Hessian and downhill pull, halved, as last weighed. Gives its plain weight.</summary>
    [MethodImpl(Kernel.Inline)]
    public T Expand(int j, out T xx, out T xy, out T yy, out Vec<T> pull)
    {
        Vec<T> miss = misses[j], radial = radialWeights[j] * miss;
        T weight = weights[j];
        (xx, xy, yy) = (T.Fma(radial.X, miss.X, weight), radial.X * miss.Y, T.Fma(radial.Y, miss.Y, weight));
        pull = pulls ? -weight * miss : default;
        if (j == 0 || j == misses.Length - 1)
        {
            Vec<T> tangent = j == 0 ? EndTangents.First : EndTangents.Last;
            (xx, xy, yy) = (T.Fma(tangent.X, tangent.X, xx), T.Fma(tangent.X, tangent.Y, xy), T.Fma(tangent.Y, tangent.Y, yy));
            pull -= tangent.Dot(miss) * tangent;
        }

        return weight;
    }

    /// <summary>The power mean of the squared distances, by repeated squaring.</summary>
    [MethodImpl(Kernel.Step)]
    private T WeighByPower(int doublings)
    {
        T most = Exact, sum = 0;
        foreach (Vec<T> miss in misses.Span)
        {
            most = T.Max(miss.LengthSquared, most);
        }

        for (int j = 0; j < misses.Length; j++)
        {
            T power = misses[j].LengthSquared / most;
            for (int k = 0; k < doublings; k++)
            {
                power = T.Max(power * power, 1e-30);
            }

            sum += weights[j] = power;
        }

        T mean = sum * (1.0 / misses.Length);
        for (int k = 0; k < doublings; k++)
        {
            mean = T.Sqrt(mean);
        }

        for (int j = 0; j < misses.Length; j++)
        {
            T inverse = 1 / T.Max(misses[j].LengthSquared, most * 1e-6);
            weights[j] *= most * mean / sum * inverse;
            radialWeights[j] = weights[j] * inverse * ((2 << doublings) - 2);
        }

        return most * mean;
    }

    /// <summary>The penalty on the distances beyond the greatest error allowed.</summary>
    [MethodImpl(Kernel.Step)]
    private T WeighExcess(T stiffness)
    {
        T sum = 0;
        for (int j = 0; j < misses.Length; j++)
        {
            T distance = misses[j].Length, over = distance > mostError, excess = (distance - mostError) & over;
            sum = T.Fma(excess, excess, sum);
            weights[j] += (stiffness * excess / distance) & over;
            radialWeights[j] = (stiffness * mostError / (distance * distance * distance)) & over;
        }

        return sum * stiffness;
    }
}
