using Divot.Graph.Constraints;
using Divot.Graph.Graphs;
using Divot.Graph.Significance;
using MathNet.Numerics.LinearAlgebra;

namespace Divot.Graph.Tests.Significance;

public class GraphAverageTests
{
    private const int Count = 4;
    private const int Rows = 30;
    private const double EdgeCost = 1.5;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Shares_are_those_of_listing_every_order_and_graph(bool withKnowledge)
    {
        var rules = withKnowledge ? new EdgeRules(Count, [(0, 1)], [(2, 3), (3, 0)]) : EdgeRules.None(Count);
        var values = Matrix<double>.Build.Random(6, Count, seed: 1);
        var covariance = values.TransposeThisAndMultiply(values) / 6;
        var graphs = GraphsOfEveryOrder()
            .Where(edges => edges.All(edge => rules.Allows(edge.From, edge.To)))
            .Where(edges => !withKnowledge || edges.Contains(new Link(0, 1)))
            .Select(edges => (Edges: edges, Weight: Weight(covariance, edges)))
            .ToList();

        var shares = GraphAverage.EdgeShares(covariance.ToRowMajorArray(), Count, Rows, EdgeCost, rules);

        foreach (var edge in EdgeRules.Pairs(Count, (a, b) => a != b).Select(pair => new Link(pair.Cause, pair.Effect)))
        {
            double weight = graphs.Where(graph => graph.Edges.Contains(edge)).Sum(graph => graph.Weight);
            Assert.Equal(weight / graphs.Sum(graph => graph.Weight), shares(edge), 1e-6);
        }
    }

    [Fact]
    public void An_exact_copy_is_linked_either_way_alike()
    {
        var shares = GraphAverage.EdgeShares([1, 1, 1, 1], 2, 20_000, EdgeCost, EdgeRules.None(2));

        Assert.Equal(0.5, shares(new Link(0, 1)), 1e-6);
        Assert.Equal(0.5, shares(new Link(1, 0)), 1e-6);
    }

    private static IEnumerable<Link[]> GraphsOfEveryOrder() =>
        from order in Orders([.. Enumerable.Range(0, Count)])
        let links = order.SelectMany((child, place) => order.Take(place).Select(v => new Link(v, child))).ToArray()
        from chosen in Enumerable.Range(0, 1 << links.Length)
        select links.Where((_, i) => (chosen >> i & 1) == 1).ToArray();

    private static IEnumerable<int[]> Orders(int[] variables) => variables.Length == 0
        ? [[]]
        : from first in variables from rest in Orders([.. variables.Except([first])]) select (int[])[first, .. rest];

    private static double Weight(Matrix<double> covariance, Link[] edges)
    {
        double Volume(int[] set) => set.Length == 0
            ? 1
            : Matrix<double>.Build.Dense(set.Length, set.Length, (a, b) => covariance[set[a], set[b]]).Determinant();
        return Math.Exp(-EdgeCost * edges.Length - Enumerable.Range(0, Count).Sum(child =>
        {
            int[] parents = [.. edges.Where(edge => edge.To == child).Select(edge => edge.From)];
            return Rows * Math.Log(Volume([child, .. parents]) / Volume(parents)) / 2;
        }));
    }
}
