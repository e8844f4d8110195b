using MathNet.Numerics.Integration;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// A quadrature rule on [0, 1] that integrates one function task's moments to rounding. Gauss-Legendre panels are halved until halving
/// changes nothing, so they crowd toward a kink or an infinite slope, and a smooth task takes only one or two.
/// </summary>
internal sealed class AdaptiveRule
{
    private const double Tolerance = 2e-15;
    private const int MostPanels = 2048;

    private static readonly GaussLegendreRule Panel = new(0, 1, 16);
    private static readonly double[] PanelNodes = Panel.Abscissas;
    private static readonly double[] PanelWeights = Panel.Weights;

    private readonly Func<double, (double Input, double Output, double Weight)> rotations;
    private readonly List<double> nodes = [];
    private readonly List<double> weights = [];

    /// <param name="rotations">The two links' rotations in degrees at a fraction of the range, and a weight of up to about 1.</param>
    public AdaptiveRule(Func<double, (double Input, double Output, double Weight)> rotations)
    {
        this.rotations = rotations;

        // Breadth first, so that a function too noisy to converge is still covered evenly when the panels run out.
        var panels = new Queue<(double From, double To, double[] Moments)>([(0, 1, Moments(0, 1))]);
        for (int made = 1; panels.TryDequeue(out var panel);)
        {
            double middle = (panel.From + panel.To) / 2;
            double[] left = Moments(panel.From, middle), right = Moments(middle, panel.To);
            if (made < MostPanels && panel.Moments.Where((whole, k) => Math.Abs(left[k] + right[k] - whole) > Tolerance).Any())
            {
                panels.Enqueue((panel.From, middle, left));
                panels.Enqueue((middle, panel.To, right));
                made++;
                continue;
            }

            nodes.AddRange(PanelNodes.Select(node => panel.From + node * (panel.To - panel.From)));
            weights.AddRange(PanelWeights.Select(weight => weight * (panel.To - panel.From)));
        }

        Nodes = [.. nodes];
        Weights = [.. weights];
    }

    public double[] Nodes { get; }

    /// <summary>They sum to 1.</summary>
    public double[] Weights { get; }

    /// <summary>
    /// The design error's moments are waves in m psi + n phi, with m and n up to 2. These are the fastest, and the plainest.
    /// </summary>
    private double[] Moments(double from, double to)
    {
        double[] moments = new double[6];
        for (int j = 0; j < PanelNodes.Length; j++)
        {
            (double input, double output, double weight) = rotations(from + PanelNodes[j] * (to - from));
            for (int k = 0; k < 3; k++)
            {
                (double sin, double cos) = double.SinCosPi((output + (k - 1) * input) / 90);
                moments[2 * k] += PanelWeights[j] * (to - from) * weight * cos;
                moments[2 * k + 1] += PanelWeights[j] * (to - from) * weight * sin;
            }
        }

        return moments;
    }
}
