using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Space;
using Linkage.Explore.Studies;

namespace Linkage.Tests.Studies;

public sealed class ThreePoseScreenTests
{
    private static readonly string[] Filters =
    [
        "defect = 'any'",
        "min_transmission_angle = 20\nmax_link_ratio = 6",
        "defect = 'any'\nmin_transmission_angle = 10\nmax_link_ratio = 3",
        "grashof = ['crank-rocker']\nmin_transmission_angle = 20",
        "defect = ['none', 'order']\nmin_transmission_angle = 5",
        "min_transmission_angle = 15\nlink_length = [0, 5e5]",
    ];

    /// <summary>Whole numbers make for poles, slides, dead points and change points, which lie exactly on the screen's limits.</summary>
    [Fact]
    public void RandomTasksGetTheCountsAndRowsOfThePlainPath()
    {
        var random = new Random(3);
        long singular = 0, rows = 0;
        for (int task = 0; task < 60; task++)
        {
            double scale = Math.Pow(10, random.Next(-3, 6)), origin = scale * 1000 * random.Next(2);
            string At(double x, double y) => $"{origin + scale * x}, {origin + scale * y}";
            string Pose(int x) => $"[{At(x, random.Next(-2, 3))}, {15 * random.Next(-12, 12)}]";
            var plan = new Plan(new Job(TomlReader.Read(
                $$"""
                [task]
                kind = "motion"
                poses = [{{Pose(0)}}, {{Pose(1)}}, {{Pose(3)}}]
                input_pivot = { box = [[{{At(-3, -4)}}], [{{At(5, 4)}}]], steps = [9, 33] }
                output_pivot = { box = [[{{At(-3, -4)}}], [{{At(5, 4)}}]], steps = [9, 17] }
                [filter]
                {{Filters[task % Filters.Length]}}
                """,
                "job")));
            var sweeper = new Sweeper(plan, plan.Filters, Sweeper.WidestLanes) { Cutoff = -random.Next(25, 70) };
            Harvest screened = new(plan.Schema, plan.Filters), plain = new(plan.Schema, plan.Filters);
            for (long done = 0; done < plan.Space.Trials;)
            {
                done += sweeper.Run(done, Math.Min(random.Next(1, 60_000), plan.Space.Trials - done), screened);
            }

            var block = new TrialBlock(plan.Space.SlotCount);
            for (long done = 0; done < plan.Space.Trials; done += block.Count)
            {
                plan.Space.Fill(block, done, (int)Math.Min(TrialBlock.Capacity, plan.Space.Trials - done));
                sweeper.Run(0, block, plain);
            }

            Assert.Equal(plain.Tally.Rejected, screened.Tally.Rejected);
            Assert.Equal((plain.Tally.Singular, plain.Tally.Passed), (screened.Tally.Singular, screened.Tally.Passed));
            Assert.Equal(plain.Rows.Trials.ToArray(), screened.Rows.Trials.ToArray());
            (singular, rows) = (singular + plain.Tally.Singular, rows + plain.Rows.Count);
        }

        Assert.True(singular > 1000 && rows > 1000, $"Only {singular} trials were singular, and {rows} gave rows.");
    }
}
