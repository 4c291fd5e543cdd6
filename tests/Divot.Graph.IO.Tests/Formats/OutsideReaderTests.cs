using System.Text.Json;
using static Divot.Graph.IO.Tests.Formats.OutsideTools;
using static Divot.Graph.IO.Tests.Formats.Samples;

namespace Divot.Graph.IO.Tests.Formats;

/// <summary>Other programs read our output and see our names.</summary>
public class OutsideReaderTests
{
    [Needs(nameof(Dot))]
    public void Graphviz_draws_every_name_as_it_is()
    {
        var drawn = JsonElement.Parse(Run(Dot, ["-Tjson"], Awkward.ToDot()));
        static string Shown(JsonElement item) =>
            string.Concat(
                item.GetProperty("_ldraw_")
                    .EnumerateArray()
                    .Select(step => step.TryGetProperty("text", out var text) ? text.GetString() : ""));

        Assert.Equal(AwkwardNames, drawn.GetProperty("objects").EnumerateArray().Select(Shown));
        Assert.Equal(
            Awkward.Edges.Select(edge => !edge.Decided),
            drawn.GetProperty("edges")
                .EnumerateArray()
                .Select(edge => edge.TryGetProperty("style", out var style) && style.ValueEquals("dashed")));
        Assert.Contains("dashed: undecided", Shown(drawn));
    }

    [Needs(nameof(Dot))]
    public void What_Graphviz_writes_is_read() =>
        Assert.Equal(Edges(Discovered.ToGraph()), Edges(GraphFile.Parse(Run(Dot, ["-Tdot"], Discovered.ToDot()))));

    [Needs(nameof(Python))]
    public void NetworkX_reads_our_GraphML_and_we_read_its()
    {
        const string Program = """
            import sys, networkx
            graph = networkx.read_graphml(sys.stdin.buffer)
            assert networkx.is_directed_acyclic_graph(graph)
            first = graph.edges["6/4.5", "dose[mg]"]
            assert first["pValue"] == 0.25 and first["status"] == "decided" and first["poorFit"] is False, first
            networkx.write_graphml(graph, sys.stdout.buffer)
            """;
        var back = GraphFile.Parse(Run(Python, ["-c", Program], Text(Awkward, GraphFormat.GraphMl)));
        Assert.Equal(AwkwardNames, back.Variables);
        Assert.Equal(Edges(Awkward.ToGraph()), Edges(back));
    }

    [Needs(nameof(Python))]
    public void NetworkX_reads_our_GML_and_we_read_its()
    {
        const string Program = """
            import sys, networkx
            graph = networkx.read_gml(sys.stdin.buffer)
            assert networkx.is_directed_acyclic_graph(graph)
            first = graph.edges["6/4.5", "dose[mg]"]
            assert first["pValue"] == 1e-20 and first["status"] == "decided" and not first["poorFit"], first
            networkx.write_gml(graph, sys.stdout.buffer)
            """;
        var result = Awkward with
        {
            Edges = [.. Awkward.Edges.Select(edge => edge with { PValue = 1e-20, Margin = double.PositiveInfinity })],
        };

        var back = GraphFile.Parse(Run(Python, ["-c", Program], Text(result, GraphFormat.Gml)));

        Assert.Equal(AwkwardNames, back.Variables);
        Assert.Equal(Edges(Awkward.ToGraph()), Edges(back));
    }

    [Needs(nameof(Chromium))]
    public void Mermaid_draws_every_name_as_it_is()
    {
        var drawn = InBrowser("mermaid.js", Text(Awkward, GraphFormat.Mermaid));
        string[] labels = drawn.GetProperty("labels").Texts();
        Assert.Equal(AwkwardNames, labels[..^1]);
        Assert.Contains("dashed: undecided", labels[^1]);
        Assert.Equal(
            Awkward.Edges.Select(edge => edge.FixedByKnowledge ? "thick" : edge.Decided ? "normal" : "dotted"),
            drawn.GetProperty("strokes").Texts());
        Assert.Empty(drawn.GetProperty("faults").Texts());
    }
}
