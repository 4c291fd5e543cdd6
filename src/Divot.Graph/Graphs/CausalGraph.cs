using Divot.Graph.Diagnostics;

namespace Divot.Graph;

/// <summary>An edge between two named variables.</summary>
/// <param name="From">The cause, or either end of an undirected edge.</param>
/// <param name="To">The effect, or the other end.</param>
/// <param name="Directed">Whether the edge has a direction.</param>
public readonly record struct GraphEdge(string From, string To, bool Directed = true);

/// <summary>
/// Named variables and the edges between them: a DAG, a skeleton or a mixture. It never changes.
/// It may hold cycles, as drawn graphs do; whatever needs a DAG says so.
/// </summary>
public sealed class CausalGraph
{
    /// <summary>
    /// Makes a graph. Repeats count once, and an arrow takes the place of an undirected edge between the same
    /// variables.
    /// </summary>
    /// <param name="variables">The variables. Any others that the edges name are added after them.</param>
    /// <param name="edges">The edges.</param>
    /// <exception cref="InvalidInputException">
    /// A name is null or empty, or an edge joins a variable to itself.
    /// </exception>
    public CausalGraph(IEnumerable<string> variables, IEnumerable<GraphEdge> edges)
    {
        ArgumentNullException.ThrowIfNull(variables);
        ArgumentNullException.ThrowIfNull(edges);

        List<GraphEdge> given = [.. edges];
        List<string> names = [.. variables];
        var arrows = new HashSet<GraphEdge>();
        foreach (var edge in given)
        {
            names.Add(edge.From);
            names.Add(edge.To);
            if (edge.Directed)
                arrows.Add(edge);
        }

        if (names.Exists(string.IsNullOrEmpty))
            throw new InvalidInputException("A variable of the graph has no name.");

        var seen = new HashSet<GraphEdge>();
        var kept = new List<GraphEdge>();
        foreach (var edge in given)
        {
            if (edge.From == edge.To)
            {
                throw new InvalidInputException(
                    $"An edge joins {Wording.Quote(edge.From)} to itself. A variable cannot be its own cause.");
            }

            bool implied = !edge.Directed
                && (arrows.Contains(new(edge.From, edge.To)) || arrows.Contains(new(edge.To, edge.From))
                    || seen.Contains(new(edge.To, edge.From, false)));
            if (!implied && seen.Add(edge))
                kept.Add(edge);
        }

        Variables = [.. names.Distinct()];
        Edges = [.. kept];
    }

    /// <summary>The variables' names.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The edges.</summary>
    public IReadOnlyList<GraphEdge> Edges { get; }
}
