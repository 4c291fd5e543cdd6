using QuikGraph.Algorithms;

namespace Divot.Graph.Tests.Export;

public class GraphExportTests
{
    private static readonly DiscoveryResult Chain = new()
    {
        Variables = ["d", "c", "b", "a"],
        Edges =
        [
            new() { Cause = "a", Effect = "b", Decided = true },
            new() { Cause = "b", Effect = "c" },
            new() { Cause = "c", Effect = "d", Decided = true, FixedByKnowledge = true },
        ],
    };

    [Fact]
    public void Dot_tells_the_kinds_of_edge_apart()
    {
        string dot = Chain.ToDot();
        Assert.Matches(@"""a"" -> ""b"" \[penwidth=[\d.]+, color=""#\w+""\];", dot);
        Assert.Contains("\"b\" -> \"c\" [style=dashed, ", dot);
        Assert.Matches(@"""c"" -> ""d"" \[.*color=""#\w+:invis:#\w+""\];", dot);
        Assert.Contains("double: fixed by knowledge", dot);
        Assert.DoesNotContain("dashed", Chain.ToGraph().ToDot());
    }

    [Fact]
    public void QuikGraph_sorts_a_result_and_keeps_its_findings()
    {
        var graph = Chain.ToQuikGraph();
        Assert.Equal(["a", "b", "c", "d"], graph.TopologicalSort());
        Assert.Same(Chain.Edges[1], Assert.Single(graph.OutEdges("b")).Tag);
    }

    [Fact]
    public void An_undirected_edge_goes_both_ways_in_QuikGraph()
    {
        var graph = new CausalGraph(["alone"], [new("a", "b", Directed: false)]).ToQuikGraph();
        Assert.Equal(3, graph.VertexCount);
        Assert.True(graph.ContainsEdge("a", "b") && graph.ContainsEdge("b", "a"));
    }
}
