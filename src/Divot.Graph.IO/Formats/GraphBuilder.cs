using Divot.Graph.Diagnostics;

namespace Divot.Graph.IO.Formats;

/// <summary>Gathers what a reader finds, and refuses bad parts with their line.</summary>
internal sealed class GraphBuilder
{
    /// <summary>Twice a complete graph of 1,000 variables. Groups in DOT let a short text ask for far more.</summary>
    private const int MaxEdges = 1_000_000;

    private readonly List<string> _variables = [];
    private readonly HashSet<string> _known = [];
    private readonly HashSet<string> _composed = [];
    private readonly List<GraphEdge> _edges = [];

    public static InvalidInputException Fault(int line, string cause) => new($"Line {line}: {cause}");

    public static InvalidInputException HiddenCause(int line, string mark) =>
        Fault(
            line,
            $"the edge mark {Wording.Quote(mark)} allows a hidden common cause, which these graphs cannot hold."
                + " Make it an arrow or an undirected edge, or remove it.");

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
        if (!Has(edge.From) || !Has(edge.To))
        {
            throw Fault(
                line,
                $"an edge names {Wording.Quote(Has(edge.From) ? edge.To : edge.From)},"
                    + " which is not among the listed variables.");
        }

        Add(edge, line);
    }

    public CausalGraph Build() => new(_variables, _edges);

    /// <summary>
    /// Some tools number their nodes (0, or n0) and put the names in labels. Then, if each has its own label, that is
    /// its name.
    /// </summary>
    public CausalGraph Build(Dictionary<string, string> labels)
    {
        bool labelled = _variables.TrueForAll(id => IsSerial(id) && labels.GetValueOrDefault(id, "").Length > 0)
            && _variables.Select(id => labels[id]).Distinct().Count() == _variables.Count;
        return labelled ? Renaming.Apply(Build(), labels) : Build();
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
        id.TrimStart('n') is { Length: > 0 } number && number.All(char.IsAsciiDigit);
}
