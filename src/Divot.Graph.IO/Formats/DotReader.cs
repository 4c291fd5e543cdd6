namespace Divot.Graph.IO.Formats;

/// <summary>Reads DOT, and dagitty's model code, which is DOT with more edge marks and fewer keywords.</summary>
internal sealed class DotReader
{
    /// <summary>Far deeper than clusters are ever nested, and far from the end of the stack.</summary>
    private const int MaxDepth = 100;

    private static readonly string[] DotKinds = ["digraph", "graph"];
    private static readonly string[] DagittyKinds = ["dag", "pdag", "mag", "pag"];

    private readonly DotScanner _scanner;
    private readonly bool _dagitty;
    private readonly GraphBuilder _graph = new();
    private readonly Dictionary<string, string> _labels = [];

    private DotReader(string text, bool dagitty)
    {
        _scanner = new(text, dagitty);
        _dagitty = dagitty;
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
            throw reader._scanner.Unexpected(dagitty ? "'dag {' or 'pdag {'" : "'digraph {' or 'graph {'");
        reader.Block(new(), depth: 0);
        reader._scanner.Skip(";");
        return reader._scanner.AtEnd
            ? reader._graph.Build(reader._labels)
            : throw reader._scanner.Unexpected("nothing after the graph");
    }

    private GraphFormat? Opening()
    {
        _scanner.SkipWord("strict");
        GraphFormat? format = DotKinds.Any(_scanner.SkipWord)
            ? GraphFormat.Dot
            : DagittyKinds.Any(_scanner.SkipWord) ? GraphFormat.Dagitty : null;
        if (format is not null && _scanner.AtName)
            _scanner.TakeName();
        return _scanner.At("{") ? format : null;
    }

    /// <summary>Reads statements in braces, and returns the variables that they name.</summary>
    private List<string> Block(Attributes edgeDefaults, int depth)
    {
        if (depth > MaxDepth)
            throw GraphBuilder.Fault(_scanner.Line, $"braces are nested more than {MaxDepth} deep.");

        var members = new List<string>();
        _scanner.Expect("{");
        while (!_scanner.Skip("}"))
        {
            if (_scanner.AtEnd)
                throw _scanner.Unexpected("'}'");
            if (_scanner.Skip(";") || _scanner.Skip(","))
                continue;

            if (!_dagitty && _scanner.SkipWord("edge"))
                edgeDefaults = ReadAttributes(edgeDefaults);
            else if ((!_dagitty && _scanner.SkipWord("node")) || _scanner.SkipWord("graph"))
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
        while (_scanner.AtEdgeMark)
        {
            int line = _scanner.Line;
            marks.Add((_scanner.Take(), line));
            ends.Add(End(edgeDefaults, depth));
        }

        var attributes = ReadAttributes(marks.Count > 0 ? edgeDefaults : new());
        if (!_dagitty && ends is [[var node]] && (attributes.Name ?? attributes.Label) is { } label)
            _labels[node] = label;
        if (attributes.Latent && ends is [var nodes])
            nodes.ForEach(_graph.Hide);

        // Invisible edges only steer the layout.
        for (int i = 0; i < marks.Count && !attributes.Invisible; i++)
        {
            int line = marks[i].Line;
            var (atLeft, atRight) = Ends(marks[i].Mark, attributes);
            foreach (string left in ends[i])
            {
                foreach (string right in ends[i + 1])
                    _graph.Add(_graph.Lagged(left, attributes.Lag, line), atLeft, atRight, right, line);
            }
        }

        return ends.SelectMany(end => end);
    }

    /// <summary>The variables at one end of an edge. A setting such as <c>rankdir=LR</c> names none.</summary>
    private List<string> End(Attributes edgeDefaults, int depth)
    {
        bool subgraph = !_dagitty && _scanner.SkipWord("subgraph");
        if (subgraph && _scanner.AtName)
            _scanner.TakeName();
        if (subgraph || _scanner.At("{"))
            return Block(edgeDefaults, depth + 1);

        var names = new List<string>();
        do
        {
            int line = _scanner.Line;
            string name = _scanner.TakeName();
            if (_scanner.Skip("="))
            {
                _scanner.TakeName();
                break;
            }

            while (_scanner.Skip(":"))
                _scanner.TakeName();
            _graph.Add(name, line);
            names.Add(name);
        }
        while (!_dagitty && _scanner.Skip(","));
        return names;
    }

    private Attributes ReadAttributes(Attributes attributes)
    {
        while (_scanner.Skip("["))
        {
            while (!_scanner.Skip("]"))
            {
                string name = _scanner.TakeName();
                string value = _scanner.Skip("=") ? _scanner.TakeName() : "";
                attributes = name switch
                {
                    "dir" => attributes with { Direction = value },
                    "arrowhead" => attributes with { Head = value },
                    "arrowtail" => attributes with { Tail = value },
                    "label" => attributes with { Label = value },
                    "name" => attributes with { Name = value },
                    "lag" => attributes with { Lag = value },
                    "latent" or "unobserved" => attributes with { Latent = value != "false" },
                    "observed" => attributes with { Latent = LatentNodes.AreMarked(latent: null, observed: value) },
                    "u" when _dagitty => attributes with { Latent = true },
                    "style" => attributes with { Invisible = value.Contains("invis", StringComparison.Ordinal) },
                    _ => attributes,
                };
                _ = _scanner.Skip(",") || _scanner.Skip(";");
            }
        }

        return attributes;
    }

    /// <summary>The marks that are drawn at an edge's two ends.</summary>
    private static (EdgeEnd Left, EdgeEnd Right) Ends(string mark, Attributes attributes)
    {
        EdgeEnd Drawn(char end, string direction, string? shape)
        {
            var written = attributes.Direction is { } stated
                ? EdgeEnds.WrittenAs(stated == direction || stated == "both" ? '>' : '-')
                : EdgeEnds.WrittenAs(end);
            return written == EdgeEnd.Head && shape is not null ? EdgeEnds.DrawnAs(shape) : written;
        }

        return (Drawn(mark[0], "back", attributes.Tail), Drawn(mark[^1], "forward", attributes.Head));
    }

    private sealed record Attributes(
        string? Direction = null,
        string? Head = null,
        string? Tail = null,
        string? Name = null,
        string? Label = null,
        string? Lag = null,
        bool Latent = false,
        bool Invisible = false);
}
