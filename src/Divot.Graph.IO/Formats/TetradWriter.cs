namespace Divot.Graph.IO.Formats;

/// <summary>Writes Tetrad's graph text.</summary>
internal static class TetradWriter
{
    public const string NodesHeading = "Graph Nodes:";
    public const string EdgesHeading = "Graph Edges:";

    public static string Write(CausalGraph graph, List<string> warnings)
    {
        // Tetrad would take a name in brackets for a latent or a selection node.
        string[] bracketed = [.. graph.Variables.Where(name => name is ['(', .., ')'] or ['[', .., ']'])];
        static bool IsBanned(char c) => c is ';' or ',' || char.IsWhiteSpace(c) || char.IsControl(c);
        graph = Renaming.Apply(graph, "Tetrad text", IsBanned, warnings, bracketed);
        var hidden = graph.HiddenCauses.SelectMany(cause => cause.Effects, (cause, end) =>
            new GraphEdge(cause.Name, end));
        var edges = graph.Edges.Concat(hidden)
            .Select((edge, i) => $"{i + 1}. {edge.From} {(edge.Directed ? "-->" : "---")} {edge.To}\n");
        var nodes = graph.Variables.Concat(graph.HiddenCauses.Select(cause => $"({cause.Name})"));
        return $"{NodesHeading}\n{string.Join(';', nodes)}\n\n{EdgesHeading}\n{string.Concat(edges)}";
    }
}
