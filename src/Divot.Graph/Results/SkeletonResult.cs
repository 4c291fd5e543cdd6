namespace Divot.Graph;

/// <summary>Which columns are directly linked, without directions.</summary>
public sealed record SkeletonResult
{
    internal SkeletonResult()
    {
    }

    /// <summary>The analysed columns, in the table's order.</summary>
    public IReadOnlyList<string> Variables { get; internal init; } = [];

    /// <summary>The links, undirected but for those from a past value such as <c>rain:2</c>.</summary>
    public IReadOnlyList<GraphEdge> Edges { get; internal init; } = [];

    /// <summary>
    /// The unmeasured causes that act on several columns. The edges are those that remain given them.
    /// </summary>
    public IReadOnlyList<HiddenCause> HiddenCauses { get; internal init; } = [];

    /// <summary>What was used of the table, and what was left out.</summary>
    public DataSummary Data { get; internal init; } = new();

    /// <summary>What the user should know before relying on this result.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The skeleton alone.</summary>
    public CausalGraph ToGraph() => new(Variables, Edges) { HiddenCauses = HiddenCauses };
}
