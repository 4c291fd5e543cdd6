namespace Divot.Graph;

/// <summary>An edge between two named variables.</summary>
/// <param name="From">The cause, or either end of an undirected edge.</param>
/// <param name="To">The effect, or the other end.</param>
/// <param name="Directed">Whether the edge has a direction.</param>
public readonly record struct GraphEdge(string From, string To, bool Directed = true);

/// <summary>Named variables and the edges between them: a DAG, a skeleton or a mixture. It never changes.</summary>
public sealed class CausalGraph
{
    /// <summary>Makes a graph.</summary>
    /// <param name="variables">The variables. Any others that the edges name are added after them.</param>
    /// <param name="edges">The edges.</param>
    public CausalGraph(IEnumerable<string> variables, IEnumerable<GraphEdge> edges)
    {
        Edges = [.. edges];
        Variables = [.. variables.Concat(Edges.SelectMany(edge => new[] { edge.From, edge.To })).Distinct()];
    }

    /// <summary>The variables' names.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The edges.</summary>
    public IReadOnlyList<GraphEdge> Edges { get; }
}
