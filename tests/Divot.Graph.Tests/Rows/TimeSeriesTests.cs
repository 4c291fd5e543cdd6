using System.Globalization;
using Divot.Graph.Execution;
using Divot.Graph.Rows;

namespace Divot.Graph.Tests.Rows;

public class TimeSeriesTests
{
    private static readonly DiscoveryOptions TwoLags = new() { Lags = 2 };
    private static readonly SimulatedData Series = Simulator.Simulate(new() { Variables = 5, Lags = 2, Seed = 3 });

    [Fact]
    public void Independent_random_walks_seldom_get_a_decided_edge_between_them()
    {
        int misled = Enumerable.Range(0, 60).Count(seed =>
        {
            var levels = new double[4];
            var table = Cases.Rows(300, seed, r => levels = Array.ConvertAll(levels, level => level + r.NextNormal()));
            return CausalDiscovery.Discover(table, new() { Lags = 2 }).Edges.Any(e => e.Decided && e.Cause != e.Effect);
        });

        Assert.InRange(misled, 0, 3);
    }

    [Fact]
    public void Lagged_and_same_time_edges_are_found_with_each_columns_own_past()
    {
        Cases.HoldsFor(7, ofSeeds: 10, seed =>
        {
            var series = Simulator.Simulate(new() { Variables = 5, Lags = 2, Seed = seed });
            var result = CausalDiscovery.Discover(series.Table, TwoLags);

            Assert.Equal(998, result.Data.RowsUsed);
            Assert.All(result.Edges.Where(edge => edge.Lag > 0), edge => Assert.NotNull(edge.PValue));
            Assert.DoesNotContain(result.ToGraph().Edges, edge => edge.From == edge.To);
            return GraphComparison.Of(result.ToUnrolledGraph(), series.Truth).Shd <= 1;
        });
    }

    [Fact]
    public void The_number_of_lags_can_be_chosen_by_the_data()
    {
        double[] cause = Noise(600, 3), effect =
            [.. Noise(600, 2).Select((e, t) => e + (t < 4 ? 0 : cause[t - 4] * cause[t - 4]))];

        var result =
            CausalDiscovery.Discover(Table.FromColumns(["a", "b"], [cause, effect]), new() { ChooseLags = true });

        Assert.Equal(4, result.Data.Lags);
        Assert.True(result.Edges is [{ Cause: "a", Effect: "b", Lag: 4, Decided: true }]);
    }

    [Fact]
    public void Shuffled_rows_gaps_groups_and_missing_cells_do_not_shift_a_lag()
    {
        var random = new RandomStream(5);
        double[][] causes = [.. Enumerable.Range(0, 30).Select(subject => Noise(40, subject))];
        double[][] rows =
        [
            .. from subject in Enumerable.Range(0, 30)
               from step in Enumerable.Range(2, 38)
               where random.NextUniform() > 0.1
               let cause = random.NextUniform() < 0.05 ? double.NaN : causes[subject][step]
               select new[] { subject, 0.5 * step, cause, causes[subject][step - 2] + random.NextNormal() },
        ];
        random.Shuffle(rows.AsSpan());

        var result = CausalDiscovery.Discover(
            Table.FromRows(["subject", "t", "a", "b"], rows), TwoLags with { Time = "t", Group = "subject" });

        Assert.True(result.Edges is [{ Cause: "a", Effect: "b", Lag: 2 }]);
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(0, 2)]
    public void A_shared_trend_or_season_makes_no_edge(double trend, double season)
    {
        double[] Column(int seed) =>
            [.. Noise(500, seed).Select((e, t) => e + trend * t / 500 + season * Math.Sin(t / 3.0 + seed))];

        var table = Table.FromColumns(["a", "b", "c"], [Column(1), Column(2), Column(3)]);

        Assert.Empty(CausalDiscovery.Discover(table, TwoLags).Edges);
    }

    [Fact]
    public void Knowledge_can_name_a_lag_and_a_forbidden_edge_is_so_at_every_lag()
    {
        var edge = CausalDiscovery.Discover(Series.Table, TwoLags).Edges.First(e => e.Lag > 0 && e.Cause != e.Effect);
        var knowledge = Knowledge.None.Forbid(edge.Cause, edge.Effect).Require($"{edge.Effect}:2", edge.Cause);

        var edges = CausalDiscovery.Discover(Series.Table, TwoLags with { Knowledge = knowledge }).Edges;

        Assert.DoesNotContain(edges, found => (found.Cause, found.Effect) == (edge.Cause, edge.Effect));
        Assert.Contains(edges, found => found is { Lag: 2, FixedByKnowledge: true } && found.Cause == edge.Effect);
    }

    [Fact]
    public void Check_finds_a_lagged_edge_that_a_drawn_graph_lacks()
    {
        var lagged = Series.Truth.Edges.First(edge => edge.From.Contains(':'));
        var lacking = new CausalGraph(Series.Truth.Variables, Series.Truth.Edges.Except([lagged]));

        Assert.DoesNotContain(CausalDiscovery.Check(Series.Table, Series.Truth, TwoLags).Independences, c =>
            c.Violated);
        Assert.Contains(
            CausalDiscovery.Check(Series.Table, lacking, TwoLags).Independences,
            claim => claim.Violated && (claim.A, claim.B) == (lagged.From, lagged.To));
    }

    [Theory]
    [InlineData("2024-01-31 2024-02-29 2024-03-31 2024-05-31", "0 1 2 4")]
    [InlineData("2023-11 2023-12 2024-01 2024-03", "0 1 2 4")]
    [InlineData("2024-03-01T10:00Z 2024-03-01T12:00+01:00 2024-03-01T12:00Z 2024-03-01T15:00Z", "0 1 2 5")]
    [InlineData("9:30 9:45 10:00 10:30", "0 1 2 4")]
    [InlineData("20240228 20240229 20240301 20240304", "0 1 2 5")]
    public void Dates_and_times_become_steps(string cells, string steps) =>
        Assert.Equal(steps, string.Join(' ', Steps(cells).Steps));

    [Theory]
    [InlineData("1 2 2 3", "Rows 2 and 3 have the same time")]
    [InlineData("1 2 3 4.5", "from row 3 to row 4 is 1.5 times")]
    [InlineData("01/02/2024 02/02/2024", "day and month could be either way round")]
    public void Times_that_are_repeated_uneven_or_unclear_are_refused(string cells, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => Steps(cells)).Message);

    private static Timeline Steps(string cells)
    {
        string[] words = cells.Split(' ');
        var column = words.All(word => double.TryParse(word, CultureInfo.InvariantCulture, out _))
            ? Column.FromNumbers("t", words.Select(word => double.Parse(word, CultureInfo.InvariantCulture)))
            : Column.FromText("t", words);
        return Timeline.Of(column, [[.. Enumerable.Range(0, words.Length)]], needsSteps: true);
    }

    private static double[] Noise(int count, int seed) =>
        new RandomStream(seed, 7) is var random ? [.. Enumerable.Range(0, count).Select(_ => random.NextNormal())] : [];
}
