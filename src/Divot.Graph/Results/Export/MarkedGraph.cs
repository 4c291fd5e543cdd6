using System.Globalization;
using Divot.Graph.Diagnostics;
using Divot.Graph.Graphs;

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
    public const string CausalMark = "causal";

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

    /// <summary>What the report knows its link by, whichever way that points.</summary>
    public string Key { get; init; } = "";

    /// <summary>For a line from a hidden cause, their correlation, if it is known.</summary>
    public double? Loading { get; init; }

    /// <summary>Whether it comes from a hidden cause that its column follows less closely than another.</summary>
    public bool IsSideLine { get; init; }

    public bool IsFaint => IsSideLine || (Finding is not null && Finding.IsFaint());

    public bool PoorFit => Finding is { PoorFit: true };

    /// <summary>The text beside the edge in a drawing: a poor fit, sign, confidence, lag and stability.</summary>
    public string Label
    {
        get
        {
            string?[] parts =
            [
                PoorFit ? "!" : null,
                IsFaint ? null : Finding?.Shape switch { EdgeShape.Rising => "(+)", EdgeShape.Falling => "(−)", _ =>
                    null },
                IsFaint || Finding?.ShownConfidence() is not { } confidence ? null : Percent(confidence),
                !IsFaint && Finding is { HiddenCauseRuledOut: true } ? CausalMark : null,
                Lag > 0 ? Wording.Invariant($"lag {Lag}") : null,
                Finding?.Presence is null ? null : $"({Percent(Finding.Presence)} / {Percent(Finding.Agreement)})",
            ];
            return string.Join(' ', parts.OfType<string>());
        }
    }

    /// <summary>What a drawing says when the pointer rests on the edge.</summary>
    public string Description => $"{Edge.From} {(Edge.Directed ? '→' : '—')} {Edge.To}"
        + (Loading is { } loading ? Wording.Invariant($", loading {loading:0.00}") : "")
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
    public const string SignMeaning = "more of the cause gives more (+) or less (−) of the effect";
    public const string CausalMeaning = "a hidden cause cannot be the whole explanation";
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
        var places = Arrows.Positions(Graph.Variables);
        string KeyOf(CausalEdge edge)
        {
            var link = new Link(places[edge.Cause], places[edge.Effect]);
            link = edge.Lag > 0 ? link : link.Undirected;
            return Wording.Invariant($"{link.From}-{link.To}-{edge.Lag}");
        }

        Edges = [.. result.Edges.Select(edge =>
            new MarkedEdge(new(unrolled ? edge.Source : edge.Cause, edge.Effect), edge) { Key = KeyOf(edge) })];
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

    /// <summary>The faint links that a picture leaves out: none if it is small, or would be left empty.</summary>
    public int FoldedEdges => ShowsFaint || Links.Count <= EdgeLooks.MostDrawn || Links.All(edge => edge.IsFaint)
        ? 0
        : Links.Count(edge => edge.IsFaint);

    /// <summary>This graph with each past value as a variable of its own.</summary>
    public MarkedGraph Unrolled() => Result is null ? this : new MarkedGraph(Result, unrolled: true);

    /// <summary>The same variables without the faint edges, to be drawn.</summary>
    public MarkedGraph WithoutFaintEdges() => new(this, Nodes, Links.Where(link => !link.IsFaint));

    /// <summary>
    /// As many of the most prominent links as can be read at once, with the variables that they join.
    /// </summary>
    public MarkedGraph Overview()
    {
        var strong = Links.Where(link => !link.IsFaint).ToList();
        var shown = (strong.Count > 0 ? strong : Links).Where(link => link.Finding is not null)
            .ByProminence(link => link.Finding!)
            .Concat(strong.Where(link => link.IsHidden).OrderByDescending(link => Math.Abs(link.Loading ?? 0)))
            .Take(EdgeLooks.MostOpened)
            .ToHashSet();
        var joined = shown.SelectMany(link => new[] { link.Edge.From, link.Edge.To }).ToHashSet();
        return new(this, Nodes.Where(node => Nodes.Count <= EdgeLooks.MostDrawn || joined.Contains(node)),
            Links.Where(shown.Contains));
    }

    /// <summary>One node with its direct causes and effects, to be drawn.</summary>
    public MarkedGraph Around(string node)
    {
        List<MarkedEdge> links = [.. Links.Where(link => link.Edge.From == node || link.Edge.To == node)];
        return new(this, links.SelectMany(link => new[] { link.Edge.From, link.Edge.To }).Union([node]), links);
    }

    /// <summary>What the revision behind this result did to an edge, if anything.</summary>
    public EdgeChange? ChangeOf(MarkedEdge edge) => Result?.Changes?.FirstOrDefault(change =>
        change.Edge.From == edge.Finding?.Source && change.Edge.To == edge.Edge.To);

    public bool IsHidden(string node) => Graph.HiddenCauses.Any(cause => cause.Name == node);

    /// <summary>The legend in words, line by line. A bare graph has none.</summary>
    /// <param name="fixedMark">How the format marks an edge that knowledge fixes.</param>
    public IEnumerable<string> Legend(string fixedMark)
    {
        if (Result is null)
            yield break;
        if (HasConfidence)
            yield return $"percentage: confidence, {EvidenceWords.ConfidenceMeaning}";
        if (Edges.Any(edge => edge.Label.AsSpan().ContainsAny('+', '−')))
            yield return $"sign: {SignMeaning}";
        if (Edges.Any(edge => edge.Label.Contains(MarkedEdge.CausalMark, StringComparison.Ordinal)))
            yield return $"{MarkedEdge.CausalMark}: {CausalMeaning}";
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
        var lines = graph.HiddenCauses.SelectMany(cause => cause.Effects.Select((effect, i) =>
            new MarkedEdge(new(cause.Name, effect), null)
            {
                IsHidden = true,
                Loading = i < cause.Loadings.Count ? cause.Loadings[i] : null,
            })).ToList();
        var into = lines.ToLookup(line => line.Edge.To, line => Math.Abs(line.Loading ?? 0));
        var hidden = lines.Select(line =>
            line with { IsSideLine = line.Loading is { } loading && Math.Abs(loading) < into[line.Edge.To].Max() });
        return ([.. graph.Variables, .. graph.HiddenCauses.Select(cause => cause.Name)], [.. edges, .. hidden]);
    }
}
