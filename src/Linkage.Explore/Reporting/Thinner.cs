using System.Runtime.InteropServices;
using Linkage.Explore.Designs;

namespace Linkage.Explore.Reporting;

/// <summary>Takes a share of the rows that stream past. Steps of the golden ratio spread them evenly and fall in with no grid.</summary>
internal sealed class Thinner(double share)
{
    private const double GoldenRatio = 0.6180339887498949;

    private readonly List<int> taken = [];
    private double phase;

    public void Copy(RowTable from, RowTable to)
    {
        taken.Clear();
        for (int i = 0; i < from.Count; i++)
        {
            if (phase < share)
            {
                taken.Add(i);
            }

            phase += phase + GoldenRatio < 1 ? GoldenRatio : GoldenRatio - 1;
        }

        to.Append(from, CollectionsMarshal.AsSpan(taken));
    }
}
