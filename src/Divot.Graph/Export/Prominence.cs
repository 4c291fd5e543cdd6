namespace Divot.Graph.Export;

/// <summary>How much of a reader's attention an edge deserves, most first.</summary>
internal enum Prominence
{
    /// <summary>Strong, and with a direction that the data or knowledge settles.</summary>
    StrongAndDecided,
    StrongButUndecided,
    Weak,
}

/// <summary>The order and the weight that every output gives to edges.</summary>
internal static class EdgeProminence
{
    /// <summary>Below this share of the variation, a plot of the two columns shows hardly any pattern.</summary>
    public const double LeastStrong = 0.05;

    // The thinnest line still prints, and the thickest still ends in a visible arrowhead.
    private const double ThinnestLine = 0.6, ThickestLine = 6.5;

    public static string WeakMeaning { get; } = $"under {MarkedEdge.Percent(LeastStrong)} of the effect's variation";

    /// <summary>It goes by the whole percent that is shown, so that no weak edge is listed with 5%.</summary>
    public static bool IsWeak(this CausalEdge edge) => Math.Round(edge.Strength, 2) < LeastStrong;

    public static Prominence Prominence(this CausalEdge edge) => edge switch
    {
        _ when edge.IsWeak() => Export.Prominence.Weak,
        { Decided: true } => Export.Prominence.StrongAndDecided,
        _ => Export.Prominence.StrongButUndecided,
    };

    /// <summary>The strong and decided edges first, and within each kind the strongest.</summary>
    public static IEnumerable<T> ByProminence<T>(this IEnumerable<T> items, Func<T, CausalEdge> edgeOf) => items
        .OrderBy(item => edgeOf(item).Prominence())
        .ThenByDescending(item => edgeOf(item).Decided)
        .ThenByDescending(item => edgeOf(item).Strength);

    /// <summary>The width of a line in points. It grows like a correlation, as the root of the strength.</summary>
    public static double LineWidth(double strength) =>
        ThinnestLine + (ThickestLine - ThinnestLine) * Math.Sqrt(strength > 0 ? Math.Min(strength, 1) : 0);
}
