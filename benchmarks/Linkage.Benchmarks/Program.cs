using BenchmarkDotNet.Running;
using Linkage.Benchmarks;
using Linkage.Benchmarks.Comparison;

return args switch
{
    ["compare", .. var flags] => Ratios.Compare(flags),
    ["path-proofs", .. var words] => PathProofs.Run(words),
    _ => BenchmarkSwitcher.FromAssembly(typeof(Ratios).Assembly).Run(args)
        .Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0,
};
