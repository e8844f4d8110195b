using Linkage.Explore.Jobs;
using Linkage.Explore.Jobs.Formulas;
using Linkage.Explore.Space;

namespace Linkage.Explore.Studies.Function;

/// <summary>How much each point of a fit counts: a number for each, or a formula in x.</summary>
/// <param name="Place">Where the job gives them.</param>
/// <param name="Listed">Empty where there is a formula.</param>
/// <param name="Formula">It takes the target's parameters.</param>
internal sealed record FitWeights(Place Place, IReadOnlyList<Quantity> Listed, Formula? Formula)
{
    private const int CheckedPoints = 256;

    /// <summary>The job's weights, or null. <paramref name="points"/> is null in continuous synthesis.</summary>
    public static FitWeights? Read(Settings settings, FunctionTarget target, int? points)
    {
        IReadOnlyList<JobValue> positions = (target as PositionsTarget)?.Positions ?? [];
        JobValue? own = positions.Select(position => position["weight"]).FirstOrDefault(weight => weight is not null);
        switch (settings[Keys.Weights])
        {
            case null:
                return own is null ? null : new(own.Place, [.. positions.Select(position => WeightOf(settings, position))], null);
            case var second when own is not null:
                throw second.Error("the positions have weights of their own. Remove those or these.");
            case TextValue text:
                return target is FormulaTarget curve
                    ? OfFormula(settings, text, curve)
                    : throw text.Error("positions have no x. List a weight for each.");
            case var list when list.Items.Count != points:
                throw list.Error(points is null
                    ? "continuous synthesis has no points to list weights for. Give a formula in x, such as \"1 / x\"."
                    : $"this lists {list.Items.Count} weights, but the fit has {points} points. Give one for each.");
            case var list:
                return new(list.Place, [.. list.Items.Select(weight => weight.Quantity)], null);
        }
    }

    private static Quantity WeightOf(Settings settings, JobValue position)
    {
        Quantity weight = position["weight"]?.Quantity ?? 1;
        return settings.Always((trials, i) => trials[weight, i] < 0)
            ? throw position["weight"]!.Error("a weight can't be negative. Give 0 or more.")
            : weight;
    }

    private static FitWeights OfFormula(Settings settings, TextValue text, FormulaTarget target)
    {
        Formula formula = FormulaParser.Parse(text.Value, text.Place, target.ParameterNames);
        double[] parameters = new double[target.ParameterNames.Count];
        string? fault = null;
        return settings.Always((trials, i) => (fault = FaultOf(formula, target.CurveOf(trials, i, parameters))) is not null)
            ? throw text.Error($"this is {fault}. Give a formula that is finite, and 0 or more, over the range of x.")
            : new(text.Place, [], formula);
    }

    private static string? FaultOf(Formula formula, FormulaTarget.Curve curve)
    {
        if (formula.FindUndefined(curve.First, curve.Last, curve.Parameters) is { } pole)
        {
            return $"undefined at x = {pole:G6}";
        }

        double[] places = [.. Enumerable.Range(0, CheckedPoints + 1).Select(j => curve.XAt((double)j / CheckedPoints))];
        double[] values = Array.ConvertAll(places, x => formula.Evaluate(x, curve.Parameters));
        return values.Min() < 0 ? $"negative at x = {places[Array.IndexOf(values, values.Min())]:G6}"
            : values.Max() == 0 ? "0 everywhere"
            : null;
    }
}
