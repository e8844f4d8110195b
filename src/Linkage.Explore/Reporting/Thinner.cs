using System.Runtime.InteropServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;

namespace Linkage.Explore.Reporting;

/// <summary>Takes a share of the rows that stream past. Steps of the golden ratio spread them evenly and fall in with no grid.</summary>
internal sealed class Thinner(double share)
{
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

            phase += phase + Scatter.GoldenRatio < 1 ? Scatter.GoldenRatio : Scatter.GoldenRatio - 1;
        }

        to.Append(from, CollectionsMarshal.AsSpan(taken));
    }
}
