namespace Divot.Graph.Screening;

/// <summary>
/// What a column is for. Only the user's own have causes; the others are added, and are only ever parents.
/// </summary>
internal enum ColumnRole
{
    /// <summary>One of the user's columns.</summary>
    Observed,

    /// <summary>One of the user's columns, some steps earlier.</summary>
    Past,

    /// <summary>The experiment that each row comes from. Its edges show which mechanisms change.</summary>
    Experiment,

    /// <summary>What is known of a row from other rows, such as the value before it. Modules take it unasked.</summary>
    Companion,

    /// <summary>A draw of a hidden cause's values.</summary>
    Hidden,

    /// <summary>One column's noise, which stands in for a hidden cause that it shares with another.</summary>
    Noise,
}
