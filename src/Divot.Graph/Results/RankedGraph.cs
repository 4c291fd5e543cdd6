namespace Divot.Graph;

/// <summary>An orientation of the skeleton, told by how it differs from the best one.</summary>
public sealed record RankedGraph
{
    internal RankedGraph()
    {
    }

    /// <summary>The sum of its modules' scores.</summary>
    public double Score { get; internal init; }

    /// <summary>The edges that point against the best graph's, as they point here. Empty for the best graph.</summary>
    public IReadOnlyList<GraphEdge> Reversed { get; internal init; } = [];
}
