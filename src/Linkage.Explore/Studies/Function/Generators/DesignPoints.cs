using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Linkage.Explore.Jobs.Formulas;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>
/// What a task asks of a vector of trials, in the form that the solvers take: strokes are divided by <see cref="Unit"/>.
/// </summary>
internal sealed class DesignPoints<T>
    where T : unmanaged, ILanes<T>
{
    private readonly GeneratorTask task;
    private readonly GeneratorKind kind;
    private readonly Watch<T> watch;
    private readonly TargetSamples<T> samples;
    private readonly TargetSamples<T> exact;
    private readonly TargetSamples<T> start;
    private readonly Quadrature<T>? quadrature;
    private readonly double[] parameters;
    private TargetSamples<T>? fitted;

    public DesignPoints(GeneratorTask task)
    {
        (this.task, kind) = (task, task.Layout.Kind);
        (FunctionTarget target, GeneratorMethod method) = (task.Target, task.Method);
        IEnumerable<Quantity> rates = method.Rates.SelectMany(given => given);
        watch = new([.. target.Quantities, .. method.Positions.Places, .. rates, .. method.Weights?.Listed ?? []]);
        samples = target.Sample<T>(method.Positions);
        exact = method.Goal is null ? samples : target.Sample<T>(task.ExactPositions);
        start = target.Sample<T>(target.ErrorStations.Pick(0));
        quadrature = method.Name == "continuous" ? new((FormulaTarget)target, method.Weights?.Formula) : null;
        parameters = new double[(target as FormulaTarget)?.ParameterNames.Count ?? 0];
        Positions = new Pair<T>[method.Positions.Count];
        Conditions = new Condition<T>[method.Goal is null ? method.Conditions : task.ExactPositions.Count];
    }

    /// <summary>A length of about the size of the strokes; 1 for a four-bar.</summary>
    public T Unit { get; private set; } = 1;

    /// <summary>The start of the travel, where the job's pins are.</summary>
    public Pair<T> First { get; private set; }

    /// <summary>The design positions, at which a defect is looked for.</summary>
    public Pair<T>[] Positions { get; }

    /// <summary>What is to be met exactly, or what gives a fit its first guesses.</summary>
    public Condition<T>[] Conditions { get; }

    /// <summary>The points of a fit: the design positions, or the nodes of a quadrature rule.</summary>
    public Pair<T>[] Fitted { get; private set; } = [];

    /// <summary>What the error at each of those is multiplied by. Their squares sum to 1.</summary>
    public T[] Weights { get; private set; } = [];

    /// <summary>One station of a target's samples.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Pair<T> PairAt(GeneratorKind kind, TargetSamples<T> at, int j, T perUnit) => new(
        kind.InputSlides ? new(at.Inputs[j] * perUnit, 0) : at.Turns[j].Input,
        kind.OutputSlides ? new(at.Outputs[j] * perUnit, 0) : at.Turns[j].Output);

    /// <summary>Brings all but a fit's points up to the trials from <paramref name="index"/> on, and says whether they changed.</summary>
    [MethodImpl(Kernel.Step)]
    public bool Update(TrialBlock trials, int index)
    {
        if (!watch.Changed(trials, index))
        {
            return false;
        }

        samples.Update(trials, index);
        exact.Update(trials, index);
        start.Update(trials, index);
        Unit = kind == GeneratorKind.FourBar ? 1 : StrokeScale(trials, index);
        First = PairAt(kind, start, 0, 1 / Unit);
        Fill(Positions, samples);
        WriteConditions(trials, index);
        fitted = null;
        return true;
    }

    /// <summary>
    /// After <see cref="Update"/>, sets a fit's points for the lanes from <paramref name="lane"/> that share them, moves that on, and
    /// returns their mask. It is all the lanes, unless they have different quadrature rules.
    /// </summary>
    public T NextFit(TrialBlock trials, int index, ref int lane)
    {
        T lanes = quadrature?.Next(trials, index, ref lane) ?? Masks.First<T>(lane = T.Count);
        TargetSamples<T> at = quadrature?.Nodes ?? samples;
        if (at != fitted)
        {
            (fitted = at).Update(trials, index);
            if (Fitted.Length != at.Inputs.Length)
            {
                (Fitted, Weights) = (new Pair<T>[at.Inputs.Length], new T[at.Inputs.Length]);
            }

            Fill(Fitted, at);
            Weigh(trials, index, at);
        }

        return lanes;
    }

    [MethodImpl(Kernel.Occasional)]
    private void Fill(Span<Pair<T>> pairs, TargetSamples<T> at)
    {
        T perUnit = 1 / Unit;
        for (int j = 0; j < pairs.Length; j++)
        {
            pairs[j] = PairAt(kind, at, j, perUnit);
        }
    }

    [MethodImpl(Kernel.Occasional)]
    private void WriteConditions(TrialBlock trials, int index)
    {
        T perUnit = 1 / Unit, inputUnit = kind.InputSlides ? Unit : 1;
        Span<T> values = stackalloc T[3];
        for (int j = 0, next = 0; j < exact.Inputs.Length; j++)
        {
            Quantity[] rates = task.Method.HasDerivatives ? task.Method.Rates[j] : [];
            T scale = kind.OutputSlides ? perUnit : 1;
            for (int k = 0; k < values.Length; k++)
            {
                values[k] = k < rates.Length ? trials.Load<T>(rates[k], index) * (scale *= inputUnit) : 0;
            }

            for (int order = 0; order <= rates.Length; order++)
            {
                Conditions[next++] = new(PairAt(kind, exact, j, perUnit), new(values[0], values[1], values[2]), order);
            }
        }
    }

    /// <summary>The longest stroke. Conditions at one position have none, and their derivatives then give a length.</summary>
    [MethodImpl(Kernel.Occasional)]
    private T StrokeScale(TrialBlock trials, int index)
    {
        T longest = 0, ofRates = 0;
        for (int j = 0; j < samples.Inputs.Length; j++)
        {
            longest = T.Max(kind.InputSlides ? T.Abs(samples.Inputs[j]) : 0, longest);
            longest = T.Max(kind.OutputSlides ? T.Abs(samples.Outputs[j]) : 0, longest);
            Quantity[] rates = task.Method.Rates[j];
            for (int k = 0; k < rates.Length; k++)
            {
                // A derivative is a length if a link drives, and otherwise one over this power of a length.
                int power = kind == GeneratorKind.SliderOutput ? 1 : kind == GeneratorKind.SliderInput ? k + 1 : k;
                T size = T.Abs(trials.Load<T>(rates[k], index));
                ofRates = T.Max(power == 1 ? size : power == 2 ? T.Sqrt(size) : 0, ofRates);
            }
        }

        return kind == GeneratorKind.SliderOutput
            ? T.Select(longest + ofRates > 0, T.Max(longest, ofRates), 1)
            : T.Select(longest > 0, longest, T.Select(ofRates > 0, 1 / ofRates, 1));
    }

    /// <summary>A job's weight multiplies the square of the error in least squares, and the error itself in minimax.</summary>
    [MethodImpl(Kernel.Occasional)]
    private void Weigh(TrialBlock trials, int index, TargetSamples<T> at)
    {
        FitWeights? given = task.Method.Weights;
        if (given?.Formula is { } formula)
        {
            Evaluate(formula, trials, index, at);
        }

        T sum = 0;
        for (int j = 0; j < Weights.Length; j++)
        {
            T weight = given is null ? 1 : given.Formula is null ? trials.Load<T>(given.Listed[j], index) : Weights[j];
            Weights[j] = task.Method.Name == "minimax" ? weight | (weight < 0) : T.Sqrt(weight * (quadrature?.Weights[j] ?? 1));
            sum = T.Fma(Weights[j], Weights[j], sum);
        }

        T scale = 1 / T.Sqrt(sum);
        foreach (ref T weight in Weights.AsSpan())
        {
            weight *= scale;
        }
    }

    private void Evaluate(Formula formula, TrialBlock trials, int index, TargetSamples<T> at)
    {
        var target = (FormulaTarget)task.Target;
        Span<double> weights = MemoryMarshal.Cast<T, double>(Weights.AsSpan());
        T travel = target.InputTravel<T>(trials, index);
        for (int lane = 0; lane < T.Count; lane++)
        {
            FormulaTarget.Curve curve = target.CurveOf(trials, index + lane, parameters);
            for (int j = 0; j < Weights.Length; j++)
            {
                weights[j * T.Count + lane] = formula.Evaluate(curve.XAt(at.Inputs[j][lane] / travel[lane]), parameters);
            }
        }
    }
}
