namespace Divot.Graph.Export;

/// <summary>The edges that half-samples often have but the best graph lacks, as every summary lists them.</summary>
internal static class AbsentEdges
{
    /// <summary>An edge that fewer half-samples have is most likely chance, and is left to the JSON.</summary>
    public const double LeastPresence = 0.2;

    public static List<StableEdge> Of(DiscoveryResult result, StabilitySummary stability)
    {
        var drawn = result.Edges.Select(edge => (edge.Source, edge.Effect)).ToHashSet();
        return [.. stability.Edges.Where(edge =>
            edge.Presence >= LeastPresence && !drawn.Contains((edge.Cause, edge.Effect)))];
    }
}
