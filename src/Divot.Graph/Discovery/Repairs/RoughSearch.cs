using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.Repairs;

/// <summary>
/// The repair by the rough score, from a graph and from its links in random orders. In a dense graph, paths cancel
/// often enough for far-off graphs to score alike.
/// </summary>
internal static class RoughSearch
{
    /// <summary>
    /// The random orders for a dense graph, where the rough score is the whole model. Others get an eighth.
    /// </summary>
    private const int Orders = 24;

    /// <summary>Paths seldom cancel in a graph with fewer edges for each column.</summary>
    private const double DenseEdges = 1.25;

    /// <summary>In a large graph they are fewer, so that they have about this many edges in all.</summary>
    private const int EdgesInAll = 2000;

    /// <summary>The graphs that are reached, best first.</summary>
    public static NumberedDag[] From(NumberedDag dag, RoughSelection selection, int seed, Workers workers)
    {
        var first = new Repair(selection, workers).Improve(dag);
        int edges = first.Edges().Count;
        bool mayCancel = selection.Moments.IsLinear && edges >= DenseEdges * selection.Moments.Table.Observed;
        int orders = Math.Min(Orders, EdgesInAll / (1 + edges)) / (mayCancel ? 1 : 8);
        var alone = new Repair(selection, workers.Nested());
        var others = workers.Map(orders, order =>
            alone.Improve(Shuffled(first, selection, RandomStream.For(seed, StreamPurpose.Restart, order))));
        return [.. others.Prepend(first).OrderBy(other => -Descent.Rounded(selection.Against(first, other).Gain))];
    }

    /// <summary>The graph with each edge reversed or not at random, where knowledge and cycles allow.</summary>
    private static NumberedDag Shuffled(NumberedDag dag, RoughSelection selection, RandomStream random)
    {
        int[] places = Indices.Below(dag.Count);
        random.Shuffle(places.AsSpan());
        var free = dag.Edges().ToLookup(edge => selection.Rules.Allows(edge.To, edge.From));
        var liked = free[true].Select(edge => places[edge.From] < places[edge.To] ? edge : edge.Reversed);
        return NumberedDag.Acyclic(dag.Count, free[false].Concat(liked));
    }
}
