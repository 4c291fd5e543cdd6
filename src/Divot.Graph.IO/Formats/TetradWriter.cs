namespace Divot.Graph.IO.Formats;

/// <summary>Writes Tetrad's graph text.</summary>
internal static class TetradWriter
{
    public const string NodesHeading = "Graph Nodes:";
    public const string EdgesHeading = "Graph Edges:";

    public static string Write(CausalGraph graph, List<string> warnings)
    {
        graph = Renaming.Apply(
            graph, "Tetrad text", c => c is ';' or ',' || char.IsWhiteSpace(c) || char.IsControl(c), warnings);
        var hidden = graph.HiddenCauses.SelectMany(cause => cause.Effects, (cause, end) =>
            new GraphEdge(cause.Name, end));
        var edges = graph.Edges.Concat(hidden)
            .Select((edge, i) => $"{i + 1}. {edge.From} {(edge.Directed ? "-->" : "---")} {edge.To}\n");
        var nodes = graph.Variables.Concat(graph.HiddenCauses.Select(cause => $"({cause.Name})"));
        return $"{NodesHeading}\n{string.Join(';', nodes)}\n\n{EdgesHeading}\n{string.Concat(edges)}";
    }
}
