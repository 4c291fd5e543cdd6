
namespace Divot.Graph.Benchmarks.Support;

/// <summary>Holds results against the graph that made the data.</summary>
internal static class Truth
{
    public static double F1(this SimulatedData data, DiscoveryResult result) =>
        GraphComparison.Of(result.ToGraph(), data.Truth).Directions.F1;

    public static bool Has(this CausalGraph truth, string cause, string effect) =>
        truth.Edges.Contains(new GraphEdge(cause, effect));

    public static bool Joins(this GraphEdge link, CausalEdge edge) =>
        (link.From, link.To) == (edge.Cause, edge.Effect) || (link.To, link.From) == (edge.Cause, edge.Effect);

    /// <summary>
    /// The true links, with their ends in the order of their names so that they give no direction away.
    /// </summary>
    public static CausalGraph Skeleton(this CausalGraph truth) => new(truth.Variables, truth.Edges.Select(edge =>
        string.CompareOrdinal(edge.From, edge.To) < 0
            ? new GraphEdge(edge.From, edge.To, false)
            : new GraphEdge(edge.To, edge.From, false)));

    /// <summary>
    /// The edges that point both ways within the DAG's equivalence class: those that neither a collider nor Meek's
    /// rules fix.
    /// </summary>
    public static HashSet<GraphEdge> OpenEdges(this CausalGraph dag)
    {
        HashSet<GraphEdge> all = [.. dag.Edges], open = [.. dag.Edges];
        while (open.Where(IsCompelled).ToList() is { Count: > 0 } compelled)
            open.ExceptWith(compelled);
        return open;

        bool Points(string from, string to) => all.Contains(new(from, to));
        bool Adjacent(string a, string b) => Points(a, b) || Points(b, a);
        bool Fixed(string from, string to) => Points(from, to) && !open.Contains(new(from, to));

        bool IsCompelled(GraphEdge edge)
        {
            var (cause, effect, _) = edge;
            string[] otherParents = [.. dag.Variables.Where(other => other != cause && Points(other, effect))];
            return otherParents.Any(other => !Adjacent(other, cause))
                || dag.Variables.Any(other => Fixed(other, cause) && !Adjacent(other, effect))
                || otherParents.Any(other => Fixed(cause, other) && Fixed(other, effect))
                || otherParents.Any(a => otherParents.Any(b => a != b && !Adjacent(a, b) && Points(cause, b)));
        }
    }
}
