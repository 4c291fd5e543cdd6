namespace Divot.Graph;

/// <summary>How often half-samples link two variables.</summary>
public sealed record StableEdge
{
    internal StableEdge()
    {
    }

    /// <summary>The cause in the best graph or, for an edge that it lacks, in most half-samples.</summary>
    public string Cause { get; internal init; } = "";

    /// <summary>The effect.</summary>
    public string Effect { get; internal init; } = "";

    /// <summary>The share of half-samples that have the edge, either way.</summary>
    public double Presence { get; internal init; }

    /// <summary>The share of those that point it this way.</summary>
    public double Agreement { get; internal init; }
}

/// <summary>The outcome of running the analysis again on half-samples.</summary>
public sealed record StabilitySummary
{
    internal StabilitySummary()
    {
    }

    /// <summary>The number of half-samples.</summary>
    public int Replicates { get; internal init; }

    /// <summary>Every edge that any of them has, most often present first.</summary>
    public IReadOnlyList<StableEdge> Edges { get; internal init; } = [];
}
