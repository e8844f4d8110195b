using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Linkage.Explore.Jobs;
using Linkage.Explore.Jobs.Formulas;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>A target given as y = f(x). Each link's rotation is proportional to the change in its variable since the first x.</summary>
internal sealed class FormulaTarget : FunctionTarget
{
    public const string EqualPeaks = "equal-peaks";

    private readonly MechanismKind mechanism;
    private readonly Formula formula;
    private readonly Quantity first;
    private readonly Quantity last;
    private readonly Quantity[] parameters;
    private readonly Quantity? inputTravel;
    private readonly Quantity? outputTravel;
    private readonly double largestInputTravel;
    private readonly double largestOutputTravel;

    public FormulaTarget(Settings settings)
    {
        JobValue text = settings[Keys.Function]!, range = settings.Require(Keys.X, "[first, last]");
        SortedDictionary<string, JobValue> named = (settings[Keys.Parameters] as TableValue)?.Entries ?? [];
        if (named.TryGetValue("x", out JobValue? shadow))
        {
            throw shadow.Error("x is the function's variable. Give this parameter another name.");
        }

        mechanism = StudyCatalog.MechanismOf(settings);
        ParameterNames = [.. named.Keys];
        formula = FormulaParser.Parse(text.Text, text.Place, ParameterNames);
        (first, last) = (range[0].Quantity, range[1].Quantity);
        parameters = [.. named.Values.Select(parameter => parameter.Quantity)];
        inputTravel = settings.Number(Keys.InputTravel);
        outputTravel = settings.Number(Keys.OutputTravel);
        ErrorStations = Stations.Uniform(settings.Count(Keys.ErrorSamples) ?? 101);
        Check(settings, ParameterNames);

        TrialBlock trials = settings.Job.Representatives;
        double Largest(Quantity? travel) => Enumerable.Range(0, trials.Count).Max(i => Math.Abs(trials[travel ?? 0, i]));
        (largestInputTravel, largestOutputTravel) = (Largest(inputTravel), Largest(outputTravel));
    }

    public IReadOnlyList<string> ParameterNames { get; }

    /// <summary>The numbers that shape the curve. The travels only scale it.</summary>
    public Quantity[] CurveQuantities => [first, last, .. parameters];

    public override IEnumerable<Quantity> Quantities => [.. CurveQuantities, inputTravel ?? 0, outputTravel ?? 0];

    public override Stations ErrorStations { get; }

    /// <summary>The design points that [method] asks for.</summary>
    public Stations DesignStations(Settings settings, int defaultCount, string defaultSpacing)
    {
        int? count = settings.Count(Keys.PointCount);
        if (settings[Keys.Spacing] is not ListValue list)
        {
            return (settings.Text(Keys.Spacing) ?? defaultSpacing) switch
            {
                "uniform" => Stations.Uniform(count ?? defaultCount),
                "chebyshev" => Stations.Chebyshev(count ?? defaultCount),
                _ => throw settings.Error(
                    Keys.Spacing, "this method can't move its points to make the peaks equal. Use chebyshev or uniform."),
            };
        }

        if (count is not null && count != list.Values.Count)
        {
            throw list.Error($"this lists {list.Values.Count} values of x, but points is {count}. Make them agree, or remove points.");
        }

        var seen = new HashSet<Quantity>();
        foreach (JobValue x in list.Values)
        {
            if (!seen.Add(x.Quantity))
            {
                throw x.Error($"the position at x = {x.Number} is repeated. List each x once.");
            }

            if (settings.Always((trials, i) => (trials[x.Quantity, i] - trials[first, i]) * (trials[x.Quantity, i] - trials[last, i]) > 0))
            {
                throw x.Error("this x is outside the range that task.x gives. Move it inside, or widen the range.");
            }
        }

        return new([.. list.Values.Select(x => x.Quantity)], AreX: true);
    }

    /// <summary>
    /// A rule that integrates one trial's curve, with a weight if there is one, at the largest travels that the job has.
    /// </summary>
    public AdaptiveRule RuleFor(TrialBlock trials, int trial, Formula? weight)
    {
        // A stroke has any unit, so it is taken to be as hard to integrate as a rotation of one radian.
        Curve curve = CurveOf(trials, trial, new double[parameters.Length]);
        double Largest(Func<double, double> f) => Enumerable.Range(0, 17).Max(j => Math.Abs(f(curve.XAt(j / 16.0))));
        double WeightAt(double x) => weight?.Evaluate(x, curve.Parameters) ?? 1;
        double inputScale = mechanism.InputSlides ? Trig.DegreesPerRadian
            : inputTravel is null ? curve.Last - curve.First
            : largestInputTravel;
        double outputScale = mechanism.OutputSlides ? Trig.DegreesPerRadian / Largest(curve.Rise)
            : outputTravel is null ? 1
            : largestOutputTravel;
        double heaviest = Largest(WeightAt);
        return new(at => (at * inputScale, curve.Rise(curve.XAt(at)) * outputScale, WeightAt(curve.XAt(at)) / heaviest));
    }

    public override (T Least, T Most) Travel<T>(TrialBlock trials, int index)
    {
        T travel = InputTravel<T>(trials, index);
        return (T.Min(travel, 0), T.Max(travel, 0));
    }

    public override TargetSamples<T> Sample<T>(Stations stations) => new Samples<T>(this, stations);

    public T InputTravel<T>(TrialBlock trials, int index)
        where T : unmanaged, ILanes<T> =>
        inputTravel is { } travel ? trials.Load<T>(travel, index) : trials.Load<T>(last, index) - trials.Load<T>(first, index);

    /// <summary>What <see cref="Curve.Rise"/> is multiplied by to give the output's movement.</summary>
    public T OutputScale<T>(TrialBlock trials, int index)
        where T : unmanaged, ILanes<T> => trials.Load<T>(outputTravel ?? 1, index);

    /// <summary>One trial's curve. It keeps <paramref name="values"/>, which has a place for each parameter.</summary>
    public Curve CurveOf(TrialBlock trials, int trial, double[] values)
    {
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = trials[parameters[k], trial];
        }

        return new(formula, values, trials[first, trial], trials[last, trial], outputTravel is not null);
    }

    private void Check(Settings settings, IReadOnlyList<string> names)
    {
        if (settings.Always((trials, i) => trials[first, i] == trials[last, i]))
        {
            throw settings.Error(Keys.X, "the range is empty. Give two different ends.");
        }

        foreach ((JobKey key, Quantity? travel) in new[] { (Keys.InputTravel, inputTravel), (Keys.OutputTravel, outputTravel) })
        {
            if (travel is { } given && settings.Always((trials, i) => trials[given, i] == 0))
            {
                throw settings.Error(key, "a travel of 0 leaves the link standing still. Give its rotation, or a slider's stroke.");
            }
        }

        TrialBlock some = settings.Job.Representatives;
        HashSet<string> seen = [];
        bool canScale = false;
        for (int i = 0; i < some.Count; i++)
        {
            Curve curve = CurveOf(some, i, new double[names.Count]);
            canScale |= !double.IsNaN(curve.Rise(curve.Last));
            bool isNew = some.Count == 1 || seen.Add($"{curve.First} {curve.Last} {string.Join(' ', curve.Parameters)}");
            if (isNew && formula.FindUndefined(curve.First, curve.Last, curve.Parameters) is { } x)
            {
                string with = string.Concat(names.Select((name, k) => $", {name} = {curve.Parameters[k]:G6}"));
                throw settings.Error(
                    Keys.Function,
                    $"the formula is undefined at x = {x:G6}{with}. "
                    + $"Change it, or narrow the range x = [{curve.First:G6}, {curve.Last:G6}].");
            }
        }

        if (!canScale)
        {
            throw settings.Error(
                Keys.OutputTravel,
                "the function has equal values at both ends of x, so a travel can't be scaled to it. "
                + "Remove output_travel and write the function in degrees of output, or change the range.");
        }
    }

    /// <summary>The formula in one trial.</summary>
    internal readonly struct Curve
    {
        private const double EqualEnds = 1e-12;

        private readonly Formula formula;
        private readonly double start;

        public Curve(Formula formula, double[] parameters, double first, double last, bool scaled)
        {
            (this.formula, Parameters, First, Last) = (formula, parameters, first, last);
            start = formula.Evaluate(first, parameters);
            if (scaled)
            {
                // An irrational fraction of the way along gives the curve's size even where its ends and middle are all near 0.
                double end = formula.Evaluate(last, parameters), inside = formula.Evaluate(XAt(0.381966), parameters);
                Unit = Math.Abs(end - start) > EqualEnds * Math.Max(Math.Abs(start), Math.Abs(inside)) ? end - start : double.NaN;
            }
        }

        public double[] Parameters { get; }

        public double First { get; }

        public double Last { get; }

        /// <summary>The change in y for a rise of 1.</summary>
        public double Unit { get; } = 1;

        public double XAt(double fraction) => fraction == 1 ? Last : First + fraction * (Last - First);

        /// <summary>The change in y since the first x; as a share of its whole change, where a travel is given.</summary>
        public double Rise(double x) => ((x == First ? start : formula.Evaluate(x, Parameters)) - start) / Unit;
    }

    private sealed class Samples<T>(FormulaTarget target, Stations stations)
        : TargetSamples<T>(stations.Count, [.. target.Quantities, .. stations.Places])
        where T : unmanaged, ILanes<T>
    {
        private readonly Quantity[] places = [.. stations.Places];
        private readonly Quantity[] shaping = Array.FindAll([.. target.CurveQuantities, .. stations.Places], one => one.IsSwept);
        private readonly Watch<T> curveWatch = new([.. target.CurveQuantities, .. stations.Places]);
        private readonly double[] values = new double[target.parameters.Length];
        private readonly T[] fractions = new T[stations.Count];
        private readonly T[] rises = new T[stations.Count];

        /// <summary>A curve that is scaled to a travel rises from 0 to 1, whatever its formula.</summary>
        private readonly bool areScaledEnds =
            target.outputTravel is not null && stations is { AreX: false, Places: [{ Constant: 0 }, { Constant: 1 }] };

        [MethodImpl(Kernel.Occasional)]
        protected override void Evaluate(TrialBlock trials, int index)
        {
            if (areScaledEnds)
            {
                (fractions[1], rises[1]) = (1, 1);
            }
            else if (curveWatch.Changed(trials, index))
            {
                Trace(trials, index);
            }

            T inputTravel = target.InputTravel<T>(trials, index), outputTravel = target.OutputScale<T>(trials, index);
            for (int j = 0; j < places.Length; j++)
            {
                Inputs[j] = fractions[j] * inputTravel;
                Outputs[j] = rises[j] * outputTravel;
            }
        }

        /// <summary>The formula is evaluated lane by lane, but once for a run of lanes that share a curve.</summary>
        private void Trace(TrialBlock trials, int index)
        {
            Span<double> fraction = MemoryMarshal.Cast<T, double>(fractions.AsSpan());
            Span<double> rise = MemoryMarshal.Cast<T, double>(rises.AsSpan());
            for (int lane = 0; lane < T.Count; lane++)
            {
                if (lane > 0 && trials.Agree(shaping, index + lane - 1, index + lane))
                {
                    for (int at = lane; at < rise.Length; at += T.Count)
                    {
                        (fraction[at], rise[at]) = (fraction[at - 1], rise[at - 1]);
                    }

                    continue;
                }

                Curve curve = target.CurveOf(trials, index + lane, values);
                for (int j = 0, at = lane; j < places.Length; j++, at += T.Count)
                {
                    double place = trials[places[j], index + lane];
                    fraction[at] = stations.AreX ? (place - curve.First) / (curve.Last - curve.First) : place;
                    rise[at] = curve.Rise(stations.AreX ? place : curve.XAt(place));
                }
            }
        }
    }
}
