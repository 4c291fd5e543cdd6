using Divot.Graph.Comparison;
using Divot.Graph.Diagnostics;
using Divot.Graph.Graphs;

namespace Divot.Graph;

/// <summary>How well a set of edges matches the true set.</summary>
public sealed record EdgeAccuracy
{
    internal EdgeAccuracy(int right, int found, int wanted)
    {
        Precision = Share(right, found);
        Recall = Share(right, wanted);
        F1 = Share(2 * right, found + wanted);
    }

    /// <summary>The share of the graph's edges that are true; 1 if it has none.</summary>
    public double Precision { get; }

    /// <summary>The share of the true edges that the graph has; 1 if there are none.</summary>
    public double Recall { get; }

    /// <summary>The harmonic mean of precision and recall.</summary>
    public double F1 { get; }

    private static double Share(int part, int whole) => whole == 0 ? 1 : (double)part / whole;
}

/// <summary>
/// How far a graph is from the true one. Arrows both ways between two variables count as one undirected edge.
/// </summary>
public sealed class GraphComparison
{
    private GraphComparison(CausalGraph graph, CausalGraph truth)
    {
        string[] variables = [.. truth.Variables.Union(graph.Variables)];
        var positions = Arrows.Positions(variables);
        var found = Links(graph, positions);
        var wanted = Links(truth, positions);
        int shared = found.Keys.Count(wanted.ContainsKey);
        List<Heads> alike =
            [.. found.Where(link => wanted.GetValueOrDefault(link.Key) == link.Value).Select(link => link.Value)];

        Differences = [.. found.Keys.Union(wanted.Keys).Order()
            .Select(pair => Difference(
                (variables[pair.Item1], variables[pair.Item2]),
                found.GetValueOrDefault(pair),
                wanted.GetValueOrDefault(pair)))
            .OfType<EdgeChange>()];
        Shd = Differences.Count;
        Adjacencies = new(shared, found.Count, wanted.Count);
        Directions = new(alike.Count(IsArrow), found.Values.Count(IsArrow), wanted.Values.Count(IsArrow));

        var (named, confounded) = (Confounded(graph, positions), Confounded(truth, positions));
        HiddenPairs = named.Count + confounded.Count == 0
            ? null
            : new(named.Count(confounded.Contains), named.Count, confounded.Count);

        var warnings = new List<string>();
        WarnOfStrangers(graph, "graph", truth, warnings);
        WarnOfStrangers(truth, "truth", graph, warnings);
        var guessDag = AsDag(graph, "graph", variables, warnings);
        var trueDag = AsDag(truth, "truth", variables, warnings);
        Sid = guessDag is null || trueDag is null ? null : InterventionDistance.Between(guessDag, trueDag);
        Warnings = [.. warnings];
    }

    [Flags]
    private enum Heads
    {
        None = 0,
        Later = 1,
        Earlier = 2,
        Either = Later | Earlier,
    }

    /// <summary>
    /// The structural Hamming distance: the pairs whose edge is missing, extra or pointed otherwise. A reversed edge
    /// counts once.
    /// </summary>
    public int Shd { get; }

    /// <summary>Those edges, each with how the graph departs from the true one.</summary>
    public IReadOnlyList<EdgeChange> Differences { get; }

    /// <summary>
    /// The structural intervention distance: the ordered pairs whose causal effect the graph's parent sets would get
    /// wrong. Null unless both graphs are DAGs.
    /// </summary>
    public long? Sid { get; }

    /// <summary>The match of the linked pairs, whatever their directions.</summary>
    public EdgeAccuracy Adjacencies { get; }

    /// <summary>The match of the arrows. An undirected edge is no arrow.</summary>
    public EdgeAccuracy Directions { get; }

    /// <summary>The match of the pairs that share a hidden cause. Null if neither graph has one.</summary>
    public EdgeAccuracy? HiddenPairs { get; }

    /// <summary>The variables that only one graph has, and why <see cref="Sid"/> is null if it is.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// Compares two graphs by their variables' names. A variable that one of them lacks counts as having no edges
    /// there.
    /// </summary>
    /// <param name="graph">The graph to judge.</param>
    /// <param name="truth">The true graph.</param>
    /// <exception cref="InvalidInputException">Both have variables, but none in common.</exception>
    public static GraphComparison Of(CausalGraph graph, CausalGraph truth)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(truth);
        if (graph.Variables.Count > 0 && truth.Variables.Count > 0 && !graph.Variables.Intersect(truth.Variables).Any())
        {
            throw new InvalidInputException(
                $"The graphs have no variable in common: one has {Wording.Names(graph.Variables)},"
                + $" the other {Wording.Names(truth.Variables)}. Names must match exactly.");
        }

        return new(graph, truth);
    }

    private static HashSet<(string, string)> Confounded(CausalGraph graph, Dictionary<string, int> positions) =>
        [.. from cause in graph.HiddenCauses
            from a in cause.Effects
            from b in cause.Effects
            where positions[a] < positions[b]
            select (a, b)];

    private static EdgeChange? Difference((string A, string B) pair, Heads found, Heads wanted)
    {
        var shown = found == Heads.None ? wanted : found;
        var edge = shown == Heads.Earlier ? new GraphEdge(pair.B, pair.A) : new(pair.A, pair.B, IsArrow(shown));
        return found == wanted ? null : new EdgeChange(edge, (found, wanted) switch
        {
            (_, Heads.None) => EdgeChangeKind.Added,
            (Heads.None, _) => EdgeChangeKind.Removed,
            (_, Heads.Either) => EdgeChangeKind.Settled,
            (Heads.Either, _) => EdgeChangeKind.Unsettled,
            _ => EdgeChangeKind.Reversed,
        });
    }

    private static bool IsArrow(Heads heads) => heads != Heads.Either;

    private static Dictionary<(int, int), Heads> Links(CausalGraph graph, Dictionary<string, int> positions)
    {
        var links = new Dictionary<(int, int), Heads>();
        foreach (var edge in graph.Edges)
        {
            int from = positions[edge.From], to = positions[edge.To];
            var pair = (Math.Min(from, to), Math.Max(from, to));
            links[pair] = links.GetValueOrDefault(pair) | (!edge.Directed
                ? Heads.Either
                : from < to ? Heads.Later : Heads.Earlier);
        }

        return links;
    }

    private static void WarnOfStrangers(CausalGraph graph, string role, CausalGraph other, List<string> warnings)
    {
        string[] strangers = [.. graph.Variables.Except(other.Variables)];
        if (strangers.Length > 0)
            warnings.Add($"Only the {role} has {Wording.Names(strangers)}; counted as having no edges in the other.");
    }

    private static Arrows? AsDag(CausalGraph graph, string role, string[] variables, List<string> warnings)
    {
        var arrows = new Arrows(graph, variables);
        string? fault = graph.Edges.Any(edge => !edge.Directed)
            ? "undirected edges"
            : arrows.HasCycle() ? "a cycle" : null;
        if (fault is null)
            return arrows;
        warnings.Add($"SID is defined between DAGs, and the {role} has {fault}.");
        return null;
    }
}
