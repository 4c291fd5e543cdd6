using Divot.Graph.Diagnostics;

namespace Divot.Graph.IO.Formats;

/// <summary>Tetrad's graph text.</summary>
internal static class TetradFormat
{
    public const string NodesHeading = "Graph Nodes:";
    private const string EdgesHeading = "Graph Edges:";

    /// <summary>How a bootstrap graph lists a pair that most of its samples do not link.</summary>
    private const string AbsentEdge = "...";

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

    public static CausalGraph Read(string text)
    {
        string[] lines = text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries);
        int nodes = Heading(lines, NodesHeading, 0), edges = Heading(lines, EdgesHeading, nodes);
        var graph = new GraphBuilder();
        HashSet<string> ends = [.. lines.Skip(edges).SelectMany(line => line.Split(' '))];
        for (int i = nodes + 1; i < edges; i++)
        {
            foreach (string name in lines[i].Split(
                [';', ','], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            {
                // A latent node stands in brackets in this list, and without them in the edges.
                bool isLatent = name is ['(', _, .., ')'] && !ends.Contains(name);
                graph.Declare(isLatent ? name[1..^1] : name, i + 1);
                if (isLatent)
                    graph.Hide(name[1..^1]);
            }
        }

        for (int i = edges + 1; i < lines.Length; i++)
        {
            string[] words = lines[i].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words is [[.., '.'], _, _, _, ..])
                words = words[1..];

            // Tetrad adds notes after an edge, and sections such as "Graph Attributes:" after the last one.
            if (words is [var left, ['<' or '-' or 'o', '-', '>' or '-' or 'o'] mark, var right, ..])
            {
                graph.RequireListed(left, right, i + 1);
                graph.Add(left, End(mark[0]), End(mark[2]), right, i + 1);
            }
            else if (lines[i].EndsWith(':'))
            {
                break;
            }
            else if (words is not ([] or [_, AbsentEdge, ..]))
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

    private static EdgeEnd End(char mark) => mark switch
    {
        '-' => EdgeEnd.Tail,
        'o' => EdgeEnd.Circle,
        _ => EdgeEnd.Head,
    };
}
