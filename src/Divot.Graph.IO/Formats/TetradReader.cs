using System.Text.RegularExpressions;
using System.Xml.Linq;
using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Json;

namespace Divot.Graph.IO.Formats;

/// <summary>Reads a graph as Tetrad saves it: as text, XML or JSON.</summary>
internal sealed partial class TetradReader
{
    /// <summary>How a bootstrap graph lists a pair that most of its samples do not link.</summary>
    private const string AbsentEdge = "...";

    private const string Latent = "LATENT", Selection = "SELECTION";

    // In the order of the ordinals that older releases write in place of these names.
    private static readonly string[] Endpoints = ["TAIL", "ARROW", "CIRCLE"];
    private static readonly string[] NodeTypes = ["MEASURED", Latent];

    private readonly GraphBuilder _graph = new();
    private readonly List<string> _selection = [];

    /// <summary>The words in the longest name, after which the rest of an edge's line is notes.</summary>
    private int _mostWords = 1;

    /// <summary>Whether the text holds the graph's two headings, as it may below the log of a run.</summary>
    public static bool RecogniseText(string text) =>
        text.AsSpan().TrimStart().StartsWith(TetradWriter.NodesHeading, StringComparison.OrdinalIgnoreCase)
        || (text.Contains($"\n{TetradWriter.NodesHeading}", StringComparison.Ordinal)
            && text.Contains($"\n{TetradWriter.EdgesHeading}", StringComparison.Ordinal));

    public static bool RecogniseJson(string text) => EdgesField().IsMatch(text);

    public static CausalGraph Read(string text)
    {
        var reader = new TetradReader();
        if (text.AsSpan().TrimStart() is ['{', ..])
            return JsonInput.Read(text, reader.ReadJson);
        return XmlInput.RootName(text) is null ? reader.ReadText(text) : reader.ReadXml(XmlInput.Load(text));
    }

    private CausalGraph ReadText(string text)
    {
        string[] lines = text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries);
        int nodes = Heading(lines, TetradWriter.NodesHeading, 0);
        int edges = Heading(lines, TetradWriter.EdgesHeading, nodes);
        HashSet<string> ends = [.. lines.Skip(edges).SelectMany(line => line.Split(' '))];
        for (int i = nodes + 1; i < edges; i++)
        {
            const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
            foreach (string name in lines[i].Split(lines[i].Contains(';') ? ';' : ',', Trimmed))
            {
                // Brackets mark a kind of node in this list only. If an edge has them too, they are part of the name.
                string? type = name switch
                {
                    ['(', _, .., ')'] when !ends.Contains(name) => Latent,
                    ['[', _, .., ']'] when !ends.Contains(name) => Selection,
                    _ => null,
                };
                Declare(type is null ? name : name[1..^1], type, i + 1);
            }
        }

        // Sections such as "Graph Attributes:" follow the edges, and a time-lag graph ends in a list of its nodes.
        for (int i = edges + 1; i < lines.Length; i++)
        {
            if (lines[i].Length == 0 || TryEdge(lines[i], i + 1))
                continue;
            if (lines[i] is not ([.., ':'] or ['[', .., ']']))
                throw NoEdge(lines[i], i + 1);
            break;
        }

        return Build();
    }

    private CausalGraph ReadXml(XElement root)
    {
        if (!root.Children("variables").Any())
            throw GraphBuilder.Fault(root.Line(), "expected a <graphml> element, or Tetrad's <graph> of <variables>.");
        foreach (var variable in root.Within("variable"))
            Declare(variable.Value.Trim(), type: null, variable.Line());
        foreach (var edge in root.Within("edge"))
        {
            if (!TryEdge(edge.Value, edge.Line()))
                throw NoEdge(edge.Value, edge.Line());
        }

        return Build();
    }

    private CausalGraph ReadJson(JsonInput root)
    {
        // A DAG or a time-lag graph wraps the plain one.
        while (root.Optional("graph") is { } inner)
            root = inner;
        foreach (var node in root["nodes"].List(node => node))
        {
            string? type = node.Optional("nodeType") is { } stated ? Member(stated, NodeTypes) : null;
            Declare(node["name"].Text(), type, GraphBuilder.NoLine);
        }

        foreach (var edge in root["edgesSet"].List(edge => edge))
        {
            if ((End(edge["endpoint1"]), End(edge["endpoint2"])) is ({ } atLeft, { } atRight))
                Add(edge["node1"]["name"].Text(), atLeft, atRight, edge["node2"]["name"].Text(), GraphBuilder.NoLine);
        }

        return Build();
    }

    private static string? Member(JsonInput value, string[] byOrdinal) =>
        value.IsText ? value.Text() : byOrdinal.ElementAtOrDefault(value["ordinal"].Int());

    /// <summary>Null at the ends of an absent edge.</summary>
    private static EdgeEnd? End(JsonInput endpoint) => Member(endpoint, Endpoints) switch
    {
        "TAIL" => EdgeEnd.Tail,
        "ARROW" => EdgeEnd.Head,
        "CIRCLE" => EdgeEnd.Circle,
        "NULL" or null => null,
        _ => throw endpoint.Wrong("TAIL, ARROW, CIRCLE or NULL"),
    };

    /// <summary>Reads "1. A --> B", in which names may hold spaces, and notes may follow.</summary>
    private bool TryEdge(string text, int line)
    {
        string[] words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        int first = words is [[.., '.'], var second, _, _, ..] && !IsMark(second) ? 1 : 0;
        int mark = words.Length > first ? Array.FindIndex(words, first + 1, IsMark) : -1;
        if (mark < 0 || mark == words.Length - 1)
            return false;
        if (words[mark] == AbsentEdge)
            return true;

        string[] rest = words[(mark + 1)..];
        string right = Enumerable.Range(1, Math.Min(rest.Length, _mostWords))
            .Select(count => string.Join(' ', rest[..count]))
            .LastOrDefault(_graph.Has, rest[0]);
        var (atLeft, atRight) = (EdgeEnds.WrittenAs(words[mark][0]), EdgeEnds.WrittenAs(words[mark][2]));
        Add(string.Join(' ', words[first..mark]), atLeft, atRight, right, line);
        return true;
    }

    private void Declare(string name, string? type, int line)
    {
        _mostWords = Math.Max(_mostWords, 1 + name.AsSpan().Count(' '));
        if (type == Selection)
            _selection.Add(name);
        else
            _graph.Declare(name, line);
        if (type == Latent)
            _graph.Hide(name);
    }

    private void Add(string left, EdgeEnd atLeft, EdgeEnd atRight, string right, int line)
    {
        if (_selection.Contains(left) || _selection.Contains(right))
            return;
        _graph.RequireListed(left, right, line);
        _graph.Add(left, atLeft, atRight, right, line);
    }

    private CausalGraph Build()
    {
        if (_selection.Count > 0)
        {
            _graph.Warn(
                $"Selection nodes are left out with their edges: {Wording.Names(_selection)}. Rows that were selected"
                + " on them can show links among their causes that this graph lacks.");
        }

        return _graph.Build();
    }

    private static bool IsMark(string word) => word is AbsentEdge or ['<' or '-' or 'o', '-', '>' or '-' or 'o'];

    private static InvalidInputException NoEdge(string text, int line) =>
        GraphBuilder.Fault(line, $"expected an edge such as '1. A --> B', but found {Wording.Quote(text)}.");

    private static int Heading(string[] lines, string heading, int start) =>
        Array.FindIndex(lines, start, line =>
            line.Equals(heading, StringComparison.OrdinalIgnoreCase)) is >= 0 and var found
            ? found
            : throw new InvalidInputException($"Tetrad text needs '{heading}' on a line of its own.");

    [GeneratedRegex("""(?<!\\)"edgesSet"\s*:""")]
    private static partial Regex EdgesField();
}
