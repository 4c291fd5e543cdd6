using Divot.Graph.Export;
using QuikGraph;

namespace Divot.Graph;

/// <summary>Takes a result or a graph to Graphviz and to QuikGraph.</summary>
public static class GraphExport
{
    /// <summary>The best graph in Graphviz's DOT language, with a legend. Undecided edges are dashed.</summary>
    /// <param name="result">The result.</param>
    public static string ToDot(this DiscoveryResult result) => DotWriter.Write(new(result));

    /// <summary>The graph in Graphviz's DOT language. Undirected edges have no arrowhead.</summary>
    /// <param name="graph">The graph.</param>
    public static string ToDot(this CausalGraph graph) => DotWriter.Write(new(graph));

    /// <summary>
    /// The best graph for QuikGraph's algorithms. Each edge's tag holds what was found about it. With lags, two columns
    /// have an edge for each lag.
    /// </summary>
    /// <param name="result">The result.</param>
    public static BidirectionalGraph<string, TaggedEdge<string, CausalEdge>> ToQuikGraph(this DiscoveryResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Build(
            result.Variables,
            result.Edges.Select(edge => new TaggedEdge<string, CausalEdge>(edge.Cause, edge.Effect, edge)));
    }

    /// <summary>The graph for QuikGraph's algorithms. An undirected edge becomes one edge each way.</summary>
    /// <param name="graph">The graph.</param>
    public static BidirectionalGraph<string, Edge<string>> ToQuikGraph(this CausalGraph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        var backwards = graph.Edges.Where(edge => !edge.Directed).Select(edge => new Edge<string>(edge.To, edge.From));
        return Build(
            graph.Variables, graph.Edges.Select(edge => new Edge<string>(edge.From, edge.To)).Concat(backwards));
    }

    private static BidirectionalGraph<string, TEdge> Build<TEdge>(
        IEnumerable<string> variables, IEnumerable<TEdge> edges)
        where TEdge : IEdge<string>
    {
        var graph = new BidirectionalGraph<string, TEdge>(allowParallelEdges: true);
        graph.AddVertexRange(variables);
        graph.AddEdgeRange(edges);
        return graph;
    }
}
