using System.Globalization;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.Export;

/// <summary>How sure an edge's direction is.</summary>
internal enum EdgeStatus
{
    /// <summary>An edge of a bare graph, about which nothing more is known.</summary>
    Plain,
    Decided,
    Undecided,
    FixedByKnowledge,

    /// <summary>From a hidden cause to one of its effects.</summary>
    Hidden,
}

/// <summary>An edge and, if it comes from a result, what was found about it.</summary>
internal sealed record MarkedEdge(GraphEdge Edge, CausalEdge? Finding)
{
    public bool IsHidden { get; init; }

    /// <summary>The lag that the edge is labelled with; zero if it has none, or its cause's name shows it.</summary>
    public int Lag => Finding is not null && Finding.Cause == Edge.From ? Finding.Lag : 0;

    public EdgeStatus Status => Finding switch
    {
        null => IsHidden ? EdgeStatus.Hidden : EdgeStatus.Plain,
        { FixedByKnowledge: true } => EdgeStatus.FixedByKnowledge,
        { Decided: true } => EdgeStatus.Decided,
        _ => EdgeStatus.Undecided,
    };

    /// <summary>Its place among the result's edges, by which the report finds its row and its plots.</summary>
    public int Number { get; init; }

    public bool IsFaint => Finding is not null && Finding.IsFaint();

    public bool PoorFit => Finding is { PoorFit: true };

    /// <summary>The text beside the edge in a drawing: a poor fit, the confidence, the lag, and stability.</summary>
    public string Label
    {
        get
        {
            string?[] parts =
            [
                PoorFit ? "!" : null,
                IsFaint || Finding?.ShownConfidence() is not { } confidence ? null : Percent(confidence),
                Lag > 0 ? Wording.Invariant($"lag {Lag}") : null,
                Finding?.Presence is null ? null : $"({Percent(Finding.Presence)} / {Percent(Finding.Agreement)})",
            ];
            return string.Join(' ', parts.OfType<string>());
        }
    }

    /// <summary>What a drawing says when the pointer rests on the edge.</summary>
    public string Description => $"{Edge.From} {(Edge.Directed ? '→' : '—')} {Edge.To}"
        + (Finding is null ? "" : $" explains {Percent(Finding.Strength)}.")
        + (Finding?.ShownConfidence() is { } confidence ? $" Confidence {Percent(confidence)}." : "")
        + (Finding?.Evidence is { } evidence ? $" Main evidence: {evidence.Meaning(Finding.Cause, Edge.To)}." : "")
        + (Finding?.UndecidedReason is { } reason ? $" Undecided: {reason.Brief()}." : "");

    public static string Percent(double? share) => share?.ToString("0%", CultureInfo.InvariantCulture) ?? "–";
}

/// <summary>A result or a bare graph, as every writer sees it.</summary>
internal sealed class MarkedGraph
{
    public const string UndecidedMeaning = "undecided, the better guess";
    public const string WidthMeaning = "the share of the effect's variation that the edge explains";
    public const string StabilityMeaning = "half-samples with the edge / of those, this way";
    public const string HiddenMeaning = "a hidden cause";
    public const string LagMeaning = "steps from cause to effect; its confidence is the chance that it is real";

    public MarkedGraph(CausalGraph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        Graph = graph;
        Edges = [.. graph.Edges.Select(edge => new MarkedEdge(edge, null))];
        (Nodes, Links) = WithHiddenCauses(graph, Edges);
    }

    /// <param name="result">The result.</param>
    /// <param name="unrolled">Whether each past value is a variable of its own, in place of lags on the edges.</param>
    public MarkedGraph(DiscoveryResult result, bool unrolled = false)
    {
        ArgumentNullException.ThrowIfNull(result);
        Graph = unrolled ? result.ToUnrolledGraph() : result.ToGraph();
        Result = result;
        Edges = [.. result.Edges.Select((edge, number) =>
            new MarkedEdge(new(unrolled ? edge.Source : edge.Cause, edge.Effect), edge) { Number = number })];
        (Nodes, Links) = WithHiddenCauses(Graph, Edges);
    }

    private MarkedGraph(MarkedGraph whole, IEnumerable<string> nodes, IEnumerable<MarkedEdge> links)
    {
        (Graph, Result, Nodes, Links) = (whole.Graph, whole.Result, [.. nodes], [.. links]);
        Edges = [.. Links.Where(link => !link.IsHidden)];
    }

    public CausalGraph Graph { get; }

    public DiscoveryResult? Result { get; }

    public IReadOnlyList<string> Variables => Graph.Variables;

    public IReadOnlyList<MarkedEdge> Edges { get; }

    /// <summary>The variables, and then the hidden causes.</summary>
    public IReadOnlyList<string> Nodes { get; }

    /// <summary>The edges, and then those from the hidden causes.</summary>
    public IReadOnlyList<MarkedEdge> Links { get; }

    /// <summary>Results stored before release 0.3 have none.</summary>
    public bool HasConfidence => Edges.Any(edge => edge.Finding?.ShownConfidence() is not null);

    /// <summary>Whether the reader asked to see the faint edges.</summary>
    public bool ShowsFaint { get; init; }

    /// <summary>The faint edges that a picture leaves out: none if it is small, or would be left empty.</summary>
    public int FoldedEdges => ShowsFaint || Edges.Count <= EdgeProminence.MostDrawn || Edges.All(edge => edge.IsFaint)
        ? 0
        : Edges.Count(edge => edge.IsFaint);

    /// <summary>This graph with each past value as a variable of its own.</summary>
    public MarkedGraph Unrolled() => Result is null ? this : new MarkedGraph(Result, unrolled: true);

    /// <summary>The same variables without the faint edges, to be drawn.</summary>
    public MarkedGraph WithoutFaintEdges() => new(this, Nodes, Links.Where(link => !link.IsFaint));

    /// <summary>One node with its direct causes and effects, to be drawn.</summary>
    public MarkedGraph Around(string node)
    {
        List<MarkedEdge> links = [.. Links.Where(link => link.Edge.From == node || link.Edge.To == node)];
        return new(this, links.SelectMany(link => new[] { link.Edge.From, link.Edge.To }).Union([node]), links);
    }

    public bool IsHidden(string node) => Graph.HiddenCauses.Any(cause => cause.Name == node);

    /// <summary>The legend in words, line by line. A bare graph has none.</summary>
    /// <param name="fixedMark">How the format marks an edge that knowledge fixes.</param>
    public IEnumerable<string> Legend(string fixedMark)
    {
        if (Result is null)
            yield break;
        if (HasConfidence)
            yield return $"percentage: confidence, {EvidenceWords.ConfidenceMeaning}";
        yield return "solid: direction decided";
        yield return $"dashed: {UndecidedMeaning}";
        if (Edges.Any(edge => edge.Status == EdgeStatus.FixedByKnowledge))
            yield return $"{fixedMark}: fixed by knowledge";
        yield return $"width: {WidthMeaning}";
        if (Edges.Any(edge => edge.PoorFit))
            yield return "marked !: poor fit, perhaps a hidden cause";
        if (Graph.HiddenCauses.Count > 0)
            yield return $"round: {HiddenMeaning}";
        if (Result.Data.Lags > 0)
            yield return $"lag: {LagMeaning}";
        if (Result.Stability is not null)
            yield return $"in brackets: {StabilityMeaning}";
    }

    private static (string[] Nodes, MarkedEdge[] Links) WithHiddenCauses(
        CausalGraph graph, IEnumerable<MarkedEdge> edges)
    {
        var hidden = graph.HiddenCauses.SelectMany(
            cause => cause.Effects,
            (cause, effect) => new MarkedEdge(new(cause.Name, effect), null) { IsHidden = true });
        return ([.. graph.Variables, .. graph.HiddenCauses.Select(cause => cause.Name)], [.. edges, .. hidden]);
    }
}
