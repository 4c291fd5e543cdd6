using Divot.Graph.Diagnostics;

namespace Divot.Graph.IO.Formats;

/// <summary>Edges in warnings.</summary>
internal static class EdgeWording
{
    public static string List(IEnumerable<GraphEdge> edges) =>
        Wording.List(
            [.. edges.Select(edge =>
                $"{Wording.Quote(edge.From)} {(edge.Directed ? "->" : "--")} {Wording.Quote(edge.To)}")]);
}
