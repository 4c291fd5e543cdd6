using Divot.Graph.Diagnostics;

namespace Divot.Graph.IO.Formats;

/// <summary>Tetrad's graph text.</summary>
internal static class TetradFormat
{
    public const string NodesHeading = "Graph Nodes:";
    private const string EdgesHeading = "Graph Edges:";

    public static string Write(CausalGraph graph, List<string> warnings)
    {
        graph = Renaming.Apply(
            graph, "Tetrad text", c => c is ';' or ',' || char.IsWhiteSpace(c) || char.IsControl(c), warnings);
        var edges =
            graph.Edges.Select((edge, i) => $"{i + 1}. {edge.From} {(edge.Directed ? "-->" : "---")} {edge.To}\n");
        return $"{NodesHeading}\n{string.Join(';', graph.Variables)}\n\n{EdgesHeading}\n{string.Concat(edges)}";
    }

    public static CausalGraph Read(string text)
    {
        string[] lines = text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries);
        int nodes = Heading(lines, NodesHeading, 0), edges = Heading(lines, EdgesHeading, nodes);
        var graph = new GraphBuilder();
        for (int i = nodes + 1; i < edges; i++)
        {
            foreach (string name in lines[i].Split(
                [';', ','], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            {
                graph.Declare(name, i + 1);
            }
        }

        for (int i = edges + 1; i < lines.Length; i++)
        {
            string[] words = lines[i].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words is [[.., '.'], _, _, _, ..])
                words = words[1..];

            // Tetrad adds notes after an edge, and sections such as "Graph Attributes:" after the last one.
            if (words is [var left, [_, '-', _] mark, var right, ..])
            {
                graph.Join(Edge(left, mark, right, i + 1), i + 1);
            }
            else if (lines[i].EndsWith(':'))
            {
                break;
            }
            else if (words.Length > 0)
            {
                throw GraphBuilder.Fault(
                    i + 1, $"expected an edge such as '1. A --> B', but found {Wording.Quote(lines[i])}.");
            }
        }

        return graph.Build();
    }

    private static int Heading(string[] lines, string heading, int start) =>
        Array.FindIndex(lines, start, line =>
            line.Equals(heading, StringComparison.OrdinalIgnoreCase)) is >= 0 and var found
            ? found
            : throw new InvalidInputException($"Tetrad text needs '{heading}' on a line of its own.");

    private static GraphEdge Edge(string left, string mark, string right, int line) => mark switch
    {
        "-->" => new(left, right),
        "<--" => new(right, left),
        "---" => new(left, right, Directed: false),
        _ => throw GraphBuilder.HiddenCause(line, mark),
    };
}
