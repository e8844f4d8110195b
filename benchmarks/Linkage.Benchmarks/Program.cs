using BenchmarkDotNet.Running;
using Linkage.Benchmarks;

if (args is ["path-proofs", .. var words])
{
    return PathProofs.Run(words);
}

BenchmarkSwitcher.FromAssembly(typeof(PathProofs).Assembly).Run(args);
return 0;
