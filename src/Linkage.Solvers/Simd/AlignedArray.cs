using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Linkage.Solvers.Simd;

/// <summary>
/// Working storage whose vectors don't straddle cache lines. The runtime aligns arrays to 8 bytes, and then every 512-bit access costs
/// two. It isn't pinned: if the collector moves it, only speed is lost, so it suits storage that lives for one piece of work.
/// </summary>
internal readonly struct AlignedArray<TItem>
    where TItem : unmanaged
{
    private readonly TItem[] padded;
    private readonly int skippedBytes;

    public AlignedArray(int length)
    {
        padded = new TItem[length + 1];
        (Length, skippedBytes) = (length, Alignment.BytesToSkip(ref padded[0]));
    }

    public int Length { get; }

    public Span<TItem> Span
    {
        [MethodImpl(Kernel.Inline)]
        get => MemoryMarshal.CreateSpan(ref Unsafe.AddByteOffset(ref MemoryMarshal.GetArrayDataReference(padded), Skipped), Length);
    }

    /// <summary>A constant 0 for scalars and pairs of them, which have nothing to gain.</summary>
    private int Skipped
    {
        [MethodImpl(Kernel.Inline)]
        get => Unsafe.SizeOf<TItem>() <= 16 ? 0 : skippedBytes;
    }

    public ref TItem this[Index index]
    {
        [MethodImpl(Kernel.Inline)]
        get => ref Span[index];
    }

    public ref TItem this[int index]
    {
        [MethodImpl(Kernel.Inline)]
        get => ref Span[index];
    }

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Span<TItem>(AlignedArray<TItem> array) => array.Span;

    [MethodImpl(Kernel.Inline)]
    public static implicit operator ReadOnlySpan<TItem>(AlignedArray<TItem> array) => array.Span;

    [MethodImpl(Kernel.Inline)]
    public Span<TItem> Slice(int start, int length) => Span.Slice(start, length);
}

internal static class Alignment
{
    private const int CacheLine = 64;

    /// <summary>Aligned storage inside some that is one item longer, such as that of a stackalloc.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Span<TItem> Within<TItem>(Span<TItem> padded)
        where TItem : unmanaged =>
        MemoryMarshal.CreateSpan(ref Unsafe.AddByteOffset(ref padded[0], BytesToSkip(ref padded[0])), padded.Length - 1);

    /// <summary>Less than one item: the way to a multiple of the largest power of two that divides its size, up to a cache line.</summary>
    [MethodImpl(Kernel.Inline)]
    public static unsafe int BytesToSkip<TItem>(ref TItem first)
        where TItem : unmanaged => -(int)Unsafe.AsPointer(ref first) & (CacheLine - 1) & ((sizeof(TItem) & -sizeof(TItem)) - 1);
}
