using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Tests.Simd;

public class AlignedArrayTests
{
    [Fact]
    public void ItsItemsStartAsZeroAndOutlastAMoveByTheCollector()
    {
        AlignedArray<Vec<Lanes8>>[] arrays = [.. Enumerable.Range(1, 16).Select(length => new AlignedArray<Vec<Lanes8>>(length))];
        foreach (AlignedArray<Vec<Lanes8>> array in arrays)
        {
            Assert.Equal(default, array[^1][7]);
            array.Span.Fill(new Point(array.Length, -1));
        }

        GC.Collect(0, GCCollectionMode.Forced, blocking: true, compacting: true);
        Assert.All(arrays, array =>
        {
            Assert.All(array.Span.ToArray(), item => Assert.Equal((array.Length, -1), (item.X[0], item.Y[7])));
            Assert.Throws<IndexOutOfRangeException>(() => array[array.Length]);
        });
    }
}
