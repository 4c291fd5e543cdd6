namespace Divot.Graph;

/// <summary>What an incident's rows show.</summary>
public enum ExplanationVerdict
{
    /// <summary>The outcome is unusual, and the change began upstream of it.</summary>
    Explained,

    /// <summary>The outcome is unusual, and its causes do not account for that.</summary>
    NothingUpstream,

    /// <summary>The outcome is within what normal rows show.</summary>
    NotUnusual,
}

/// <summary>A column in which a change began.</summary>
public sealed record RootCause
{
    internal RootCause()
    {
    }

    /// <summary>The column. It is the outcome itself for a change that began there.</summary>
    public string Column { get; internal init; } = "";

    /// <summary>The share of the outcome's change that is traced to it, from 0 to 1.</summary>
    public double Share { get; internal init; }

    /// <summary>How seldom normal rows depart this far from what the column's own causes predict.</summary>
    public double PValue { get; internal init; }

    /// <summary>What normal rows hold, as text: their central range, or their commonest level.</summary>
    public string Normal { get; internal init; } = "";

    /// <summary>What the incident's rows hold, in the same way.</summary>
    public string Incident { get; internal init; } = "";

    /// <summary>The columns on its main way to the outcome, both ends included.</summary>
    public IReadOnlyList<string> Path { get; internal init; } = [];

    /// <summary>What the report plots: normal values, and the incident's. Empty for levels.</summary>
    internal (double[] Normal, double[] Incident) Numbers { get; init; } = ([], []);
}

/// <summary>Where an unusual outcome began.</summary>
public sealed record Explanation
{
    internal Explanation()
    {
    }

    /// <summary>The column in which the trouble shows.</summary>
    public string Outcome { get; internal init; } = "";

    /// <summary>What the rows show.</summary>
    public ExplanationVerdict Verdict { get; internal init; }

    /// <summary>How seldom normal rows have an outcome this unusual.</summary>
    public double PValue { get; internal init; }

    /// <summary>The outcome in normal rows, as text.</summary>
    public string Normal { get; internal init; } = "";

    /// <summary>The outcome in the incident, as text.</summary>
    public string Incident { get; internal init; } = "";

    /// <summary>The columns in which a change began, the largest share first. Empty if none stands out.</summary>
    public IReadOnlyList<RootCause> Causes { get; internal init; } = [];

    /// <summary>The incident's rows that were used.</summary>
    public int RowsUsed { get; internal init; }

    /// <summary>What the user should know before relying on this result.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>What the report draws: the part of the graph that leads to the outcome.</summary>
    internal CausalGraph Upstream { get; init; } = new([], []);
}
