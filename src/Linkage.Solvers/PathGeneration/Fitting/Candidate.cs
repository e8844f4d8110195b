namespace Linkage.Solvers.PathGeneration.Fitting;

/// <summary>The order of a fit's parameters. The input meets point j at the angle First + Sweep x progress[j], in radians.</summary>
internal static class Parameter
{
    /// <summary>The three complex numbers of <see cref="CurveModel{T}"/> in which the curve is linear.</summary>
    public const int Origin = 0, Scale = 2, Arm = 4, Linear = 6;

    public const int First = 6;

    /// <summary>The shape's numbers begin here. The last parameter, after them, is the sweep, which a timing holds at 1.</summary>
    public const int Shape = 7;
}

/// <summary>One start of a search, as it stands between stages.</summary>
internal sealed class Candidate(int start)
{
    /// <summary>Its number, from which its random numbers come.</summary>
    public int Start { get; } = start;

    /// <summary>See <see cref="Parameter"/>.</summary>
    public double[] Parameters { get; set; } = [];

    /// <summary>At each point: the timing in radians, or else a share of the sweep that rises from 0 to 1.</summary>
    public double[] Progress { get; set; } = [];

    /// <summary>What a search never changes: the assembly, then the signs of the outline's folds.</summary>
    public double[] Signs { get; set; } = [];

    /// <summary>The squared error plus the penalties, in the unit frame; infinite if it does not assemble.</summary>
    public double Cost { get; set; } = double.PositiveInfinity;
}

/// <summary>One run of the minimiser.</summary>
/// <param name="Iterations">The most that it may take.</param>
/// <param name="Stiffness">The weight of a squared violation of a limit, against the mean squared distance.</param>
/// <param name="Doublings">The distances are averaged to the power 2^(1 + this): 0 is least squares, and 10 is all but minimax.</param>
/// <param name="Strict">Whether it keeps to the greatest error allowed, and ends the travel nearest the end points.</param>
/// <param name="Restores">Whether it only removes the violations, by the move that disturbs the fit least.</param>
internal readonly record struct Stage(int Iterations, double Stiffness, int Doublings = 0, bool Strict = false, bool Restores = false);
