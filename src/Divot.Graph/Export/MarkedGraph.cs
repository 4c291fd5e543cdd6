using System.Globalization;

namespace Divot.Graph.Export;

/// <summary>How sure an edge's direction is.</summary>
internal enum EdgeStatus
{
    /// <summary>An edge of a bare graph, about which nothing more is known.</summary>
    Plain,
    Decided,
    Undecided,
    FixedByKnowledge,
}

/// <summary>An edge and, if it comes from a result, what was found about it.</summary>
internal sealed record MarkedEdge(GraphEdge Edge, CausalEdge? Finding)
{
    public EdgeStatus Status => Finding switch
    {
        null => EdgeStatus.Plain,
        { FixedByKnowledge: true } => EdgeStatus.FixedByKnowledge,
        { Decided: true } => EdgeStatus.Decided,
        _ => EdgeStatus.Undecided,
    };

    public bool PoorFit => Finding is { PoorFit: true };

    /// <summary>The text beside the edge in a drawing: the mark of a poor fit, any reason, and stability.</summary>
    public string Label
    {
        get
        {
            string?[] parts =
            [
                PoorFit ? "!" : null,
                Finding?.UndecidedReason is { } reason and not UndecidedReason.CloseScores ? reason.Brief() : null,
                Finding?.Presence is null ? null : $"{Percent(Finding.Presence)} / {Percent(Finding.Agreement)}",
            ];
            return string.Join(' ', parts.OfType<string>());
        }
    }

    public static string Percent(double? share) => share?.ToString("0%", CultureInfo.InvariantCulture) ?? "–";
}

/// <summary>A result or a bare graph, as every writer sees it.</summary>
internal sealed class MarkedGraph
{
    public const string UndecidedMeaning = "undecided, the better guess (close scores, unless labelled)";

    public MarkedGraph(CausalGraph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        Graph = graph;
        Edges = [.. graph.Edges.Select(edge => new MarkedEdge(edge, null))];
    }

    public MarkedGraph(DiscoveryResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        Graph = result.ToGraph();
        Result = result;
        Edges = [.. result.Edges.Select(edge => new MarkedEdge(new(edge.Cause, edge.Effect), edge))];
    }

    public CausalGraph Graph { get; }

    public DiscoveryResult? Result { get; }

    public IReadOnlyList<string> Variables => Graph.Variables;

    public IReadOnlyList<MarkedEdge> Edges { get; }

    /// <summary>The legend in words, line by line. A bare graph has none.</summary>
    public IEnumerable<string> Legend()
    {
        if (Result is null)
            yield break;
        yield return "solid: direction decided";
        yield return $"dashed: {UndecidedMeaning}";
        if (Edges.Any(edge => edge.Status == EdgeStatus.FixedByKnowledge))
            yield return "thick: fixed by knowledge";
        if (Edges.Any(edge => edge.PoorFit))
            yield return "marked !: poor fit, perhaps a hidden cause";
        if (Result.Stability is not null)
            yield return "percentages: half-samples with the edge / of those, this way";
    }
}
