namespace Divot.Graph.Graphs;

/// <summary>Lists of variables and edges in messages.</summary>
internal static class Listing
{
    /// <summary>Enough to recognise what is meant, and short enough for one line.</summary>
    private const int Shown = 5;

    public static string Of(IEnumerable<string> items)
    {
        List<string> all = [.. items];
        string first = string.Join(", ", all.Take(Shown));
        return all.Count > Shown ? $"{first} and {all.Count - Shown} more" : first;
    }

    public static string OfNames(IEnumerable<string> names) => Of(names.Select(name => $"'{name}'"));

    public static string OfEdges(IEnumerable<GraphEdge> edges) => Of(edges.Select(edge => $"{edge.From} {(edge.Directed ? "->" : "--")} {edge.To}"));
}
