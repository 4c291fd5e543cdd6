namespace Divot.Graph;

/// <summary>What the data says about the direction of a drawn edge.</summary>
public enum EdgeVerdict
{
    /// <summary>It clearly prefers the drawn direction.</summary>
    Supported,

    /// <summary>It cannot tell.</summary>
    Undecided,

    /// <summary>It clearly prefers the opposite direction.</summary>
    Reversed,
}

/// <summary>A drawn edge, set against its reversal.</summary>
public sealed record CheckedEdge
{
    internal CheckedEdge()
    {
    }

    /// <summary>The cause as drawn.</summary>
    public string Cause { get; internal init; } = "";

    /// <summary>The effect as drawn.</summary>
    public string Effect { get; internal init; } = "";

    /// <summary>What the data says.</summary>
    public EdgeVerdict Verdict { get; internal init; }

    /// <summary>The chance that the arrow is right as drawn. For a lagged edge, the chance that it is real.</summary>
    public double Confidence { get; internal init; }

    /// <summary>What counts most for the likelier direction, which need not be the drawn one.</summary>
    public ArrowEvidence Evidence { get; internal init; }

    /// <summary>Why the direction is undecided. Null where it is not.</summary>
    public UndecidedReason? UndecidedReason { get; internal init; }

    /// <summary>
    /// The best score with the edge reversed, less the best with it as drawn. Negative favours reversing.
    /// </summary>
    public double Margin { get; internal init; }

    /// <summary>The two-sided p-value of "the less likely direction scores as well".</summary>
    public double PValue { get; internal init; }

    /// <summary><see cref="PValue"/> adjusted for testing every edge, and for the confidence.</summary>
    public double AdjustedPValue { get; internal init; }
}

/// <summary>An independence that a drawn graph implies, and its test.</summary>
public sealed record ImpliedIndependence
{
    internal ImpliedIndependence()
    {
    }

    /// <summary>One variable.</summary>
    public string A { get; internal init; } = "";

    /// <summary>The other.</summary>
    public string B { get; internal init; } = "";

    /// <summary>The variables that should separate them.</summary>
    public IReadOnlyList<string> Given { get; internal init; } = [];

    /// <summary>The test's p-value.</summary>
    public double PValue { get; internal init; }

    /// <summary><see cref="PValue"/> adjusted for testing every implied independence.</summary>
    public double AdjustedPValue { get; internal init; }

    /// <summary>Whether the data contradicts it, which points to a missing edge.</summary>
    public bool Violated { get; internal init; }
}

/// <summary>How well a drawn graph agrees with a table.</summary>
public sealed record CheckResult
{
    internal CheckResult()
    {
    }

    /// <summary>The analysed columns, in the table's order.</summary>
    public IReadOnlyList<string> Variables { get; internal init; } = [];

    /// <summary>The drawn graph's score.</summary>
    public double Score { get; internal init; }

    /// <summary>Each module's fit.</summary>
    public IReadOnlyList<ModuleSummary> Modules { get; internal init; } = [];

    /// <summary>One implied independence for each pair without an edge, smallest p-value first.</summary>
    public IReadOnlyList<ImpliedIndependence> Independences { get; internal init; } = [];

    /// <summary>Each drawn edge against its reversal.</summary>
    public IReadOnlyList<CheckedEdge> Edges { get; internal init; } = [];

    /// <summary>What was used of the table, and what was left out.</summary>
    public DataSummary Data { get; internal init; } = new();

    /// <summary>What the user should know before relying on this result.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
