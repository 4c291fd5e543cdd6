using Divot.Graph.Execution;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Tests.Discovery;

public class SeveralCausesTests
{
    [Theory]
    [InlineData(900)]
    [InlineData(4000)]
    public void A_survey_gives_its_traits_in_place_of_edges_among_its_items(int rows)
    {
        var table = Survey(rows);

        var result = CausalDiscovery.Discover(table.Exclude("p", "q", "r"));

        Assert.Equal(["abcde", "fghij", "klmno"], result.HiddenCauses.Select(c => string.Concat(c.Effects)).Order());
        Assert.Empty(result.Edges);
        var first = result.HiddenCauses.Single(cause => cause.Effects.Contains("a"));
        Assert.InRange(Math.Abs(Correlation.Pearson(first.Values, table.Columns[15].Numbers)), 0.85, 1);
    }

    [Fact]
    public void The_traits_do_not_depend_on_the_threads_or_the_order_of_the_columns()
    {
        var table = Survey(900).Exclude("p", "q", "r");
        static double[] ValuesOf(DiscoveryResult result) =>
            [.. result.HiddenCauses.Single(cause => cause.Effects.Contains("a")).Values];

        var first = CausalDiscovery.Discover(table, Cases.OneThread);
        var second = CausalDiscovery.Discover(table.Select(table.ColumnNames.Reverse()), new() { Threads = 3 });

        Assert.Equal(ValuesOf(first), ValuesOf(second));
    }

    [Fact]
    public void Two_causes_that_move_every_series_leave_the_one_lagged_edge()
    {
        double lastNoise = 0;
        var table = Cases.Rows(1500, 2, r =>
        {
            double market = 2 * r.NextNormal(), sector = r.NextNormal();
            double[] noises = [.. Enumerable.Range(0, 12).Select(_ => r.NextNormal() / 2)];
            (noises[1], lastNoise) = (noises[1] + 0.9 * lastNoise, noises[0]);
            return [.. noises.Select((noise, i) => market + (i % 2 == 0 ? sector : -sector) * (1 + i / 6.0) + noise)];
        });

        var result = CausalDiscovery.Discover(table, new() { Lags = 1 });

        Assert.Equal(2, result.HiddenCauses.Count);
        Assert.Equal([("a", "b", 1)], result.Edges.Where(e => e.Decided).Select(e => (e.Cause, e.Effect, e.Lag)));
    }

    [Fact]
    public void A_dense_graph_is_not_taken_for_hidden_causes()
    {
        int given = Enumerable.Range(0, 6).Count(seed => CausalDiscovery.Discover(Simulator.Simulate(new()
        {
            Variables = 12,
            Rows = 600,
            MeanDegree = 5,
            Mechanism = MechanismFamily.Linear,
            Noise = NoiseFamily.Uniform,
            Seed = seed,
        }).Table).HiddenCauses.Any(cause => cause.Effects.Count > 2));

        Assert.Equal(0, given);
    }

    [Fact]
    public void A_dense_linear_Gaussian_one_seldom_is()
    {
        var dense = new SimulationOptions { Variables = 12, MeanDegree = 5, Mechanism = MechanismFamily.Linear };
        int given = Enumerable.Range(0, 8).Count(seed => CausalDiscovery
            .Discover(Simulator.Simulate(dense with { Seed = seed }).Table).HiddenCauses
            .Any(cause => cause.Effects.Count > 2));

        Assert.InRange(given, 0, 2);
    }

    /// <summary>Five ratings of each of three traits, and then the traits.</summary>
    private static Table Survey(int rows) => Cases.Rows(rows, 1, r =>
    {
        double[] traits = [r.NextNormal(), r.NextNormal(), r.NextNormal()];
        return [.. Enumerable.Range(0, 15).Select(item => Rating(traits[item / 5], r)), .. traits];
    });

    private static double Rating(double trait, RandomStream random) =>
        Math.Clamp(Math.Round(3 + trait + 0.8 * random.NextNormal()), 1, 5);
}
