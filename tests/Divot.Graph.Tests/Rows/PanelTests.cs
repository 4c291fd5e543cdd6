using Divot.Graph.Execution;

namespace Divot.Graph.Tests.Rows;

/// <summary>Subjects' levels make no edges, on either side of the number of groups that get a term each.</summary>
public class PanelTests
{
    private static readonly DiscoveryOptions Panel = new() { Lags = 1, Group = "id", Time = "wave" };

    [Theory]
    [InlineData(20, 30)]
    [InlineData(21, 30)]
    [InlineData(120, 10)]
    [InlineData(300, 4)]
    public void A_stationary_panel_gets_no_same_time_edge_and_no_warning_of_drift(int subjects, int waves)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            var result = CausalDiscovery.Discover(Waves(subjects, _ => waves, seed), Panel);

            Assert.Contains(result.Edges, edge => edge is { Cause: "x", Effect: "y", Lag: 1 });
            Assert.DoesNotContain(
                result.Edges, edge => edge.Lag == 0 || edge is { Cause: "y", Effect: "x", Decided: true });
            Assert.DoesNotContain(result.Warnings, warning => warning.Contains("drift"));
        }
    }

    [Fact]
    public void Subjects_that_drop_out_by_their_level_are_no_drift() => Assert.All(Enumerable.Range(0, 4), seed =>
        Assert.DoesNotContain(
            CausalDiscovery.Discover(Waves(30, level => level > 0 ? 80 : 30, seed), Panel).Warnings,
            warning => warning.Contains("drift")));

    [Theory]
    [InlineData(9, 80)]
    [InlineData(10, 80)]
    [InlineData(100, 5)]
    public void A_trend_that_the_subjects_share_is_warned_of(int subjects, int waves) => Assert.Contains(
        CausalDiscovery.Discover(Waves(subjects, _ => waves, 0, rise: 4.0 / waves), Panel).Warnings,
        warning => warning.Contains("drift"));

    [Theory]
    [InlineData(20, 0, 0)]
    [InlineData(21, 0, 0)]
    [InlineData(200, 0, 0)]
    [InlineData(200, 0.3, 1)]
    public void Columns_are_linked_only_by_what_shows_within_the_groups(int groups, double slope, int edges)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            var (row, level) = (0, 0.0);
            var table = Cases.Rows(1000 / groups * groups, seed, r =>
            {
                level = row % (1000 / groups) == 0 ? 2 * r.NextNormal() : level;
                double x = r.NextNormal();
                return [row++ / (1000 / groups), level + x, level + slope * x + r.NextNormal()];
            });

            Assert.Equal(edges, CausalDiscovery.Discover(table, new() { Group = "a" }).Edges.Count);
        }
    }

    /// <summary>x drives y a step later, and each is recorded on top of a level of the subject.</summary>
    private static Table Waves(int subjects, Func<double, int> waves, int seed, double rise = 0)
    {
        const int WarmUp = 20;
        var random = new RandomStream(seed);
        List<double[]> rows = [];
        for (int id = 0; id < subjects; id++)
        {
            double x = 0, y = 0, xLevel = 2 * random.NextNormal(), yLevel = 2 * random.NextNormal();
            for (int wave = -WarmUp; wave < waves(xLevel); wave++)
            {
                (x, y) = (0.4 * x + random.NextNormal(), 0.4 * y + 0.6 * x + random.NextNormal());
                if (wave >= 0)
                    rows.Add([id, wave, x + xLevel + rise * wave, y + yLevel]);
            }
        }

        return Table.FromRows(["id", "wave", "x", "y"], rows);
    }
}
