namespace Divot.Graph;

/// <summary>How much of a reader's attention an edge deserves, most first.</summary>
internal enum Prominence
{
    Believable,
    Likely,
    Unsure,

    /// <summary>It explains too little to matter, whichever way it points.</summary>
    Faint,
}

/// <summary>Sorts edges by their strength and their confidence.</summary>
internal static class EdgeProminence
{
    /// <summary>Below this share of the variation, a plot of the two columns shows hardly any pattern.</summary>
    public const double LeastStrong = 0.05;

    // Nine to one, and over two to one.
    public const double LeastBelievable = 0.9, LeastLikely = 0.7;

    /// <summary>It goes by the whole percent that is shown, so that no faint edge is listed with 5%.</summary>
    public static bool IsFaint(this CausalEdge edge) => Math.Round(edge.Strength, 2) < LeastStrong;

    public static Prominence Prominence(this CausalEdge edge) =>
        edge.IsFaint() ? Graph.Prominence.Faint : edge.Belief();

    /// <summary>The prominence that it would have if it were strong. Older results only say what is decided.</summary>
    public static Prominence Belief(this CausalEdge edge) => (edge.Confidence ?? (edge.Decided ? 1 : 0)) switch
    {
        >= LeastBelievable => Graph.Prominence.Believable,
        >= LeastLikely => Graph.Prominence.Likely,
        _ => Graph.Prominence.Unsure,
    };
}
