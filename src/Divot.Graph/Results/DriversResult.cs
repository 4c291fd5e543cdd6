namespace Divot.Graph;

/// <summary>A column that can move the outcome, and its best setting.</summary>
public sealed record Driver
{
    internal Driver()
    {
    }

    /// <summary>The column.</summary>
    public string Column { get; internal init; } = "";

    /// <summary>Where it is today: its 10th to its 90th percentile, or "a mix" of levels.</summary>
    public string From { get; internal init; } = "";

    /// <summary>The level or the value that every row would be given.</summary>
    public string To { get; internal init; } = "";

    /// <summary>
    /// The change of the outcome's mean. The intervals of all settings of all columns hold together, so they allow for
    /// having picked the best.
    /// </summary>
    public Interval Change { get; internal init; } = new(0, 0, 0);

    /// <summary>The undecided edges that the answer takes as drawn, the least sure first.</summary>
    public IReadOnlyList<GraphEdge> RestsOn { get; internal init; } = [];
}

/// <summary>Why a column that goes with the outcome is no driver of it.</summary>
public enum Bystanding
{
    /// <summary>The outcome causes it.</summary>
    Follows,

    /// <summary>The two share a cause.</summary>
    SharedCause,

    /// <summary>The graph has no path from it to the outcome, and no other reason for the two to go together.</summary>
    NoPath,

    /// <summary>It has a path to the outcome, but a hidden cause or too few rows leave its effect unknown.</summary>
    Unknown,
}

/// <summary>A column that goes with the outcome, but is not shown to move it.</summary>
public sealed record Bystander
{
    internal Bystander()
    {
    }

    /// <summary>The column.</summary>
    public string Column { get; internal init; } = "";

    /// <summary>Why it is no driver.</summary>
    public Bystanding Reason { get; internal init; }

    /// <summary>
    /// What it would do if an undecided edge were reversed: the first that it rests on. Null if none would matter.
    /// </summary>
    public Driver? IfReversed { get; internal init; }
}

/// <summary>What would move an outcome, and by how much.</summary>
public sealed record DriversResult
{
    internal DriversResult()
    {
    }

    /// <summary>The column to move.</summary>
    public string Outcome { get; internal init; } = "";

    /// <summary>For a binary outcome, the level whose chance changes; otherwise null.</summary>
    public string? OutcomeLevel { get; internal init; }

    /// <summary>The outcome's mean today, or the share of rows with that level.</summary>
    public double Today { get; internal init; }

    /// <summary>The columns that can move it, the largest change first.</summary>
    public IReadOnlyList<Driver> Drivers { get; internal init; } = [];

    /// <summary>The columns that only go with it, the most closely first.</summary>
    public IReadOnlyList<Bystander> Bystanders { get; internal init; } = [];

    /// <summary>The columns that neither lead to it nor go with it.</summary>
    public IReadOnlyList<string> Unrelated { get; internal init; } = [];

    /// <summary>What the user should know before relying on this result.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
