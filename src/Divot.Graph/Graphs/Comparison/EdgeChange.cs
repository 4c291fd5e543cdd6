namespace Divot.Graph;

/// <summary>How an edge differs from that of another graph.</summary>
public enum EdgeChangeKind
{
    /// <summary>The other graph lacks the link.</summary>
    Added,

    /// <summary>Only the other graph has the link.</summary>
    Removed,

    /// <summary>It points the other way there.</summary>
    Reversed,

    /// <summary>There its direction is open, or is now fixed by knowledge.</summary>
    Settled,

    /// <summary>Only there is its direction settled.</summary>
    Unsettled,
}

/// <summary>Why a revision changed an edge.</summary>
public enum EdgeChangeReason
{
    /// <summary>The knowledge says so.</summary>
    Knowledge,

    /// <summary>As it was, it would close a cycle.</summary>
    Cycle,

    /// <summary>Beside the arrows that changed, the evidence weighs otherwise.</summary>
    Evidence,
}

/// <summary>An edge in which two graphs differ.</summary>
public sealed record EdgeChange
{
    internal EdgeChange(GraphEdge edge, EdgeChangeKind kind, EdgeChangeReason? reason = null) =>
        (Edge, Kind, Reason) = (edge, kind, reason);

    /// <summary>The edge as it is here or, if it is removed, as the other graph has it.</summary>
    public GraphEdge Edge { get; }

    /// <summary>How it differs.</summary>
    public EdgeChangeKind Kind { get; }

    /// <summary>Why a revision changed it. Null in a comparison.</summary>
    public EdgeChangeReason? Reason { get; }
}
