using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>The Levenberg-Marquardt method for a few unknowns of about size 1, with a say for the caller in each step.</summary>
internal static class Descent
{
    private const double Difference = 1e-7;

    /// <summary>Fills in the residuals. False where there are none: a step to there is not taken.</summary>
    public delegate bool Residuals(ReadOnlySpan<double> unknowns, Span<double> residuals);

    /// <summary>Minimises a sum of squares from all unknowns 0, and returns whether it came to rest.</summary>
    /// <param name="unknowns">Receives the best values found.</param>
    /// <param name="count">How many residuals there are.</param>
    /// <param name="evaluate">Gives the residuals.</param>
    /// <param name="steps">The most steps to take.</param>
    /// <param name="allows">Asked before each step that gains.</param>
    public static bool Minimise(double[] unknowns, int count, Residuals evaluate, int steps, Func<double[], bool>? allows = null)
    {
        int n = unknowns.Length;
        double[] residuals = new double[count], probed = new double[count], next = new double[n];
        Lanes1[] jacobian = new Lanes1[count * n], normal = new Lanes1[n * n], factors = new Lanes1[n * n];
        Lanes1[] gradient = new Lanes1[n], step = new Lanes1[n];
        double cost = evaluate(unknowns, residuals) ? Square(residuals) : double.NaN, damping = 1e-4;
        for (; steps > 0 && cost > 1e-30; steps--)
        {
            for (int k = 0; k < n; k++)
            {
                unknowns.CopyTo(next, 0);
                next[k] += Difference;
                bool exists = evaluate(next, probed);
                for (int i = 0; i < count; i++)
                {
                    jacobian[i * n + k] = exists ? (probed[i] - residuals[i]) / Difference : 0;
                }
            }

            Array.Clear(normal);
            Array.Clear(gradient);
            for (int i = 0; i < count; i++)
            {
                LinearSystem.AddEquation<Lanes1>(normal, gradient, jacobian.AsSpan(i * n, n), residuals[i]);
            }

            for (; ; damping *= 4)
            {
                if (damping > 1e4)
                {
                    return true;
                }

                normal.CopyTo(factors, 0);
                gradient.CopyTo(step, 0);
                LinearSystem.SolveCholesky<Lanes1>(factors, step, damping);
                for (int k = 0; k < n; k++)
                {
                    next[k] = unknowns[k] - step[k].Value;
                }

                if (evaluate(next, probed) && Square(probed) < cost && allows?.Invoke(next) != false)
                {
                    break;
                }
            }

            double gain = 1 - Square(probed) / cost;
            next.CopyTo(unknowns, 0);
            (residuals, probed, cost, damping) = (probed, residuals, Square(probed), Math.Max(damping / 3, 1e-16));
            if (gain < 1e-11)
            {
                return true;
            }
        }

        return cost <= 1e-30;
    }

    private static double Square(double[] values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value * value;
        }

        return sum;
    }
}
