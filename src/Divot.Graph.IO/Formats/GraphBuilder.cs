using System.Globalization;
using Divot.Graph.Diagnostics;
using Divot.Graph.Indexing;

namespace Divot.Graph.IO.Formats;

/// <summary>Gathers what a reader finds, and refuses bad parts with their line.</summary>
internal sealed class GraphBuilder
{
    /// <summary>For a format whose parser keeps no line numbers.</summary>
    public const int NoLine = 0;

    /// <summary>Twice a complete graph of 1,000 variables. Groups in DOT let a short text ask for far more.</summary>
    private const int MaxEdges = 1_000_000;

    private readonly List<string> _variables = [];
    private readonly HashSet<string> _known = [];
    private readonly HashSet<string> _composed = [];
    private readonly List<GraphEdge> _edges = [];
    private readonly HashSet<string> _latent = [];
    private readonly List<GraphEdge> _confounded = [];
    private readonly List<GraphEdge> _circled = [];
    private readonly List<string> _warnings = [];

    public static InvalidInputException Fault(int line, string cause) =>
        new(line == NoLine ? $"In the graph, {cause}" : $"Line {line}: {cause}");

    public bool Has(string name) => _known.Contains(name);

    public void Add(string name, int line)
    {
        if (name.Length == 0)
            throw Fault(line, "a variable has no name.");
        if (!_known.Add(name))
            return;
        if (!_composed.Add(Composed(name)))
        {
            throw Fault(
                line,
                $"{Wording.Quote(name)} is spelt in two ways that look the same, with its accents encoded differently."
                    + " Copy one spelling over the other.");
        }

        _variables.Add(name);
    }

    /// <summary>Adds a variable in a format that lists each just once.</summary>
    public void Declare(string name, int line)
    {
        if (Has(name))
            throw Fault(line, $"the variable {Wording.Quote(name)} is listed twice.");
        Add(name, line);
    }

    public void Add(GraphEdge edge, int line)
    {
        Add(edge.From, line);
        Add(edge.To, line);
        if (edge.From == edge.To)
        {
            throw Fault(
                line, $"an edge joins {Wording.Quote(edge.From)} to itself. A variable cannot be its own cause.");
        }

        if (_edges.Count == MaxEdges)
            throw Fault(line, "the graph has more than a million edges, which is the limit.");
        _edges.Add(edge);
    }

    /// <summary>Adds an edge in a format that must list its ends.</summary>
    public void Join(GraphEdge edge, int line)
    {
        RequireListed(edge.From, edge.To, line);
        Add(edge, line);
    }

    public void RequireListed(string from, string to, int line)
    {
        if (!Has(from) || !Has(to))
        {
            throw Fault(line,
                $"an edge names {Wording.Quote(Has(from) ? to : from)}, which is not among the listed variables.");
        }
    }

    /// <summary>Adds an edge by the marks at its ends, as mixed graphs and PAGs have them.</summary>
    public void Add(string left, EdgeEnd atLeft, EdgeEnd atRight, string right, int line)
    {
        bool isForward = atRight == EdgeEnd.Head, isBackward = atLeft == EdgeEnd.Head;
        var edge = isBackward && !isForward ? new(right, left) : new GraphEdge(left, right, isForward != isBackward);
        Add(edge, line);
        if (atLeft == EdgeEnd.Circle || atRight == EdgeEnd.Circle)
            _circled.Add(edge);
        if (isForward && isBackward)
        {
            _edges.RemoveAt(_edges.Count - 1);
            _confounded.Add(edge);
        }
    }

    /// <summary>Records what had to be assumed.</summary>
    public void Warn(string warning) => _warnings.Add(warning);

    /// <summary>Marks a node as unmeasured.</summary>
    public void Hide(string name) => _latent.Add(name);

    /// <summary>The name of a cause at the lag that a file states, if it states one.</summary>
    public string Lagged(string cause, string? lag, int line)
    {
        if (string.IsNullOrWhiteSpace(lag))
            return cause;
        if (!int.TryParse(lag, NumberStyles.Integer, CultureInfo.InvariantCulture, out int steps) || steps < 0)
            throw Fault(line, $"a lag must be a whole number from zero up, not {Wording.Quote(lag)}.");
        if (steps > 0)
            Add(LagNames.Of(cause, steps), line);
        return LagNames.Of(cause, steps);
    }

    public CausalGraph Build() => Build(name => name);

    /// <summary>
    /// Some tools number their nodes (0, n0, or n0::n1 in a group) and put the names in labels. Then, if each has its
    /// own label, that is its name.
    /// </summary>
    public CausalGraph Build(Dictionary<string, string> labels)
    {
        string LabelOf(string id) => labels.GetValueOrDefault(id, "");
        if (!_variables.TrueForAll(IsSerial) || _variables.TrueForAll(id => LabelOf(id).Length == 0))
            return Build();

        string[] unnamed = [.. _variables.GroupBy(LabelOf)
            .Where(same => same.Key.Length == 0 || same.Count() > 1)
            .SelectMany(same => same)];
        if (unnamed.Length == 0)
            return Build(LabelOf);
        Warn($"The nodes keep their ids as names, since some have no label of their own: {Wording.Names(unnamed)}.");
        return Build();
    }

    private CausalGraph Build(Func<string, string> nameOf)
    {
        GraphEdge Named(GraphEdge edge) => edge with { From = nameOf(edge.From), To = nameOf(edge.To) };
        var graph = new CausalGraph(_variables.Select(nameOf), _edges.Select(Named));
        foreach (var pair in _confounded.Select(Named).DistinctBy(pair =>
            string.CompareOrdinal(pair.From, pair.To) < 0 ? (pair.From, pair.To) : (pair.To, pair.From)))
        {
            graph = graph.WithHiddenCause(pair.From, pair.To);
        }

        List<string> warnings = [.. _warnings];
        if (_circled.Count > 0)
        {
            warnings.Add(
                "A circle leaves room for a hidden cause in place of the edge. These are read as plain edges:"
                + $" {EdgeWording.List(_circled.Select(Named))}.");
        }

        return LatentNodes.Project(graph, [.. _latent.Select(nameOf)], warnings);
    }

    private static string Composed(string name)
    {
        try
        {
            return name.Normalize();
        }
        catch (ArgumentException)
        {
            // Text that is not valid Unicode has no other spelling.
            return name;
        }
    }

    private static bool IsSerial(string id) =>
        id.Split("::").All(part => part.TrimStart('n') is { Length: > 0 } number && number.All(char.IsAsciiDigit));
}
