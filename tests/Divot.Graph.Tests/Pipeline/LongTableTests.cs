using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Orientation;

namespace Divot.Graph.Tests.Pipeline;

/// <summary>In a long table the searches start on the first rows, which must not change what they find.</summary>
public class LongTableTests
{
    [Fact]
    public void A_long_table_gives_its_graph_and_the_same_numbers_on_any_threads()
    {
        var data = Simulator.Simulate(new() { Variables = 8, Rows = 3000, MeanDegree = 3, Seed = 1 });
        var one = CausalDiscovery.Discover(data.Table, Cases.OneThread);
        var three = CausalDiscovery.Discover(data.Table, new DiscoveryOptions { Threads = 3 });

        Assert.Equal(1, Cases.F1(one, data.Truth));
        Assert.Equal(one.Score, three.Score);
        Assert.Equal(one.Edges.Select(edge => edge.PValue), three.Edges.Select(edge => edge.PValue));
    }

    [Fact]
    public void An_edge_too_weak_for_the_first_rows_is_still_found()
    {
        var table = Cases.Rows(10_000, 3, random =>
        {
            double a = 3.5 * random.NextUniform(), b = a + 2 * random.NextUniform();
            return [a, b, 0.1 * b + 3.5 * random.NextUniform()];
        });
        Assert.Equal("a>b b>c", CausalDiscovery.Discover(table, Cases.OneThread).Arrows());
    }

    [Fact]
    public void A_race_fits_the_graphs_within_reach_of_the_lead_and_no_others()
    {
        double[] rough = [0, -10, -8, 50], exact = [0, -7, -9, -99];
        HashSet<int> fitted = [];
        static int Parent(int[] parents) => parents.FirstOrDefault();
        var race = new Race(
            (_, parents) =>
            {
                fitted.Add(Parent(parents));
                return exact[Parent(parents)];
            },
            (_, parents) => rough[Parent(parents)],
            (_, _) => 5);
        var start = NumberedDag.Of(4, []);

        var best = race.Best(start, [start.With(0, [3]), start.With(0, [2]), start.With(0, [1])], Workers.Single);

        Assert.Equal([2], best.Dag[0]);
        Assert.Equal(9, best.Gain);
        Assert.DoesNotContain(3, fitted);
    }
}
