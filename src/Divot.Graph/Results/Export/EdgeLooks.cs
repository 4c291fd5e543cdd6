using static Divot.Graph.EdgeProminence;

namespace Divot.Graph.Export;

/// <summary>The order and the weight that every output gives to edges.</summary>
internal static class EdgeLooks
{
    /// <summary>A drawing of more edges is a tangle, so it leaves the faint ones out.</summary>
    public const int MostDrawn = 20;

    /// <summary>Even strong links are a tangle beyond this many, so the report opens on no more.</summary>
    public const int MostOpened = 45;

    // The thinnest line still prints, and the thickest still ends in a visible arrowhead.
    private const double ThinnestLine = 0.6, ThickestLine = 6.5;

    public static string FaintMeaning { get; } = $"under {MarkedEdge.Percent(LeastStrong)} of the effect's variation";

    /// <summary>What a kind of edge is called, and the confidence that it takes.</summary>
    public static (string Name, string Range) Words(this Prominence kind) => kind switch
    {
        Prominence.Believable => ("Believable", $"{MarkedEdge.Percent(LeastBelievable)} or more"),
        Prominence.Likely =>
            ("Likely", $"{MarkedEdge.Percent(LeastLikely)} to {MarkedEdge.Percent(LeastBelievable)}"),
        Prominence.Unsure => ("Unsure", $"under {MarkedEdge.Percent(LeastLikely)}"),
        _ => ("Faint", FaintMeaning),
    };

    /// <summary>The colour of a kind of edge. It darkens with the confidence, so it survives a grey printer.</summary>
    public static string Colour(this Prominence kind) => kind switch
    {
        Prominence.Believable => "#123c73",
        Prominence.Likely => "#5580b0",
        Prominence.Unsure => "#929ca8",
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
