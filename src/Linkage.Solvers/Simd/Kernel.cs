using System.Runtime.CompilerServices;

namespace Linkage.Solvers.Simd;

/// <summary>How the JIT is to treat lane code.</summary>
internal static class Kernel
{
    /// <summary>For a formula of a few operations.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// For a loop or a step of up to about 200 lane operations. The JIT stops inlining at some 590 inlinees in a method, two to an
    /// operation, and speed then falls sixfold; so each step is compiled by itself, and optimised from its first call.
    /// </summary>
    public const MethodImplOptions Step = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    /// <summary>
    /// For a step that most sweeps call seldom, or that has no lanes and so can be compiled ahead. It is optimised only once it proves
    /// hot, which spares a small run milliseconds of compiling for each.
    /// </summary>
    public const MethodImplOptions Occasional = MethodImplOptions.NoInlining;

    /// <summary>The most lanes of any width. Buffers are padded to a multiple of it.</summary>
    public const int MaxLanes = 8;
}
