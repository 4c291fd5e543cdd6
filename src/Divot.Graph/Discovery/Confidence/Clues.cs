namespace Divot.Graph.Confidence;

/// <summary>The score's evidence for an arrow.</summary>
internal enum FitClue
{
    /// <summary>The lead over the closest rival, in standard errors, up to a few.</summary>
    Errors,

    /// <summary>The lead in nats per row, which more rows do not inflate.</summary>
    Margin,

    /// <summary>The square of <see cref="Errors"/>, as far as both columns are finely measured.</summary>
    FineErrors,
}

/// <summary>
/// What counts for an arrow in a table that breaks the assumptions. But for the first, each is the cause's value less
/// the effect's; <see cref="ColumnLook"/> and <see cref="ColumnPlace"/> say what they measure.
/// </summary>
internal enum RoughClue
{
    /// <summary>As <see cref="FitClue.Errors"/>.</summary>
    Errors,
    Balanced,
    EqualShares,
    NoLoneValues,
    Nested,
    LoneValues,
    Tails,
    Blanks,
    Explained,
    Explains,
    Dependence,
    ThirdColumns,

    /// <summary>The margins of the column's other arrows that leave it, less those that enter.</summary>
    Flow,
}

/// <summary>What tells whether a table meets the method's assumptions. None changes with an arrow.</summary>
internal enum TableClue
{
    Constant,

    /// <summary>
    /// The share of a column's values that occur more than once, on average. Fine measurements have none.
    /// </summary>
    Repeats,
    LogRepeats,

    /// <summary>How surely the score directs the links, on average.</summary>
    Clarity,

    /// <summary>If all columns are discrete, the share of them without an order.</summary>
    Nominal,

    /// <summary>Whether any column is balanced, or has no lone values.</summary>
    Designed,

    /// <summary>Whether any column is nested in another.</summary>
    Nested,

    /// <summary>The columns' mean skew, times <see cref="Repeats"/>.</summary>
    Skew,

    /// <summary>The share of the links that are faint, times <see cref="Repeats"/>.</summary>
    FaintLinks,

    /// <summary>The share of the pairs of columns that are linked, times <see cref="Repeats"/>.</summary>
    Density,

    /// <summary>The share of the columns that have two levels, unless all are discrete.</summary>
    Binary,
}

/// <summary>What tells whether a lagged edge is real.</summary>
internal enum LagClue
{
    Constant,

    /// <summary>The lead over the graph without it, in standard errors, up to a few.</summary>
    Errors,

    /// <summary>That lead in nats per row.</summary>
    Gain,

    /// <summary>Whether it joins a column to its own past.</summary>
    OwnPast,

    /// <summary>Whether a hidden cause acts on its effect.</summary>
    HiddenCauses,

    /// <summary>Whether its columns are linked within a row too, as under a hidden cause that was missed.</summary>
    SameTime,

    /// <summary>The log of the number of its effect's causes.</summary>
    Crowd,
}

/// <summary>All that is known about one arrow, with a value for each member of the three kinds of clue.</summary>
/// <param name="Fit">By <see cref="FitClue"/>.</param>
/// <param name="Rough">By <see cref="RoughClue"/>.</param>
/// <param name="Table">By <see cref="TableClue"/>; null where the assumptions are known to hold.</param>
internal sealed record ArrowClues(double[] Fit, double[] Rough, double[]? Table)
{
    /// <summary>The <see cref="ColumnPlace.Predicted"/> of the cause and of the effect, for the report.</summary>
    public double[] Predicted { get; init; } = [0, 0];
}
