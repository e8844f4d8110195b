namespace Linkage.Benchmarks.Comparison;

/// <summary>
/// Whole processes against each other. Each time is the least of a few rounds, since noise only adds; and a round runs every process
/// once, so that a slow spell of the machine can't meet all the runs of one.
/// </summary>
internal sealed class SweepRatios(Programs programs, bool quick)
{
    private readonly List<Contender> contenders = [];
    private readonly List<Func<Ratio>> ratios = [];

    public IEnumerable<Ratio> Measure()
    {
        AddSpeedJob("function", steps: quick ? 100 : 2000, finerSteps: quick ? 200 : 6000, numPySteps: quick ? 20 : 200);
        AddSpeedJob("motion", steps: quick ? 30 : 300, finerSteps: quick ? 40 : 450, numPySteps: 40);
        Contender job = Enter(() => programs.Linkage("configs/steering.toml", 1), times: 5), bare = Enter(programs.Version, times: 5);
        ratios.Add(() => new(
            "a one-trial job against `linkage --version`",
            bare.Best.Seconds / job.Best.Seconds,
            $"{job.Best.Seconds:0.000} s; {bare.Best.Seconds:0.000} s"));

        for (int round = 0; round < (quick ? 1 : 3); round++)
        {
            Console.Error.WriteLine($"Round {round + 1} ...");
            contenders.ForEach(contender => contender.Run());
        }

        return ratios.Select(ratio => ratio());
    }

    private static string[] Steps(string kind, int steps) => kind == "function"
        ? [$"task.input_start.steps={steps}", $"task.output_start.steps={steps}"]
        : [$"task.input_pivot.steps=[{steps}, {steps}]", $"task.output_pivot.steps=[{steps}, {steps}]"];

    private void AddSpeedJob(string kind, int steps, int finerSteps, int numPySteps)
    {
        Timing Run(int threads, int size, params string[] settings) =>
            programs.Linkage($"benchmarks/jobs/speed-{kind}.toml", threads, [.. Steps(kind, size), .. settings]);
        void Compare(string name, Contender over, Contender under) =>
            ratios.Add(() => new($"{kind}: {name}", over.Best.Rate / under.Best.Rate, $"{over.Best}; {under.Best}"));

        Contender one = Enter(() => Run(1, steps));
        Compare("against C", one, Enter(() => programs.C(kind, steps) is var c && c.Passed == one.Best.Passed
            ? c
            : throw new InvalidOperationException($"On the {kind} job, {one.Best.Passed:N0} designs pass here and {c.Passed:N0} in C.")));
        if (programs.Python is null)
        {
            Console.Error.WriteLine("NumPy is not installed, so its baseline is left out.");
        }
        else
        {
            Compare("against NumPy", one, Enter(() => programs.NumPy(kind, numPySteps)));
        }

        // Start-up is serial, and is a fifth of so short a run. And cores may differ: two processes at once show what both can do.
        Compare("two threads against one", Enter(() => Run(2, steps)), one);
        Contender two = Enter(() => Run(2, finerSteps));
        Compare("the same on a finer grid", two, Enter(() => Run(1, finerSteps)));
        Compare("two threads there against two processes at once", two, Enter(() =>
        {
            Task<Timing> other = Task.Run(() => Run(1, finerSteps));
            Timing own = Run(1, finerSteps);
            return own with { Seconds = own.Trials / (own.Rate + other.Result.Rate) };
        }));

        foreach (string method in kind == "function" ? ["least-squares", "continuous"] : Array.Empty<string>())
        {
            Contender fit = Enter(() => Run(1, steps, $"method.name='{method}'", "method.points=11", "method.spacing='uniform'"));
            ratios.Add(() => new(
                $"{kind}: {method} against three points, by designs passed",
                fit.Best.Passed / fit.Best.Seconds / (one.Best.Passed / one.Best.Seconds),
                $"{fit.Best}"));
        }

        string[] shapes = Directory.GetFiles(Checkout.PathOf("benchmarks/jobs/shapes"), $"{kind}-*.toml");
        foreach (string shape in shapes.Order().Take(quick ? 1 : int.MaxValue))
        {
            string name = Path.GetFileNameWithoutExtension(shape)[(kind.Length + 1)..];
            Compare($"{name} against the speed job", Enter(() => programs.Linkage(shape, 1)), one);
        }
    }

    private Contender Enter(Func<Timing> run, int times = 1)
    {
        contenders.Add(new(run, times));
        return contenders[^1];
    }

    private sealed class Contender(Func<Timing> run, int times)
    {
        public Timing Best { get; private set; } = new(double.PositiveInfinity, 0);

        public void Run() => Best = Enumerable.Range(0, times).Select(_ => run()).Append(Best).MinBy(timing => timing.Seconds)!;
    }
}
