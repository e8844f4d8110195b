namespace Linkage.Benchmarks.Comparison;

/// <summary>Whole processes against each other. Each time is the least of a few, since noise only ever adds.</summary>
internal sealed class SweepRatios(Programs programs, bool quick)
{
    public IEnumerable<Ratio> Measure() =>
        Speed("function", quick ? 100 : 2000, quick ? 20 : 300).Concat(Speed("motion", quick ? 30 : 300, quick ? 20 : 40))
        .Append(StartUp());

    private static string[] Steps(string kind, int steps) => kind == "function"
        ? [$"task.input_start.steps={steps}", $"task.output_start.steps={steps}"]
        : [$"task.input_pivot.steps=[{steps}, {steps}]", $"task.output_pivot.steps=[{steps}, {steps}]"];

    private IEnumerable<Ratio> Speed(string kind, int steps, int numPySteps)
    {
        string job = $"benchmarks/jobs/speed-{kind}.toml";
        Timing Run(int threads, int size, params string[] settings) =>
            Least(() => programs.Linkage(job, threads, [.. Steps(kind, size), .. settings]));
        Timing one = Run(1, steps), c = Least(() => programs.C(kind, steps));
        if (one.Passed != c.Passed)
        {
            throw new InvalidOperationException(
                $"On the {kind} job, {one.Passed:N0} designs pass here and {c.Passed:N0} in the C baseline.");
        }

        yield return new($"{kind}: against C", one.Rate / c.Rate, $"{one}; C {c}");
        if (programs.Python is null)
        {
            Console.Error.WriteLine("NumPy is not installed, so its baseline is left out.");
        }
        else
        {
            Timing numPy = Least(() => programs.NumPy(kind, numPySteps));
            yield return new($"{kind}: against NumPy", one.Rate / numPy.Rate, $"NumPy {numPy}");
        }

        Timing two = Run(2, steps);
        yield return new($"{kind}: two threads against one", two.Rate / one.Rate, $"{two}");

        // Start-up is serial, and is a fifth of so short a run. And cores may differ: two processes at once show what both can do.
        int larger = steps * (kind == "function" ? 6 : 3) / 2;
        (Timing longOne, Timing longTwo) = (Run(1, larger), Run(2, larger));
        double apart = Enumerable.Range(0, 2).Select(_ => Task.Run(() => Run(1, larger))).ToArray().Sum(process => process.Result.Rate);
        yield return new($"{kind}: the same on a finer grid", longTwo.Rate / longOne.Rate, $"{longTwo}; one {longOne}");
        yield return new($"{kind}: two threads there against two processes at once", longTwo.Rate / apart, "");

        foreach (string method in kind == "function" ? ["least-squares", "continuous"] : Array.Empty<string>())
        {
            Timing fit = Run(1, steps, $"method.name='{method}'", "method.points=11", "method.spacing='uniform'");
            yield return new(
                $"{kind}: {method} against three points, by designs passed",
                fit.Passed / fit.Seconds / (one.Passed / one.Seconds),
                $"{fit}");
        }

        string[] shapes = Directory.GetFiles(Checkout.PathOf("benchmarks/jobs/shapes"), $"{kind}-*.toml");
        foreach (string shape in shapes.Order().Take(quick ? 1 : int.MaxValue))
        {
            Timing other = Least(() => programs.Linkage(shape, 1));
            yield return new(
                $"{kind}: {Path.GetFileNameWithoutExtension(shape)[(kind.Length + 1)..]} against the speed job",
                other.Rate / one.Rate,
                $"{other}");
        }
    }

    private Ratio StartUp()
    {
        Timing job = Least(() => programs.Linkage("configs/steering.toml", 1), 11), bare = Least(programs.Version, 11);
        return new(
            "a one-trial job against `linkage --version`", bare.Seconds / job.Seconds, $"{job.Seconds:0.000} s; {bare.Seconds:0.000} s");
    }

    private Timing Least(Func<Timing> run, int times = 3) =>
        Enumerable.Range(0, quick ? 1 : times).Select(_ => run()).MinBy(timing => timing.Seconds)!;
}
