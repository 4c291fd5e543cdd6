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

    public bool PoorFit => Finding is { PoorFit: true };

    /// <summary>The text beside the edge in a drawing: a poor fit, the lag, any reason, and stability.</summary>
    public string Label
    {
        get
        {
            string?[] parts =
            [
                PoorFit ? "!" : null,
                Lag > 0 ? Wording.Invariant($"lag {Lag}") : null,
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
    public const string HiddenMeaning = "a hidden cause";
    public const string LagMeaning = "steps from cause to effect; such an edge is solid if it is surely present";

    public MarkedGraph(CausalGraph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        Graph = graph;
        Edges = [.. graph.Edges.Select(edge => new MarkedEdge(edge, null))];
    }

    /// <param name="result">The result.</param>
    /// <param name="unrolled">Whether each past value is a variable of its own, in place of lags on the edges.</param>
    public MarkedGraph(DiscoveryResult result, bool unrolled = false)
    {
        ArgumentNullException.ThrowIfNull(result);
        Graph = unrolled ? result.ToUnrolledGraph() : result.ToGraph();
        Result = result;
        Edges = [.. result.Edges.Select(edge =>
            new MarkedEdge(new(unrolled ? edge.Source : edge.Cause, edge.Effect), edge))];
    }

    public CausalGraph Graph { get; }

    public DiscoveryResult? Result { get; }

    public IReadOnlyList<string> Variables => Graph.Variables;

    public IReadOnlyList<MarkedEdge> Edges { get; }

    /// <summary>The variables, and then the hidden causes.</summary>
    public IReadOnlyList<string> Nodes => [.. Variables, .. Graph.HiddenCauses.Select(cause => cause.Name)];

    /// <summary>The edges, and then those from the hidden causes.</summary>
    public IReadOnlyList<MarkedEdge> Links =>
    [
        .. Edges,
        .. Graph.HiddenCauses.SelectMany(
            cause => cause.Effects, (cause, effect) =>
                new MarkedEdge(new(cause.Name, effect), null) { IsHidden = true }),
    ];

    /// <summary>This graph with each past value as a variable of its own.</summary>
    public MarkedGraph Unrolled() => Result is null ? this : new MarkedGraph(Result, unrolled: true);

    public bool IsHidden(string node) => Graph.HiddenCauses.Any(cause => cause.Name == node);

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
        if (Graph.HiddenCauses.Count > 0)
            yield return $"round: {HiddenMeaning}";
        if (Result.Data.Lags > 0)
            yield return $"lag: {LagMeaning}";
        if (Result.Stability is not null)
            yield return "percentages: half-samples with the edge / of those, this way";
    }
}
