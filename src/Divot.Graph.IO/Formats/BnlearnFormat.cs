using Divot.Graph.Diagnostics;
using Divot.Graph.Graphs;

namespace Divot.Graph.IO.Formats;

/// <summary>bnlearn's model string: <c>[A][B|A][C|A:B]</c>.</summary>
internal static class BnlearnFormat
{
    public static string Write(CausalGraph graph, List<string> warnings)
    {
        if (graph.Edges.Any(edge => !edge.Directed))
        {
            warnings.Add(
                "A bnlearn model string cannot hold undirected edges. Left out:"
                + $" {EdgeWording.List(graph.Edges.Where(edge => !edge.Directed))}.");
        }

        var arrows = new Arrows(graph, graph.Variables);
        if (arrows.HasCycle())
            warnings.Add("The graph has a cycle, so bnlearn will refuse its model string.");

        var names = Renaming.Apply(
            graph, "A bnlearn model string", c => IsReserved(c) || char.IsControl(c), warnings).Variables;
        string Given(IEnumerable<int> parents) => string.Join(':', parents.Select(parent => names[parent]));
        return string.Concat(arrows.Parents.Select((parents, child) =>
            parents.Count > 0 ? $"[{names[child]}|{Given(parents)}]" : $"[{names[child]}]")) + "\n";
    }

    public static CausalGraph Read(string text)
    {
        var graph = new GraphBuilder();
        var edges = new List<(GraphEdge Edge, int Line)>();
        for (int position = 0, line = 1; position < text.Length; position++)
        {
            line += text[position] == '\n' ? 1 : 0;
            if (char.IsWhiteSpace(text[position]))
                continue;

            int end = text.IndexOf(']', position);
            string[] parts = text[position] == '[' && end > 0 ? text[(position + 1)..end].Split('|', 2) : [""];
            string[] parents = parts.Length > 1 ? parts[1].Split(':') : [];
            if (parents.Append(parts[0]).Any(name =>
                name.Length == 0 || name.Any(c => IsReserved(c) || char.IsControl(c))))
            {
                throw GraphBuilder.Fault(
                    line,
                    "expected a variable such as [A] or [C|A:B], but found"
                        + $" {Wording.Quote(text[position..].TrimEnd())}.");
            }

            graph.Declare(parts[0], line);
            foreach (string parent in parents)
                edges.Add((new(parent, parts[0]), line));
            position = end;
        }

        foreach (var (edge, line) in edges)
            graph.Join(edge, line);
        return graph.Build();
    }

    private static bool IsReserved(char c) => c is '[' or ']' or '|' or ':';
}
