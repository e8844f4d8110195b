using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Refinement;

/// <summary>
/// The matrix adaptation evolution strategy, a form of CMA-ES that needs no decomposition. A generation is drawn as mean + step M z with
/// z normal, and the mean, the step and M then move towards its better half. M learns the direction of a narrow valley or of a limit's
/// edge. Only the order of the points is used, so kinks and jumps in the cost do no harm.
/// </summary>
internal sealed class EvolutionStrategy
{
    /// <summary>How much the worse half counts against its directions, beside the better half.</summary>
    private const double Discouragement = 0.5;

    private readonly int n;
    private readonly SeededRandom random;
    private readonly double[] weights, mean, path, drift, matrix, normals, moves;
    private readonly double effectiveParents, pathRate, rankOneRate, rankManyRate;
    private double step;
    private long drawn;

    public EvolutionStrategy(int dimensions, SeededRandom random)
    {
        (n, this.random) = (dimensions, random);
        int size = PopulationFor(n), parents = size / 2;
        double total = parents * (parents + 1) / 2;
        weights = [.. Enumerable.Range(0, size).Select(k => (k < parents ? parents - k : Discouragement * (parents - k - 1)) / total)];
        effectiveParents = 1 / weights.Take(parents).Sum(weight => weight * weight);
        pathRate = (effectiveParents + 2) / (n + effectiveParents + 5);
        rankOneRate = 2 / ((n + 1.3) * (n + 1.3) + effectiveParents);
        rankManyRate = 2 * (effectiveParents - 1.75 + 1 / effectiveParents) / ((n + 2) * (n + 2) + effectiveParents);
        (mean, path, drift, matrix) = (new double[n], new double[n], new double[n], new double[n * n]);
        (normals, moves) = (new double[size * n], new double[size * n]);
    }

    /// <summary>About the furthest that a point is drawn from the mean, along any axis.</summary>
    public double Reach => step * Math.Max(matrix.Max(), -matrix.Min());

    /// <summary>Whole vectors of the widest lanes, whichever are in use.</summary>
    public static int PopulationFor(int dimensions) => Kernel.MaxLanes * (dimensions <= 2 ? 1 : dimensions <= 8 ? 2 : 4);

    /// <summary>Starts again with a round distribution.</summary>
    public void Start(ReadOnlySpan<double> centre, double radius)
    {
        centre.CopyTo(mean);
        Array.Clear(path);
        step = radius;
        for (int i = 0; i < matrix.Length; i++)
        {
            matrix[i] = i % (n + 1) == 0 ? 1 : 0;
        }
    }

    /// <summary>Draws one member of the generation.</summary>
    public void Draw(int member, Span<double> point)
    {
        Span<double> normal = normals.AsSpan(member * n, n), move = moves.AsSpan(member * n, n);
        foreach (ref double value in normal)
        {
            value = random.Bell(drawn++);
        }

        Transform(normal, move);
        for (int i = 0; i < n; i++)
        {
            point[i] = mean[i] + step * move[i];
        }
    }

    /// <summary>Learns from the generation's members, listed best first.</summary>
    public void Learn(ReadOnlySpan<int> order)
    {
        double gain = Math.Sqrt(effectiveParents * pathRate * (2 - pathRate)), pathSquared = 0;
        for (int i = 0; i < n; i++)
        {
            path[i] *= 1 - pathRate;
            for (int k = 0; weights[k] > 0; k++)
            {
                mean[i] += step * weights[k] * moves[order[k] * n + i];
                path[i] += gain * weights[k] * normals[order[k] * n + i];
            }

            pathSquared += path[i] * path[i];
        }

        // M becomes M (I + c1 (s s' - I) / 2 + cw sum of w (z z' - I) / 2), where s is the path.
        Transform(path, drift);
        double kept = 1 - rankOneRate / 2 - rankManyRate / 2 * (1 - Discouragement);
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
            {
                double spread = 0;
                for (int k = 0; k < order.Length; k++)
                {
                    spread += weights[k] * moves[order[k] * n + i] * normals[order[k] * n + j];
                }

                matrix[i * n + j] = kept * matrix[i * n + j] + (rankOneRate * drift[i] * path[j] + rankManyRate * spread) / 2;
            }
        }

        // A path longer than a random walk's calls for longer steps. The series stands for exp, whose last bit differs between machines.
        double growth = Math.Min(pathRate / 2 * (pathSquared / n - 1), 0.5);
        step *= 1 + growth + growth * growth / 2;
    }

    private void Transform(ReadOnlySpan<double> vector, Span<double> result)
    {
        for (int i = 0; i < n; i++)
        {
            result[i] = 0;
            for (int j = 0; j < n; j++)
            {
                result[i] += matrix[i * n + j] * vector[j];
            }
        }
    }
}
