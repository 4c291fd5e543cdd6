namespace Divot.Graph;

/// <summary>An estimate with its 95% interval, in the outcome's units.</summary>
/// <param name="Estimate">The estimate.</param>
/// <param name="Lower">The interval's lower end.</param>
/// <param name="Upper">Its upper end.</param>
public sealed record Interval(double Estimate, double Lower, double Upper);

/// <summary>The outcome at one level or dose of the treatment.</summary>
public sealed record DoseResponse
{
    internal DoseResponse()
    {
    }

    /// <summary>The level or the dose, as text.</summary>
    public string Value { get; internal init; } = "";

    /// <summary>The dose; null for a level that is no number.</summary>
    public double? Dose { get; internal init; }

    /// <summary>The mean outcome if every row were given it.</summary>
    public Interval Mean { get; internal init; } = new(0, 0, 0);

    /// <summary>That, less the mean outcome at <see cref="EffectResult.From"/>.</summary>
    public Interval Change { get; internal init; } = new(0, 0, 0);
}

/// <summary>The answer if an undecided edge points the other way.</summary>
public sealed record EffectAlternative
{
    internal EffectAlternative()
    {
    }

    /// <summary>The edge that matters, as it points in this alternative.</summary>
    public GraphEdge Edge { get; internal init; }

    /// <summary>The total effect then; null if a hidden cause then blocks it.</summary>
    public Interval? Total { get; internal init; }
}

/// <summary>How the mean of an outcome changes when a treatment is set from one value to another.</summary>
public sealed record EffectResult
{
    internal EffectResult()
    {
    }

    /// <summary>The column that is set.</summary>
    public string Treatment { get; internal init; } = "";

    /// <summary>Its value before.</summary>
    public string From { get; internal init; } = "";

    /// <summary>Its value after.</summary>
    public string To { get; internal init; } = "";

    /// <summary>The column that responds.</summary>
    public string Outcome { get; internal init; } = "";

    /// <summary>For a binary outcome, the level whose chance changes; otherwise null.</summary>
    public string? OutcomeLevel { get; internal init; }

    /// <summary>Whether the mean is over the rows that have <see cref="To"/>, and not over all.</summary>
    public bool AmongTreated { get; internal init; }

    /// <summary>The effect along all paths. Null if a hidden cause blocks it.</summary>
    public Interval? Total { get; internal init; }

    /// <summary>
    /// The effect with the outcome's other causes held as they are. Null if a hidden cause blocks it.
    /// </summary>
    public Interval? Direct { get; internal init; }

    /// <summary>The plain difference between rows with the two values, adjusted for nothing.</summary>
    public Interval Association { get; internal init; } = new(0, 0, 0);

    /// <summary>What the total effect is adjusted for.</summary>
    public IReadOnlyList<string> AdjustedFor { get; internal init; } = [];

    /// <summary>Why the total effect is zero or not given; otherwise null.</summary>
    public string? Explanation { get; internal init; }

    /// <summary>The outcome at each level, or along the doses. Empty if two values were asked for.</summary>
    public IReadOnlyList<DoseResponse> Curve { get; internal init; } = [];

    /// <summary>The undecided edges whose direction changes the answer.</summary>
    public IReadOnlyList<EffectAlternative> Alternatives { get; internal init; } = [];

    /// <summary>The rows in which the treatment, the outcome and all that is adjusted for have a value.</summary>
    public int RowsUsed { get; internal init; }

    /// <summary>What the user should know before relying on this result.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
