using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Orientation;
using Divot.Graph.Scoring;

namespace Divot.Graph.Tests.Discovery;

/// <summary>A long table is searched on its first rows, which must not change what is found.</summary>
public class LongTableTests
{
    [Fact]
    public void Long_tables_give_their_graphs() => Assert.InRange(
        Enumerable.Range(0, 4).Select(Long).Average(data => Cases.F1(CausalDiscovery.Discover(data.Table), data.Truth)),
        0.95,
        1);

    [Fact]
    public void A_long_table_gives_the_same_numbers_on_any_threads()
    {
        var one = CausalDiscovery.Discover(Long(0).Table, Cases.OneThread);
        var three = CausalDiscovery.Discover(Long(0).Table, new DiscoveryOptions { Threads = 3 });

        Assert.Equal(one.Score, three.Score);
        Assert.Equal(one.Edges.Select(edge => edge.PValue), three.Edges.Select(edge => edge.PValue));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_link_too_faint_for_the_first_rows_is_kept_and_reported(int seed)
    {
        var table = Cases.Rows(20_000, seed, random =>
        {
            double a = 3.5 * random.NextUniform(), b = a + 2 * random.NextUniform();
            return [a, b, 0.11 * b + random.NextNormal(), random.NextNormal()];
        });
        var result = CausalDiscovery.Discover(table);

        Assert.Equal(2, result.Edges.Count);
        Assert.InRange(result.Edges.Single(edge => edge.Cause == "c" || edge.Effect == "c").Strength, 0.005, 0.03);
    }

    [Fact]
    public void A_race_tries_the_graphs_within_reach_of_the_lead_and_gives_all_rows_to_the_winner_alone()
    {
        double[] rough = [0, -10, -8, 50], trial = [0, -7, -9, -99], whole = [0, -99, -6, -99];
        HashSet<int> tried = [], fitted = [];
        static ModuleCost Noting(double[] costs, HashSet<int> seen) => (_, parents) =>
        {
            seen.Add(parents.FirstOrDefault());
            return costs[parents.FirstOrDefault()];
        };
        var race = new Race(Noting(rough, []), Noting(trial, tried), Noting(whole, fitted), Leeway: 5);
        var start = NumberedDag.Of(4, []);

        var best = race.Best(start, [start.With(0, [3]), start.With(0, [2]), start.With(0, [1])], Workers.Single);

        Assert.Equal([2], best.Dag[0]);
        Assert.Equal(6, best.Gain);
        Assert.Equal([0, 1, 2], tried.Order());
        Assert.Equal([0, 2], fitted.Order());
    }

    private static SimulatedData Long(int seed) =>
        Simulator.Simulate(new() { Variables = 8, Rows = 3000, MeanDegree = 3, Seed = seed });
}
