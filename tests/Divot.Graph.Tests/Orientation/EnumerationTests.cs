using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Orientation;

namespace Divot.Graph.Tests.Orientation;

public class EnumerationTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(9)]
    public void A_tree_has_every_orientation(int count) =>
        Assert.Equal(
            1 << (count - 1),
            CountDistinct(NumberedDag.Of(count, Enumerable.Range(1, count - 1).Select(v => new Link(v / 3, v)))));

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    public void A_cycle_has_all_but_two(int count) =>
        Assert.Equal(
            (1 << count) - 2,
            CountDistinct(
                NumberedDag.Of(
                    count, Enumerable.Range(0, count).Select(v => new Link(v, (v + 1) % count).Undirected))));

    [Theory]
    [InlineData(4, 24)]
    [InlineData(6, 720)]
    public void A_complete_graph_has_one_for_each_order(int count, int orders) =>
        Assert.Equal(orders, CountDistinct(Cases.RandomDag(count, 1, new RandomStream(1))));

    [Fact]
    public void A_random_graph_has_as_many_as_its_chromatic_polynomial_at_minus_one()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var dag = Cases.RandomDag(7, 0.5, new RandomStream(seed));
            Assert.Equal(
                Math.Abs(ChromaticAtMinusOne(7, [.. dag.Edges().Select(edge => edge.Undirected)])), CountDistinct(dag));
        }
    }

    [Fact]
    public void The_list_is_lazy() =>
        Assert.Equal(5, Orientations(Cases.RandomDag(25, 1, new RandomStream(1))).Take(5).Count());

    private static IEnumerable<NumberedDag> Orientations(NumberedDag dag)
    {
        var problem = new OrientationProblem(dag, dag.Edges()).Price((_, _) => 0, limited: true, Workers.Single);
        return Enumeration.AcyclicOrientations(problem, new Turn[problem.Edges.Length])
            .Select(answer => problem.Apply(answer, dag));
    }

    private static int CountDistinct(NumberedDag dag)
    {
        var all = Orientations(dag).ToList();
        Assert.All(all, orientation => Assert.True(Cases.IsAcyclic(orientation)));
        Assert.Distinct(all.Select(orientation => string.Join(' ', orientation.Edges())));
        return all.Count;
    }

    /// <summary>By deletion and contraction.</summary>
    private static int ChromaticAtMinusOne(int nodes, Link[] edges)
    {
        if (edges.Length == 0)
            return nodes % 2 == 0 ? 1 : -1;

        int Merged(int v) => v == edges[0].To ? edges[0].From : v;
        Link[] contracted =
            [.. edges[1..].Select(edge => new Link(Merged(edge.From), Merged(edge.To)).Undirected).Distinct()];
        return ChromaticAtMinusOne(nodes, edges[1..]) - ChromaticAtMinusOne(nodes - 1, contracted);
    }
}
