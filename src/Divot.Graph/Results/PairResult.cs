namespace Divot.Graph;

/// <summary>What the data says about two columns.</summary>
public enum PairVerdict
{
    /// <summary>They are dependent, and one direction is clearly better.</summary>
    Directed,

    /// <summary>They are dependent, but the data cannot tell the direction.</summary>
    Undecided,

    /// <summary>They show no dependence.</summary>
    Independent,
}

/// <summary>Which of two columns causes the other.</summary>
public sealed record PairResult
{
    internal PairResult()
    {
    }

    /// <summary>The cause in the better direction, whatever the verdict.</summary>
    public string Cause { get; internal init; } = "";

    /// <summary>The effect in the better direction.</summary>
    public string Effect { get; internal init; } = "";

    /// <summary>What the data says.</summary>
    public PairVerdict Verdict { get; internal init; }

    /// <summary>The chance that the arrow points the right way, given that one of the two causes the other.</summary>
    public double Confidence { get; internal init; }

    /// <summary>What counts most for the arrow.</summary>
    public ArrowEvidence Evidence { get; internal init; }

    /// <summary>Why the direction is undecided. Null where it is not.</summary>
    public UndecidedReason? UndecidedReason { get; internal init; }

    /// <summary>
    /// The two-sided p-value of "the other direction scores as well". Null where knowledge fixed the direction.
    /// </summary>
    public double? PValue { get; internal init; }

    /// <summary>
    /// The larger of <see cref="PValue"/> and one less <see cref="Confidence"/>. It gives the verdict.
    /// </summary>
    public double? AdjustedPValue { get; internal init; }

    /// <summary>The p-value of "the columns are independent".</summary>
    public double IndependencePValue { get; internal init; }

    /// <summary>How much worse the other direction scores, or zero if it scores better.</summary>
    public double Margin { get; internal init; }

    /// <summary>Whether the noise depends on the cause even in the better direction.</summary>
    public bool PoorFit { get; internal init; }

    /// <summary>What was used of the table, and what was left out.</summary>
    public DataSummary Data { get; internal init; } = new();

    /// <summary>What the user should know before relying on this result.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
