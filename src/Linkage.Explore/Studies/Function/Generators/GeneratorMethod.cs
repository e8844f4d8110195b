using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;

namespace Linkage.Explore.Studies.Function;

/// <summary>A function task's [method] table, with the positions that it takes from the target.</summary>
internal sealed class GeneratorMethod
{
    private const int DefaultFitPoints = 11;

    private static readonly string[] Derivatives = ["velocity", "acceleration", "jerk"];

    /// <param name="settings">The job.</param>
    /// <param name="target">Its target.</param>
    /// <param name="exactCount">How many precision points to take where the job doesn't say.</param>
    /// <param name="unnamed">The method where the job names none.</param>
    /// <param name="usualObjective">The objective where it names none; null for the method's own.</param>
    public GeneratorMethod(
        Settings settings, FunctionTarget target, int exactCount, string unnamed = "precision", string? usualObjective = null)
    {
        Name = settings.Text(Keys.Method) ?? unnamed;
        Respaces = Name == "precision" && target is FormulaTarget
            && settings[Keys.Spacing] is TextValue { Value: FormulaTarget.EqualPeaks };
        string? objective = settings.Text(Keys.Objective) ?? usualObjective;
        Goal = Respaces ? new(Structural: true, Minimax: true) : Name switch
        {
            "precision" => null,
            "minimax" => new FitGoal(Structural: objective != "design", Minimax: true),
            _ => new FitGoal(Structural: objective == "structural", Minimax: false),
        };
        Positions = (target, Name) switch
        {
            (FormulaTarget, "precision") when Respaces => target.ErrorStations,
            (FormulaTarget formula, "precision") => formula.DesignStations(settings, exactCount, "chebyshev"),
            (FormulaTarget formula, "least-squares") => formula.DesignStations(settings, DefaultFitPoints, "uniform"),
            (FormulaTarget formula, "minimax") => formula.DesignStations(settings, target.ErrorStations.Count, "uniform"),
            (FormulaTarget, _) => Stations.Uniform(DefaultFitPoints),
            (_, "continuous") => throw settings.Error(
                Keys.Method, "continuous synthesis needs a formula. Give function and x, or use least-squares."),
            _ => target.ErrorStations,
        };
        Rates = target is PositionsTarget listed
            ? [.. listed.Positions.Select(RatesOf)]
            : [.. Positions.Places.Select(_ => Array.Empty<Quantity>())];
        HasDerivatives = Rates.Any(rates => rates.Length > 0);
        Conditions = Respaces ? settings.Count(Keys.PointCount) ?? exactCount : Rates.Sum(rates => rates.Length + 1);
        Weights = Name == "precision" ? null : FitWeights.Read(settings, target, Name == "continuous" ? null : Positions.Count);
    }

    public string Name { get; }

    /// <summary>What is made least; null where the conditions are solved for outright.</summary>
    public FitGoal? Goal { get; }

    /// <summary>
    /// Whether the precision points move until the error's peaks are equal. That is where the minimax error crosses 0, so the linkage
    /// is found by minimax and its points afterwards.
    /// </summary>
    public bool Respaces { get; }

    /// <summary>The positions to meet or fit. Continuous synthesis has none of its own, and judges its assembly at these.</summary>
    public Stations Positions { get; }

    /// <summary>The derivatives given at each position, lowest first.</summary>
    public IReadOnlyList<Quantity[]> Rates { get; }

    public bool HasDerivatives { get; }

    /// <summary>How many positions and derivatives there are to meet.</summary>
    public int Conditions { get; }

    public FitWeights? Weights { get; }

    private Quantity[] RatesOf(JobValue position)
    {
        int given = Array.FindLastIndex(Derivatives, name => position[name] is not null) + 1;
        if (Derivatives.Take(given).FirstOrDefault(name => position[name] is null) is { } missing)
        {
            throw position[Derivatives[given - 1]]!.Error(
                $"this {Derivatives[given - 1]} needs the {missing} at the same position. Add {missing}, as a number or as an axis.");
        }

        return given > 0 && Name != "precision"
            ? throw position[Derivatives[0]]!.Error($"{Name} fits positions only. Remove the derivatives, or use name = \"precision\".")
            : [.. Derivatives.Take(given).Select(name => position[name]!.Quantity)];
    }
}
