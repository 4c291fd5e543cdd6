namespace Divot.Graph.IO.Formats;

/// <summary>Reads DOT, and dagitty's model code, which is DOT with more edge marks and fewer keywords.</summary>
internal sealed class DotReader
{
    /// <summary>Far deeper than clusters are ever nested, and far from the end of the stack.</summary>
    private const int MaxDepth = 100;

    private static readonly string[] DotKinds = ["digraph", "graph"];
    private static readonly string[] DagittyKinds = ["dag", "pdag", "mag", "pag"];

    private readonly DotScanner scanner;
    private readonly bool dagitty;
    private readonly GraphBuilder graph = new();
    private readonly Dictionary<string, string> labels = [];

    private DotReader(string text, bool dagitty)
    {
        scanner = new(text, dagitty);
        this.dagitty = dagitty;
    }

    /// <summary>The dialect, if the text opens as one of the two.</summary>
    public static GraphFormat? Recognise(string text)
    {
        try
        {
            return new DotReader(text, dagitty: false).Opening();
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    public static CausalGraph Read(string text, bool dagitty)
    {
        var reader = new DotReader(text, dagitty);
        if (reader.Opening() is null)
            throw reader.scanner.Unexpected(dagitty ? "'dag {' or 'pdag {'" : "'digraph {' or 'graph {'");
        reader.Block(new(), depth: 0);
        reader.scanner.Skip(";");
        return reader.scanner.AtEnd ? reader.graph.Build(reader.labels) : throw reader.scanner.Unexpected("nothing after the graph");
    }

    private GraphFormat? Opening()
    {
        scanner.SkipWord("strict");
        GraphFormat? format = DotKinds.Any(scanner.SkipWord) ? GraphFormat.Dot : DagittyKinds.Any(scanner.SkipWord) ? GraphFormat.Dagitty : null;
        if (format is not null && scanner.AtName)
            scanner.TakeName();
        return scanner.At("{") ? format : null;
    }

    /// <summary>Reads statements in braces, and returns the variables that they name.</summary>
    private List<string> Block(Attributes edgeDefaults, int depth)
    {
        if (depth > MaxDepth)
            throw GraphBuilder.Fault(scanner.Line, $"braces are nested more than {MaxDepth} deep.");

        var members = new List<string>();
        scanner.Expect("{");
        while (!scanner.Skip("}"))
        {
            if (scanner.AtEnd)
                throw scanner.Unexpected("'}'");
            if (scanner.Skip(";") || scanner.Skip(","))
                continue;

            if (!dagitty && scanner.SkipWord("edge"))
                edgeDefaults = ReadAttributes(edgeDefaults);
            else if (!dagitty && (scanner.SkipWord("node") || scanner.SkipWord("graph")))
                ReadAttributes(new());
            else
                members.AddRange(Statement(edgeDefaults, depth));
        }

        return [.. members.Distinct()];
    }

    private IEnumerable<string> Statement(Attributes edgeDefaults, int depth)
    {
        List<List<string>> ends = [End(edgeDefaults, depth)];
        var marks = new List<(string Mark, int Line)>();
        while (scanner.AtEdgeMark)
        {
            int line = scanner.Line;
            marks.Add((scanner.Take(), line));
            ends.Add(End(edgeDefaults, depth));
        }

        var attributes = ReadAttributes(marks.Count > 0 ? edgeDefaults : new());
        if (!dagitty && ends is [[var node]] && attributes.Label is { } label)
            labels[node] = label;

        // Invisible edges only steer the layout.
        for (int i = 0; i < marks.Count && !attributes.Invisible; i++)
        {
            var (forward, backward) = Heads(marks[i].Mark, attributes, marks[i].Line);
            foreach (string left in ends[i])
            {
                foreach (string right in ends[i + 1])
                    graph.Add(backward && !forward ? new GraphEdge(right, left) : new GraphEdge(left, right, forward != backward), marks[i].Line);
            }
        }

        return ends.SelectMany(end => end);
    }

    /// <summary>The variables at one end of an edge. A setting such as <c>rankdir=LR</c> names none.</summary>
    private List<string> End(Attributes edgeDefaults, int depth)
    {
        bool subgraph = !dagitty && scanner.SkipWord("subgraph");
        if (subgraph && scanner.AtName)
            scanner.TakeName();
        if (subgraph || scanner.At("{"))
            return Block(edgeDefaults, depth + 1);

        var names = new List<string>();
        do
        {
            int line = scanner.Line;
            string name = scanner.TakeName();
            if (scanner.Skip("="))
            {
                scanner.TakeName();
                break;
            }

            while (scanner.Skip(":"))
                scanner.TakeName();
            graph.Add(name, line);
            names.Add(name);
        }
        while (!dagitty && scanner.Skip(","));
        return names;
    }

    private Attributes ReadAttributes(Attributes attributes)
    {
        while (scanner.Skip("["))
        {
            while (!scanner.Skip("]"))
            {
                string name = scanner.TakeName();
                string value = scanner.Skip("=") ? scanner.TakeName() : "";
                attributes = name switch
                {
                    "dir" => attributes with { Direction = value },
                    "arrowhead" => attributes with { Head = value },
                    "arrowtail" => attributes with { Tail = value },
                    "label" => attributes with { Label = value },
                    "style" => attributes with { Invisible = value.Contains("invis", StringComparison.Ordinal) },
                    _ => attributes,
                };
                _ = scanner.Skip(",") || scanner.Skip(";");
            }
        }

        return attributes;
    }

    /// <summary>The ends at which an arrowhead is drawn.</summary>
    private static (bool Forward, bool Backward) Heads(string mark, Attributes attributes, int line)
    {
        string direction = attributes.Direction ?? mark switch
        {
            "->" => "forward",
            "<-" => "back",
            "--" => "none",
            _ => throw GraphBuilder.HiddenCause(line, mark),
        };
        string? head = direction is "forward" or "both" ? attributes.Head : "none";
        string? tail = direction is "back" or "both" ? attributes.Tail : "none";
        return head == "odot" || tail == "odot" ? throw GraphBuilder.HiddenCause(line, "odot") : (head != "none", tail != "none");
    }

    private sealed record Attributes(string? Direction = null, string? Head = null, string? Tail = null, string? Label = null, bool Invisible = false);
}
