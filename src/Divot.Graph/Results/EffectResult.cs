namespace Divot.Graph;

/// <summary>An estimate with its 95% interval, in the outcome's units.</summary>
/// <param name="Estimate">The estimate.</param>
/// <param name="Lower">The interval's lower end; infinite if a weak instrument leaves it open.</param>
/// <param name="Upper">Its upper end.</param>
public sealed record Interval(double Estimate, double Lower, double Upper);

/// <summary>How an effect is told from a mere association.</summary>
public enum EffectMethod
{
    /// <summary>Rows are compared that are alike in the adjusted columns.</summary>
    Adjustment,

    /// <summary>Only the part of the treatment that an instrument moves is used.</summary>
    Instrument,

    /// <summary>The effect is followed through mediators that a hidden cause does not act on.</summary>
    FrontDoor,

    /// <summary>The groups that take up a policy are compared with those that have not, before and after.</summary>
    DifferenceInDifferences,

    /// <summary>Rows are compared on both sides of the cut-off that settles the treatment.</summary>
    Discontinuity,
}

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

    /// <summary>That edge, and any others that are reversed with it.</summary>
    public IReadOnlyList<GraphEdge> Edges { get; internal init; } = [];

    /// <summary>What is then adjusted for.</summary>
    public IReadOnlyList<string> AdjustedFor { get; internal init; } = [];
}

/// <summary>How the mean of an outcome changes when a treatment is set from one value to another.</summary>
public sealed record EffectResult
{
    internal EffectResult()
    {
    }

    /// <summary>The answer in one sentence, in the table's names and units.</summary>
    public string Summary { get; internal init; } = "";

    /// <summary>How it was estimated.</summary>
    public EffectMethod Method { get; internal init; }

    /// <summary>What a method other than adjustment takes for granted.</summary>
    public string? Assumption { get; internal init; }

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

    /// <summary>The effect along all paths. Null if the data cannot tell it.</summary>
    public Interval? Total { get; internal init; }

    /// <summary>
    /// The effect with the outcome's other causes held as they are. Null if the data cannot tell it, or there is no
    /// graph.
    /// </summary>
    public Interval? Direct { get; internal init; }

    /// <summary>The total effect less the direct one. Null if either is.</summary>
    public Interval? Indirect { get; internal init; }

    /// <summary>For a binary outcome, its chance after over its chance before.</summary>
    public Interval? RiskRatio { get; internal init; }

    /// <summary>The plain difference between rows with the two values, adjusted for nothing.</summary>
    public Interval Association { get; internal init; } = new(0, 0, 0);

    /// <summary>All that the total effect is adjusted for, groups and time included.</summary>
    public IReadOnlyList<string> AdjustedFor { get; internal init; } = [];

    /// <summary>The instrument, if one was used.</summary>
    public string? Instrument { get; internal init; }

    /// <summary>The F statistic of its effect on the treatment. Below 10 it is weak.</summary>
    public double? FirstStageF { get; internal init; }

    /// <summary>The columns of the front door, if one was used.</summary>
    public IReadOnlyList<string> Mediators { get; internal init; } = [];

    /// <summary>
    /// What difference in differences shows before the treatment began: zero if the trends are parallel.
    /// </summary>
    public Interval? BeforeTreatment { get; internal init; }

    /// <summary>The column of the subgroups, if any were asked for.</summary>
    public string? By { get; internal init; }

    /// <summary>The effect in each subgroup.</summary>
    public IReadOnlyList<SubgroupEffect> Subgroups { get; internal init; } = [];

    /// <summary>The p-value of "the effect is the same in all of them".</summary>
    public double? SubgroupPValue { get; internal init; }

    /// <summary>What it would take to explain an adjusted effect away.</summary>
    public Sensitivity? Sensitivity { get; internal init; }

    /// <summary>How alike the compared rows are in each adjusted column.</summary>
    public IReadOnlyList<CovariateBalance> Balance { get; internal init; } = [];

    /// <summary>How the rows at the two values spread over the chance of the second.</summary>
    public IReadOnlyList<OverlapBin> Overlap { get; internal init; } = [];

    /// <summary>Why the total effect is zero, not given, or given without a link; otherwise null.</summary>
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
