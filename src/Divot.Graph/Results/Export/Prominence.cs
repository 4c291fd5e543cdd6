namespace Divot.Graph.Export;

/// <summary>How much of a reader's attention an edge deserves, most first.</summary>
internal enum Prominence
{
    Believable,
    Likely,
    Unsure,

    /// <summary>It explains too little to matter, whichever way it points.</summary>
    Faint,
}

/// <summary>The order and the weight that every output gives to edges.</summary>
internal static class EdgeProminence
{
    /// <summary>Below this share of the variation, a plot of the two columns shows hardly any pattern.</summary>
    public const double LeastStrong = 0.05;

    /// <summary>A drawing of more edges is a tangle, so it leaves the faint ones out.</summary>
    public const int MostDrawn = 20;

    /// <summary>Even strong links are a tangle beyond this many, so the report opens on no more.</summary>
    public const int MostOpened = 45;

    // Nine to one, and over two to one.
    private const double LeastBelievable = 0.9, LeastLikely = 0.7;

    // The thinnest line still prints, and the thickest still ends in a visible arrowhead.
    private const double ThinnestLine = 0.6, ThickestLine = 6.5;

    public static string FaintMeaning { get; } = $"under {MarkedEdge.Percent(LeastStrong)} of the effect's variation";

    /// <summary>It goes by the whole percent that is shown, so that no faint edge is listed with 5%.</summary>
    public static bool IsFaint(this CausalEdge edge) => Math.Round(edge.Strength, 2) < LeastStrong;

    public static Prominence Prominence(this CausalEdge edge) =>
        edge.IsFaint() ? Export.Prominence.Faint : edge.Belief();

    /// <summary>The prominence that it would have if it were strong. Older results only say what is decided.</summary>
    public static Prominence Belief(this CausalEdge edge) => (edge.Confidence ?? (edge.Decided ? 1 : 0)) switch
    {
        >= LeastBelievable => Export.Prominence.Believable,
        >= LeastLikely => Export.Prominence.Likely,
        _ => Export.Prominence.Unsure,
    };

    /// <summary>What a kind of edge is called, and the confidence that it takes.</summary>
    public static (string Name, string Range) Words(this Prominence kind) => kind switch
    {
        Export.Prominence.Believable => ("Believable", $"{MarkedEdge.Percent(LeastBelievable)} or more"),
        Export.Prominence.Likely =>
            ("Likely", $"{MarkedEdge.Percent(LeastLikely)} to {MarkedEdge.Percent(LeastBelievable)}"),
        Export.Prominence.Unsure => ("Unsure", $"under {MarkedEdge.Percent(LeastLikely)}"),
        _ => ("Faint", FaintMeaning),
    };

    /// <summary>The colour of a kind of edge. It darkens with the confidence, so it survives a grey printer.</summary>
    public static string Colour(this Prominence kind) => kind switch
    {
        Export.Prominence.Believable => "#123c73",
        Export.Prominence.Likely => "#5580b0",
        Export.Prominence.Unsure => "#929ca8",
        _ => "#c9cfd6",
    };

    /// <summary>What can be believed first, and within each kind the surest and then the strongest.</summary>
    public static IEnumerable<T> ByProminence<T>(this IEnumerable<T> items, Func<T, CausalEdge> edgeOf) => items
        .OrderBy(item => edgeOf(item).Prominence())
        .ThenByDescending(item => edgeOf(item).Decided)
        .ThenByDescending(item => EvidenceWords.Shown(edgeOf(item).Confidence))
        .ThenByDescending(item => edgeOf(item).Strength);

    /// <summary>The width of a line in points. It grows like a correlation, as the root of the strength.</summary>
    public static double LineWidth(double strength) =>
        ThinnestLine + (ThickestLine - ThinnestLine) * Math.Sqrt(strength > 0 ? Math.Min(strength, 1) : 0);
}
